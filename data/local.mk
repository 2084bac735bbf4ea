# systemd, udev and bash all look under both /usr and /usr/local.
systemdunitdir = $(prefix)/lib/systemd/system
sysusersdir = $(prefix)/lib/sysusers.d
udevrulesdir = $(prefix)/lib/udev/rules.d
completionsdir = $(datadir)/bash-completion/completions
examplesdir = $(docdir)/examples

dist_sysusers_DATA = data/sysusers/lcdterm.conf
dist_udevrules_DATA = data/60-lcdterm.rules
dist_completions_DATA = data/completions/lcdterm
dist_examples_DATA = \
	$(KEYMAP_FILES) \
	data/examples/gpio.conf \
	data/examples/i2c.conf \
	data/examples/two-displays.conf

panelsdir = $(examplesdir)/panels
dist_panels_DATA = \
	data/examples/panels/errors.conf \
	data/examples/panels/knob-menu.conf \
	data/examples/panels/knob-menu.keymap \
	data/examples/panels/lcdterm-power.rules \
	data/examples/panels/lcdterm-restart.rules \
	data/examples/panels/nas.conf \
	data/examples/panels/nas.keymap \
	data/examples/panels/now-playing.conf \
	data/examples/panels/printer.conf \
	data/examples/panels/router.conf \
	data/examples/panels/thermometer.conf
dist_panels_SCRIPTS = data/examples/panels/lcd-menu \
	data/examples/panels/lcd-printer data/examples/panels/lcd-thermometer

EXTRA_DIST += data/lcdterm@.service.in data/lcdterm-login@.service.in
UNITS = lcdterm@.service
# A login console is of no use without --keyboard.
if HAVE_EVDEV
UNITS += lcdterm-login@.service
endif

# They are written in place: "make install prefix=..." changes bindir, and "sudo make install" must
# leave none of root's files in the build folder.
install-data-local:
	$(MKDIR_P) "$(DESTDIR)$(systemdunitdir)"
	for unit in $(UNITS); do \
		file="$(DESTDIR)$(systemdunitdir)/$$unit"; \
		rm -f "$$file" && sed 's|[@]bindir@|$(bindir)|' $(srcdir)/data/$$unit.in >"$$file" && \
			chmod 644 "$$file" || exit; \
	done

uninstall-local:
	for unit in $(UNITS); do rm -f "$(DESTDIR)$(systemdunitdir)/$$unit"; done

# The groups and the device rules then hold at once. A package, or a system without them, needs none.
install-data-hook:
	@case "$(DESTDIR)$(prefix)" in /usr | /usr/local) \
		! command -v systemd-sysusers >/dev/null || systemd-sysusers; \
		[ ! -S /run/udev/control ] || { udevadm control --reload && \
			udevadm trigger --settle --subsystem-match=i2c-dev --subsystem-match=spidev \
				--subsystem-match=gpio; } ;; \
	esac

# What the program says about the unit's sandbox.
libbase_a_SOURCES += lib/sandbox_hints.c lib/sandbox_hints.h
EXTRA_DIST += debian/postinst debian/postrm debian/prerm

include tests/systemd/local.mk
