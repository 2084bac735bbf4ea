/* The devices that a display or a keyboard could be on. */
#ifndef SRC_BRINGUP_DEVICE_LIST_H
#define SRC_BRINGUP_DEVICE_LIST_H

/* --list-devices: GPIO chips, I2C adapters and keyboards, on stdout. Nothing is sent to any. */
void device_list_print(void);

#endif
