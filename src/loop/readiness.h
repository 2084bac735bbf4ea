/* Tells a service manager that lcdterm has started, as Type=notify expects. */
#ifndef SRC_LOOP_READINESS_H
#define SRC_LOOP_READINESS_H

void readiness_announce(void);

#endif
