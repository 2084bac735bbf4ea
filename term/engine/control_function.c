#include "term/engine/control_function.h"

/* Not snprintf(): a progress bar comes through here at every step. */
static size_t spell_number(int number, char *out)
{
	size_t len = 0;

	for (int rest = number; rest; rest /= 10)
		len++;
	for (size_t i = len; i--; number /= 10)
		out[i] = (char)('0' + number % 10);
	return len;
}

size_t function_spell(const struct function *function, char out[FUNCTION_MAX_BYTES])
{
	size_t len = 0;

	if (function->code >= ESCAPE(0, 0))
		out[len++] = '\033';
	if (function->code >= CSI(0, 0, 0)) {
		out[len++] = '[';
		if (function_leader(function))
			out[len++] = function_leader(function);
		for (int i = 0; i < function->count; i++) {
			if (i)
				out[len++] = ';';
			/* To the libraries, a 0 is not always the same as no number. */
			if (!function->params[i] && function->code == FN_SGR)
				out[len++] = '0';
			len += spell_number(function->params[i], out + len);
		}
	}
	if (function_intermediate(function))
		out[len++] = function_intermediate(function);
	out[len++] = (char)(function->code & 0xff);
	return len;
}
