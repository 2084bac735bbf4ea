/* Puts every code point, alone and between words, through a page, a table, large type, a log and
 * the terminal. It needs no Criterion, so that it can also be built as the static program is. */
#include <inttypes.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <utf8proc.h>

#include "src/settings/derived_configs.h"
#include "term/text/unicode.h"
#include "term/view/zoom/zoom.h"
#include "tests/support/log_rig.h"

enum {
	CODE_POINTS = 0x110000,
	BATCH = 64,
	SAMPLE_STEP = 64,
	LARGE_PAGE_ROWS = 4,
	HUNG_AFTER_S = 60
};

/* No character is spelled like this word, so it can be counted on the display. */
#define WORD "zq"

struct trial {
	const char *name;
	const char *arguments;
	/* Returns false if a word was lost. */
	bool (*show)(struct log_rig *log, const char *text, size_t len, int words);

	/* A batch is the heading, and lines of an opening, some items and a closing. */
	const char *heading;
	const char *opening;
	const char *item; /* Each @ in it is the code point. */
	uint32_t items_in_line;
	const char *closing;

	/* Unless it is NULL, nearly all pages must be of this kind. */
	bool (*is_wanted)(const struct page *page);
};

/* What is being tried, for the handler of a fatal signal. */
static char progress[128];

static struct {
	const struct trial *trial;
	struct document document;
	struct paginator paginator;
	struct page_format format;
	uint64_t last_id;
	long pages;
	long wanted_pages;
} run;

static int count_words(const struct frame *frame)
{
	int count = 0;

	for (int row = 0; row < frame->rows; row++)
		for (int col = 1; col < frame->cols; col++)
			count += frame->cells[row][col - 1].ch == WORD[0] &&
				 frame->cells[row][col].ch == WORD[1];
	return count;
}

/* The search for tables takes the most time, so only a text with a heading may have one. */
static void add_line(void *unused, const struct log_line *line)
{
	(void)unused;
	document_add(&run.document, ++run.last_id, line->cells, line->len,
		     run.trial->heading ? 0 : LINE_STARTS_BLOCK);
}

static bool show_pages(struct log_rig *log, const char *text, size_t len, int words)
{
	static struct log_text lines;
	struct page page = { .more = true };

	(void)log;
	log_text_init(&lines, &(struct log_text_config){ .encoding = "UTF-8",
							 .piece_len = LOG_LINE_MAX,
							 .finished = add_line });
	log_text_feed(&lines, text, len);
	log_text_finish(&lines);
	while (page.more) {
		page_fill(&run.paginator, page.next, &page);
		zoom_page(&run.format, &page, NULL, 0, &page.frame);
		words -= count_words(&page.frame);
		run.pages++;
		run.wanted_pages += !run.trial->is_wanted || run.trial->is_wanted(&page);
	}
	document_clear(&run.document);
	return words <= 0;
}

/* A window wraps every line, but shows only the last ones. */
static bool show_log(struct log_rig *log, const char *text, size_t len, int words)
{
	struct rig *rig = log->rig;
	const struct frame *frame = &rig->choice.page.frame;

	(void)words;
	log_reader_feed(&log->input.reader, &log->text, text, len);
	schedule_choose(rig->schedule, rig->now_ns += NS_PER_S, &rig->choice);
	return strcmp(cells_text(frame->cells[frame->rows - 1], frame->cols).text, WORD) == 0;
}

static bool show_terminal(struct log_rig *log, const char *text, size_t len, int words)
{
	struct rig *rig = log->rig;

	(void)words;
	rig_write(rig, text, len);
	return strcmp(screen_row_text(rig->term, term_screen(rig->term).cursor.row - 1).text,
		      WORD) == 0;
}

static bool is_table(const struct page *page)
{
	return page->origins[0].is_table;
}

static bool is_large(const struct page *page)
{
	return page->frame.has_dots;
}

#define ALONE .item = "@", .items_in_line = 1
#define BETWEEN_WORDS .opening = "at", .item = " @ " WORD, .items_in_line = 8
#define LOG "--brief --long-lines words"

