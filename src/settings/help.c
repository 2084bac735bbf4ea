#include "src/settings/help.h"

#include <stdio.h>
#include <string.h>

#include "config.h"
#include "src/settings/option_table.h"
#include "src/settings/options.h"

enum { HELP_COLUMN = 26, LINE_WIDTH = 80 };

static const char introduction[] =
	"Usage: lcdterm [OPTION...] [-- COMMAND [ARG...]]\n"
	"Shows a command, a shell, a log or status pages on a small LCD or OLED.\n"
	"\n"
	"  sudo lcdterm --setup            find the display and save its settings\n"
	"  lcdterm                         run a shell on the display\n"
	"  lcdterm -r -- df -h             show a command's output, page by page\n"
	"  lcdterm -r --brief -f FILE      follow a log, without its timestamps\n"
	"  lcdterm --status                show the IP address, load, disks and a clock\n"
	"  echo 'backup done' | lcdterm    show a message\n";

static const char common_options[] =
	"\n"
	"  -m, --module NAME    the kind of display, such as 16x2 or ssd1306-128x64\n"
	"  -b, --bus BUS        i2c to search, i2c:BUS@ADDRESS, spi, gpio, or sim\n"
	"      --pins LIST      each signal's GPIO number: rs=25,e=24,... or dc=24,rst=25\n"
	"  -r                   lay the output out in pages, which turn by themselves\n"
	"      --every SECONDS  run the command again at this interval\n"
	"  -f, --follow FILE    show a log file as it grows\n"
	"      --journal        show the systemd journal\n"
	"      --page COMMAND   show this command's output as a status page\n"
	"      --wiring         print where to connect each pin of the display\n"
	"      --test-pattern   show pictures that reveal wiring mistakes\n"
	"\n"
	"Settings come from /etc/lcdterm.conf; with no bus, the display is simulated.\n"
	"Ctrl-] then q quits. lcdterm --help lists all the options.\n";

/* No line begins with a dash, so that completion takes no mention of an option for its own line. */
static void print_wrapped(int width, const char *text)
{
	for (bool is_first = true; *text; is_first = false) {
		size_t len = strcspn(text, " ");

		while (text[len] && (text[len + 1] == '-' || text[len - 1] == ':') &&
		       len + 1 + strcspn(text + len + 1, " ") <= LINE_WIDTH - HELP_COLUMN)
			len += 1 + strcspn(text + len + 1, " ");
		if (is_first ? width >= HELP_COLUMN : width + 1 + (int)len > LINE_WIDTH) {
			putchar('\n');
			width = 0;
		}
		width += printf("%*s%.*s", MAX(HELP_COLUMN - width, 1), "", (int)len, text);
		text += len + (text[len] == ' ');
	}
	putchar('\n');
}

static void print_option(const struct option_spec *spec)
{
	char text[512] = "";

	if (spec->heading)
		printf("\n%s:\n", spec->heading);
	if (spec->letter_value)
		print_wrapped(printf("  -%c", spec->letter), spec->letter_help);

	int width = spec->letter && !spec->letter_value ? printf("  -%c, ", spec->letter)
							: printf("      ");

	width += printf("--%s%s%s", spec->name, spec->argument ? " " : "",
			spec->argument ? spec->argument : "");
	text_append(text, sizeof(text), "%s", spec->help);
	if (spec->default_value)
		text_append(text, sizeof(text), " (default: %s)", spec->default_value);
	print_wrapped(width, text);
	*text = '\0';
	for (size_t i = 0; spec->choices && spec->choices(i); i++)
		text_append(text, sizeof(text), "%s%s", i ? "|" : "one of ", spec->choices(i));
	if (*text)
		print_wrapped(0, text);
}

void help_print_summary(void)
{
	fputs(introduction, stdout);
	fputs(common_options, stdout);
}

void help_print_usage(void)
{
	fputs(introduction, stdout);
	for (size_t i = 0; option_at(i); i++)
		print_option(option_at(i));
	puts("\nOptions can also be set in the configuration, as in 'module = 16x2' or\n"
	     "'status = yes', except --config, --display, --urgent, --acknowledge, --light\n"
	     "and those for setting up. The exit status is the command's, 0 at the end of\n"
	     "piped text, or 125 if lcdterm itself fails. See man lcdterm for more.");
}

void help_print_version(void)
{
	static const struct {
		const char *name;
		bool built;
	} features[] = {
		{ "gpio", HAVE_GPIOD }, { "png", HAVE_PNG },	     { "keyboard", HAVE_EVDEV },
		{ "tsm", HAVE_TSM },	{ "journal", HAVE_SYSTEMD },
	};

	printf("%s\nfeatures:", PACKAGE_STRING);
	for (size_t i = 0; i < ARRAY_LEN(features); i++)
		printf(" %c%s", features[i].built ? '+' : '-', features[i].name);
	putchar('\n');
}

void help_print_modules(void)
{
	for (size_t i = 0; module_at(i); i++) {
		const struct module *module = module_at(i);

		printf("%-20s %-18s %3dx%-2d  %s\n", module->name,
		       module->part_number ? module->part_number : "-", module->cols, module->rows,
		       module->summary);
	}
}
