/* The page of the host name and addresses. The kernel tells it of each change. */
#include <errno.h>
#include <fcntl.h>
#include <linux/rtnetlink.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "lib/memory.h"
#include "src/sources/status/addresses.h"
#include "src/sources/status/status_page.h"

struct net_page {
	struct status_page base;
	struct source_host *host;
	struct watch links;
	struct watch name;
	struct net_figures figures;
};

/* Spare addresses come and go with containers, and are no reason to turn the page. */
static bool is_news(const struct net_figures *old, const struct net_figures *new)
{
	for (int i = 0; i < MOST_ADDRESSES; i++)
		if (strcmp(old->addresses[i].is_spare ? "" : old->addresses[i].text,
			   new->addresses[i].is_spare ? "" : new->addresses[i].text) != 0)
			return true;
	return false;
}

static void read_figures(struct net_figures *figures)
{
	struct ifaddrs *list;

	if (getifaddrs(&list) == 0) {
		FILE *if_inet6 = fopen("/proc/net/if_inet6", "re");

		*figures = (struct net_figures){ 0 };
		addresses_choose(figures, list, if_inet6);
		if (if_inet6)
			fclose(if_inet6);
		freeifaddrs(list);
	}
	gethostname(figures->host, sizeof(figures->host) - 1);
}

/* The messages are not parsed: asking afresh is right even when some were lost. */
static void on_change(void *user)
{
	struct net_page *self = user;
	const struct net_figures old = self->figures;
	char byte;

	while (recv(self->links.fd, &byte, 1, 0) > 0)
		continue;
	read_figures(&self->figures);
	self->base.has_news |= is_news(&old, &self->figures);
	(self->base.has_news ? self->host->changed : self->host->moved)(self->host);
}

const struct net_figures *net_page_figures(const struct status_page *page)
{
	return &((const struct net_page *)page)->figures;
}

static int draw(struct status_page *page, int part, uint64_t now_ns, struct frame *frame)
{
	struct net_page *self = (struct net_page *)page;
	struct canvas canvas = status_page_canvas(self->host, part, frame);

	(void)now_ns;
	net_lay_out(&canvas, &self->figures);
	return canvas_parts(&canvas);
}

static void close_page(struct status_page *page)
{
	struct net_page *self = (struct net_page *)page;

	if (self->links.fd >= 0)
		close(self->links.fd);
	if (self->name.fd >= 0)
		close(self->name.fd);
	free(self);
}

int net_page_open(struct status_page **out, struct source_host *host, struct error *err)
{
	static const struct status_page_ops ops = { .draw = draw, .close = close_page };
	const struct sockaddr_nl groups = {
		.nl_family = AF_NETLINK,
		.nl_groups = RTMGRP_LINK | RTMGRP_IPV4_IFADDR | RTMGRP_IPV6_IFADDR,
	};
	struct net_page *self = xcalloc(1, sizeof(*self));

	*out = &self->base;
	self->base.ops = &ops;
	self->host = host;
	loop_watch(host->loop, &self->name, open("/proc/sys/kernel/hostname", O_RDONLY | O_CLOEXEC),
		   POLLPRI, on_change, self);
	loop_watch(host->loop, &self->links,
		   socket(AF_NETLINK, SOCK_RAW | SOCK_CLOEXEC | SOCK_NONBLOCK, NETLINK_ROUTE),
		   POLLIN, on_change, self);
	if (self->links.fd < 0 ||
	    bind(self->links.fd, (const struct sockaddr *)&groups, sizeof(groups)) < 0)
		return error_set(
			err, -errno,
			"cannot watch the network: %s; in a unit, add [Service] "
			"RestrictAddressFamilies=AF_NETLINK and PrivateNetwork=no, or leave "
			"net and summary out of --status-pages",
			strerror(errno));
	read_figures(&self->figures);
	return 0;
}
