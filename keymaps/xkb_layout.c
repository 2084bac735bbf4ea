#include "keymaps/xkb_layout.h"

#include <errno.h>
#include <linux/input-event-codes.h>
#include <stdlib.h>
#include <string.h>
#include <xkbcommon/xkbcommon-compose.h>
#include <xkbcommon/xkbcommon.h>

#include "config.h"
#include "lib/dynamic_library.h"
#include "lib/ini_file.h"
#include "lib/memory.h"
#include "lib/text.h"

/* clang-format off */
#define XKB_FUNCTIONS(each) \
	each(xkb_compose_state_feed) each(xkb_compose_state_get_one_sym) \
	each(xkb_compose_state_get_status) each(xkb_compose_state_new) \
	each(xkb_compose_state_unref) each(xkb_compose_table_new_from_locale) \
	each(xkb_compose_table_unref) each(xkb_context_new) each(xkb_context_set_log_fn) \
	each(xkb_context_unref) each(xkb_keymap_key_repeats) each(xkb_keymap_new_from_names) \
	each(xkb_keymap_unref) each(xkb_keysym_to_utf32) each(xkb_state_get_keymap) \
	each(xkb_state_key_get_one_sym) each(xkb_state_led_name_is_active) \
	each(xkb_state_mod_name_is_active) each(xkb_state_new) each(xkb_state_unref) \
	each(xkb_state_update_key)
/* clang-format on */
LIBRARY(libxkb, XKB_FUNCTIONS, XKB, "--keyboard");

#define DEFAULT_SWITCH "alt_shift"

enum { XKB_KEYCODE_OFFSET = 8, RELEASE = 0, PRESS = 1, REPEAT = 2 };

struct layout {
	struct xkb_state *state;
	struct xkb_compose_state *compose; /* NULL when the system has no Compose tables */
};

enum setting { SETTING_MODEL, SETTING_LAYOUT, SETTING_VARIANT, SETTING_OPTIONS, SETTING_COUNT };

NAME_LIST(setting_name, "XKBMODEL", "XKBLAYOUT", "XKBVARIANT", "XKBOPTIONS")

struct settings {
	char values[SETTING_COUNT][256];
};

static void set(struct settings *settings, int setting, const char *value)
{
	settings->values[setting][0] = '\0';
	text_append(settings->values[setting], sizeof(settings->values[setting]), "%s", value);
}

static int on_system_setting(void *user, const struct ini_entry *entry, struct error *err)
{
	(void)err;
	if (names_find(setting_name, entry->key) >= 0)
		set(user, names_find(setting_name, entry->key), entry->value);
	return 0;
}

/* What is left empty, libxkbcommon takes from XKB_DEFAULT_LAYOUT and its kin. */
static void choose_settings(struct settings *settings, const struct layout_config *config)
{
	char *options = settings->values[SETTING_OPTIONS];
	struct error ignored;

	for (const char *const *file = config->system_files; file && *file; file++)
		if (!*settings->values[SETTING_LAYOUT] && !getenv("XKB_DEFAULT_LAYOUT"))
			ini_file_read(*file, on_system_setting, settings, &ignored);
	if (getenv("XKB_DEFAULT_OPTIONS"))
		set(settings, SETTING_OPTIONS, getenv("XKB_DEFAULT_OPTIONS"));
	if (config->layouts) {
		set(settings, SETTING_LAYOUT, config->layouts);
		set(settings, SETTING_VARIANT, "");
	}
	if (config->switch_keys ||
	    (strchr(settings->values[SETTING_LAYOUT], ',') && !strstr(options, "grp:")))
		text_append(options, sizeof(settings->values[0]), "%sgrp:%s_toggle",
			    *options ? "," : "",
			    config->switch_keys ? config->switch_keys : DEFAULT_SWITCH);
}

static void say_nothing(struct xkb_context *context, enum xkb_log_level level, const char *format,
			va_list args)
{
	(void)context;
	(void)level;
	(void)format;
	(void)args;
}

