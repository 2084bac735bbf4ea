#include "lib/dynamic_library.h"

#include <dlfcn.h>
#include <errno.h>
#include <string.h>

#include "lib/log.h"

static bool find_functions(const struct library *library, void *handle)
{
	char *slot = library->functions;

	for (const char *name = library->names; *name; name += strlen(name) + 1) {
		void *const function = dlsym(handle, name);

		if (!function)
			return false;
		memcpy(slot, &function, sizeof(function));
		slot += sizeof(function);
	}
	return true;
}

int library_load(struct library *library, struct error *err)
{
	if (library->loaded)
		return 0;

	void *const handle = dlopen(library->soname, RTLD_NOW);

	library->loaded = handle && find_functions(library, handle);
	if (library->loaded)
		return 0;
	error_format(err, "%s cannot load its library: %s; install %s", library->user, dlerror(),
		     library->package);
	if (handle)
		dlclose(handle);
	return -ELIBACC;
}

bool library_load_or_warn(struct library *library)
{
	struct error err;

	if (library_load(library, &err) == 0)
		return true;
	if (!library->warned)
		log_line("%s", err.text);
	library->warned = true;
	return false;
}
