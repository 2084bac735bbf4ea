/* In those for a terminal, a log and the decoder, the first two bytes choose the settings and how
 * the reads are cut. */
#include <string.h>

#include "keymaps/keymap.h"
#include "lib/clock.h"
#include "src/settings/config_files.h"
#include "src/settings/derived_configs.h"
#include "src/settings/option_check.h"
#include "src/share/protocol.h"
#include "term/log/brief_message.h"
#include "term/log/header_formats.h"
#include "term/log/log_screen.h"
#include "term/text/key_codes.h"
#include "tests/fuzz/fuzz.h"
#include "tests/support/rig.h"

enum { HEADER = 2 };

#define PICK(array, byte) (array)[(byte) % ARRAY_LEN(array)]
#define FOR_EACH_READ(at, step)                                                                   \
	for (size_t(at) = HEADER, (step); (at) < len && ((step) = MIN(1U + data[1], len - (at))); \
	     (at) += (step))

static void fuzz_terminal(const char *engine, const uint8_t *data, size_t len)
{
	static const char *const settings[] = {
		"",
		"-m wh0802a-ct --compact-kana",
		"--size 2x1",
		"--size 3x2 --view squeeze",
		"--size 41x9 --view squeeze",
		"--size 33x7",
		"--size 25x6 --view fixed",
		"-m wg12864e --size 40x12 --view overview",
		"-m wdg0151 --font 6x8",
		"-r -m wh0802a-ct",
		"-r -m hd44780-8x1 --size 2x2",
		"-r --size 30x3",
		"-r -m wdg0151",
	};

	if (len < HEADER)
		return;

	struct rig *rig = rig_new("--engine %s --scrollback 3 %s", engine, PICK(settings, data[0]));
	int frames = 0;

	FOR_EACH_READ (at, step) {
		rig_write(rig, (const char *)data + at, step);

		const struct screen screen = term_screen(rig->term);

		MUST(screen.cursor.row >= 0 && screen.cursor.row < screen.grid->rows);
		MUST(screen.cursor.col >= 0 && screen.cursor.col < screen.grid->cols);
		schedule_choose(rig->schedule, rig->now_ns += data[at] * 20 * NS_PER_MS,
				&rig->choice);
		if (frames++ % 16 == 0)
			rig_act(rig, ACTION_PAN_UP + data[at] % 6);
		if (frames % 16 == 8)
			rig_act(rig, ACTION_LIVE);
		if (data[at] % 8 == 0)
			rig_press(rig, (struct key){ data[at] });
	}
	schedule_end(rig->schedule); /* or a long question would be shown for ever */
	rig_draw(rig);
	for (int pages = 0; !term_screen(rig->term).held && rig_next_page(rig);)
		MUST(++pages < 1000000);
	MUST(violations_total(&rig_board(rig)->violations) == 0);
	rig_feed(rig, "\033cok");
	MUST(strcmp(screen_row_text(rig->term, 0).text, "ok") == 0);
	rig_free(rig);
}

static void fuzz_vterm(const uint8_t *data, size_t len)
{
	fuzz_terminal("vterm", data, len);
}

static void fuzz_tsm(const uint8_t *data, size_t len)
{
	fuzz_terminal("tsm", data, len);
}

static void draw_box(struct rig *rig, const uint8_t data[4])
{
	const int cols = 1 + data[2] % 40;
	const int rows = 2 + data[3] % 12;
	char text[1024];

	for (int row = 0; row <= rows; row++) {
		snprintf(text, sizeof(text), "\033[%d;%dH%s%s\033[%db%s", 1 + data[0] % 24 + row,
			 1 + data[1] % 80,
			 !row	      ? "┌"
			 : row < rows ? "│"
				      : "└",
			 row % rows ? " " : "─", cols,
			 !row	      ? "┐"
			 : row < rows ? "│"
				      : "┘");
		rig_feed(rig, text);
	}
}

