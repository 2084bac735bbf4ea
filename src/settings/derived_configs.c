#include "src/settings/derived_configs.h"

#include "src/settings/kanji_dictionary.h"
#include "term/view/read/screen_to_lines.h"

struct display_config options_display(const struct options *options)
{
	return (struct display_config){
		.module = options->module,
		.rom = options->rom,
		.font = options->font,
		.bus = options->bus,
		.backpack = options->backpack,
		.pins = options->pins,
		.timing = (enum timing)options->timing,
		.i2c_hz = (uint32_t)options->i2c_hz,
		.busy_flag = options->busy_flag,
		.contrast = (int)options->contrast,
		.upside_down = options->rotate,
		.light = options->backlight,
	};
}

struct view_config options_view(const struct options *options, const struct display_info *display)
{
	const enum view_mode mode = options_view_mode(options);
	const struct option_size usual =
		mode == VIEW_READ ? (struct option_size){ READ_SCREEN_COLS, READ_SCREEN_ROWS }
				  : (struct option_size){ display->cols, display->rows };
	const struct option_size size = options->size.cols ? options->size : usual;

	return (struct view_config){
		.cols = display->cols,
		.rows = display->rows,
		.graphic = display->graphic,
		.dot_rows = display->dot_rows,
		.screen_cols = size.cols,
		.screen_rows = size.rows,
		.mode = mode,
		.is_default = options->view_mode < 0 && !options->size.cols,
		.scrollback = (int)options->scrollback,
		.long_lines =
			mode == VIEW_READ ? LONG_LINES_WRAP : (enum long_lines)options->long_lines,
	};
}

/* The mark is in the ROM, so that it takes no slot from the text. */
uint32_t options_more_mark(const struct display_info *display)
{
	const struct rom *rom = display->rom;

	if (!rom)
		return U'▼';
	return rom_has_faithful(rom, U'↓') ? U'↓' : rom_has_faithful(rom, U'→') ? U'→' : '>';
}

static bool wants_readings(const struct options *options, const struct rom *rom)
{
	struct error unused;

	if (options->kanji == KANJI_AUTO)
		return rom && rom_has_faithful(rom, U'ｱ') && dictionary_check(&unused) == 0;
	return options->kanji == KANJI_READING;
}

struct page_format options_page_format(const struct options *options,
				       const struct display_info *display)
{
	return (struct page_format){
		.cols = display->cols,
		.rows = display->rows,
		.spelling = { display->rom, wants_readings(options, display->rom)
						    ? dictionary_find_readings
						    : NULL },
		.max_lines = (int)options->scrollback,
		.pace_ns = (uint64_t)options->pace_ms * NS_PER_MS,
		.more_mark = options_more_mark(display),
		.zooms = options->zoom == ZOOM_AUTO ? display->graphic : options->zoom == ZOOM_ON,
		.font = display->font,
		.dot_rows = display->dot_rows,
		.kanji_rows = options->font ? 0 : display->dot_rows / FONT_KANJI_HEIGHT,
	};
}

struct term_config options_term(const struct options *options, const struct view_config *view)
{
	return (struct term_config){
		.engine = (enum engine_kind)options->engine_kind,
		.scrollback =
			MAX((int)options->scrollback,
			    view->mode == VIEW_READ ? transcript_scrollback(view->screen_cols) : 0),
		.cols = view->screen_cols,
		.rows = view->screen_rows,
		.encoding = options->encoding,
		.compact_kana = options->compact_kana,
	};
}
