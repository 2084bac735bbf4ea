EXTRA_DIST += tests/panels tests/screens tests/fuzz/words tests/luma/draw.py \
	tests/kernel/init tests/kernel/kernel.config tests/install/check \
	tests/released/a3b5770 tests/released/92f8b47 tests/released/fda239f

# Most tests wait for the program, so there is room for one more than there are cores.
TESTS_ENVIRONMENT = CRITERION_JOBS="$${CRITERION_JOBS:-$$(($$(nproc) + 1))}"

if HAVE_CRITERION
check_PROGRAMS += tests/fake_kernel.so tests/suite
TESTS += tests/suite
else
check-local:
	@echo "make check needs Criterion (Debian: libcriterion-dev); install it and configure again"
	@false
endif

EXTRA_LIBRARIES = tests/libsupport.a
CLEANFILES += $(EXTRA_LIBRARIES)
tests_libsupport_a_CPPFLAGS = $(TEST_CPPFLAGS)
tests_libsupport_a_CFLAGS = $(TEST_CFLAGS)
tests_libsupport_a_SOURCES = \
	tests/support/test_pty.c tests/support/test_pty.h \
	tests/support/dot_reader.c tests/support/dot_reader.h \
	tests/support/limit.h \
	tests/support/log_rig.c tests/support/log_rig.h \
	tests/support/needs.c tests/support/needs.h \
	tests/support/pages.c tests/support/pages.h \
	tests/support/setup_user.c tests/support/setup_user.h \
	tests/support/program_suite.h \
	tests/support/random_output.c tests/support/random_output.h \
	tests/support/real_boards.c tests/support/real_boards.h \
	tests/support/rig.c tests/support/rig.h \
	tests/support/script.c tests/support/script.h \
	tests/support/shell.c tests/support/shell.h \
	tests/support/fake_hardware.c tests/support/fake_hardware.h \
	tests/support/workloads.c tests/support/workloads.h \
	tests/fake_kernel/expander_model.c

EXTRA_PROGRAMS += tests/run-screens
tests_run_screens_CPPFLAGS = $(TEST_CPPFLAGS)
tests_run_screens_CFLAGS = $(TEST_CFLAGS)
tests_run_screens_LDADD = $(PROGRAM_LIBS)
tests_run_screens_SOURCES = tests/support/dot_reader.c tests/support/rig.c tests/support/script.c \
	tests/term/run_screens.c

EXTRA_PROGRAMS += tests/status-pictures
tests_status_pictures_CPPFLAGS = $(TEST_CPPFLAGS)
tests_status_pictures_CFLAGS = $(TEST_CFLAGS)
tests_status_pictures_LDADD = tests/libsupport.a $(PROGRAM_LIBS)
tests_status_pictures_SOURCES = tests/term/status_pictures.c

tests_fake_kernel_so_CFLAGS = $(TEST_CFLAGS) -fPIC -fvisibility=hidden
tests_fake_kernel_so_LDFLAGS = -shared
tests_fake_kernel_so_LDADD = -ldl
tests_fake_kernel_so_SOURCES = \
	backends/sim/module_model.c \
	backends/sim/hd44780_model.c \
	backends/sim/ks0108_model.c \
	backends/sim/oled_model.c \
	backends/sim/timing_check.c \
	tests/fake_kernel/fake_board.h \
	tests/fake_kernel/expander_model.c tests/fake_kernel/expander_model.h \
	tests/fake_kernel/gpio.c \
	tests/fake_kernel/i2c.c \
	tests/fake_kernel/fake_kernel.c tests/fake_kernel/fake_kernel.h

