/* Allocation that cannot fail. */
#ifndef LIB_MEMORY_H
#define LIB_MEMORY_H

#include <stddef.h>

_Noreturn void out_of_memory(void);

/* These never return NULL: running out of memory ends the program. */
void *xcalloc(size_t count, size_t size) __attribute__((returns_nonnull));
void *xrealloc(void *memory, size_t size) __attribute__((returns_nonnull));
char *xstrdup(const char *text) __attribute__((returns_nonnull));

#endif
