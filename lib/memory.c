#include "lib/memory.h"

#include <stdlib.h>
#include <string.h>

#include "lib/log.h"

_Noreturn void out_of_memory(void)
{
	log_line("out of memory; try a smaller --size or --scrollback");
	exit(EXIT_OWN_FAILURE);
}

static void *or_exit(void *memory)
{
	if (!memory)
		out_of_memory();
	return memory;
}

void *xcalloc(size_t count, size_t size)
{
	return or_exit(calloc(MAX(count, 1), size));
}

void *xrealloc(void *memory, size_t size)
{
	return or_exit(realloc(memory, MAX(size, 1)));
}

char *xstrdup(const char *text)
{
	return or_exit(strdup(text));
}
