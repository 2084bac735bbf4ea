/* The processor time that painting may take. It builds up while the glass stands, so that a lone
 * change or a burst is sent at once; under sustained output it runs out. */
#ifndef SRC_PANEL_ALLOWANCE_H
#define SRC_PANEL_ALLOWANCE_H

#include <stdbool.h>
#include <stdint.h>

/* Zero is a full one. */
struct allowance {
	uint64_t spent_ns;
	uint64_t updated_ns;
};

/* Adds what `now_ns` has earned, and takes off `cpu_ns`. */
void allowance_update(struct allowance *allowance, uint64_t now_ns, uint64_t cpu_ns);
bool allowance_is_spent(const struct allowance *allowance);

/* The earliest time for the frame after one that began at `began_ns`. */
uint64_t allowance_next_frame_ns(const struct allowance *allowance, uint64_t began_ns);

#endif
