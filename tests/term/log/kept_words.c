/* Lines of real shapes are built from a header and a message, and then varied. The oracle knows
 * which words are the message because it put them there, so it needs nothing from the parser. */
#include <criterion/criterion.h>
#include <ctype.h>
#include <string.h>

#include "term/log/brief_message.h"
#include "tests/support/limit.h"
#include "tests/support/rig.h"

TestSuite(kept_words, .timeout = HUNG_AFTER);

enum { RUNS = 60000, SIZE = 512 };

#define ANY(list) (list)[random_below(seed, ARRAY_LEN(list))]
#define TS "2026-12-20 10:00:01"

/* In a pattern, ~ stands for a subject, ^ for a value and & for the message. */
static const struct log_layout {
	const char *pattern;
	enum log_level level;
} layouts[] = {
	{ "&", LEVEL_NONE },
	{ TS " &", LEVEL_NONE },
	{ "[" TS "] &", LEVEL_NONE },
	{ TS " ERROR &", LEVEL_ERROR },
	{ TS ",123 INFO &", LEVEL_INFO },
	{ TS " [WARN] &", LEVEL_WARNING },
	{ TS " [~] ERROR &", LEVEL_ERROR },
	{ TS " ERROR [~] [~=^] &", LEVEL_ERROR },
	{ TS ",123 - ~ - WARNING - &", LEVEL_WARNING },
	{ TS " | ERROR | ~ | &", LEVEL_ERROR },
	{ "10:00:01.123 [main] WARN  org.farm.Pump - &", LEVEL_WARNING },
	{ "[2026-12-20T10:00:01Z ERROR ~] &", LEVEL_ERROR },
	{ "WARNING  " TS " - &", LEVEL_WARNING },
	{ "2026/12/20 10:00:01 main.go:23: &", LEVEL_NONE },
	{ "2026/12/20 10:00:01 [error] 12#12: *5 &", LEVEL_ERROR },
	{ "E1220 10:00:01.123456    77 main.go:12] &", LEVEL_ERROR },
	{ "Dec 20 10:00:01 pi kernel: &", LEVEL_NONE },
	{ "Dec 20 10:00:01 pi kernel: [12345.678901] &", LEVEL_NONE },
	{ "Dec 20 10:00:01 <daemon.err> pi pumpd[7]: &", LEVEL_ERROR },
	{ "Dec 20 10:00:01 pi pumpd[7]: " TS " INFO &", LEVEL_INFO },
	{ "web-1  | " TS " ERROR &", LEVEL_ERROR },
	{ "{\"time\":1,\"level\":\"warn\",\"msg\":\"&\",\"t\":NaN}", LEVEL_WARNING },
	{ "{\"log\":\"" TS " ERROR &\\n\",\"stream\":\"stdout\"}", LEVEL_ERROR },
	{ "time=1 level=error msg=\"&\" pid=7", LEVEL_ERROR },
};

static const char *const messages[] = {
	"~ crashed",
	"~ - offline",
	"~: no answer",
	"~ | ^ | low",
	"~[^]: segfault at ^",
	"[~] disk full",
	"(~) job ran",
	"<~> said ^",
	"~::close finished",
	"~:<level:^, open:no>",
	"~: ^ litres",
	"^ ~ lost",
	"^ - ~ is over",
	"~=^ ~=^ changed",
	"~    ^ rpm",
	"~ [^] ~: gone",
	"~:^ refused",
	"pid=^ ~ killed",
	"~ due 2026-12-25 08:00:00 - soon",
	"~ (^): ~ reset",
};

static const char *const readings[] = {
	"{\"~\":\"~\",\"level\":^0}",
	"{\"level\":\"^\",\"time\":^,\"~\":^}",
	"{\"dir\":\"~\",\"s\":\"E\",\"t\":^,\"v\":^}",
	"{\"event\":\"~\",\"level\":^0,\"pid\":^}",
	"level=^ t=^ v=^ ~=^",
	"type=~ msg=audit(1797760801.123:^): ~=\"DENIED\" pid=^ time=^",
	"type=~ msg=audit(1797760801.123:^): pid=^ msg='op=~ res=failed'",
};

static const char *const subjects[] = {
	"pump",		 "Overheat",	"sda",
	"eth0",		 "living-room", "open_valve",
	"PumpMaster",	 "RAID",	"printer.office",
	"nas.home.lan",	 "config.yaml", "farm.Pump",
	"sensors/north", "насос",	"ポンプ",
	"main",		 "system2",	"x",
};

struct sample {
	char line[SIZE];
	char kept[SIZE]; /* It has the words that must be shown. */
};

