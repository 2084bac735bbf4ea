#include "src/bringup/setup/dialog.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "lib/text.h"

NAME_LIST(yes_at, "y", "yes")
NAME_LIST(no_at, "n", "no")

int dialog_ask(struct answer *answer, const char *format, ...)
{
	char *line = NULL;
	size_t size = 0;
	va_list args;

	va_start(args, format);
	vprintf(format, args);
	va_end(args);
	fputs("\n> ", stdout);
	fflush(stdout);

	const bool has_line = getline(&line, &size, stdin) > 0;

	*answer = (struct answer){ "" };
	if (has_line)
		text_append(answer->text, sizeof(answer->text), "%s", text_trim(line));
	free(line);
	putchar('\n');
	return has_line ? 0 : -ECANCELED;
}

bool dialog_is_no(const struct answer *answer)
{
	return names_find(no_at, answer->text) >= 0;
}

int dialog_confirm(const char *question)
{
	struct answer answer;

	while (dialog_ask(&answer, "%s Type y or n.", question) == 0)
		if (names_find(yes_at, answer.text) >= 0 || dialog_is_no(&answer))
			return names_find(yes_at, answer.text) >= 0;
	return -ECANCELED;
}

int dialog_choose(const char *question, const char *const *choices, size_t count)
{
	struct answer answer;
	long number;

	puts(question);
	for (size_t i = 0; i < count; i++)
		printf("  %zu  %s\n", i + 1, choices[i]);
	while (dialog_ask(&answer, "Type a number from 1 to %zu.", count) == 0)
		if (text_to_number(answer.text, (long)count, &number) && number > 0)
			return (int)number - 1;
	return -ECANCELED;
}
