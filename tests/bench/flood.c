/* Speed and memory under far more output than any display can show. */
#include <fcntl.h>
#include <pty.h>
#include <stdlib.h>
#include <unistd.h>

#include "config.h"
#include "tests/bench/bench.h"
#include "tests/support/workloads.h"

enum { MB = 1000000, ROUNDS = 3 };

static void write_ascii_line(FILE *file, int line, uint64_t *seed)
{
	fprintf(file, "Dec 20 %02d:%02d:%02d panel worker[%u]: request %d done in %u ms, %.*s\n",
		line / 3600 % 24, line / 60 % 60, line % 60, random_below(seed, 30000), line,
		random_below(seed, 900), (int)random_below(seed, 40),
		"status ok, cache warm, nothing else to say");
}

static void write_words(FILE *file, int line, uint64_t *seed, const char *const words[8])
{
	fprintf(file, "%d: ", line);
	for (uint32_t count = 2 + random_below(seed, 10); count--;)
		fputs(words[random_below(seed, 8)], file);
	fputc('\n', file);
}

static void write_russian_line(FILE *file, int line, uint64_t *seed)
{
	write_words(file, line, seed,
		    (const char *const[]){ "запрос ", "выполнен, ", "за ", "17 мс ", "Ошибка: ",
					   "соединение ", "с узлом ", "восстановлено " });
}

static void write_japanese_line(FILE *file, int line, uint64_t *seed)
{
	write_words(file, line, seed,
		    (const char *const[]){ "接続に", "失敗しました。", "サーバーを", "再起動",
					   " eth0 ", "ファイルが", "見つかりません、",
					   "ｵﾝﾄﾞ 23 " });
}

static void write_coloured_line(FILE *file, int line, uint64_t *seed)
{
	write_words(file, line, seed,
		    (const char *const[]){
			    "[\033[0;32m  OK  \033[0m] ", "Started ", "\033[1;39mnetwork\033[0m ",
			    "\033[01;31m\033[Kerror\033[m\033[K ", "\033[7m WARN \033[27m ",
			    "\033[38;5;208mmain.c:12\033[39m ", "\033[48;2;40;0;0m-old\033[49m ",
			    "of the service " });
}

static void write_progress(FILE *file, int step, uint64_t *seed)
{
	fprintf(file, "\r%3d%% [%-6.*s] %u kB/s\033[K%s", step % 101, step % 101 / 16, "######",
		random_below(seed, 9000), step % 101 == 100 ? "\n" : "");
}

static const struct flood {
	const char *name;
	void (*write_line)(FILE *file, int line, uint64_t *seed);
} floods[] = {
	{ "an ASCII log", write_ascii_line }, { "Russian", write_russian_line },
	{ "Japanese", write_japanese_line },  { "coloured lines", write_coloured_line },
	{ "a progress bar", write_progress },
};

static void write_flood(const struct flood *flood)
{
	FILE *file = fopen("large", "w");
	uint64_t seed = 1;

	for (int line = 0; ftell(file) < 60L * MB; line++)
		flood->write_line(file, line, &seed);
	fputs("\nthe end\n", file);
	fclose(file);
}

static void run_on_bare_pty(void)
{
	char bytes[4096];
	int master;
	int slave;

	if (openpty(&master, &slave, NULL, NULL, NULL) < 0)
		give_up("there is a pty");

	const pid_t pid = shell_start_on(slave, "exec cat large");

	close(slave);
	while (read(master, bytes, sizeof(bytes)) > 0)
		continue;
	shell_finish(pid);
	close(master);
}

/* With no client attached it draws nothing, which is tmux at its fastest. */
static void run_in_tmux(void)
{
	if (shell("tmux -f /dev/null -S socket new-session -d -x 20 -y 4 "
		  "'cat large; tmux -S socket wait-for -S end' ';' wait-for end && rm socket")
		    .status)
		give_up("tmux runs");
}

static bool last_row_is(const char *text)
{
	int row = 3;

	while (row && fake_shows(row, ""))
		row--;
	return fake_shows(row, text);
}

static void run_with(const char *options)
{
	fake_wire("wh2004a-jt", PCF8574_PINS);
	shell(ON_FAKE_KERNEL "lcdterm" ON_I2C "%s -- cat large", options);
	if (!last_row_is("the end") || fake_violations())
		give_up("the last frame is right, with no violation");
}

