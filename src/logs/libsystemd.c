#include "src/logs/libsystemd.h"

#include <dlfcn.h>
#include <errno.h>
#include <stdbool.h>

#define LIBRARY "libsystemd.so.0"

struct libsystemd libsystemd;

int libsystemd_load(struct error *err)
{
	void *library = dlopen(LIBRARY, RTLD_NOW);
	bool is_whole = library;

#define FIND(name)                                                                          \
	libsystemd.name =                                                                   \
		is_whole ? (__typeof__(libsystemd.name))dlsym(library, "sd_journal_" #name) \
			 : NULL;                                                            \
	is_whole = libsystemd.name;
	JOURNAL_FUNCTIONS(FIND)
#undef FIND

	if (is_whole)
		return 0;
	return error_set(
		err, -ENOENT,
		"--journal cannot load its library: %s; install libsystemd0, or use --follow",
		dlerror());
}
