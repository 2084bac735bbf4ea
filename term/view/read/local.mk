libterm_a_SOURCES += \
	term/view/read/bars.c term/view/read/bars.h \
	term/view/read/character_choice.c term/view/read/character_choice.h \
	term/view/read/document.c term/view/read/document.h \
	term/view/read/layout.c term/view/read/layout.h \
	term/view/read/page.c term/view/read/page.h \
	term/view/read/prompt_tracker.c term/view/read/prompt_tracker.h \
	term/view/read/reader.c term/view/read/reader.h \
	term/view/read/record_layout.c term/view/read/record_layout.h \
	term/view/read/rows.c term/view/read/rows.h \
	term/view/read/screen_to_lines.c term/view/read/screen_to_lines.h \
	term/view/read/shell_prompt.c term/view/read/shell_prompt.h \
	term/view/read/table.c term/view/read/table.h \
	term/view/read/table_columns.c term/view/read/table_columns.h \
	term/view/read/table_finder.c term/view/read/table_finder.h \
	term/view/read/table_headings.c term/view/read/table_headings.h \
	term/view/read/table_words.c term/view/read/table_words.h
