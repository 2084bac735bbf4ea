EXTRA_DIST += tests/screens

if HAVE_CRITERION
check_LIBRARIES = tests/libsupport.a
check_PROGRAMS += tests/tap.so tests/suite
TESTS += tests/suite
else
check-local:
	@echo "make check needs Criterion (Debian: libcriterion-dev); install it and configure again"
	@false
endif

tests_libsupport_a_CPPFLAGS = $(TEST_CPPFLAGS)
tests_libsupport_a_CFLAGS = $(TEST_CFLAGS)
tests_libsupport_a_SOURCES = \
	tests/support/desk.c tests/support/desk.h \
	tests/support/program_suite.h \
	tests/support/rig.c tests/support/rig.h \
	tests/support/script.c tests/support/script.h \
	tests/support/shell.c tests/support/shell.h \
	tests/support/workbench.c tests/support/workbench.h \
	tests/tap/expander_model.c

tests_tap_so_CFLAGS = $(TEST_CFLAGS) -fPIC -fvisibility=hidden
tests_tap_so_LDFLAGS = -shared
tests_tap_so_LDADD = -ldl
tests_tap_so_SOURCES = \
	backends/sim/board.c \
	backends/sim/hd44780_model.c \
	backends/sim/ks0108_model.c \
	backends/sim/pin_check.c \
	tests/tap/bench.h \
	tests/tap/expander_model.c tests/tap/expander_model.h \
	tests/tap/gpio.c \
	tests/tap/i2c.c \
	tests/tap/tap.c tests/tap/tap.h

tests_suite_CPPFLAGS = $(TEST_CPPFLAGS)
tests_suite_CFLAGS = $(TEST_CFLAGS)
tests_suite_LDADD = tests/libsupport.a $(PROGRAM_LIBS) $(CRITERION_LIBS)
tests_suite_SOURCES = \
	tests/backends/drivers.c \
	tests/backends/models.c \
	tests/backends/plan.c \
	tests/program/buses.c \
	tests/program/child.c \
	tests/program/interactive.c \
	tests/program/refusals.c \
	tests/program/snapshot.c \
	tests/term/guard.c \
	tests/term/screens.c
