#include "src/options.h"

#include <string.h>

#include "src/option_types.h"

#define NAME_LIST(function, ...)                                       \
	static const char *function(size_t index)                      \
	{                                                              \
		static const char *const names[] = { __VA_ARGS__ };    \
		return index < ARRAY_LEN(names) ? names[index] : NULL; \
	}

NAME_LIST(
	timing_at, [TIMING_DATASHEET] = "datasheet", [TIMING_SAFE] = "safe", [TIMING_SLOW] = "slow")

#define FIELD(type_, field) .type = &option_##type_, .offset = offsetof(struct options, field)

/* clang-format off */
static const struct option_spec specs[] = {
	{ "Display", "module", 'm', "NAME", "wh2004a-jt", "a name or part number from --list-modules",
	  FIELD(module, module) },
	{ NULL, "bus", 'b', "BUS", NULL, "sim (default), gpio:CHIP or i2c:DEVICE@ADDRESS",
	  FIELD(text, bus) },
	{ NULL, "pins", 0, "LIST", NULL, "the wiring, as rs=25,e=24,d4=GPIO23,...,bl=7:low",
	  FIELD(text, pins) },
	{ NULL, "backpack", 0, "NAME", NULL, "the I2C board (default pcf8574)",
	  FIELD(name, backpack), .choices = backpack_name_at },
	{ NULL, "rom", 0, "NAME", NULL, "the character ROM, if not the module's own",
	  FIELD(name, rom), .choices = rom_name_at },
	{ NULL, "font", 0, "NAME", NULL, "a graphic module's font (default 4x6)",
	  FIELD(name, font), .choices = font_name_at },

	{ "Timing", "timing", 0, "NAME", "safe", "how long the controller is given",
	  FIELD(choice, timing), .choices = timing_at },
	{ NULL, "i2c-hz", 0, "HZ", NULL, "the I2C clock, if it is not to be measured",
	  FIELD(number, i2c_hz), .min = 1000, .max = 5000000 },
	{ NULL, "fps", 0, "N", "30", "most frames a second",
	  FIELD(number, fps), .min = 1, .max = 1000 },

	{ "Terminal", "encoding", 0, "NAME", NULL, "of output and keys, if not UTF-8; see iconv -l",
	  FIELD(text, encoding) },
	{ NULL, "compact-kana", 0, NULL, NULL, "fold kana to half width",
	  FIELD(switch, compact_kana) },
	{ NULL, "term", 0, "NAME", "xterm", "the child's TERM",
	  FIELD(text, term) },

	{ "Output", "dump", 0, "FILE", NULL, "at exit, the visible text; - is stdout",
	  FIELD(text, dump) },
	{ NULL, "snapshot", 0, "FILE", NULL, "at exit, a PNG of the glass",
	  FIELD(text, snapshot) },
	{ NULL, "stats", 0, "FILE", NULL, "at exit, counts of bytes, frames and calls as JSON",
	  FIELD(text, stats) },
	{ NULL, "preview", 0, NULL, NULL, "draw the glass here while driving a real bus",
	  FIELD(switch, preview) },

	{ "Instead of running", "list-modules", 0, NULL, NULL, "list the modules",
	  FIELD(switch, list_modules) },
	{ NULL, "help", 'h', NULL, NULL, "show this help",
	  FIELD(switch, help) },
	{ NULL, "version", 0, NULL, NULL, "show the version and what was built in",
	  FIELD(switch, version) },
};
/* clang-format on */

const struct option_spec *option_at(size_t index)
{
	return index < ARRAY_LEN(specs) ? &specs[index] : NULL;
}

const char *option_name_at(size_t index)
{
	return option_at(index) ? specs[index].name : NULL;
}

int options_set(struct options *options, const struct option_spec *spec, const char *value,
		struct error *err)
{
	return spec->type->set(spec, (char *)options + spec->offset, value, err);
}

void options_init(struct options *options)
{
	struct error never;

	*options = (struct options){ 0 };
	for (size_t i = 0; i < ARRAY_LEN(specs); i++)
		if (specs[i].fallback)
			options_set(options, &specs[i], specs[i].fallback, &never);
}

void options_release(struct options *options)
{
	for (size_t i = 0; i < ARRAY_LEN(specs); i++)
		if (specs[i].type->clear)
			specs[i].type->clear((char *)options + specs[i].offset);
}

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
		.lamp = LAMP_WHITE,
	};
}

struct view_config options_view(const struct options *options, const struct display_info *display)
{
	(void)options;
	return (struct view_config){ display->cols, display->rows, display->cols, display->rows };
}

struct term_config options_term(const struct options *options, const struct view_config *view)
{
	return (struct term_config){
		.cols = view->screen_cols,
		.rows = view->screen_rows,
		.encoding = options->encoding,
		.compact_kana = options->compact_kana,
	};
}

bool options_use_stdout(const struct options *options)
{
	const char *const files[] = { options->dump, options->snapshot, options->stats };

	for (size_t i = 0; i < ARRAY_LEN(files); i++)
		if (files[i] && strcmp(files[i], "-") == 0)
			return true;
	return false;
}