static struct xkb_compose_state *new_compose(struct xkb_context *context)
{
	/* The table that nearly every UTF-8 locale includes; the locale need not be installed. */
	struct xkb_compose_table *table = libxkb.xkb_compose_table_new_from_locale(
		context, "en_US.UTF-8", XKB_COMPOSE_COMPILE_NO_FLAGS);
	struct xkb_compose_state *state =
		table ? libxkb.xkb_compose_state_new(table, XKB_COMPOSE_STATE_NO_FLAGS) : NULL;

	libxkb.xkb_compose_table_unref(table);
	return state;
}

int layout_new(struct layout **out, const struct layout_config *config, struct error *err)
{
	if (library_load(&libxkb_library, err) < 0)
		return -ELIBACC;

	struct xkb_context *context = libxkb.xkb_context_new(XKB_CONTEXT_NO_FLAGS);
	struct settings settings = { 0 };

	if (!context)
		return error_set(err, -ENOENT, "there are no keyboard layouts; install xkb-data");
	libxkb.xkb_context_set_log_fn(context, say_nothing);
	choose_settings(&settings, config);

	const struct xkb_rule_names names = {
		.model = settings.values[SETTING_MODEL],
		.layout = settings.values[SETTING_LAYOUT],
		.variant = settings.values[SETTING_VARIANT],
		.options = settings.values[SETTING_OPTIONS],
	};
	struct xkb_keymap *keymap =
		libxkb.xkb_keymap_new_from_names(context, &names, XKB_KEYMAP_COMPILE_NO_FLAGS);
	struct xkb_state *state = keymap ? libxkb.xkb_state_new(keymap) : NULL;

	if (state) {
		*out = xcalloc(1, sizeof(**out));
		**out = (struct layout){ state, new_compose(context) };
	}
	libxkb.xkb_keymap_unref(keymap);
	libxkb.xkb_context_unref(context);
	if (state)
		return 0;
	return error_set(err, -EINVAL,
			 "unknown keyboard layout '%s'; give --layout names from "
			 "/usr/share/X11/xkb/symbols, such as us,ru or jp(kana)",
			 names.layout);
}

void layout_free(struct layout *layout)
{
	if (!layout)
		return;
	libxkb.xkb_compose_state_unref(layout->compose);
	libxkb.xkb_state_unref(layout->state);
	free(layout);
}

static uint32_t code_of_keysym(xkb_keysym_t keysym)
{
	static const struct {
		xkb_keysym_t keysym;
		xkb_keysym_t on_keypad;
		uint32_t code;
	} named[] = {
		{ XKB_KEY_Up, XKB_KEY_KP_Up, TERM_KEY_UP },
		{ XKB_KEY_Down, XKB_KEY_KP_Down, TERM_KEY_DOWN },
		{ XKB_KEY_Left, XKB_KEY_KP_Left, TERM_KEY_LEFT },
		{ XKB_KEY_Right, XKB_KEY_KP_Right, TERM_KEY_RIGHT },
		{ XKB_KEY_Home, XKB_KEY_KP_Home, TERM_KEY_HOME },
		{ XKB_KEY_End, XKB_KEY_KP_End, TERM_KEY_END },
		{ XKB_KEY_Insert, XKB_KEY_KP_Insert, TERM_KEY_INSERT },
		{ XKB_KEY_Delete, XKB_KEY_KP_Delete, TERM_KEY_DELETE },
		{ XKB_KEY_Prior, XKB_KEY_KP_Prior, TERM_KEY_PAGE_UP },
		{ XKB_KEY_Next, XKB_KEY_KP_Next, TERM_KEY_PAGE_DOWN },
		{ XKB_KEY_ISO_Left_Tab, XKB_KEY_KP_Tab, TERM_KEY_TAB },
		{ XKB_KEY_BackSpace, XKB_KEY_BackSpace, TERM_KEY_BACKSPACE },
	};

	for (size_t i = 0; i < ARRAY_LEN(named); i++)
		if (keysym == named[i].keysym || keysym == named[i].on_keypad)
			return named[i].code;
	if (keysym >= XKB_KEY_F1 && keysym <= XKB_KEY_F12)
		return TERM_KEY_F1 + (keysym - XKB_KEY_F1);
	return libxkb.xkb_keysym_to_utf32(keysym);
}

