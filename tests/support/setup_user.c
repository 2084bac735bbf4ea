#include "tests/support/setup_user.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

struct look {
	struct fake_board still;
	struct readback readback;
	bool can_read;
};

static void answer_with(FILE *keys, const char *question, const char *words)
{
	const char *line = strstr(question, words);

	if (!line) {
		fprintf(stderr, "player: no choice has '%s' in\n%s\n", words, question);
		abort();
	}
	while (line > question && line[-1] != '\n')
		line--;
	fprintf(keys, "%ld\n", strtol(line, NULL, 10));
}

static struct row_text read_row(const struct look *look, int row)
{
	return look->can_read ? readback_row_text(&look->readback, NULL, row)
			      : (struct row_text){ "" };
}

static void answer_corners(FILE *keys, const struct look *look)
{
	const struct module *module = look->readback.module;

	if (!module->rom) {
		fputs("n\n", keys);
		return;
	}

	const struct row_text top = read_row(look, 0);
	const struct row_text bottom = read_row(look, module->rows - 1);

	if (strncmp(top.text, "---B", 4) != 0 && strncmp(top.text, "-------B", 8) != 0)
		fputs("n\n", keys);
	else
		fprintf(keys, "%c %c\n", top.text[module->cols - 1] | 0x20,
			bottom.text[module->cols - 1]);
}

static void answer_signs(FILE *keys, const char *question, const struct look *look)
{
	if (module_traits(look->readback.module)->is_oled)
		answer_with(keys, question, "OLED");
	else if (board_light(look->readback.board) == LIGHT_OFF)
		answer_with(keys, question, "backlight is off");
	else
		answer_with(keys, question, read_row(look, 0).text);
}

static bool is_lit(const struct readback *readback, int x, int y, int step_x, int step_y)
{
	for (; x < readback_dot_cols(readback) && y < readback_dot_rows(readback);
	     x += step_x, y += step_y)
		if (!readback_dot(readback, x, y))
			return false;
	return true;
}

static const char *describe_frame(const struct readback *readback)
{
	if (readback->module->rom)
		return "nothing";

	const bool left = is_lit(readback, 0, 0, 0, 1);
	const bool top = is_lit(readback, 0, 0, 1, 0);
	const bool bottom = is_lit(readback, 0, readback_dot_rows(readback) - 1, 1, 0);

	if (left && top && bottom)
		return readback->module->controller == CONTROLLER_SSD1309 ? "large"
									  : "with a diagonal";
	return left ? "top or bottom" : "lacks one side";
}

static bool shows_name(const struct look *look)
{
	return look->readback.rom ? strcmp(read_row(look, 0).text, "lcdterm") == 0
				  : fake_matches("\033[?25llcdterm");
}

static void answer_where(struct player *player, FILE *keys, const char *question)
{
	const bool is_listed = strstr(question, " 0x");

	if (player->place) {
		answer_with(keys, question, player->place);
		return;
	}
	player->has_looked_further |=
		!player->on_gpio && !is_listed && strstr(question, "look further");
	answer_with(keys, question,
		    player->on_gpio		       ? "GPIO"
		    : is_listed			       ? " 0x"
		    : strstr(question, "look further") ? "look further"
						       : "quit");
}

static void answer(struct player *player, FILE *keys, const char *question)
{
	struct look look = { fake_now() };

	look.readback = fake_readback(&look.still);
	if (player->rom)
		look.readback.rom = rom_find(player->rom);
	player->contrast_is_wrong &= !strstr(question, "Turn its trimmer");
	look.can_read = !player->contrast_is_wrong &&
			(!player->needs_light || board_light(look.readback.board) != LIGHT_OFF);
	if (strstr(question, "Where is the display?")) {
		if (!player->has_looked_further)
			player->written_before_consent = look.still.counts.i2c_written;
		answer_where(player, keys, strstr(question, "Where is"));
	} else if (strstr(question, "What kind of module")) {
		answer_with(keys, question, player->kind);
	} else if (strstr(question, "Is that the wiring?")) {
		player->written_before_consent +=
			look.still.counts.requests + look.still.counts.spi_bytes;
		answer_with(keys, question, "it is wired so");
	} else if (strstr(question, "plugged in?")) {
		player->written_before_consent +=
			look.still.counts.requests + look.still.counts.spi_bytes;
		fputs("y\n", keys);
	} else if (strstr(question, "Type the wiring")) {
		fprintf(keys, "%s\n", player->pins);
	} else if (player->has_no_lcd_size && strstr(question, "If they do end so, type n")) {
		fputs("n\n", keys);
	} else if (strstr(question, "measures the display's size")) {
		answer_corners(keys, &look);
	} else if (strstr(question, "Which three signs")) {
		answer_signs(keys, question, &look);
	} else if (strstr(question, "two sets of letters")) {
		answer_with(keys, question, "Russian");
	} else if (strstr(question, "What does it show?")) {
		answer_with(keys, question, describe_frame(&look.readback));
	} else if (strstr(question, "upside down?")) {
		fputs(player->mounts_upside_down ? "Y\n" : "n\n", keys);
	} else if (strstr(question, "the word lcdterm?")) {
		fputs(shows_name(&look) ? "yes\n" : "no\n", keys);
	} else if (strstr(question, "Save it?")) {
		fputs("y\n", keys);
	} else {
		fprintf(stderr, "player: cannot answer\n%s\n", question);
		abort();
	}
}

/* Reads up to the next prompt. NULL once the program has ended. */
static const char *next_question(struct player *player, FILE *screen)
{
	char *const start = player->said + strlen(player->said);
	char *end = start;

	for (int byte;
	     end < player->said + sizeof(player->said) - 1 && (byte = fgetc(screen)) != EOF;) {
		*end++ = (char)byte;
		if (end - start >= 3 && memcmp(end - 3, "\n> ", 3) == 0)
			return start;
	}
	return NULL;
}

/* Returns false if that has ended the program. */
static bool press_enter(struct player *player, FILE *keys, FILE *screen)
{
	char *const end = player->said + strlen(player->said);

	fputs("\n", keys);
	fflush(keys);

	const bool asks_again = next_question(player, screen);

	memset(end, 0, strlen(end));
	return asks_again;
}

int player_run(struct player *player, const char *arguments)
{
	mkfifo("keys", 0600);
	mkfifo("screen", 0600);

	const pid_t pid =
		shell_start("exec " ON_FAKE_KERNEL "lcdterm --setup %s <keys >screen", arguments);
	FILE *keys = fopen("keys", "we");
	FILE *screen = fopen("screen", "re");

	for (const char *question; (question = next_question(player, screen)); fflush(keys)) {
		if (player->presses_enter_first && !press_enter(player, keys, screen))
			break;
		if (++player->questions == player->stop_at)
			kill(pid, SIGINT);
		else
			answer(player, keys, question);
	}
	fclose(keys);
	fclose(screen);
	return shell_finish(pid).status;
}
