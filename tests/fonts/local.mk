tests_suite_SOURCES += \
	tests/fonts/japanese.c \
	tests/fonts/true_letters.c \
	tests/fonts/words.c
