EXTRA_DIST += tests/systemd/check tests/systemd/init tests/systemd/prepare

if HAVE_CRITERION
check_PROGRAMS += tests/service-suite
TESTS += tests/service-suite
endif
tests_service_suite_CPPFLAGS = $(TEST_CPPFLAGS)
tests_service_suite_CFLAGS = $(TEST_CFLAGS)
tests_service_suite_LDADD = $(tests_suite_LDADD)
tests_service_suite_SOURCES = tests/program/recipes.c tests/program/sandbox.c

EXTRA_PROGRAMS += tests/watch-display tests/type-keys
tests_watch_display_CPPFLAGS = $(TEST_CPPFLAGS)
tests_watch_display_CFLAGS = $(TEST_CFLAGS)
tests_watch_display_LDADD = tests/libsupport.a $(PROGRAM_LIBS)
tests_watch_display_SOURCES = tests/systemd/watch_display.c

tests_type_keys_CFLAGS = $(TEST_CFLAGS)
tests_type_keys_LDADD = $(EVDEV_LIBS)
tests_type_keys_SOURCES = tests/systemd/type_keys.c

PHONY_TARGETS += check-systemd
check-systemd:
	+$(srcdir)/scripts/check-systemd $(abs_builddir)
