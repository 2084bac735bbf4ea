/* What lcdterm says about itself, on stdout. */
#ifndef SRC_SETTINGS_HELP_H
#define SRC_SETTINGS_HELP_H

void help_print_summary(void);
void help_print_usage(void);
void help_print_version(void);
void help_print_modules(void);

#endif
