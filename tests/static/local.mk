EXTRA_DIST += tests/static/check

# It needs no Criterion, so a static build has it too.
check_PROGRAMS += tests/every-character
TESTS += tests/every-character
tests_every_character_CPPFLAGS = $(TEST_CPPFLAGS)
tests_every_character_CFLAGS = $(TEST_CFLAGS)
tests_every_character_LDADD = $(PROGRAM_LIBS)
tests_every_character_SOURCES = tests/fuzz/every_character.c tests/support/dot_reader.c \
	tests/support/log_rig.c tests/support/rig.c

tests_suite_SOURCES += tests/program/no_run.c

# These install what they need, so they may ask for root.
PHONY_TARGETS += check-static check-static-arm
check-static:
	+$(srcdir)/scripts/check-static x86-64
check-static-arm:
	+$(srcdir)/scripts/check-static arm64 armv6
