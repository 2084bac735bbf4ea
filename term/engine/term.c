#include "term/engine/term.h"

#include <errno.h>
#include <stdlib.h>

#include "config.h"
#include "lib/memory.h"
#include "term/engine/corrections.h"
#include "term/engine/input_guard.h"
#include "term/text/decoder.h"
#include "term/text/key_codes.h"

struct term {
	struct decoder *decoder;
	struct guard guard;
	struct emulator emulator;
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
	if (engine->library && library_load(engine->library, err) < 0)
		return -ELIBACC;

	const int result = decoder_new(&decoder, config->encoding, err);

	if (result < 0)
		return result;

	struct term *term = xcalloc(1, sizeof(*term));

	term->decoder = decoder;
	term->emulator = (struct emulator){
		.cols = config->cols,
		.rows = config->rows,
		.compact_kana = config->compact_kana,
	};
	guard_init(&term->guard, &term->emulator, config->events);
	/* A view brings back the row that a last newline pushed off. */
	term->emulator.engine = engine->create(config->cols, config->rows,
					       MAX(config->scrollback, 1), &term->guard.events);
	corrections_perform(&term->emulator, FUNCTION(FN_RIS, 0));
	*out = term;
	return 0;
}

void term_free(struct term *term)
{
	if (!term)
		return;
	term->emulator.engine->ops->destroy(term->emulator.engine);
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
	term_release_hold(term);
}

void term_recover(struct term *term)
{
	if (term->emulator.alternate)
		guard_perform(&term->guard, FUNCTION(FN_DECRST, MODE_ALTERNATE_WITH_CURSOR));
	guard_perform(&term->guard, FUNCTION(FN_DECSTR, 0));
}

void term_forget_history(struct term *term)
{
	guard_perform(&term->guard, FUNCTION(FN_ED, 3));
}

void term_release_hold(struct term *term)
{
	term->guard.activity.is_held = false;
}

void term_press(struct term *term, struct key key)
{
	struct engine *engine = term->emulator.engine;
	char bytes[KEY_MAX_BYTES];

	if (engine->ops->press && engine->ops->press(engine, key))
		return;

	const size_t len = decoder_encode(term->decoder, bytes,
					  key_encode(key, term->emulator.application_keys, bytes),
					  sizeof(bytes));

	if (len)
		engine->events->send(engine->events->user, bytes, len);
}

const char *term_guess_encoding(const struct term *term)
{
	return parser_guess_encoding(&term->guard.parser);
}

struct screen term_screen(struct term *term)
{
	const struct emulator *emulator = &term->emulator;
	const struct activity *activity = &term->guard.activity;
	const struct position at = emulator_cursor(emulator);
	struct screen screen = {
		.cursor = { .row = at.row, .col = at.col },
		.newline = at.col || emulator->alternate ? NEWLINE_NONE : activity->newline,
		.alternate = emulator->alternate,
		.full_screen = emulator->alternate || activity->draws_screen,
		.has_picture = activity->has_picture,
		.clears = activity->clears,
		.programs = activity->programs,
		.rewind = activity->rewind,
		.prompt = activity->prompt,
		.held = activity->is_held,
	};

	emulator->engine->ops->look(emulator->engine, &screen);
	return screen;
}
