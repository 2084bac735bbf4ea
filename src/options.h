/* The settings of a run. One table gives the options, the configuration keys and the help. */
#ifndef SRC_OPTIONS_H
#define SRC_OPTIONS_H

#include "backends/display.h"
#include "lib/text.h"
#include "term/view.h"

/* Strings are owned, and NULL when not given. */
struct options {
	const struct module *module;
	char *rom;
	char *font;
	char *bus;
	char *backpack;
	char *pins;
	int timing; /* enum timing */
	long i2c_hz;
	long fps;

	char *encoding;
	bool compact_kana;
	char *term;

	char *dump;
	char *snapshot;
	char *stats;
	bool preview;

	bool list_modules;
	bool help;
	bool version;

	char *const *command; /* in argv; NULL when there is none */
};

struct option_spec;

/* How one kind of value is read into its field of struct options, and freed. */
struct option_type {
	int (*set)(const struct option_spec *spec, void *field, const char *value,
		   struct error *err);
	void (*clear)(void *field); /* may be NULL */
};

struct option_spec {
	const char *heading; /* starts a part of the help */
	const char *name;
	char letter;
	const char *argument; /* NULL for a switch */
	const char *fallback; /* the default, as it would be typed */
	const char *help;

	const struct option_type *type;
	size_t offset;
	name_list *choices;
	long min;
	long max;
};

/* Each option in turn, then NULL. */
const struct option_spec *option_at(size_t index);
const char *option_name_at(size_t index);

/* Sets the defaults. Release the result with options_release(). */
void options_init(struct options *options);
void options_release(struct options *options);

/* The error does not name the option: the caller knows how it was spelled. */
int options_set(struct options *options, const struct option_spec *spec, const char *value,
		struct error *err);

/* The settings as each layer takes them. */
struct display_config options_display(const struct options *options);
struct view_config options_view(const struct options *options, const struct display_info *display);
struct term_config options_term(const struct options *options, const struct view_config *view);

/* One of the files that are written at exit is "-". */
bool options_use_stdout(const struct options *options);

#endif
