/* Tells a service manager that lcdterm has started, as Type=notify expects. */
#ifndef SRC_LOOP_SERVICE_NOTIFY_H
#define SRC_LOOP_SERVICE_NOTIFY_H

void service_notify_ready(void);

#endif
