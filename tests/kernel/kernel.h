/* The kernel's own stand-in devices, and a module rebuilt from the kernel's trace of them. */
#ifndef TESTS_KERNEL_KERNEL_H
#define TESTS_KERNEL_KERNEL_H

#include "tests/support/program_suite.h"

#define SIM_LABEL "panel-gpio"
#define BUSY_LINE "31"

/* A gpio-sim chip, gpiochip0, whose 32 lines are named PIN0 and so on. Later calls do nothing. */
void make_gpio_chip(void);
void start_tracing(const char *event);

/* These put the glass on the bench, as the whole trace so far has left it. */
void replay_gpio_trace(const char *module, const char *pins);
void replay_smbus_trace(const char *module);

#endif
