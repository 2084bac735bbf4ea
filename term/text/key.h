/* The key type. */
#ifndef TERM_TEXT_KEY_H
#define TERM_TEXT_KEY_H

#include <stdbool.h>
#include <stdint.h>

enum {
	/* Keys that type a control character are that character. */
	TERM_KEY_TAB = '\t',
	TERM_KEY_ENTER = '\r',
	TERM_KEY_ESCAPE = 0x1b,
	TERM_KEY_BACKSPACE = 0x7f,

	/* The others come after Unicode. */
	TERM_KEY_UP = 0x110000,
	TERM_KEY_DOWN,
	TERM_KEY_RIGHT,
	TERM_KEY_LEFT,
	TERM_KEY_HOME,
	TERM_KEY_END,
	TERM_KEY_INSERT,
	TERM_KEY_DELETE,
	TERM_KEY_PAGE_UP,
	TERM_KEY_PAGE_DOWN,
	TERM_KEY_F1,
	TERM_KEY_F12 = TERM_KEY_F1 + 11,
};

/* xterm's modifier parameter, less one. */
enum key_modifier { MOD_SHIFT = 1, MOD_ALT = 2, MOD_CTRL = 4 };

struct key {
	uint32_t code; /* a character, with Shift already applied, or TERM_KEY_* */
	uint8_t modifiers;
};

/* The character that a terminal sends for `ch` with Ctrl held. */
static inline uint32_t key_with_control(uint32_t ch)
{
	if (ch == ' ' || (ch >= '@' && ch <= '~'))
		return ch & 0x1f;
	if (ch >= '2' && ch <= '7')
		return ch == '2' ? 0 : ch - '3' + TERM_KEY_ESCAPE;
	if (ch == '/' || ch == '-')
		return '_' & 0x1f;
	if (ch == '8' || ch == '?')
		return TERM_KEY_BACKSPACE;
	return ch == TERM_KEY_BACKSPACE ? '\b' : ch;
}

static inline bool key_is_plain(struct key key, uint32_t code)
{
	return key.code == code && !key.modifiers;
}

static inline uint32_t key_character(struct key key)
{
	return key.modifiers & MOD_CTRL ? key_with_control(key.code) : key.code;
}

/* Enter, and the keys that send a signal. */
static inline bool key_ends_line(struct key key)
{
	const uint32_t ch = key_character(key);

	return ch == TERM_KEY_ENTER || ch == '\n' || ch == key_with_control('c') ||
	       ch == key_with_control('z') || ch == key_with_control('\\');
}

#endif
