/* Chooses the addresses by which a person would reach this machine. */
#ifndef SRC_SOURCES_STATUS_ADDRESSES_H
#define SRC_SOURCES_STATUS_ADDRESSES_H

#include <ifaddrs.h>
#include <stdio.h>

#include "term/view/status/page_data.h"

/* Adds to `net` from what getifaddrs() gave. That lacks the flags of IPv6 addresses, which are read
 * from text in the form of /proc/net/if_inet6, unless it is NULL. */
void addresses_choose(struct net_figures *net, const struct ifaddrs *list, FILE *if_inet6);

#endif