static void add(struct sample *sample, const char *text, bool is_kept)
{
	text_append(sample->line, SIZE, "%s", text);
	if (is_kept)
		text_append(sample->kept, SIZE, "%s", text);
}

/* Subjects and values are kept wherever they stand. Returns what follows the & of the pattern. */
static const char *fill(struct sample *sample, const char *pattern, bool is_kept, uint64_t *seed)
{
	for (; *pattern && *pattern != '&'; pattern++) {
		const bool is_blank = *pattern == '~' || *pattern == '^';
		char text[32] = "";

		if (*pattern == '~')
			text_append(text, sizeof(text), "%s", ANY(subjects));
		else if (*pattern == '^')
			for (uint32_t digits = 1 + random_below(seed, 7); digits; digits--)
				text_append(text, sizeof(text), "%u", 1 + random_below(seed, 9));
		else
			*text = *pattern;
		add(sample, text, is_kept || is_blank);
		if (is_blank && !is_kept)
			text_append(sample->kept, SIZE, " ");
	}
	return pattern + (*pattern == '&');
}

static bool is_in_word(char ch)
{
	return isalnum((uint8_t)ch) || (uint8_t)ch > '~';
}

/* Each word that is found is blanked out, so one that is written twice must be shown twice. */
static bool take_word(char *text, const char *word, size_t len)
{
	for (char *at = text; *at; at++) {
		if (strncmp(at, word, len) == 0 && (at == text || !is_in_word(at[-1])) &&
		    !is_in_word(at[len])) {
			memset(at, ' ', len);
			return true;
		}
	}
	return false;
}

static bool has_all_words(const char *text, const char *kept)
{
	char left[SIZE] = "";

	text_append(left, sizeof(left), "%s", text);
	for (size_t len; *kept; kept += MAX(len, 1)) {
		for (len = 0; is_in_word(kept[len]); len++)
			continue;
		if (len && !take_word(left, kept, len))
			return false;
	}
	return true;
}

static struct brief brief;
static char shown[LOG_LINE_MAX_UTF8];

static void on_line(void *user, const struct log_line *line)
{
	(void)user;
	brief_init(&brief, false);
	brief_read(&brief, line->cells, line->len, NULL);
	log_line_to_utf8(brief.cells, brief.len, shown);
	brief_release(&brief);
}

static void check(const struct sample *sample, enum log_level level)
{
	static struct log_text text;

	log_text_init(&text,
		      &(struct log_text_config){ .piece_len = LOG_LINE_MAX, .finished = on_line });
	log_text_feed(&text, sample->line, strlen(sample->line));
	log_text_finish(&text);
	if (!has_all_words(shown, sample->kept) || brief.origin.level != level)
		cr_assert_fail("'%s' is briefly '%s', at level %d", sample->line, shown,
			       brief.origin.level);
}

Test(kept_words, the_oracle_notices_a_word_that_is_lost_or_cut)
{
	cr_expect(has_all_words("stuck [pump.2]", "pump.2: stuck"));
	cr_expect_not(has_all_words("stuck", "pump: stuck"));
	cr_expect_not(has_all_words("pump 41", "pump 4"));
	cr_expect_not(has_all_words("pump 7", "7 pump 7"));
}

Test(kept_words, a_varied_line_loses_no_word_of_its_message_and_keeps_its_level)
{
	uint64_t state = 37;
	uint64_t *const seed = &state;

	for (int run = 0; run < RUNS; run++) {
		const struct log_layout *layout = &ANY(layouts);
		const char *message = ANY(messages);
		struct sample sample = { "", "" };
		const char *end = fill(&sample, layout->pattern, false, seed);

		/* With no other program in the line, this is how syslog names its sender. */
		if (strncmp(message, "~[^]:", 5) == 0 && layout->level == LEVEL_NONE &&
		    !strstr(layout->pattern, "kernel"))
			continue;
		fill(&sample, message, true, seed);
		for (uint32_t fields = random_below(seed, 3); fields; fields--)
			fill(&sample, random_below(seed, 2) ? " ~=^" : " [~]", true, seed);
		add(&sample, end, false);
		check(&sample, layout->level);
	}
}

Test(kept_words, a_varied_reading_loses_no_field_and_gets_no_level)
{
	static const char *const headers[] = { "", TS " ", "Dec 20 10:00:01 pi pumpd[7]: " };
	uint64_t state = 38;
	uint64_t *const seed = &state;

	for (int run = 0; run < RUNS; run++) {
		struct sample sample = { "", "" };

		add(&sample, ANY(headers), false);
		fill(&sample, ANY(readings), true, seed);
		check(&sample, LEVEL_NONE);
	}
}
