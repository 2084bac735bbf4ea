#include "keymaps/key_names.h"

#include <errno.h>
#include <string.h>
#include <strings.h>
#include <utf8proc.h>

#include "lib/text.h"

static const struct {
	const char *name;
	uint32_t code;
} named_keys[] = {
	{ "up", TERM_KEY_UP },
	{ "down", TERM_KEY_DOWN },
	{ "left", TERM_KEY_LEFT },
	{ "right", TERM_KEY_RIGHT },
	{ "home", TERM_KEY_HOME },
	{ "end", TERM_KEY_END },
	{ "pageup", TERM_KEY_PAGE_UP },
	{ "pagedown", TERM_KEY_PAGE_DOWN },
	{ "insert", TERM_KEY_INSERT },
	{ "delete", TERM_KEY_DELETE },
	{ "enter", TERM_KEY_ENTER },
	{ "escape", TERM_KEY_ESCAPE },
	{ "tab", TERM_KEY_TAB },
	{ "backspace", TERM_KEY_BACKSPACE },
	{ "space", ' ' },
	/* These mean something in a map's own syntax. */
	{ "equals", '=' },
	{ "colon", ':' },
	{ "semicolon", ';' },
	{ "hash", '#' },
	{ "bracket", '[' },
};

static const char *key_name_at(size_t index)
{
	return index < ARRAY_LEN(named_keys) ? named_keys[index].name : NULL;
}

static const char *take_modifiers(const char *text, uint8_t *modifiers)
{
	static const char *const names[] = { "shift", "alt",
					     "ctrl" }; /* in the order of their bits */

	for (size_t i = 0; i < ARRAY_LEN(names);) {
		const size_t len = strlen(names[i]);

		if (strncasecmp(text, names[i], len) == 0 &&
		    (text[len] == '-' || text[len] == '+')) {
			*modifiers |= (uint8_t)(1U << i);
			text += len + 1;
			i = 0;
		} else {
			i++;
		}
	}
	return text;
}

int key_parse(const char *text, struct key *key, struct error *err)
{
	*key = (struct key){ 0 };

	const char *name = take_modifiers(text, &key->modifiers);
	const int named = names_find(key_name_at, name);
	const utf8proc_ssize_t len = (utf8proc_ssize_t)strlen(name);
	utf8proc_int32_t ch;
	long number;

	if (named >= 0)
		key->code = named_keys[named].code;
	else if (len && utf8proc_iterate((const uint8_t *)name, len, &ch) == len)
		key->code = (uint32_t)(key->modifiers & MOD_SHIFT ? utf8proc_toupper(ch) : ch);
	else if ((*name == 'f' || *name == 'F') && text_to_number(name + 1, 12, &number) && number)
		key->code = TERM_KEY_F1 + (uint32_t)number - 1;
	else
		return error_set(err, -EINVAL,
				 "'%s' is not one character, f1 to f12 or a key's name; %s", name,
				 names_hint(key_name_at, name).text);
	return 0;
}

static struct key as_a_terminal_sends(struct key key)
{
	if (key.code >= TERM_KEY_UP || key.code == TERM_KEY_TAB)
		return key;
	return (struct key){ key.modifiers & MOD_CTRL ? key_with_control(key.code) : key.code,
			     key.modifiers & MOD_ALT };
}

bool key_matches(struct key a, struct key b)
{
	a = as_a_terminal_sends(a);
	b = as_a_terminal_sends(b);
	return a.code == b.code && a.modifiers == b.modifiers;
}
