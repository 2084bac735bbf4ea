#include "src/sources/status/addresses.h"

#include <arpa/inet.h>
#include <net/if.h>
#include <stdio.h>
#include <string.h>

#include "lib/util.h"

enum rank { RANK_IPV4, RANK_ONLY_IPV6, RANK_INNER, RANK_OTHER_IPV6, RANK_NONE };

/* NULL unless it is of this family, and can be reached from another machine. */
static const void *address_of(const struct ifaddrs *entry, int family)
{
	const void *any = entry->ifa_addr;

	if (!any || entry->ifa_addr->sa_family != family ||
	    (entry->ifa_flags & (IFF_UP | IFF_RUNNING | IFF_LOOPBACK)) != (IFF_UP | IFF_RUNNING))
		return NULL;
	if (family == AF_INET) {
		const struct in_addr *v4 = &((const struct sockaddr_in *)any)->sin_addr;
		const uint32_t number = ntohl(v4->s_addr);

		return number >> 24 == 127 || number >> 16 == (169 << 8 | 254) ? NULL : v4;
	}

	const struct in6_addr *v6 = &((const struct sockaddr_in6 *)any)->sin6_addr;

	return IN6_IS_ADDR_LINKLOCAL(v6) || IN6_IS_ADDR_LOOPBACK(v6) ? NULL : v6;
}

/* It leads to containers or virtual machines, and is there with no cable plugged in. */
static bool is_inner(const char *interface)
{
	static const char *const prefixes[] = { "docker", "br-",    "veth",    "virbr", "lxcbr",
						"lxdbr",  "podman", "incusbr", "cni",	"flannel" };

	for (size_t i = 0; i < ARRAY_LEN(prefixes); i++)
		if (strncmp(interface, prefixes[i], strlen(prefixes[i])) == 0)
			return true;
	return false;
}

static bool has_address(const struct ifaddrs *list, const char *interface, int family)
{
	for (; list; list = list->ifa_next)
		if (address_of(list, family) && strcmp(list->ifa_name, interface) == 0)
			return true;
	return false;
}

/* Of an interface's IPv6 addresses only the last counts. Linux lists the newest first, and the
 * temporary ones are newer than the one that they stand in for. */
static enum rank rank_of(const struct ifaddrs *list, const struct ifaddrs *entry)
{
	if (address_of(entry, AF_INET))
		return is_inner(entry->ifa_name) ? RANK_INNER : RANK_IPV4;
	if (!address_of(entry, AF_INET6) || is_inner(entry->ifa_name) ||
	    has_address(entry->ifa_next, entry->ifa_name, AF_INET6))
		return RANK_NONE;
	return has_address(list, entry->ifa_name, AF_INET) ? RANK_OTHER_IPV6 : RANK_ONLY_IPV6;
}

void addresses_choose(struct net_figures *net, const struct ifaddrs *list)
{
	for (enum rank rank = RANK_IPV4; rank < RANK_NONE; rank++) {
		if (rank == RANK_INNER && !net->count)
			return;
		for (const struct ifaddrs *entry = list; entry && net->count < MOST_ADDRESSES;
		     entry = entry->ifa_next) {
			if (rank_of(list, entry) != rank)
				continue;

			struct net_address *address = &net->addresses[net->count++];
			const int family = entry->ifa_addr->sa_family;

			inet_ntop(family, address_of(entry, family), address->text,
				  sizeof(address->text));
			snprintf(address->interface, sizeof(address->interface), "%s",
				 entry->ifa_name);
			address->is_spare = rank >= RANK_INNER;
		}
	}
}