static const struct trial trials[] = {
	{ "alone in a page", "-r", show_pages, ALONE },
	{ "between words in a page", "-r", show_pages, BETWEEN_WORDS },
	/* With a space on each side, a character of no width would leave a gap that splits its
	   cell. */
	{ "alone and between words in a table", "-r -m wg12864e --zoom off", show_pages,
	  .heading = "SIZE\tNAME\tNOTE\n", .item = "1\t@\tat @" WORD, .items_in_line = 1,
	  .is_wanted = is_table },
	{ "alone in large type", "-r -m wg12864e", show_pages, ALONE, .is_wanted = is_large },
	{ "between words in large type", "-r -m wg12864e", show_pages, BETWEEN_WORDS,
	  .is_wanted = is_large },
	{ "alone in a log", LOG, show_log, ALONE },
	{ "between words in a log", LOG, show_log, BETWEEN_WORDS },
	{ "inside a word of JSON, with a pattern", LOG " --exclude [Ж-Я]never", show_log,
	  .opening = "{\"level\":\"info\",\"msg\":\"", .item = "a@", .items_in_line = 32,
	  .closing = "\"}" },
	{ "between words on the terminal", "", show_terminal, BETWEEN_WORDS },
};

/* ASan is several times slower, so it gets only a sample of the batches in which no code point has
 * a meaning. */
static bool is_left_out(uint32_t first)
{
#ifdef __SANITIZE_ADDRESS__
	const bool takes_sample = true;
#else
	const bool takes_sample = false;
#endif

	if (!takes_sample || first / BATCH % SAMPLE_STEP == SAMPLE_STEP - 1)
		return false;
	for (uint32_t ch = first; ch < first + BATCH; ch++) {
		const utf8proc_category_t category = utf8proc_category((utf8proc_int32_t)ch);

		if (category != UTF8PROC_CATEGORY_CN && category != UTF8PROC_CATEGORY_CO)
			return false;
	}
	return true;
}

static char *append(char *end, const char *text)
{
	return text ? stpcpy(end, text) : end;
}

/* A surrogate is written as three bytes, which are not valid UTF-8. Returns the length. */
static size_t write_batch(const struct trial *trial, uint32_t first, char *text)
{
	char *end = append(text, trial->heading);

	for (uint32_t ch = first; ch < first + BATCH;) {
		end = append(end, trial->opening);
		for (uint32_t i = 0; i < trial->items_in_line; i++, ch++) {
			for (const char *c = trial->item; *c; c++) {
				*end = *c;
				end += *c == '@' ? utf8_encode(ch, end) : 1;
			}
		}
		end = append(append(end, trial->closing), "\r\n");
	}
	return (size_t)(append(end, WORD "\r\n") - text);
}

static bool try_batch(struct log_rig *log, uint32_t first)
{
	const struct trial *trial = run.trial;
	char text[BATCH * 64];
	/* A control character may erase the word beside it. */
	const int words = 1 + (first >= ' ' && strstr(trial->item, WORD) ? BATCH : 0);

	snprintf(progress, sizeof(progress), "failed at U+%04" PRIX32 " to U+%04" PRIX32 ", %s\n",
		 first, first + BATCH - 1, trial->name);
	alarm(HUNG_AFTER_S);
	if (trial->show(log, text, write_batch(trial, first, text), words))
		return true;
	fprintf(stderr, "a word is lost; %s", progress);
	return false;
}

static bool try_all(const struct trial *trial)
{
	struct log_rig *log = log_rig_new(trial->arguments);
	bool passed = true;
	int count = 0;

	run.trial = trial;
	run.pages = run.wanted_pages = 0;
	run.format = options_page_format(&log->rig->options, display_info(log->rig->display));
	/* A full page could not be enlarged. */
	if (trial->is_wanted == is_large)
		run.format.rows = LARGE_PAGE_ROWS;
	document_init(&run.document, run.format.cols, run.format.rows, 2 * BATCH);
	run.paginator = paginator_for(&run.document, &run.format);
	for (uint32_t first = 0; passed && first < CODE_POINTS; first += BATCH) {
		if (is_left_out(first))
			continue;
		passed = try_batch(log, first);
		count += BATCH;
	}
	if (run.wanted_pages * 100 < run.pages * 99) {
		fprintf(stderr, "only %ld of %ld pages were of the kind that is tried\n",
			run.wanted_pages, run.pages);
		passed = false;
	}
	printf("%s: %d code points %s\n", passed ? "passed" : "FAILED", count, trial->name);
	fflush(stdout);
	layout_release(&run.paginator.layout);
	log_rig_free(log);
	return passed;
}

static void on_fatal_signal(int number)
{
	(void)number;
	_exit(write(STDERR_FILENO, progress, strlen(progress)) < 0 ? 2 : 1);
}

int main(void)
{
	bool passed = true;

	signal(SIGABRT, on_fatal_signal);
	signal(SIGALRM, on_fatal_signal);
	for (size_t i = 0; i < ARRAY_LEN(trials); i++)
		passed &= try_all(&trials[i]);
	return !passed;
}