/* Random bytes would seldom make a box or a prompt, so here each five of them are one step. */
static void fuzz_screen(const uint8_t *data, size_t len)
{
	static const char *const settings[] = {
		"",	      "-m wh0802a-ct",	   "-m wdg0151",  "-m 8x1",
		"--size 9x2", "--size 2x5 -m 8x2", "--size 21x5", "--size 300x30 --pace 1"
	};
	static const char *const texts[] = {
		"\033[7m",
		"\033[m",
		"\033[44m",
		"\033[?25l",
		"\033[?25h",
		"\033[?1049h",
		"\033[?1049l",
		"\033[2J",
		"\033[K",
		"\r\n",
		"\r",
		"\033[2A",
		"<Yes>",
		"[ No ]",
		"    ",
		"Erase it?",
		"pi@host:~$ ",
		"日本語",
		"12:00",
		"45%",
		"x\033[70b",
		"-\033[80b",
		"PID  USER  CMD",
		" 12  root  sh",
		"~",
		"____",
		"↑\b\n▒\b\n↓",
		"+-+\r\n| |\r\n+-+",
		"\033]133;A\a",
		"\033]133;B\a",
		"Жщыюя",
		">> ",
	};
	static const uint32_t keys[] = { ' ', '\r', 'a', TERM_KEY_DOWN };
	char move[32];

	if (!len)
		return;

	struct rig *rig = rig_new("-r %s", PICK(settings, data[0]));

	rig_feed(rig, data[0] & 8 ? "\033[?1049h" : "");
	for (const uint8_t *step = data + 1; step + 5 <= data + len; step += 5) {
		snprintf(move, sizeof(move), "\033[%d;%dH", 1 + step[1] % 24, 1 + step[2] % 80);
		if (step[0] % 8 == 0)
			draw_box(rig, step + 1);
		else if (step[0] % 8 == 1)
			rig_press(rig, (struct key){ PICK(keys, step[1]) });
		else if (step[0] % 8 == 2)
			rig_act(rig, step[1] % 8 ? ACTION_PAN_UP + step[1] % 6 : ACTION_LIVE);
		else if (step[0] % 8 == 3)
			rig_feed(rig, move);
		for (int i = 3; i < 5 && step[0] % 8 >= 3; i++)
			rig_feed(rig, PICK(texts, step[i]));
		*rig->sent = '\0';
		rig->now_ns += (uint64_t)(step[0] / 8 * step[0] / 8) * 5 * NS_PER_MS;
		rig_draw(rig);
		MUST(rig->choice.due_ns > rig->now_ns);
		MUST(rig->frame.cursor.row < rig->frame.rows &&
		     rig->frame.cursor.col < rig->frame.cols);
	}
	schedule_end(rig->schedule);
	rig_draw(rig);
	for (int pages = 0; rig_next_page(rig);)
		MUST(++pages < 100000);
	rig_free(rig);
}

static void add_line(void *screen, const struct log_line *line)
{
	static char utf8[LOG_LINE_MAX * 4 + 1];
	const int start =
		formats_read(line->cells, line->len, &(struct known_host){ "" }).stamp_len;

	for (const char *c = log_line_to_utf8(line->cells, line->len, utf8); *c; c++)
		MUST((uint8_t)*c >= ' ' && *c != 0x7f);
	log_screen_add(screen, line->cells + start, line->len - start, false);
}

static void fuzz_log(const uint8_t *data, size_t len)
{
	static const int widths[] = { 2, 8, 20, 33 };
	static struct log_screen screen;
	static struct log_text text;
	struct cell last_row[TERM_MAX_COLS];

	if (len < HEADER)
		return;

	const int cols = PICK(widths, data[0]);

	log_screen_init(&screen, cols, 1 + data[0] / 4 % 4, data[0] / 16 % 2 * 3, data[0] / 32 % 4);
	log_text_init(&text, &(struct log_text_config){ NULL, data[0] > 127, 3 * cols, add_line,
							&screen });
	FOR_EACH_READ (at, step) {
		log_text_feed(&text, (const char *)data + at, step);
		log_screen_add(&screen, text.line.cells, text.line.len, true);
		log_screen_step_marquee(&screen);
	}
	if (len > HEADER && data[HEADER] >= 0xfe) /* it may be UTF-16 */
		log_text_finish(&text);
	log_text_feed(&text, "\nok\n", 4);
	log_text_finish(&text);
	grid_read_row(&screen.grid, screen.used_rows - 1, last_row);
	MUST(strcmp(cells_text(last_row, cols).text, "ok") == 0);
	log_screen_release(&screen);
}

