/* --match, --exclude and --alert, applied to a line. */
#ifndef SRC_LOGS_LOG_RULES_H
#define SRC_LOGS_LOG_RULES_H

#include "src/settings/options.h"
#include "term/log/log_regex.h"

enum rule_kind { RULE_MATCH, RULE_EXCLUDE, RULE_ALERT };

struct log_rule {
	regex_t pattern;
	enum rule_kind kind;
	uint8_t colour; /* of an alert */
};

struct log_rules {
	bool filters;
	size_t count;
	struct log_rule list[3 * OPTION_LIST_MAX];
};

struct log_verdict {
	bool matches;
	bool excluded;
	int colour; /* of the first alert that it raises, or -1 */
};

/* Call log_rules_release() even after a failure. */
int log_rules_init(struct log_rules *rules, const struct options *options, struct error *err);
void log_rules_release(struct log_rules *rules);

/* A pattern may name the host that is dropped, or be anchored at what is left, so both count. */
struct log_verdict log_rules_judge(const struct log_rules *rules, const char *whole,
				   const char *left);

#endif
