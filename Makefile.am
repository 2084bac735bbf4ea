WARNINGS = -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes \
	-Wold-style-definition -Wcast-qual -Wwrite-strings -Wformat=2 -Wundef -Wvla
if WERROR
WARNINGS += -Werror
endif

AM_CPPFLAGS = -I$(srcdir) -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 $(LIBRARY_CFLAGS)
AM_CFLAGS = -std=c11 -pthread $(WARNINGS)
ARFLAGS = cr

# Criterion's macros do not pass the warnings that the program is held to.
TEST_CFLAGS = -std=gnu11 -pthread -Wall -Wno-format-zero-length $(CRITERION_CFLAGS)
TEST_CPPFLAGS = $(AM_CPPFLAGS) -DSOURCE_DIR='"$(abs_srcdir)"' -DBUILD_DIR='"$(abs_builddir)"'

bin_PROGRAMS = lcdterm
noinst_LIBRARIES = libbase.a libterm.a libkeymaps.a libbackends.a libprogram.a
noinst_PROGRAMS =
EXTRA_PROGRAMS =
check_PROGRAMS =
TESTS =
EXTRA_DIST = LICENSE .clang-format .clang-tidy .editorconfig scripts \
	debian/changelog debian/control debian/copyright debian/rules debian/source/format
CLEANFILES = $(EXTRA_PROGRAMS)
PHONY_TARGETS =
.PHONY: $(PHONY_TARGETS)

libbase_a_SOURCES = \
	lib/clock.c lib/clock.h \
	lib/error.c lib/error.h \
	lib/ini_file.c lib/ini_file.h \
	lib/kana.c lib/kana.h \
	lib/dynamic_library.c lib/dynamic_library.h \
	lib/log.c lib/log.h \
	lib/memory.c lib/memory.h \
	lib/path_watch.c lib/path_watch.h \
	lib/rgb.c lib/rgb.h \
	lib/shell_command.h \
	lib/text.c lib/text.h \
	lib/util.h

libterm_a_SOURCES = \
	term/engine/activity.c term/engine/activity.h \
	term/engine/corrections.c term/engine/corrections.h \
	term/engine/emulator.h \
	term/engine/margin_corrections.c term/engine/margin_corrections.h \
	term/engine/engine.h \
	term/engine/engine_vterm.c \
	term/engine/events.h \
	term/engine/control_function.c term/engine/control_function.h \
	term/engine/input_guard.c term/engine/input_guard.h \
	term/engine/replies.c term/engine/replies.h \
	term/engine/text_corrections.c term/engine/text_corrections.h \
	term/engine/term.c term/engine/term.h \
	term/text/cell.c term/text/cell.h \
	term/text/decoder.c term/text/decoder.h \
	term/text/grid.c term/text/grid.h \
	term/text/key.h \
	term/text/key_codes.c term/text/key_codes.h \
	term/text/marquee.h \
	term/text/parser.c term/text/parser.h \
	term/text/plain_text.c term/text/plain_text.h \
	term/text/screen.h \
	term/text/sgr.c term/text/sgr.h \
	term/text/unicode.c term/text/unicode.h \
	term/text/wrap.c term/text/wrap.h \
	term/view/focus.c term/view/focus.h \
	term/view/overview.c term/view/overview.h \
	term/view/screen/boxes.c term/view/screen/boxes.h \
	term/view/screen/news.c term/view/screen/news.h \
	term/view/screen/screen_focus.c term/view/screen/screen_focus.h \
	term/view/screen/screen_pages.c term/view/screen/screen_pages.h \
	term/view/screen/screen_reader.c term/view/screen/screen_reader.h \
	term/view/screen/segments.c term/view/screen/segments.h \
	term/view/menu_selection.c term/view/menu_selection.h \
	term/view/monochrome_screen.c term/view/monochrome_screen.h \
	term/view/viewport.c term/view/viewport.h \
	term/view/zoom/large_figure.c term/view/zoom/large_figure.h \
	term/view/zoom/paragraphs.c term/view/zoom/paragraphs.h \
	term/view/zoom/raster.c term/view/zoom/raster.h \
	term/view/zoom/zoom.c term/view/zoom/zoom.h
if HAVE_TSM
libterm_a_SOURCES += term/engine/engine_tsm.c
endif

KEYMAP_FILES = keymaps/keys.keymap keymaps/menu.keymap keymaps/pan.keymap
CLEANFILES += keymaps/built_in_maps.c
nodist_libkeymaps_a_SOURCES = keymaps/built_in_maps.c
libkeymaps_a_SOURCES = \
	keymaps/built_in_maps.h \
	keymaps/button_debounce.c keymaps/button_debounce.h \
	keymaps/key_names.c keymaps/key_names.h \
	keymaps/keymap.c keymaps/keymap.h \
	keymaps/knob.c keymaps/knob.h \
	keymaps/prefix_key.c keymaps/prefix_key.h
if HAVE_EVDEV
libkeymaps_a_SOURCES += \
	keymaps/evdev_keyboards.c keymaps/evdev_keyboards.h \
	keymaps/xkb_layout.c keymaps/xkb_layout.h
endif

keymaps/built_in_maps.c: $(KEYMAP_FILES)
	$(AM_V_GEN)$(MKDIR_P) keymaps && { \
		echo '#include "keymaps/built_in_maps.h"'; \
		for map in $(KEYMAP_FILES); do \
			echo "const char keymap_$$(basename $$map .keymap)[] ="; \
			sed 's/[\\"]/\\&/g; s/.*/"&\\n"/' $(srcdir)/$$map; \
			echo ';'; \
		done; \
	} >$@

