#include "src/settings/options.h"

#include <string.h>

enum source_kind options_source(const struct options *options)
{
	if (options_want_pages(options))
		return SOURCE_PAGES;
	if (options->command)
		return options->every_ms ? SOURCE_EVERY : SOURCE_COMMAND;
	if (options->console >= 0)
		return SOURCE_CONSOLE;
	if (options->link)
		return SOURCE_LINK;
	return options_want_log(options) || options->stdin_kind == STDIN_DATA ? SOURCE_LOG
									      : SOURCE_COMMAND;
}

bool options_have_keys(const struct options *options)
{
	return options->stdin_kind == STDIN_TERMINAL || options->keyboard;
}

enum view_mode options_view_mode(const struct options *options)
{
	const enum source_kind source = options_source(options);
	const bool is_typed_shell =
		source == SOURCE_COMMAND && !options->command && options_have_keys(options);

	if (options->view_mode >= 0)
		return (enum view_mode)options->view_mode;
	return source == SOURCE_EVERY || source == SOURCE_PAGES || options_send_problem(options) ||
			       (is_typed_shell && !options->size.cols)
		       ? VIEW_READ
		       : VIEW_FOLLOW;
}

bool options_send_problem(const struct options *options)
{
	return options->urgent && *options->guest_of;
}

bool options_use_stdout(const struct options *options)
{
	const char *const files[] = { options->dump, options->snapshot, options->stats };

	for (size_t i = 0; i < ARRAY_LEN(files); i++)
		if (files[i] && strcmp(files[i], "-") == 0)
			return true;
	return false;
}

bool options_want_journal(const struct options *options)
{
	return options->journal ||
	       (options->or_journal && !options->follow.count && !options_want_pages(options));
}

bool options_want_log(const struct options *options)
{
	return options->follow.count || options_want_journal(options);
}

bool options_want_pages(const struct options *options)
{
	return options->status || options->page.count;
}