tests_suite_CPPFLAGS = $(TEST_CPPFLAGS)
tests_suite_CFLAGS = $(TEST_CFLAGS)
tests_suite_LDADD = tests/libsupport.a $(PROGRAM_LIBS) $(CRITERION_LIBS)
tests_suite_SOURCES = \
	tests/backends/variants.c \
	tests/backends/drivers.c \
	tests/backends/healing.c \
	tests/backends/models.c \
	tests/backends/oleds.c \
	tests/backends/plan.c \
	tests/backends/slots.c \
	tests/backends/traffic.c \
	tests/fuzz/fuzz.h \
	tests/fuzz/seeded.c \
	tests/fuzz/targets.c \
	tests/keymaps/button_debounce.c \
	tests/keymaps/knob.c \
	tests/keymaps/xkb_layout.c \
	tests/program/actions.c \
	tests/program/adapters.c \
	tests/program/cpu_budget.c \
	tests/program/backlight.c \
	tests/program/boards.c \
	tests/program/bring_up.c \
	tests/program/buses.c \
	tests/program/child.c \
	tests/program/controls.c \
	tests/program/direct.c \
	tests/program/faults.c \
	tests/program/first_contact.c \
	tests/program/follow.c \
	tests/program/full_screen.c \
	tests/program/guests.c \
	tests/program/interactive.c \
	tests/program/journal.c \
	tests/program/layers.c \
	tests/program/log_records.c \
	tests/program/logs.c \
	tests/program/manual.c \
	tests/program/messages.c \
	tests/program/night.c \
	tests/program/opened.c \
	tests/program/options.c \
	tests/program/packaging.c \
	tests/program/panels.c \
	tests/program/pressure.c \
	tests/program/problems.c \
	tests/program/reading.c \
	tests/program/refusals.c \
	tests/program/scaling.c \
	tests/program/scripts.c \
	tests/program/settings.c \
	tests/program/setup.c \
	tests/program/shells.c \
	tests/program/snapshot.c \
	tests/program/sources.c \
	tests/released/interface.c \
	tests/settings/option_table.c \
	tests/term/engine/engines.c \
	tests/term/engine/input_guard.c \
	tests/term/engine/recordings.c \
	tests/term/schedule/carousel.c \
	tests/term/schedule/commands.c \
	tests/term/schedule/logs.c \
	tests/term/schedule/problem_promises.c \
	tests/term/schedule/problems.c \
	tests/term/schedule/promises.c \
	tests/term/screens.c \
	tests/term/text/encodings.c \
	tests/term/view/reading.c \
	tests/term/view/typing.c \
	tests/term/view/zoom.c

EXTRA_PROGRAMS += tests/kernel-suite
tests_kernel_suite_CPPFLAGS = $(TEST_CPPFLAGS)
tests_kernel_suite_CFLAGS = $(TEST_CFLAGS)
tests_kernel_suite_LDADD = $(tests_suite_LDADD)
tests_kernel_suite_SOURCES = \
	tests/kernel/buses.c \
	tests/kernel/input.c \
	tests/kernel/kernel.h \
	tests/kernel/sources.c \
	tests/kernel/trace.c

EXTRA_PROGRAMS += tests/run-bench
tests_run_bench_CPPFLAGS = $(TEST_CPPFLAGS)
tests_run_bench_CFLAGS = $(TEST_CFLAGS)
tests_run_bench_LDADD = tests/libsupport.a $(PROGRAM_LIBS)
tests_run_bench_SOURCES = \
	tests/bench/bench.h \
	tests/bench/cpu.c \
	tests/bench/echo.c \
	tests/bench/flood.c \
	tests/bench/gpio.c \
	tests/bench/guests.c \
	tests/bench/i2c.c \
	tests/bench/logs.c \
	tests/bench/main.c \
	tests/bench/oled.c \
	tests/bench/ping.c \
	tests/bench/problems.c \
	tests/bench/reading.c \
	tests/bench/schedule.c

EXTRA_PROGRAMS += tests/versus-xterm
tests_versus_xterm_CPPFLAGS = $(TEST_CPPFLAGS)
tests_versus_xterm_CFLAGS = $(TEST_CFLAGS)
tests_versus_xterm_LDADD = tests/libsupport.a $(PROGRAM_LIBS)
tests_versus_xterm_SOURCES = tests/xterm/versus.c tests/xterm/xterm.c tests/xterm/xterm.h

EXTRA_PROGRAMS += tests/fuzzer
tests_fuzzer_CPPFLAGS = $(TEST_CPPFLAGS)
tests_fuzzer_CFLAGS = $(TEST_CFLAGS)
tests_fuzzer_LDFLAGS = -fsanitize=fuzzer
tests_fuzzer_LDADD = $(PROGRAM_LIBS)
tests_fuzzer_SOURCES = tests/fuzz/main.c tests/fuzz/targets.c tests/support/dot_reader.c \
	tests/support/rig.c

# These install what they need, so they may ask for root.
PHONY_TARGETS += bench fuzz check-xterm check-kernel check-debian13 check-armhf
bench:
	+$(srcdir)/scripts/bench $(abs_builddir)
fuzz:
	+$(srcdir)/scripts/fuzz $(FUZZ_SECONDS)
check-xterm:
	+$(srcdir)/scripts/check-xterm $(abs_builddir)
check-kernel:
	+$(srcdir)/scripts/check-kernel $(abs_builddir)
check-debian13:
	$(srcdir)/scripts/in-debian trixie tests/install/check readme
	$(srcdir)/scripts/in-debian trixie tests/install/check source
	$(srcdir)/scripts/in-debian trixie tests/install/check package
check-armhf:
	$(srcdir)/scripts/in-debian trixie scripts/check-armhf
