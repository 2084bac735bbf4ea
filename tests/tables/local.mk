EXTRA_DIST += tests/tables/tabulate_files.py
tests_suite_SOURCES += \
	tests/program/formatters.c \
	tests/tables/large_numbers.c \
	tests/tables/shapes.c tests/tables/shapes.h \
	tests/tables/variations.c
