libterm_a_SOURCES += \
	term/view/status/canvas.c term/view/status/canvas.h \
	term/view/status/clock_layout.c \
	term/view/status/disk_layout.c \
	term/view/status/gauge.c term/view/status/gauge.h \
	term/view/status/label.c term/view/status/label.h \
	term/view/status/page_data.h \
	term/view/status/large_digits.c term/view/status/large_digits.h \
	term/view/status/load_layout.c \
	term/view/status/net_dots.c \
	term/view/status/net_layout.c \
	term/view/status/segment_digits.c term/view/status/segment_digits.h \
	term/view/status/summary_layout.c \
	term/view/status/traffic_layout.c

libprogram_a_SOURCES += \
	src/sources/status/addresses.c src/sources/status/addresses.h \
	src/sources/status/clock_page.c \
	src/sources/status/command_page.c \
	src/sources/status/disk_page.c \
	src/sources/status/load_page.c \
	src/sources/status/system_stats.c src/sources/status/system_stats.h \
	src/sources/status/mounts.c src/sources/status/mounts.h \
	src/sources/status/net_counters.c src/sources/status/net_counters.h \
	src/sources/status/net_page.c \
	src/sources/status/status.c src/sources/status/status.h \
	src/sources/status/status_page.h \
	src/sources/status/summary_page.c \
	src/sources/status/traffic_page.c

dist_manual_DATA += docs/status.md

tests_suite_SOURCES += \
	tests/program/status.c \
	tests/sources/machine.c \
	tests/term/view/status.c

tests_run_bench_SOURCES += tests/bench/lcdd.c tests/bench/status.c
