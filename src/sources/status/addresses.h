/* Chooses the addresses by which a person would reach this machine. */
#ifndef SRC_SOURCES_STATUS_ADDRESSES_H
#define SRC_SOURCES_STATUS_ADDRESSES_H

#include <ifaddrs.h>

#include "term/view/status/page_data.h"

/* Adds to `net` from what getifaddrs() gave. */
void addresses_choose(struct net_figures *net, const struct ifaddrs *list);

#endif
