/* The kernel's own simulated devices, and a module rebuilt from the kernel's trace of them. */
#ifndef TESTS_KERNEL_KERNEL_H
#define TESTS_KERNEL_KERNEL_H

#include "tests/support/program_suite.h"

#define SIM_LABEL "panel-gpio"
#define BUSY_LINE "31"

/* Two gpio-sim chips: gpiochip0 with PIN0 to PIN31, and gpiochip1 with P9_0 to P9_7. Later calls
 * do nothing. */
void make_gpio_chip(void);
void start_tracing(const char *event);

/* These put the display on the fake board, as the whole trace so far has left it. The pins that are
 * `on_other_chip` are not on that of E. */
void replay_gpio_trace(const char *module, const char *pins, uint32_t on_other_chip);
void replay_smbus_trace(const char *module);

#endif
