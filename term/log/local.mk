libterm_a_SOURCES += \
	term/log/brief_message.c term/log/brief_message.h \
	term/log/date_words.c term/log/date_words.h \
	term/log/header_formats.c term/log/header_formats.h \
	term/log/header_pattern.c term/log/header_pattern.h \
	term/log/json_logfmt.c term/log/json_logfmt.h \
	term/log/level.c term/log/level.h \
	term/log/line_prefix.c term/log/line_prefix.h \
	term/log/log_regex.c term/log/log_regex.h \
	term/log/log_screen.c term/log/log_screen.h \
	term/log/log_text.c term/log/log_text.h \
	term/log/prefix_field.c term/log/prefix_field.h \
	term/log/stack_trace.c term/log/stack_trace.h \
	term/log/stamps.c term/log/stamps.h