static void read_briefly(void *user, const struct log_line *line)
{
	struct brief *brief = user;
	const struct log_header header =
		formats_read(line->cells, line->len, &(struct known_host){ "" });

	MUST(header.stamp_len >= 0 && header.stamp_len <= line->len &&
	     header.prefix.end <= line->len);
	brief_read(brief, line->cells, line->len, NULL);
	for (int i = 0; i < brief->len; i++)
		MUST(brief->cells[i].ch == '\n' ||
		     (brief->cells[i].ch >= ' ' && brief->cells[i].ch != 0x7f));
	for (const char *c = brief->origin.program; *c; c++)
		MUST(*c > ' ' && *c <= '~');
}

static void fuzz_brief(const uint8_t *data, size_t len)
{
	static struct brief brief;
	static struct log_text text;

	brief_init(&brief, len % 2);
	log_text_init(&text, &(struct log_text_config){ NULL, len % 2, LOG_LINE_MAX, read_briefly,
							&brief });
	log_text_feed(&text, (const char *)data, len);
	log_text_finish(&text);
	brief_release(&brief);
}

static void hash_text(void *hash, const char *utf8, size_t len)
{
	for (size_t i = 0; i < len; i++)
		*(uint64_t *)hash = *(uint64_t *)hash * 31 + (uint8_t)utf8[i];
}

/* The text must not depend on how the reads are cut. The same bytes are also read as keys. */
static void fuzz_decoder(const uint8_t *data, size_t len)
{
	static const char *const encodings[] = { "CP1251",	   "KOI8-R",   "CP866",
						 "Shift_JIS",	   "EUC-JP",   "CP932",
						 "ISO-2022-JP",	   "UTF-16LE", "UTF-16BE",
						 "Shift_JISX0213", "CP1258" };
	static struct decoder
		*kept[ARRAY_LEN(encodings)]; /* so that iconv keeps its modules loaded */
	struct decoder *decoders[2];
	uint64_t hashes[2] = { 0 };
	struct error err;

	if (len < HEADER)
		return;
	if (!PICK(kept, data[0]))
		decoder_new(&PICK(kept, data[0]), PICK(encodings, data[0]), &err);
	for (int i = 0; i < 2; i++)
		MUST(decoder_new(&decoders[i], PICK(encodings, data[0]), &err) == 0);
	decoder_feed(decoders[0], (const char *)data + HEADER, len - HEADER, hash_text, &hashes[0]);
	FOR_EACH_READ (at, step)
		decoder_feed(decoders[1], (const char *)data + at, step, hash_text, &hashes[1]);
	for (size_t at = HEADER, step; at < len; at += step) {
		char bytes[KEY_MAX_BYTES];
		struct key key;

		step = key_decode((const char *)data + at, len - at, true, &key);
		MUST(step > 0 && step <= len - at);
		decoder_encode(decoders[0], bytes, key_encode(key, at % 2, bytes), sizeof(bytes));
	}
	for (int i = 0; i < 2; i++) {
		decoder_finish(decoders[i], hash_text, &hashes[i]);
		decoder_free(decoders[i]);
	}
	MUST(hashes[0] == hashes[1]);
}

/* Making a display checks the wiring and opens nothing. */
static void fuzz_settings(const uint8_t *data, size_t len)
{
	struct options options;
	struct display *display;
	struct error err = { "" };

	options_init(&options);
	if (settings_read_text(&options, "conf", (const char *)data, len, NULL, &err) < 0 ||
	    options_check_display(&options, &err) < 0) {
		MUST(*err.text);
	} else {
		const struct display_config config = options_display(&options);

		if (display_new(&display, &config, &err) == 0)
			display_free(display);
	}
	options_release(&options);
}

