/* The arguments that make the shell run a line of text. */
#ifndef LIB_SHELL_COMMAND_H
#define LIB_SHELL_COMMAND_H

struct shell_command {
	char *argv[4];
};

/* The result points to `text`, and does not own it. */
static inline struct shell_command shell_command_of(char *text)
{
	static char shell[] = "/bin/sh";
	static char flag[] = "-c";

	return (struct shell_command){ { shell, flag, text } };
}

#endif
