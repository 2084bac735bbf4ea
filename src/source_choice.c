#include "src/source_choice.h"

#include "lib/log.h"
#include "src/sources/status/status.h"
#include "src/sources/typist.h"

static bool names_log(const struct options *options)
{
	return options->follow.count || options_want_journal(options);
}

static int pages_open(struct source **out, struct source_host *host, struct error *err)
{
	if (!host->options->status && options_on_command_line(host->options, "status-pages"))
		return error_set(
			err, EXIT_OWN_FAILURE,
			"--status-pages chooses among the pages of --status; add --status");
	return status_open(out, host, names_log(host->options) ? logs_open : NULL, err);
}

source_opener *source_choose(const struct options *options)
{
	if (options_want_pages(options) || options_on_command_line(options, "status-pages"))
		return pages_open;
	if (options->every_ms)
		return every_open;
	if (options->command)
		return child_open;
	if (options->console >= 0)
		return console_open;
	if (options->link)
		return link_open;
	return names_log(options) || stdin_is_data() ? logs_open : child_open;
}

void source_warn_of_idle_options(const struct options *options, source_opener *open_source,
				 enum view_mode view)
{
	const char *const for_logs[] = { "trim",     "brief", "match",	   "exclude",
					 "priority", "alert", "long-lines" };
	const bool has_log =
		open_source == logs_open || (open_source == pages_open && names_log(options));

	/* With --or-journal they are given in case there is a log. */
	for (size_t i = 0; !has_log && !options->or_journal && i < ARRAY_LEN(for_logs); i++) {
		if (options_on_command_line(options, for_logs[i])) {
			log_line("--%s and the like apply only to logs; pipe the command into "
				 "lcdterm, or use --follow",
				 for_logs[i]);
			return;
		}
	}
	if (options_on_command_line(options, "kanji") && view != VIEW_READ)
		log_line("--kanji applies only to the read view; add -r");
	if (options_on_command_line(options, "unit") && !options_want_journal(options))
		log_line("--unit applies only to the journal; add --journal");
}
