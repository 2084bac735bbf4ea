tests_suite_SOURCES += \
	tests/full_screen/dialogs.c \
	tests/full_screen/hosted.c tests/full_screen/hosted.h \
	tests/full_screen/programs.c \
	tests/full_screen/random_screens.c

EXTRA_DIST += tests/full_screen/draw.py
