# systemd, udev and bash all look under both /usr and /usr/local.
systemdunitdir = $(prefix)/lib/systemd/system
sysusersdir = $(prefix)/lib/sysusers.d
udevrulesdir = $(prefix)/lib/udev/rules.d
completionsdir = $(datadir)/bash-completion/completions
examplesdir = $(docdir)/examples

systemdunit_DATA = data/lcdterm@.service data/lcdterm-login@.service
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
	data/examples/panels/lcdterm-power.rules \
	data/examples/panels/nas.conf \
	data/examples/panels/nas.keymap \
	data/examples/panels/now-playing.conf \
	data/examples/panels/printer.conf \
	data/examples/panels/router.conf \
	data/examples/panels/thermometer.conf
dist_panels_SCRIPTS = data/examples/panels/lcd-printer data/examples/panels/lcd-thermometer

UNITS = $(systemdunit_DATA)
EXTRA_DIST += $(UNITS:=.in)
CLEANFILES += $(UNITS)

# Always made anew, as "make install prefix=..." changes bindir without a trace.
PHONY_TARGETS += $(UNITS)
$(UNITS):
	@$(MKDIR_P) data && rm -f $@ && sed 's|[@]bindir@|$(bindir)|' $(srcdir)/$@.in >$@

# The groups and the device rules then hold at once. A package, or a system without them, needs none.
install-data-hook:
	@case "$(DESTDIR)$(prefix)" in /usr | /usr/local) \
		! command -v systemd-sysusers >/dev/null || systemd-sysusers; \
		[ ! -S /run/udev/control ] || { udevadm control --reload && udevadm trigger; } ;; \
	esac

# What the program says about the unit's sandbox.
libbase_a_SOURCES += lib/sandbox_hints.c lib/sandbox_hints.h
EXTRA_DIST += debian/postinst debian/postrm debian/prerm

include tests/systemd/local.mk
