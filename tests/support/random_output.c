#include "tests/support/random_output.h"

#include <regex.h>
#include <string.h>

/* Between spaces. _ is a space, % a column, & a row, and < a column near the right edge. Erasing
 * to the end comes after a move, as a full row keeps its last character on purpose. ~ parts
 * wide characters, which xterm places by how they are read when wrapping is off. */
static const char usual[] =
	"a word_ a_longer_run_of_text 12345678 Жук и\u0306 ｶ€ \033[<Gx \033[<Gxy \033[99Gz "
	"\r \n \r\n \b \t \t\t a\tb \033H \033[g \033[3g \033[&I \033[&Z "
	"\033D \033E \033M \033[&A \033[&B \033[%C \033[%D \033[&E \033[&F \033[%G \033[%` "
	"\033[%a \033[&d \033[&e \033[&;%H \033[&;<f \033[H "
	"\033[%@ \033[99P \033[%X \033[&L \033[&M \033[S \033[r\033[&S \033[T \033[3T "
	"r\033[%b "
	"\033[%G\033[J \033[C\033[K \b\033[K \033[1J \033[2J \033[1K \033[2K "
	"\033[m \033[7m \033[4m \033[4&m \033[4h \033[4l \033[?7h \033[?7l "
	"\033[&;&r \033[&;&r \033[2;3r \033[r \033[?6h \033[?6h \033[?6l "
	"\0337 \0338 \0337 \0338 \033[s \033[u \033[?1049h \033[?1049l \033(0lqk\033(B \033[!p ";

static const char *const extra_pieces[EXTRAS_COUNT] = {
	[EXTRAS_NARROW] = "\033[%P \033[<Gab\t\0337 \033[?6h\0338 ",
	[EXTRAS_WIDE] = "~日~ ~日~本~語~ ~ガ~ \033[<G日~ a~日~b ",
	[EXTRAS_SIDE_MARGINS] =
		"\033[?69h\033[%;%s \033[?69h\033[2;<s \033[?69l \033[%P \033[&'} \033[&'~ ",
	[EXTRAS_RARE] = "\033c \033[?47h \033[?47l \033[?1047h \033[?1047l \033[?1048h "
			"\033[?1048l \033[20h \v \f \033)0\016x\017 \033*0\033nj\017\033*B ",
	[EXTRAS_NOT_IN_TSM] = "\033#8 \033+0\033Oqq \033(A#\033(B \033[1\"qkept\033[\"q \033[?1K "
			      "\033[?2K \033[1\"q\033[?1J\033[\"q \033[?2J ",
};

static const char *pick(const char *pieces, uint64_t *seed)
{
	uint32_t count = 0;

	for (const char *c = pieces; *c; c++)
		count += *c == ' ';
	for (uint32_t skip = random_below(seed, count); skip--;)
		pieces = strchr(pieces, ' ') + 1;
	return pieces;
}

/* In origin mode the libraries keep the cursor within the margins, and xterm does not. */
static bool may_restore_outside_margins(const char *text, const char *piece)
{
	static regex_t new_margins;
	static regex_t restoring;

	if (!new_margins.re_nsub) {
		regcomp(&new_margins, "\\?6h.*(;[0-9]+[rs])", REG_EXTENDED);
		regcomp(&restoring, "^[^ ]*\033(8|\\[u|\\[\\?104[89]l)", REG_EXTENDED);
	}
	return !regexec(&restoring, piece, 0, NULL, 0) && !regexec(&new_margins, text, 0, NULL, 0);
}

void add_random_output(char *text, size_t size, uint64_t *seed, int cols, int rows,
		       enum output_extras extras)
{
	const char *piece;

	do
		piece = pick(random_below(seed, 6) ? usual : extra_pieces[extras], seed);
	while (may_restore_outside_margins(text, piece));
	for (const char *c = piece; *c != ' '; c++) {
		if (*c == '%' || *c == '&')
			text_append(text, size, "%u",
				    random_below(seed, (uint32_t)(*c == '%' ? cols : rows) + 2));
		else if (*c == '~')
			text_append(text, size, "\033[1m");
		else if (*c == '<')
			text_append(text, size, "%u", (uint32_t)cols - random_below(seed, 3));
		else
			text_append(text, size, "%c", *c == '_' ? ' ' : *c);
	}
}

struct row_text visible(const char *output)
{
	struct row_text spelled = { "" };

	for (const char *c = output; *c; c++)
		text_append(spelled.text, sizeof(spelled.text),
			    *c == '\033'	? "\\e"
			    : (uint8_t)*c < ' ' ? "\\x%02x"
						: "%c",
			    *c);
	return spelled;
}
