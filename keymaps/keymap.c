#include "keymaps/keymap.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "keymaps/built_in_maps.h"
#include "lib/ini_file.h"
#include "lib/memory.h"
#include "lib/text.h"

enum section { SECTION_BUTTONS, SECTION_KEYS, SECTION_PREFIX, SECTION_COUNT };

NAME_LIST(section_name, "buttons", "keys", "prefix")
NAME_LIST(action_name, "none", "pan-up", "pan-down", "pan-left", "pan-right", "page-up",
	  "page-down", "live", "next-view", "backlight", "redraw", "quit", "acknowledge", "key KEY",
	  "run COMMAND", "open COMMAND")
NAME_LIST(button_trigger, "up", "down", "left", "right", "select", "back", "up.long", "down.long",
	  "left.long", "right.long", "select.long", "back.long")

struct keymap_text {
	struct keymap_text *next;
	char text[];
};

struct reading {
	struct keymap *keymap;
	bool begun[SECTION_COUNT];
	bool bound[2 * BUTTON_COUNT];
};

const char *button_name(size_t button)
{
	return button < BUTTON_COUNT ? button_trigger(button) : NULL;
}

static const char *keep_text(struct keymap *keymap, const char *text)
{
	struct keymap_text *kept = xcalloc(1, sizeof(*kept) + strlen(text) + 1);

	kept->next = keymap->texts;
	keymap->texts = kept;
	return memcpy(kept->text, text, strlen(text) + 1);
}

void keymap_release(struct keymap *keymap)
{
	while (keymap->texts) {
		struct keymap_text *next = keymap->texts->next;

		free(keymap->texts);
		keymap->texts = next;
	}
}

/* Returns what follows the word and its spaces, or NULL. */
static const char *after_word(const char *text, const char *word)
{
	const size_t len = strlen(word);
	const size_t spaces = strncasecmp(text, word, len) == 0 ? strspn(text + len, " \t") : 0;

	return spaces ? text + len + spaces : NULL;
}

/* Half a command could do harm, so a comment that may be meant as part of it is refused. */
static int parse_action(struct keymap *keymap, const struct ini_entry *entry, struct action *action,
			struct error *err)
{
	const char *text = entry->value;
	const char *key = after_word(text, "key");
	const char *opened = after_word(text, "open");
	const char *command = opened ? opened : after_word(text, "run");
	const int kind = key	   ? ACTION_KEY
			 : opened  ? ACTION_OPEN
			 : command ? ACTION_RUN
				   : names_find(action_name, text);

	if (kind < 0)
		return error_set(err, -EINVAL, "unknown action '%s'; %s", text,
				 names_hint(action_name, text).text);
	if (command && ini_comment_is_doubtful(entry))
		return error_set(err, -EINVAL,
				 "'%s' would be taken for a comment; remove it, or to keep it put "
				 "the whole action in quotes",
				 entry->comment);
	*action = (struct action){ .kind = (enum action_kind)kind,
				   .text = command ? keep_text(keymap, command)
						   : action_name((size_t)kind) };
	if (key)
		action->text = keep_text(keymap, text);
	return key ? key_parse(key, &action->key, err) : 0;
}

static int bound_twice(const char *trigger, struct error *err)
{
	return error_set(err, -EINVAL, "'%s' already has an action; remove one of its lines",
			 trigger);
}

/* Takes a trigger such as select.3s, and returns its index as a long press, or -1. */
static int find_hold(const char *trigger, long *seconds)
{
	char name[32] = "";
	char *length = name;

	text_append(name, sizeof(name), "%s", trigger);

	const int button = names_find(button_name, strsep(&length, "."));
	char *unit = length ? length + strspn(length, "0123456789") : NULL;

	if (button < 0 || !unit || strcasecmp(unit, "s") != 0)
		return -1;
	*unit = '\0';
	return text_to_number(length, LONGEST_HOLD_S, seconds) && *seconds ? BUTTON_COUNT + button
									   : -1;
}

static int bind_button(struct reading *reading, const char *trigger, struct action action,
		       struct error *err)
{
	long seconds = 0;
	const int named = names_find(button_trigger, trigger);
	const int index = named < 0 ? find_hold(trigger, &seconds) : named;

