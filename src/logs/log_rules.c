#include "src/logs/log_rules.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "lib/memory.h"
#include "src/settings/colour.h"

static int add_rule(struct log_rules *rules, const char *pattern, enum rule_kind kind,
		    uint8_t colour, struct error *err)
{
	struct log_rule *rule = &rules->list[rules->count];
	const int result = log_pattern_compile(&rule->pattern, pattern, err);

	rule->kind = kind;
	rule->colour = colour;
	rules->count += result == 0;
	return result;
}

static int add_alert(struct log_rules *rules, const char *given, struct error *err)
{
	char *pattern = xstrdup(given);
	char *equals = strrchr(pattern, '=');
	const char *name = equals ? text_trim(equals + 1) : "";
	uint8_t colour;
	int result;

	if (equals && colour_parse(name, &colour)) {
		*equals = '\0';
		result = add_rule(rules, pattern, RULE_ALERT, colour, err);
	} else {
		result = error_set(err, -EINVAL, "'%s' is not REGEX=COLOUR; for the colour, %s",
				   given, names_hint(rgb_name_at, name).text);
	}
	free(pattern);
	return result;
}

static int add_all(struct log_rules *rules, const char *option, const struct option_list *given,
		   enum rule_kind kind, struct error *err)
{
	for (size_t i = 0; i < given->count; i++) {
		if ((kind == RULE_ALERT ? add_alert(rules, given->items[i], err)
					: add_rule(rules, given->items[i], kind, 0, err)) < 0) {
			error_prefix(err, "%s", option);
			return -EINVAL;
		}
	}
	return 0;
}

int log_rules_init(struct log_rules *rules, const struct options *options, struct error *err)
{
	*rules = (struct log_rules){ .filters = options->match.count };
	if (add_all(rules, "--match", &options->match, RULE_MATCH, err) < 0 ||
	    add_all(rules, "--exclude", &options->exclude, RULE_EXCLUDE, err) < 0)
		return -EINVAL;
	return add_all(rules, "--alert", &options->alert, RULE_ALERT, err);
}

void log_rules_release(struct log_rules *rules)
{
	while (rules->count)
		regfree(&rules->list[--rules->count].pattern);
}

struct log_verdict log_rules_judge(const struct log_rules *rules, const char *whole,
				   const char *left)
{
	struct log_verdict verdict = { .matches = !rules->filters, .colour = -1 };
	const bool differs = strcmp(whole, left) != 0;

	for (const struct log_rule *rule = rules->list; rule < rules->list + rules->count; rule++) {
		if (!log_pattern_matches(&rule->pattern, whole) &&
		    !(differs && log_pattern_matches(&rule->pattern, left)))
			continue;
		if (rule->kind == RULE_EXCLUDE)
			return (struct log_verdict){ .excluded = true, .colour = -1 };
		if (rule->kind == RULE_MATCH)
			verdict.matches = true;
		else if (verdict.colour < 0)
			verdict.colour = rule->colour;
	}
	return verdict;
}
