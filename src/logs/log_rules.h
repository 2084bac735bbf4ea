/* --match, --alert and --trim, applied to a line. */
#ifndef SRC_LOGS_LOG_RULES_H
#define SRC_LOGS_LOG_RULES_H

#include "src/settings/options.h"
#include "term/log/log_filter.h"

struct log_rule {
	regex_t pattern;
	int colour; /* of an alert; -1 for a --match */
};

struct log_rules {
	bool trims;
	bool filters;
	size_t count;
	struct log_rule list[2 * OPTION_LIST_MAX];
};

struct log_verdict {
	bool matches;
	int colour; /* of the first alert that it raises, or -1 */
	int start;  /* the first cell to show */
};

/* Call log_rules_release() even after a failure. */
int log_rules_init(struct log_rules *rules, const struct options *options, struct error *err);
void log_rules_release(struct log_rules *rules);

struct log_verdict log_rules_judge(const struct log_rules *rules, const struct log_line *line);

#endif
