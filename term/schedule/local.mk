libterm_a_SOURCES += \
	term/schedule/arrivals.c term/schedule/arrivals.h \
	term/schedule/carousel.c \
	term/schedule/guests.c term/schedule/guests.h \
	term/schedule/history_layer.c \
	term/schedule/layer.c term/schedule/layer.h \
	term/schedule/log_buffer.c term/schedule/log_buffer.h \
	term/schedule/log_layer.c \
	term/schedule/long_text.c term/schedule/long_text.h \
	term/schedule/marquee_timer.c term/schedule/marquee_timer.h \
	term/schedule/message_layer.c \
	term/schedule/output_reader.c term/schedule/output_reader.h \
	term/schedule/problem_layer.c \
	term/schedule/problem_lines.c term/schedule/problem_lines.h \
	term/schedule/problem_list.c term/schedule/problem_list.h \
	term/schedule/schedule.c term/schedule/schedule.h \
	term/schedule/schedule_actions.c \
	term/schedule/schedule_ending.c \
	term/schedule/schedule_state.h \
	term/schedule/screen_layer.c \
	term/schedule/scroll_layer.c \
	term/schedule/source_content.h \
	term/schedule/storm.c term/schedule/storm.h \
	term/schedule/stream_reader.c term/schedule/stream_reader.h
