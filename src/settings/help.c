#include "src/settings/help.h"

#include <stdio.h>
#include <string.h>

#include "config.h"
#include "src/settings/option_table.h"
#include "src/settings/options.h"

enum { HELP_COLUMN = 26, LINE_WIDTH = 80 };

static const char introduction[] =
	"Usage: lcdterm [OPTION...] [-- COMMAND [ARG...]]\n"
	"A terminal for small LCDs. Runs COMMAND, or your shell, on the display.\n"
	"\n"
	"  lcdterm                               a shell on a simulated 20x4\n"
	"  lcdterm -r -- df -h                   all that it says, page by page\n"
	"  lcdterm -m 16x2 -b i2c:1@0x27         a 16x2 on an I2C backpack\n"
	"  lcdterm -b gpio --pins rs=25,e=24,d4=23,d5=17,d6=18,d7=22\n"
	"  lcdterm -r --journal                  a log; or --brief -f FILE, or a pipe\n"
	"  sudo lcdterm --setup                  or by hand: --wiring, --test-pattern\n";

static void print_option(const struct option_spec *spec)
{
	char details[256] = "";

	if (spec->heading)
		printf("\n%s:\n", spec->heading);
	if (spec->letter_value)
		printf("  -%c%*sthe same as --%s %s\n", spec->letter, HELP_COLUMN - 4, "",
		       spec->name, spec->letter_value);

	int width = spec->letter && !spec->letter_value ? printf("  -%c, ", spec->letter)
							: printf("      ");

	width += printf("--%s %s", spec->name, spec->argument ? spec->argument : "");
	width += printf("%*s%s", MAX(HELP_COLUMN - width, 1), "", spec->help);
	for (size_t i = 0; spec->choices && spec->choices(i); i++)
		text_append(details, sizeof(details), "%s%s", i ? "|" : " ", spec->choices(i));
	if (spec->default_value &&
	    HELP_COLUMN + strlen(details) + strlen(" (default )") + strlen(spec->default_value) >
		    LINE_WIDTH)
		text_append(details, sizeof(details), "\n%*s", HELP_COLUMN - 1, "");
	if (spec->default_value)
		text_append(details, sizeof(details), " (default %s)", spec->default_value);
	if (*details && width + (int)strlen(details) >= LINE_WIDTH)
		printf("\n%*s", HELP_COLUMN - 1, "");
	else if (spec->choices)
		putchar(':');
	puts(details);
}

void help_print_usage(void)
{
	fputs(introduction, stdout);
	for (size_t i = 0; option_at(i); i++)
		print_option(option_at(i));
	puts("\nThe exit status is the command's; 125 is lcdterm's own failure. See lcdterm(1).");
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
