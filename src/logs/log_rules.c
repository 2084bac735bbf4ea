#include "src/logs/log_rules.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "lib/memory.h"
#include "src/settings/colour.h"

static int add_rule(struct log_rules *rules, const char *pattern, int colour, struct error *err)
{
	struct log_rule *rule = &rules->list[rules->count];
	const int result = log_pattern_compile(&rule->pattern, pattern, err);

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
		result = add_rule(rules, pattern, colour, err);
	} else {
		result = error_set(err, -EINVAL, "'%s' is not REGEX=COLOUR; for the colour, %s",
				   given, names_hint(rgb_name_at, name).text);
	}
	free(pattern);
	return result;
}

int log_rules_init(struct log_rules *rules, const struct options *options, struct error *err)
{
	*rules = (struct log_rules){ .trims = options->trim, .filters = options->match.count };
	for (size_t i = 0; i < options->match.count; i++) {
		if (add_rule(rules, options->match.items[i], -1, err) < 0) {
			error_prefix(err, "--match");
			return -EINVAL;
		}
	}
	for (size_t i = 0; i < options->alert.count; i++) {
		if (add_alert(rules, options->alert.items[i], err) < 0) {
			error_prefix(err, "--alert");
			return -EINVAL;
		}
	}
	return 0;
}

void log_rules_release(struct log_rules *rules)
{
	while (rules->count)
		regfree(&rules->list[--rules->count].pattern);
}

/* A pattern may name the host that --trim drops, or be anchored at what it leaves. */
struct log_verdict log_rules_judge(const struct log_rules *rules, const struct log_line *line)
{
	const int start =
		rules->trims && !line->continues ? log_stamp_len(line->cells, line->len) : 0;
	struct log_verdict verdict = { !rules->filters, -1, start };
	char whole[LOG_LINE_MAX * 4 + 1];
	char trimmed[LOG_LINE_MAX * 4 + 1];

	if (!rules->count)
		return verdict;
	log_line_to_utf8(line->cells, line->len, whole);
	log_line_to_utf8(line->cells + start, start ? line->len - start : 0, trimmed);
	for (const struct log_rule *rule = rules->list; rule < rules->list + rules->count; rule++) {
		if (!log_pattern_matches(&rule->pattern, whole) &&
		    !(start && log_pattern_matches(&rule->pattern, trimmed)))
			continue;
		if (rule->colour < 0)
			verdict.matches = true;
		else if (verdict.colour < 0)
			verdict.colour = rule->colour;
	}
	return verdict;
}
