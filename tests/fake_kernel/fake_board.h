/* A board in shared memory: GPIO chips, I2C adapters and SPI devices, with a module wired to them.
 * The preloaded library plays the kernel on it, and a test sets it up and watches. */
#ifndef TESTS_FAKE_KERNEL_FAKE_BOARD_H
#define TESTS_FAKE_KERNEL_FAKE_BOARD_H

#include <pthread.h>

#include "backends/sim/module_model.h"
#include "tests/fake_kernel/expander_model.h"

#define FAKE_VARIABLE "LCDTERM_FAKE_BOARD" /* names the folder that holds the file "board" */
#define FAKE_LABEL "fake-gpio"

enum { FAKE_LINES = 54, FAKE_CHIPS = 5, FAKE_ADAPTERS = 4 };

/* Its lines are the fake board's from `first` on, and are named GPIO and that number. */
struct fake_chip {
	char label[32];
	unsigned first;
	unsigned count; /* 0 when there is no such chip */
	bool has_no_names;
	bool adds_to_names; /* the pad's, as on a BeagleBone */

	/* If there are any, only these are the fake board's lines, and the rest lead elsewhere. */
	struct fake_line {
		unsigned offset;
		char name[32];
	} named[8];
};

/* What a write of the address alone does. */
enum quick {
	QUICK_WORKS,
	QUICK_ADDS_A_BYTE,
	QUICK_IS_REFUSED,     /* although I2C_FUNCS offers it */
	QUICK_IS_NOT_OFFERED, /* and the kernel logs an error for each */
	QUICK_ALWAYS_SUCCEEDS,
};

/* A chip that is not the display. */
struct fake_neighbour {
	uint8_t address; /* 0 ends the list */
	char name[16];	 /* in the device tree */
	bool is_held;	 /* by its driver */
	bool is_flat;	 /* all its bytes read the same, as an expander's do */
};

struct fake_adapter {
	bool is_present;
	int number;
	enum quick quick;
	bool is_video;
	struct fake_neighbour neighbours[4];
};

struct fake_counts {
	uint64_t requests; /* for GPIO lines */
	uint64_t calls;	   /* that set GPIO lines, or I2C or SPI transfers */
	uint64_t i2c_bits;
	uint64_t i2c_written; /* bytes after an address, at any address */
	uint64_t i2c_unanswered;
	uint64_t i2c_cut_short;
	uint64_t spi_bytes;
	uint64_t kernel_errors; /* that a real kernel would log */
	uint64_t stray_writes;	/* to a neighbour, or a GPIO line that leads elsewhere */
	uint64_t monitor_transfers;
	uint64_t write_only_reads; /* which lock some displays up */
	uint64_t strobes;
	uint64_t light_switches;
	uint64_t conflicts; /* the host and the module drove the data pins at once */
};

struct fake_board {
	pthread_mutex_t lock;
	struct board board;
	int line_of_pin[PIN_COUNT]; /* a GPIO line or an expander's bit, where the board is wired */
	struct fake_counts counts;
	uint64_t first_change_ns; /* since it was last set to 0 */
	uint64_t last_change_ns;

	int open_errno;	   /* for every device */
	int write_errno;   /* for every write, while it is set */
	bool short_writes; /* an I2C or SPI write stops half way */
	bool stalled;	   /* writes block while it is set */

	struct fake_chip chips[FAKE_CHIPS];
	bool posts_writes; /* one waits for the next or for a read, as across a sleeping PCIe link
			    */
	bool has_posted;
	uint64_t posted_levels;
	bool has_no_pull_ups;
	bool lets_go;	    /* released lines become inputs, */
	uint64_t resistors; /* and only these are then high */
	uint64_t levels;    /* of the GPIO lines */
	uint64_t outputs;
	uint64_t pulled_up;
	uint64_t grounded; /* by a button; on I2C these are the expander's bits */
	uint64_t busy;
	uint32_t event_size;	    /* of the kernel API in use */
	int event_fifo[FAKE_LINES]; /* N: a line's edges go to the file "events-N" */

	struct fake_adapter adapters[FAKE_ADAPTERS]; /* the display is on the first */
	bool i2c_is_down;
	struct expander_model expander;
	bool second_expander; /* another answers at the next address, wired to nothing */
	uint8_t address;
	uint32_t i2c_hz;
	unsigned long i2c_functions;
	size_t i2c_max_write;
	int i2c_refusal;  /* the errno for more than that */
	size_t i2c_split; /* unless 0, a longer write goes out as several transfers */
	uint32_t i2c_latency_ns;
	uint32_t i2c_timeout_ms; /* unless 0, a write that takes longer is cut off there */
	size_t i2c_fails_after;	 /* unless 0, a longer write sends that much and fails with EIO */
	bool sda_is_stuck;	 /* low, which passes for an answer at every address */
	bool is_direct;		 /* the controller is on I2C itself, with no expander */
	bool address_held;	 /* by a kernel driver */

	char spi_device[32]; /* The display's path. Each file dev/spidev* is a device. */
	uint8_t spi_mode;
	uint32_t spi_hz; /* for a message that names no clock */
	uint32_t spi_last_hz;
};

#endif
