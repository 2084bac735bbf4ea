/* The large optional libraries are loaded when they are first needed, since linking them would cost
 * memory in every run. A static program is built without them. For the main thread only. */
#ifndef LIB_DYNAMIC_LIBRARY_H
#define LIB_DYNAMIC_LIBRARY_H

#include <stdbool.h>

#include "lib/error.h"

struct library {
	const char *user; /* what needs it, for the message */
	const char *soname;
	const char *package;
	const char *names; /* each ends with a NUL, and an empty one ends them all */
	void *functions;   /* gets a pointer for each name */
	bool loaded;
	bool warned;
};

#define LIBRARY_POINTER(name) __typeof__(name) *(name);
#define LIBRARY_NAME(name) #name "\0"

/* Defines `calls`, with a pointer of the same name and type for each function that `list(each)`
 * hands to `each`, and `calls`_library, which has to be loaded before they are used. configure
 * defines `id`_SONAME and `id`_PACKAGE. */
#define LIBRARY(calls, list, id, needed_by)                                    \
	static struct {                                                        \
		list(LIBRARY_POINTER)                                          \
	}(calls);                                                              \
	static struct library calls##_library = { .user = (needed_by),         \
						  .soname = id##_SONAME,       \
						  .package = id##_PACKAGE,     \
						  .names = list(LIBRARY_NAME), \
						  .functions = &(calls) }

/* It then stays loaded. After a failure, the next call tries again. */
int library_load(struct library *library, struct error *err);

/* For work that can go on without it: the first failure is logged. */
bool library_load_or_warn(struct library *library);

#endif
