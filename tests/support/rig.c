#include "tests/support/rig.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "backends/sim/sim_bus.h"
#include "fonts/font.h"
#include "lib/clock.h"
#include "lib/memory.h"
#include "src/settings/command_line.h"
#include "src/settings/derived_configs.h"
#include "src/settings/option_table.h"
#include "term/text/unicode.h"
#include "term/view/read/screen_to_lines.h"
#include "term/view/zoom/large_figure.h"
#include "tests/support/dot_reader.h"

static void must(int result, const struct error *err)
{
	if (result < 0) {
		fprintf(stderr, "rig: %s\n", err->text);
		abort();
	}
}

static void on_send(void *user, const char *bytes, size_t len)
{
	struct rig *rig = user;

	text_append(rig->sent, sizeof(rig->sent), "%.*s", (int)len, bytes);
}

static void parse(struct options *options, char *arguments)
{
	char *argv[32] = { arguments };
	int argc = 1;
	struct error err;

	for (char *rest = arguments, *word; (word = strsep(&rest, " "));)
		if (*word)
			argv[argc++] = word;
	options_init(options);
	must(arguments_parse(options, argc, argv, &err), &err);
}

static struct screen screen_of(void *user)
{
	return term_screen(user);
}

static void local_time(uint64_t ns, struct tm *local)
{
	*local = (struct tm){ .tm_year = 126,
			      .tm_mon = 11,
			      .tm_mday = 20,
			      .tm_hour = RIG_START_HOUR,
			      .tm_sec = (int)(ns / NS_PER_S) };
	timegm(local);
}

void rig_set_content(struct rig *rig, struct source_content content, struct guests *guests)
{
	const struct page_format format =
		options_page_format(&rig->options, display_info(rig->display));

	schedule_free(rig->schedule);
	rig->content = content;
	rig->problems.remember_ns = (uint64_t)rig->options.remember_hours * 3600 * NS_PER_S;
	rig->schedule = schedule_new(&(struct schedule_config){ .content = &rig->content,
								.view = &rig->view,
								.format = &format,
								.guests = guests,
								.problems = &rig->problems,
								.local_time = local_time },
				     rig->now_ns);
}

struct rig *rig_new(const char *format, ...)
{
	struct rig *rig = xcalloc(1, sizeof(*rig));
	char arguments[512];
	struct error err;
	va_list args;

	va_start(args, format);
	vsnprintf(arguments, sizeof(arguments), format, args);
	va_end(args);
	parse(&rig->options, arguments);

	const struct display_config display = options_display(&rig->options);

	must(display_new(&rig->display, &display, &err), &err);
	must(display_connect(rig->display, &err), &err);

	rig->view = options_view(&rig->options, display_info(rig->display));

	struct term_config term = options_term(&rig->options, &rig->view);

	term.events = (struct term_events){ .send = on_send, .user = rig };
	must(term_new(&rig->term, &term, &err), &err);
	rig_set_content(rig, (struct source_content){ .screen = screen_of, .user = rig->term },
			NULL);
	return rig;
}

void rig_free(struct rig *rig)
{
	if (!rig)
		return;
	schedule_free(rig->schedule);
	problem_list_clear(&rig->problems);
	term_free(rig->term);
	display_free(rig->display);
	options_release(&rig->options);
	free(rig);
}

void rig_write(struct rig *rig, const char *bytes, size_t len)
{
	const size_t step = rig->view.mode == VIEW_READ ? TRANSCRIPT_FEED_BYTES : len;

	for (size_t at = 0; at < len; at += step) {
		term_feed(rig->term, bytes + at, MIN(step, len - at));
		schedule_keep_up(rig->schedule, rig->now_ns);
	}
}

void rig_feed(struct rig *rig, const char *text)
{
	rig_write(rig, text, strlen(text));
}

void rig_draw(struct rig *rig)
{
	struct error err;

	do
		schedule_choose(rig->schedule, rig->now_ns, &rig->choice);
	while (rig->choice.due_ns == rig->now_ns);
	rig->frame = rig->choice.page.frame;
	if (!rig->view.graphic)
		large_figure_draw(&rig->frame);
	must(display_draw(rig->display, &rig->frame, LIGHT_WHITE, &err), &err);
}

void rig_settle(struct rig *rig)
{
	rig_draw(rig);
	rig->now_ns += 50 * NS_PER_MS;
	rig_draw(rig);
}

bool rig_next_page(struct rig *rig)
{
	while (rig->choice.due_ns != CLOCK_NEVER) {
		rig->now_ns = rig->choice.due_ns;
		rig_draw(rig);
		if (rig->choice.turned)
			return true;
	}
	return false;
}

void rig_act(struct rig *rig, enum action_kind kind)
{
	schedule_act(rig->schedule, (struct action){ .kind = kind }, rig->now_ns);
}

