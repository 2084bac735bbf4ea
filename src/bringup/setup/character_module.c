#include "src/bringup/setup/character_module.h"

#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "src/bringup/test_pictures.h"

/* Every size ends at a fourth cell of the controller's two lines, so those are marked. */
static char mark_at(int line, int cell)
{
	static const char *const marks[] = { "-BCDEFGHJK", "-123456789" };

	return marks[line][cell % 4 == 3 ? cell / 4 : 0];
}

static struct frame draw_marks(const struct display_info *display)
{
	struct frame frame = frame_blank(display->cols, display->rows);

	for (int line = 0; line < 2; line++)
		for (int cell = 0; cell < display->cols; cell++)
			frame.cells[line][cell].ch = (uint32_t)mark_at(line, cell);
	return frame;
}

static bool has_corners(const struct module *module, char top, char bottom)
{
	const int last = module->cols - 1;

	if (module->layout == LAYOUT_HALVES)
		return top == bottom && top == mark_at(1, last / 2);
	if (module->rows == 1)
		return top == bottom && top == mark_at(0, last);
	return module->layout == LAYOUT_TWO_LINES && top == mark_at(0, last) &&
	       bottom == mark_at(1, module->rows / 2 * module->cols - 1);
}

static const struct module *find_by_corners(enum controller controller, const char *typed)
{
	char marks[3] = "";
	size_t count = 0;

	for (; *typed && count < sizeof(marks); typed++)
		if (isalnum((unsigned char)*typed))
			marks[count++] = (char)toupper((unsigned char)*typed);
	for (size_t i = 0; (count == 1 || count == 2) && module_at(i); i++)
		if (module_at(i)->controller == controller && !module_at(i)->part_number &&
		    has_corners(module_at(i), marks[0], marks[count - 1]))
			return module_at(i);
	return NULL;
}

int character_ask_size(struct detection *detection, enum controller controller, struct error *err)
{
	static const char *const widest[] = {
		[CONTROLLER_HD44780] = "hd44780-40x2",
		[CONTROLLER_WS0010] = "ws0010-40x2",
		[CONTROLLER_ST7032] = "st7032-16x2",
	};
	struct answer answer;

	detection_set_module(detection, widest[controller]);

	int result = detection_show(detection, draw_marks, err);

	while (result == 0) {
		result = dialog_ask(
			&answer,
			"This measures the display's size. Its rows should now be dashes, with a "
			"few\n"
			"letters and digits among them. Type the last character of the top row and "
			"the\n"
			"last of the bottom row, as in C3. If you see no such rows, type n.");
		if (dialog_is_no(&answer))
			break;

		const struct module *module = find_by_corners(controller, answer.text);

		if (module) {
			detection->config.module = module;
			return 1;
		}
		if (*answer.text)
			printf("No size has rows that end in '%s'. If they do end so, type n.\n",
			       text_defuse(answer.text));
	}
	return result;
}

static struct frame draw_rom_sample(const struct display_info *display)
{
	const struct rom_sample sample = pattern_rom_sample(rom_name_at(0));
	struct frame frame = frame_blank(display->cols, display->rows);

	for (size_t col = 0; col < ARRAY_LEN(sample.chars); col++)
		frame.cells[0][col].ch = sample.chars[col];
	return frame;
}

static int ask_for_alphabet(struct detection *detection)
{
	static const char *const choices[] = { "Japanese, or only Latin letters", "Russian" };
	const int chosen = dialog_choose(
		"It has two sets of letters built in. Which suits what you will show?", choices,
		ARRAY_LEN(choices));

	detection->config.rom = chosen == 1 ? "ct" : "jt";
	return MIN(chosen, 0);
}

/* The backpack that differs only in the level that lights it, or NULL. */
static const char *inverted(const char *backpack)
{
	if (backpack && strcmp(backpack, "pcf8574") == 0)
		return "lcm1602";
	return backpack && strcmp(backpack, "lcm1602") == 0 ? "pcf8574" : NULL;
}

/* The last two are rare, and do not deserve a question of their own. */
enum { SEEN_ROMS = 3, SEEN_OLED = SEEN_ROMS, SEEN_UNLIT, SEEN_COUNT };

static int ask_what_is_seen(struct detection *detection, struct error *err)
{
	static const char *const kinds[SEEN_ROMS] = { "Japanese letters", "Russian letters",
						      "plus-minus, and a small 2 and 3" };
	const char *choices[SEEN_COUNT] = {
		[SEEN_OLED] = "any signs that glow on black with no backlight: it is an OLED",
		[SEEN_UNLIT] = "any of those, but its backlight is off",
	};
	char lines[SEEN_ROMS][64] = { "" };

	for (size_t i = 0; i < SEEN_ROMS; i++) {
		text_append(lines[i], sizeof(lines[i]), "%s  %s",
			    pattern_rom_sample(rom_name_at(i)).text, kinds[i]);
		choices[i] = lines[i];
	}
	detection->config.rom = rom_name_at(0);

	const int result = detection_show(detection, draw_rom_sample, err);

	return result < 0 ? result
			  : dialog_choose(
				    "This finds out which letters are built into the display.\n"
				    "Which three signs does it show now?",
				    choices,
				    inverted(detection->config.backpack) ? SEEN_COUNT : SEEN_UNLIT);
}

int character_ask_rom(struct detection *detection, struct error *err)
{
	while (detection->config.module->controller == CONTROLLER_HD44780) {
		int seen = ask_what_is_seen(detection, err);

		if (seen < SEEN_ROMS) {
			detection->config.rom = rom_name_at((size_t)MAX(seen, 0));
			return MIN(seen, 0);
		}
		if (seen == SEEN_UNLIT) {
			detection->config.backpack = inverted(detection->config.backpack);
			continue;
		}
		seen = character_ask_size(detection, CONTROLLER_WS0010, err);
		if (seen <= 0)
			return seen < 0 ? seen
					: error_set(err, -ENODEV,
						    "this OLED is no WS0010; run --setup again, "
						    "and choose by the signs");
	}
	return detection->config.module->controller == CONTROLLER_WS0010
		       ? ask_for_alphabet(detection)
		       : 0;
}
