#include "src/sources/action_commands.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lib/log.h"
#include "lib/memory.h"
#include "lib/shell_command.h"
#include "src/sources/command_capture.h"

struct action_command {
	struct action_command *next;
	struct action_commands *commands;
	char *text;
	struct shell_command shell;
	struct capture capture;
};

/* `output` may be NULL. */
static void show(const struct action_command *self, const char *heading, const char *text,
		 struct document *output)
{
	struct source_host *host = self->commands->host;
	struct document message;

	document_init(&message, host->view.cols, host->view.rows, (int)host->options->scrollback);
	document_add_text(&message, 0, heading);
	if (output)
		document_take(&message, output);
	else
		document_add_text(&message, 1, text);
	self->commands->show(host, self, &message);
}

static void on_finished(void *user, int status)
{
	struct action_command *self = user;
	struct document *output = &self->capture.document;
	const bool has_output = document_has_text(output);
	char heading[32] = "";

	if (status) {
		snprintf(heading, sizeof(heading), "[exit %d]", status);
		log_line("run %s: the command has failed with status %d", self->text, status);
	}
	show(self, heading, status ? self->text : "", has_output ? output : NULL);
}

static struct action_command *find(struct action_commands *commands, const char *text,
				   struct error *err)
{
	struct action_command *self = commands->first;
	const struct view_config view = view_for_reading(&commands->host->view);

	while (self && strcmp(self->text, text) != 0)
		self = self->next;
	if (self)
		return self;
	self = xcalloc(1, sizeof(*self));
	*self = (struct action_command){ .next = commands->first,
					 .commands = commands,
					 .text = xstrdup(text) };
	self->shell = shell_command_of(self->text);
	commands->first = self;
	/* A failure comes again, and is reported, when the command is started. */
	capture_init(&self->capture, commands->host, &view, self->shell.argv, on_finished, self,
		     err);
	self->capture.is_detached = self->capture.reaper.kills_none = true;
	return self;
}

void action_commands_run(struct action_commands *commands, const char *text)
{
	struct error err;
	struct action_command *self = find(commands, text, &err);

	if (capture_is_busy(&self->capture))
		show(self, "[still running]", text, NULL);
	else if (capture_start(&self->capture, CLOCK_NEVER, &err))
		show(self, "[not started]", err.text, NULL);
}

void action_commands_reap(struct action_commands *commands)
{
	for (struct action_command *each = commands->first; each; each = each->next)
		capture_reap(&each->capture);
}

void action_commands_release(struct action_commands *commands)
{
	while (commands->first) {
		struct action_command *self = commands->first;

		commands->first = self->next;
		capture_release(&self->capture);
		free(self->text);
		free(self);
	}
}
