/* A wiring for a module on GPIO pins. */
#ifndef SRC_BRINGUP_SETUP_GPIO_WIRING_H
#define SRC_BRINGUP_SETUP_GPIO_WIRING_H

#include "src/bringup/setup/detection.h"

/* Asks for the kind of module, and prints the sheet. Returns 0 once the user has wired it so. */
int gpio_wiring_ask(struct detection *detection, struct error *err);

/* The same for the lines beside an SPI bus. */
int gpio_wiring_ask_for_spi(struct detection *detection, struct error *err);

#endif