static void run_in_lcdterm(void)
{
	run_with("");
}

/* With no time to read the last pages, which is no cost of the flood's. */
static void run_in_read_view(void)
{
	run_with("-r --pace 1 --fps 1000");
}

static void time_flood(const struct flood *flood)
{
	void (*const runs[])(void) = { run_on_bare_pty, run_in_tmux, run_in_lcdterm,
				       run_in_read_view };
	double seconds[ARRAY_LEN(runs)][ROUNDS];
	char work[64];
	char peer[64];

	write_flood(flood);
	for (int round = 0; round < ROUNDS; round++) {
		for (size_t i = 0; i < ARRAY_LEN(runs); i++) {
			const uint64_t began_ns = clock_now_ns();

			runs[i]();
			seconds[i][round] = (double)(clock_now_ns() - began_ns) / NS_PER_S;
		}
	}

	const double bare = median(seconds[0], ROUNDS);
	const double tmux = median(seconds[1], ROUNDS) / bare;
	const double own = median(seconds[2], ROUNDS) / bare;

	snprintf(peer, sizeof(peer), "tmux %.2fx", tmux);
	snprintf(work, sizeof(work), "`cat` of 60 MB of %s", flood->name);
	report(work, peer, own <= tmux, "no slower than tmux", "%.2fx a bare pty's time", own);

	const double reading = median(seconds[3], ROUNDS) / bare;

	report("The same with `-r`", peer, reading <= tmux, "no slower than tmux", "%.2fx",
	       reading);
}

void bench_flood(void)
{
	for (size_t i = 0; i < ARRAY_LEN(floods); i++)
		time_flood(&floods[i]);
}

/* The peak, once `command` has run and its last row, "ok", is on the display. */
static double peak_mb(const char *command, const char *options, bool as_log)
{
	fake_wire("wh2004a-jt", PCF8574_PINS);
	file_write("script", "w", command);
	file_write("script", "a",
		   as_log ? "; printf '\\n\\n\\n\\nok\\n'"
			  : "; printf '\\033c\\033[3Jok'; exec sleep 999");

	const pid_t pid =
		as_log ? shell_start("mkfifo pipe; sh script >pipe & exec " ON_FAKE_KERNEL
				     "lcdterm" ON_I2C "-f pipe")
		       : shell_start("exec " ON_FAKE_KERNEL "lcdterm" ON_I2C "%s -- sh script",
				     options);

	AWAIT(last_row_is("ok"));

	const double mb = (double)process_number(pid, "VmHWM") * 1024 / MB;

	stop(pid, true);
	return mb;
}

/* The loader's share varies by a few pages from run to run. */
static void report_growth(const char *work, double small, double large)
{
	report(work, "", large <= 5 && large <= small * 1.1, "at most 5 MB, and the same",
	       "%.1f MB, %.1f MB", small, large);
}

void bench_memory(void)
{
	char work[96];

	write_flood(&floods[0]);
	report_growth("Memory after 6 MB and 60 MB of output",
		      peak_mb("head -c 6000000 large", "", false), peak_mb("cat large", "", false));

	const double reading = peak_mb("cat large", "-r --pace 1", false);

	report("Memory after 60 MB with `-r`", "", reading <= 8, "at most 8 MB", "%.1f MB",
	       reading);
	report_growth("Memory after a short log line and one of 100 MB",
		      peak_mb("echo short", "", true),
		      peak_mb("head -c 100000000 /dev/zero | tr '\\0' x", "", true));
	report_growth("Memory after 1 MB and 100 MB of queries, their replies unread",
		      peak_mb("stty raw -echo; yes '\033[6n' | head -c 1000000", "", false),
		      peak_mb("stty raw -echo; yes '\033[6n' | head -c 100000000", "", false));
	for (int i = 0; i <= HAVE_TSM; i++) {
		const char *engine = i ? "--engine tsm" : "--engine vterm";
		const double mb =
			peak_mb("stty -echo; head -c 100000000 /dev/urandom", engine, false);

		snprintf(work, sizeof(work), "Memory after 100 MB of random bytes, `%s`", engine);
		report(work, "", mb <= 64, "at most 64 MB", "%.1f MB", mb);
	}
}