libprogram_a_SOURCES = \
	src/logs/line_formatter.c src/logs/line_formatter.h \
	src/logs/file_set.c src/logs/file_set.h \
	src/logs/follower.c src/logs/follower.h \
	src/logs/journal.h \
	src/logs/known_faults.c src/logs/known_faults.h \
	src/logs/log_input.c src/logs/log_input.h \
	src/logs/log_record.c src/logs/log_record.h \
	src/logs/log_file.c src/logs/log_file.h \
	src/logs/log_reader.h \
	src/logs/long_record.c src/logs/long_record.h \
	src/logs/log_rules.c src/logs/log_rules.h \
	src/logs/log_source.c \
	src/logs/poll_fallback.c src/logs/poll_fallback.h \
	src/logs/file_tags.c src/logs/file_tags.h \
	src/loop/loop.c src/loop/loop.h \
	src/loop/wall_timer.c src/loop/wall_timer.h \
	src/loop/write_queue.c src/loop/write_queue.h \
	src/loop/service_notify.c src/loop/service_notify.h \
	src/loop/signals.c src/loop/signals.h \
	src/loop/user_tty.c src/loop/user_tty.h \
	src/share/delivery.c src/share/delivery.h \
	src/share/listener.c src/share/listener.h \
	src/share/guest.c src/share/guest.h \
	src/share/owner_lookup.c src/share/owner_lookup.h \
	src/share/protocol.c src/share/protocol.h \
	src/share/server.c src/share/server.h \
	src/share/socket.c src/share/socket.h \
	src/remote_commands.c src/remote_commands.h \
	src/session.c src/session.h src/session_state.h \
	src/session_input.c src/session_input.h \
	src/settings/command_line.c src/settings/command_line.h \
	src/settings/colour.c src/settings/colour.h \
	src/settings/kanji_dictionary.c src/settings/kanji_dictionary.h \
	src/settings/guest_options.c src/settings/guest_options.h \
	src/settings/help.c src/settings/help.h \
	src/settings/light_settings.c src/settings/light_settings.h \
	src/settings/option_check.c src/settings/option_check.h \
	src/settings/option_layers.c src/settings/option_layers.h \
	src/settings/option_spec.h \
	src/settings/option_table.c src/settings/option_table.h \
	src/settings/option_types.c src/settings/option_types.h \
	src/settings/options.c src/settings/options.h \
	src/settings/derived_configs.c src/settings/derived_configs.h \
	src/settings/config_files.c src/settings/config_files.h \
	src/sources/action_commands.c src/sources/action_commands.h \
	src/sources/command_capture.c src/sources/command_capture.h \
	src/sources/child.c \
	src/sources/console.c \
	src/sources/opened_program.c src/sources/opened_program.h \
	src/sources/pty_link.c \
	src/sources/pty.c src/sources/pty.h \
	src/sources/reaper.c src/sources/reaper.h \
	src/sources/source.h \
	src/sources/spawn.c src/sources/spawn.h \
	src/sources/stdin_feed.c src/sources/stdin_feed.h
if HAVE_SYSTEMD
libprogram_a_SOURCES += src/logs/journal.c
endif

LIBRARY_CFLAGS = $(VTERM_CFLAGS) $(TSM_CFLAGS) $(UTF8PROC_CFLAGS) $(INIH_CFLAGS) $(GPIOD_CFLAGS) \
	$(UNIBREAK_CFLAGS) $(PNG_CFLAGS) $(EVDEV_CFLAGS) $(CJSON_CFLAGS) $(SYSTEMD_CFLAGS)

# The large optional libraries are loaded when they are needed: see lib/dynamic_library.h.
lcdterm_SOURCES = src/main.c
lcdterm_LDFLAGS = $(STACK_LDFLAGS)
lcdterm_LDADD = libprogram.a libterm.a libkeymaps.a libbackends.a libfonts.a libbase.a \
	$(VTERM_LIBS) $(UNIBREAK_LIBS) $(CJSON_LIBS) $(UTF8PROC_LIBS) $(INIH_LIBS) $(GPIOD_LIBS)

# For the tests, which read pictures and make keyboards themselves.
PROGRAM_LIBS = $(lcdterm_LDADD) $(PNG_LIBS) $(EVDEV_LIBS)

# An empty program that links what lcdterm loads, for the tools that find a package's dependencies.
CLEANFILES += loaded-libraries
loaded-libraries: Makefile
	$(AM_V_GEN)echo 'int main(void) { return 0; }' | \
		$(CC) $(LDFLAGS) -o $@ -x c - -Wl,--no-as-needed $(LOADED_LIBS)

include backends/local.mk
include data/local.mk
include docs/local.mk
include fonts/local.mk
include tests/local.mk
include tests/fonts/local.mk
include tests/full_screen/local.mk
include tests/spi/local.mk
include tests/static/local.mk
include src/bringup/local.mk
include src/controls/local.mk
include src/panel/local.mk
include src/sources/status/local.mk
include term/log/local.mk
include term/schedule/local.mk
include term/view/read/local.mk
include tests/tables/local.mk
include tests/term/log/local.mk

tests_suite_SOURCES += tests/program/libraries.c