static void fuzz_keymap(const uint8_t *data, size_t len)
{
	struct keymap keymap = { 0 };
	struct error err;

	if (keymap_read_text(&keymap, "map", (const char *)data, len, &err) < 0)
		MUST(strncmp(err.text, "map", 3) == 0);
	keymap_release(&keymap);
}

static void draw_message(const struct message *message, const char *module)
{
	struct display_config config = { 0 };
	struct display *display;
	struct error err;

	MUST(module_find(module, &config.module, &err) == 0 &&
	     display_new(&display, &config, &err) == 0);
	if (message->page.frame.cols == display_info(display)->cols &&
	    message->page.frame.rows == display_info(display)->rows)
		MUST(display_draw(display, &message->page.frame, message->page.light, &err) == 0);
	display_free(display);
}

static void change_bytes(uint8_t *bytes, size_t size, const uint8_t *data, size_t len)
{
	for (size_t at = 1; at + 3 <= len; at += 3)
		bytes[(size_t)(data[at] << 8 | data[at + 1]) % size] = data[at + 2];
}

/* Whatever the owner accepts as a problem, it can show and keep in its history. */
static void fuzz_problem(const uint8_t *data, size_t len)
{
	struct message message = { MESSAGE_PROBLEM, .problem = { .count = 1 } };
	uint8_t bytes[MESSAGE_MAX_BYTES];

	message.problem.text.len = 1 + data[0] % 64;
	cells_blank(message.problem.text.cells, message.problem.text.len);

	const size_t size = message_encode(&message, bytes);

	change_bytes(bytes, size, data, len);
	message_decode(&message, bytes, size);
	if (message.kind != MESSAGE_PROBLEM)
		return;

	struct rig *rig = rig_new("-m %s -r --remember 1", data[0] % 2 ? "wdg0151" : "wh0802a-ct");

	problem_list_add_dropped(&rig->problems, message.dropped, 0);
	problem_list_add(&rig->problems, &message.problem, 0);
	for (int step = 0; step < 12; step++) {
		rig_draw(rig);
		rig->now_ns += 2 * NS_PER_S;
		if (step > 5)
			rig_act(rig, ACTION_PAN_DOWN);
	}
	rig_free(rig);
}

/* The bytes as they are, and then as changes to a good frame or problem, which chance would never
 * make. */
static void fuzz_share(const uint8_t *data, size_t len)
{
	const bool graphic = len && data[0] % 2;
	struct message message;
	struct message again;
	uint8_t bytes[MESSAGE_MAX_BYTES];

	message_decode(&message, data, len);
	MUST(strlen(message.text) < sizeof(message.text));
	if (len && data[0] & 0x80) {
		fuzz_problem(data, len);
		return;
	}
	message =
		(struct message){ .kind = len && data[0] & 2 ? MESSAGE_PAGE : MESSAGE_FRAME,
				  .page.frame = graphic ? frame_blank(32, 10) : frame_blank(8, 2) };

	const size_t size = message_encode(&message, bytes);

	change_bytes(bytes, size, data, len);
	message_decode(&message, bytes, size);
	if (message.kind != MESSAGE_FRAME && message.kind != MESSAGE_PAGE)
		return;
	MUST(message.page.time_ns <= GUEST_PAGE_MAX_MS * NS_PER_MS);
	message_decode(&again, bytes, message_encode(&message, bytes));
	MUST(memcmp(again.page.frame.cells, message.page.frame.cells,
		    sizeof(again.page.frame.cells)) == 0);
	draw_message(&message, graphic ? "wdg0151" : "wh0802a-ct");
}

fuzz_target *fuzz_find(const char *name)
{
	static const struct {
		const char *name;
		fuzz_target *run;
	} targets[] = {
		{ "vterm", fuzz_vterm },     { "tsm", fuzz_tsm },
		{ "screen", fuzz_screen },   { "log", fuzz_log },
		{ "decoder", fuzz_decoder }, { "settings", fuzz_settings },
		{ "keymap", fuzz_keymap },   { "brief", fuzz_brief },
		{ "share", fuzz_share },
	};

	for (size_t i = 0; i < ARRAY_LEN(targets); i++)
		if (strcmp(targets[i].name, name) == 0)
			return targets[i].run;
	return NULL;
}
