#include "src/sources/status/addresses.h"

#include <arpa/inet.h>
#include <linux/if_addr.h>
#include <net/if.h>
#include <stdlib.h>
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
	static const char *const prefixes[] = { "docker", "veth",    "virbr", "lxcbr",	"lxdbr",
						"podman", "incusbr", "cni",   "flannel" };

	for (size_t i = 0; i < ARRAY_LEN(prefixes); i++)
		if (strncmp(interface, prefixes[i], strlen(prefixes[i])) == 0)
			return true;
	/* Docker's other bridges have 12 digits. A router's br-lan is its real interface. */
	return strncmp(interface, "br-", 3) == 0 && strspn(interface + 3, "0123456789abcdef") == 12;
}

/* Its prefix has been withdrawn, or it has not been found to be unique. */
static bool is_unfit(const struct ifaddrs *entry, FILE *if_inet6)
{
	const uint8_t *bytes = address_of(entry, AF_INET6);
	char digits[2 * sizeof(struct in6_addr) + 1];
	char line[128];

	if (!bytes || !if_inet6)
		return false;
	for (size_t i = 0; i < sizeof(struct in6_addr); i++)
		snprintf(digits + 2 * i, 3, "%02x", bytes[i]);
	fseek(if_inet6, 0, SEEK_SET);
	while (fgets(line, sizeof(line), if_inet6)) {
		char *rest = line + strlen(digits);
		unsigned long flags = 0;

		if (strncmp(line, digits, strlen(digits)) != 0)
			continue;
		/* They come after the interface's index, the prefix length and the scope. */
		for (int column = 0; column < 4; column++)
			flags = strtoul(rest, &rest, 16);
		return flags & (IFA_F_DEPRECATED | IFA_F_TENTATIVE | IFA_F_DADFAILED);
	}
	return false;
}

static bool has_address(const struct ifaddrs *list, const char *interface, int family,
			FILE *if_inet6)
{
	for (; list; list = list->ifa_next)
		if (address_of(list, family) && strcmp(list->ifa_name, interface) == 0 &&
		    !is_unfit(list, if_inet6))
			return true;
	return false;
}

/* Of an interface's IPv6 addresses only the last counts. Linux lists the newest first, and the
 * temporary ones are newer than the one that they stand in for. */
static enum rank rank_of(const struct ifaddrs *list, const struct ifaddrs *entry, FILE *if_inet6)
{
	if (address_of(entry, AF_INET))
		return is_inner(entry->ifa_name) ? RANK_INNER : RANK_IPV4;
	if (!address_of(entry, AF_INET6) || is_inner(entry->ifa_name) ||
	    is_unfit(entry, if_inet6) ||
	    has_address(entry->ifa_next, entry->ifa_name, AF_INET6, if_inet6))
		return RANK_NONE;
	return has_address(list, entry->ifa_name, AF_INET, NULL) ? RANK_OTHER_IPV6 : RANK_ONLY_IPV6;
}

void addresses_choose(struct net_figures *net, const struct ifaddrs *list, FILE *if_inet6)
{
	for (enum rank rank = RANK_IPV4; rank < RANK_NONE; rank++) {
		if (rank == RANK_INNER && !net->count)
			return;
		for (const struct ifaddrs *entry = list; entry && net->count < MOST_ADDRESSES;
		     entry = entry->ifa_next) {
			if (rank_of(list, entry, if_inet6) != rank)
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
