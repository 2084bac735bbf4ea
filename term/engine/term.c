#include "term/engine/term.h"

#include <errno.h>
#include <stdlib.h>

#include "config.h"
#include "lib/memory.h"
#include "term/engine/guard.h"
#include "term/text/decoder.h"
#include "term/text/key_codes.h"

struct term {
	struct decoder *decoder;
	struct guard guard;
};

int term_new(struct term **out, const struct term_config *config, struct error *err)
{
#if HAVE_TSM
	const struct engine_ops *engine =
		config->engine == ENGINE_TSM ? &engine_tsm : &engine_vterm;
#else
	const struct engine_ops *engine = config->engine == ENGINE_TSM ? NULL : &engine_vterm;
#endif
	struct decoder *decoder;

	if (!engine)
		return error_left_out(err, "--engine tsm", "libtsm-dev");
	if (config->cols < TERM_MIN_COLS || config->cols > TERM_MAX_COLS || config->rows < 1 ||
	    config->rows > TERM_MAX_ROWS)
		return error_set(err, -EINVAL,
				 "a terminal of %dx%d is not possible; choose from %dx1 to %dx%d",
				 config->cols, config->rows, TERM_MIN_COLS, TERM_MAX_COLS,
				 TERM_MAX_ROWS);

	const int result = decoder_new(&decoder, config->encoding, err);

	if (result < 0)
		return result;

	struct term *term = xcalloc(1, sizeof(*term));

	term->decoder = decoder;
	guard_init(&term->guard, engine->create(config->cols, config->rows, config->scrollback),
		   config->cols, config->rows, config->events);
	term->guard.compact_kana = config->compact_kana;
	*out = term;
	return 0;
}

void term_free(struct term *term)
{
	if (!term)
		return;
	term->guard.engine->ops->destroy(term->guard.engine);
	decoder_free(term->decoder);
	free(term);
}

static void feed_guard(void *user, const char *utf8, size_t len)
{
	guard_feed(user, utf8, len);
}

void term_feed(struct term *term, const char *bytes, size_t len)
{
	decoder_feed(term->decoder, bytes, len, feed_guard, &term->guard);
}

void term_finish(struct term *term)
{
	decoder_finish(term->decoder, feed_guard, &term->guard);
	guard_finish(&term->guard);
}

void term_recover(struct term *term)
{
	guard_set_mode(&term->guard, '?', 1049, false);
	guard_soft_reset(&term->guard);
	guard_flush(&term->guard);
}

void term_press(struct term *term, struct key key)
{
	const struct guard *guard = &term->guard;
	char bytes[KEY_MAX_BYTES];
	size_t len = key_encode(key, guard->modes[MODE_APPLICATION_CURSOR], bytes);

	len = decoder_encode(term->decoder, bytes, len, sizeof(bytes));
	if (len)
		guard->events.send(guard->events.user, bytes, len);
}

struct screen term_screen(struct term *term)
{
	struct guard *guard = &term->guard;
	const struct cursor cursor = guard_cursor(guard);

	return (struct screen){
		.grid = guard->engine->ops->screen(guard->engine),
		.cursor = cursor,
		.reverse = guard->modes[MODE_REVERSE_SCREEN],
	};
}
