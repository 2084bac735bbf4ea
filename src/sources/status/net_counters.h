/* Reads from /proc how much has gone through the interface that leads out of the machine. */
#ifndef SRC_SOURCES_STATUS_NET_COUNTERS_H
#define SRC_SOURCES_STATUS_NET_COUNTERS_H

#include "term/view/status/page_data.h"

struct net_counters {
	char interface[16]; /* empty if there is none */
	uint64_t bytes[DIRECTIONS];
};

/* Takes the interface of the default route, or else the one that has carried most. `root` is the
 * folder that holds proc/; "" is this machine's. */
struct net_counters net_counters_read(const char *root);

/* With another interface, or counters that have gone back, the figures start afresh. */
void net_counters_add_rates(struct traffic_figures *figures, const struct net_counters *before,
			    const struct net_counters *now, double seconds);

#endif
