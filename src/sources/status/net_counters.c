#include "src/sources/status/net_counters.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lib/text.h"

enum { LINE_SIZE = 512, MOST_FIELDS = 11 };

/* The columns of /proc/net/route and /proc/net/dev. */
enum { ROUTE_NAME = 0, ROUTE_METRIC = 6, ROUTE_MASK = 7 };
enum { DEV_NAME = 0, DEV_RECEIVED = 1, DEV_SENT = 9 };

static FILE *open_table(const char *root, const char *name)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/proc/net/%s", root, name);
	return fopen(path, "re");
}

/* Skips the lines that have too few fields. Returns false, and closes the file, at its end. */
static bool read_row(FILE *file, char line[LINE_SIZE], char *fields[MOST_FIELDS])
{
	while (file && fgets(line, LINE_SIZE, file)) {
		char *rest;
		int count = 0;

		while (count < MOST_FIELDS &&
		       (fields[count] = strtok_r(count ? NULL : line, " \t\n:", &rest)))
			count++;
		if (count == MOST_FIELDS)
			return true;
	}
	if (file)
		fclose(file);
	return false;
}

static struct net_counters find_default_route(const char *root)
{
	struct net_counters found = { 0 };
	unsigned long lowest = ULONG_MAX;
	char line[LINE_SIZE];
	char *fields[MOST_FIELDS];

	for (FILE *file = open_table(root, "route"); read_row(file, line, fields);) {
		const unsigned long metric = strtoul(fields[ROUTE_METRIC], NULL, 10);

		if (strcmp(fields[ROUTE_MASK], "00000000") == 0 && metric < lowest) {
			lowest = metric;
			snprintf(found.interface, sizeof(found.interface), "%s",
				 fields[ROUTE_NAME]);
		}
	}
	return found;
}

static uint64_t total_of(const struct net_counters *counters)
{
	return counters->bytes[DIRECTION_IN] + counters->bytes[DIRECTION_OUT];
}

struct net_counters net_counters_read(const char *root)
{
	const struct net_counters route = find_default_route(root);
	struct net_counters best = { 0 };
	bool is_routed = false;
	char line[LINE_SIZE];
	char *fields[MOST_FIELDS];

	for (FILE *file = open_table(root, "dev"); read_row(file, line, fields);) {
		struct net_counters each = { .bytes = { strtoull(fields[DEV_RECEIVED], NULL, 10),
							strtoull(fields[DEV_SENT], NULL, 10) } };

		text_append(each.interface, sizeof(each.interface), "%s", fields[DEV_NAME]);
		if (is_routed || strcmp(each.interface, "lo") == 0)
			continue;
		is_routed = strcmp(each.interface, route.interface) == 0;
		if (is_routed || total_of(&each) > total_of(&best))
			best = each;
	}
	return best;
}

void net_counters_add_rates(struct traffic_figures *figures, const struct net_counters *before,
			    const struct net_counters *now, double seconds)
{
	if (strcmp(before->interface, now->interface) != 0 || !*now->interface ||
	    now->bytes[DIRECTION_IN] < before->bytes[DIRECTION_IN] ||
	    now->bytes[DIRECTION_OUT] < before->bytes[DIRECTION_OUT]) {
		*figures = (struct traffic_figures){ 0 };
		memcpy(figures->interface, now->interface, sizeof(figures->interface));
		return;
	}

	const bool is_full = figures->count == HISTORY_LEN;

	figures->count += !is_full;
	for (int way = 0; way < DIRECTIONS; way++) {
		double *rates = figures->rates[way];

		if (is_full)
			memmove(rates, rates + 1, (HISTORY_LEN - 1) * sizeof(*rates));
		rates[figures->count - 1] =
			8 * (double)(now->bytes[way] - before->bytes[way]) / seconds;
	}
}
