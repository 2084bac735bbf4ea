#include "lib/error.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>

#include "config.h"

void error_format(struct error *err, const char *format, ...)
{
	const int saved_errno = errno;
	va_list args;

	va_start(args, format);
	vsnprintf(err->text, sizeof(err->text), format, args);
	va_end(args);
	errno = saved_errno;
}

void error_prefix(struct error *err, const char *format, ...)
{
	const struct error cause = *err;
	struct error context;
	va_list args;

	va_start(args, format);
	vsnprintf(context.text, sizeof(context.text), format, args);
	va_end(args);
	error_format(err, "%s: %s", context.text, cause.text);
}

int error_left_out(struct error *err, const char *feature, const char *packages)
{
	if (IS_STATIC)
		return error_set(
			err, -EINVAL,
			"this static lcdterm was built without %s; use the Debian package, "
			"or install %s and build it from source",
			feature, packages);
	return error_set(err, -EINVAL,
			 "this lcdterm was built without %s; install %s and build it again",
			 feature, packages);
}