	if (index < 0)
		return error_set(err, -EINVAL, "unknown button '%s'; %s", trigger,
				 strchr(trigger, '.') && strpbrk(trigger, "0123456789")
					 ? "write a hold of 1 to 60 seconds as select.3s"
					 : names_hint(button_trigger, trigger).text);
	if (reading->bound[index])
		return bound_twice(named < 0 ? button_trigger((size_t)index) : trigger, err);
	reading->bound[index] = true;
	reading->keymap->buttons[index % BUTTON_COUNT][index / BUTTON_COUNT] = action;
	if (index >= BUTTON_COUNT)
		reading->keymap->hold_ms[index - BUTTON_COUNT] = (int)seconds * 1000;
	return 0;
}

static int bind_key(struct key_bindings *bindings, const char *trigger, struct action action,
		    struct error *err)
{
	struct key key;

	if (key_parse(trigger, &key, err) < 0)
		return -EINVAL;
	if (keymap_find(bindings, key).kind != ACTION_NONE)
		return bound_twice(trigger, err);
	if (bindings->count == KEYMAP_MAX_KEYS)
		return error_set(err, -E2BIG, "a section holds at most %d keys; remove some",
				 KEYMAP_MAX_KEYS);
	bindings->list[bindings->count].key = key;
	bindings->list[bindings->count].action = action;
	bindings->count += action.kind != ACTION_NONE;
	return 0;
}

static int on_entry(void *user, const struct ini_entry *entry, struct error *err)
{
	const char *section = entry->section;
	struct reading *reading = user;
	struct keymap *keymap = reading->keymap;
	const int index = *section ? names_find(section_name, section) : SECTION_BUTTONS;
	struct key_bindings *bindings =
		index == SECTION_KEYS ? &keymap->keys : &keymap->after_prefix;
	struct action action;

	if (index < 0)
		return error_set(err, -EINVAL, "this line is under the unknown heading [%s]; %s",
				 section, names_hint(section_name, section).text);
	if (!reading->begun[index] && index == SECTION_BUTTONS)
		memset(keymap->buttons, 0, sizeof(keymap->buttons));
	else if (!reading->begun[index])
		bindings->count = 0;
	reading->begun[index] = true;
	if (parse_action(keymap, entry, &action, err) < 0)
		return -EINVAL;
	return index == SECTION_BUTTONS ? bind_button(reading, entry->key, action, err)
					: bind_key(bindings, entry->key, action, err);
}

int keymap_read_text(struct keymap *keymap, const char *name, const char *text, size_t len,
		     struct error *err)
{
	return ini_text_read(name, text, len, on_entry, &(struct reading){ .keymap = keymap }, err);
}

int keymap_load(struct keymap *keymap, const char *name, struct error *err)
{
	const bool menu = name && strcasecmp(name, "menu") == 0;
	const char *buttons = menu ? keymap_menu : keymap_pan;

	*keymap = (struct keymap){ 0 };
	if (keymap_read_text(keymap, "keys", keymap_keys, strlen(keymap_keys), err) < 0 ||
	    keymap_read_text(keymap, "buttons", buttons, strlen(buttons), err) < 0)
		return -EINVAL;
	if (!name || menu || strcasecmp(name, "pan") == 0)
		return 0;
	return ini_file_read(name, on_entry, &(struct reading){ .keymap = keymap }, err);
}

void keymap_for_opened(struct keymap *keymap, const struct keymap *base)
{
	struct error never;

	keymap_load(keymap, "menu", &never);
	for (int button = 0; button < BUTTON_COUNT; button++) {
		if (!base->hold_ms[button])
			continue;
		keymap->let_go[button] = keymap->buttons[button][1];
		keymap->buttons[button][1] = base->buttons[button][1];
		keymap->hold_ms[button] = base->hold_ms[button];
	}
}

struct action keymap_find(const struct key_bindings *bindings, struct key key)
{
	for (size_t i = 0; i < bindings->count; i++)
		if (key_matches(bindings->list[i].key, key))
			return bindings->list[i].action;
	return (struct action){ .kind = ACTION_NONE };
}