void rig_press(struct rig *rig, struct key key)
{
	if (!schedule_act(rig->schedule, (struct action){ .kind = ACTION_KEY, .key = key },
			  rig->now_ns))
		term_press(rig->term, key);
}

struct display_stats rig_show(struct rig *rig, const char *text)
{
	const struct display_stats before = display_stats(rig->display);

	rig_feed(rig, text);
	rig_draw(rig);

	const struct display_stats after = display_stats(rig->display);

	return (struct display_stats){
		.commands = after.commands - before.commands,
		.data_bytes = after.data_bytes - before.data_bytes,
		.bus_calls = after.bus_calls - before.bus_calls,
	};
}

struct board *rig_board(const struct rig *rig)
{
	return sim_board(display_bus(rig->display));
}

static const struct bus_ops *simulator_ops;
static struct bus_ops intercepted_ops;

void rig_intercept(struct rig *rig, int (*set)(struct bus *bus, uint32_t levels, uint64_t ns))
{
	struct bus *bus = display_bus(rig->display);

	simulator_ops = bus->ops;
	intercepted_ops = *bus->ops;
	intercepted_ops.set = set;
	bus->ops = &intercepted_ops;
}

int rig_set_pins(struct bus *bus, uint32_t levels, uint64_t not_before_ns)
{
	return simulator_ops->set(bus, levels, not_before_ns);
}

struct row_text cells_text(const struct cell *cells, int count)
{
	struct row_text row = { "" };
	size_t len = 0;

	for (int col = 0; col < count; col++)
		len += cell_to_utf8(&cells[col], row.text + len);
	while (len && row.text[len - 1] == ' ')
		row.text[--len] = '\0';
	return row;
}

struct row_text screen_row_text(struct term *term, int row)
{
	const struct grid *grid = term_screen(term).grid;
	struct cell cells[TERM_MAX_COLS];

	grid_read_row(grid, row, cells);
	return cells_text(cells, grid->cols);
}

struct row_text readback_row_text(const struct readback *readback, const struct frame *hints,
				  int row)
{
	struct cell cells[FRAME_MAX_COLS] = { 0 };

	for (int col = 0; col < readback->module->cols; col++) {
		cells[col].ch = readback_char(readback, row, col,
					      hints ? &hints->cells[row][col] : &CELL_BLANK);
		cells[col].flags = cells[col].ch ? 0 : CELL_TAIL;
	}
	return cells_text(cells, readback->module->cols);
}

struct display_text readback_text(const struct readback *readback)
{
	struct display_text all = { "" };
	char *end = all.text;

	for (int row = 0; readback->rom && row < readback->module->rows; row++)
		text_append(all.text, sizeof(all.text), "%s\n",
			    readback_row_text(readback, NULL, row).text);
	if (readback->rom)
		return all;

	const struct dot_screen screen = dots_read_screen(readback, NULL);

	for (int row = 0; row < screen.rows; row++) {
		for (int col = 0; col < screen.cols; col++)
			*end++ = (char)(screen.glyphs[row][col].ch ? screen.glyphs[row][col].ch
								   : '?');
		while (end > all.text && end[-1] == ' ')
			*--end = '\0';
		*end++ = '\n';
	}

	struct dot_text zoomed;

	if (!strchr(all.text, '?') || !dots_read(readback, NULL, &zoomed) ||
	    !zoomed.lines[0].face.index)
		return all;
	*all.text = '\0';
	for (int i = 0; i < zoomed.count; i++)
		text_append(all.text, sizeof(all.text), "%s\n", zoomed.lines[i].text);
	return all;
}

bool readback_shows(const struct readback *readback, int row, int col, const struct cell *cell)
{
	const uint32_t read = readback_char(readback, row, col, cell);
	const int half = cell->flags & CELL_TAIL ? 1 : 0;
	struct rom_choice choice;

	if (read == (half ? 0 : cell->ch))
		return true;
	rom_choose(readback->rom, cell[-half].ch, cell_width(cell - half), &choice);
	return read != '?' && !choice.cells[half].custom &&
	       choice.cells[half].code == readback_cell(readback, row, col).code;
}

bool same_dots(const struct readback *a, const struct readback *b)
{
	for (int y = 0; y < readback_dot_rows(a); y++)
		for (int x = 0; x < readback_dot_cols(a); x++)
			if (readback_dot(a, x, y) != readback_dot(b, x, y))
				return false;
	return true;
}

uint32_t random_below(uint64_t *seed, uint32_t bound)
{
	*seed = *seed * 6364136223846793005U + 1442695040888963407U;
	return (uint32_t)(*seed >> 33) % bound;
}

bool same_display(const struct rig *a, const struct rig *b)
{
	const struct readback readbacks[] = { display_readback(a->display),
					      display_readback(b->display) };

	return same_dots(&readbacks[0], &readbacks[1]);
}