/* What the key is on a US keyboard, or 0. */
static uint32_t latin_at(unsigned evdev_code)
{
	static const struct {
		unsigned first;
		const char *keys;
	} rows[] = { { KEY_Q, "qwertyuiop[]" },
		     { KEY_A, "asdfghjkl;'`" },
		     { KEY_BACKSLASH, "\\zxcvbnm,./" } };

	for (size_t i = 0; i < ARRAY_LEN(rows); i++)
		if (evdev_code >= rows[i].first &&
		    evdev_code - rows[i].first < strlen(rows[i].keys))
			return (uint32_t)rows[i].keys[evdev_code - rows[i].first];
	return 0;
}

static uint8_t modifiers_of(struct xkb_state *state)
{
	static const char *const names[] = { XKB_MOD_NAME_SHIFT, XKB_MOD_NAME_ALT,
					     XKB_MOD_NAME_CTRL };
	uint8_t modifiers = 0;

	for (size_t i = 0; i < ARRAY_LEN(names); i++)
		if (libxkb.xkb_state_mod_name_is_active(state, names[i], XKB_STATE_MODS_EFFECTIVE) >
		    0)
			modifiers |= (uint8_t)(1U << i);
	return modifiers;
}

/* Dead keys and the Compose key. XKB_KEY_NoSymbol while a sequence is under way. */
static xkb_keysym_t compose(struct xkb_compose_state *state, xkb_keysym_t keysym)
{
	if (!state || libxkb.xkb_compose_state_feed(state, keysym) == XKB_COMPOSE_FEED_IGNORED)
		return keysym;
	switch (libxkb.xkb_compose_state_get_status(state)) {
	case XKB_COMPOSE_COMPOSING:
		return XKB_KEY_NoSymbol;
	case XKB_COMPOSE_COMPOSED:
		return libxkb.xkb_compose_state_get_one_sym(state);
	default:
		return keysym;
	}
}

bool layout_translate(struct layout *layout, unsigned evdev_code, int value, struct key *key)
{
	struct xkb_state *state = layout->state;
	const xkb_keycode_t keycode = evdev_code + XKB_KEYCODE_OFFSET;
	const xkb_keysym_t keysym = libxkb.xkb_state_key_get_one_sym(state, keycode);

	*key = (struct key){ .modifiers = modifiers_of(state) };
	if (value != REPEAT)
		libxkb.xkb_state_update_key(state, keycode,
					    value == PRESS ? XKB_KEY_DOWN : XKB_KEY_UP);
	if (value == RELEASE ||
	    (value == REPEAT &&
	     !libxkb.xkb_keymap_key_repeats(libxkb.xkb_state_get_keymap(state), keycode)))
		return false;
	key->code = code_of_keysym(compose(layout->compose, keysym));
	/* Ctrl-C is a place on the keyboard, whichever alphabet is on it. */
	if ((key->modifiers & (MOD_CTRL | MOD_ALT)) && key->code > TERM_KEY_BACKSPACE &&
	    key->code < TERM_KEY_UP && latin_at(evdev_code))
		key->code = latin_at(evdev_code);
	return key->code != 0;
}

bool layout_caps_lock(const struct layout *layout)
{
	return libxkb.xkb_state_led_name_is_active(layout->state, XKB_LED_NAME_CAPS) > 0;
}

bool layout_num_lock(const struct layout *layout)
{
	return libxkb.xkb_state_led_name_is_active(layout->state, XKB_LED_NAME_NUM) > 0;
}
