dist_man_MANS = docs/lcdterm.1 docs/lcdterm.conf.5
dist_doc_DATA = README.md CONTRIBUTING.md fonts/NOTICE

# Under docs/ there too, so that the README's links hold.
manualdir = $(docdir)/docs
dist_manual_DATA = \
	docs/architecture.md \
	docs/controls.md \
	docs/emulation.md \
	docs/fonts.md \
	docs/install.md \
	docs/logs.md \
	docs/panels.md \
	docs/performance.md \
	docs/recipes.md \
	docs/schedule.md \
	docs/scripting.md \
	docs/sharing.md \
	docs/testing.md \
	docs/troubleshooting.md \
	docs/wiring.md

imagesdir = $(manualdir)/images
dist_images_DATA = \
	docs/images/dialog.png \
	docs/images/pages.png \
	docs/images/panel-errors.png \
	docs/images/panel-knob-menu.png \
	docs/images/panel-nas.png \
	docs/images/panel-now-playing.png \
	docs/images/panel-printer.png \
	docs/images/panel-router.png \
	docs/images/panel-thermometer.png \
	docs/images/problems.png \
	docs/images/readme-20x4.png \
	docs/images/readme-oled.png \
	docs/images/specimen-4x6.png \
	docs/images/specimen-4x6-fixed.png \
	docs/images/specimen-4x8.png \
	docs/images/specimen-5x7.png \
	docs/images/specimen-6x8.png \
	docs/images/specimen-a02.png \
	docs/images/specimen-ct.png \
	docs/images/specimen-jt.png \
	docs/images/status.png \
	docs/images/wdg0151.png \
	docs/images/wh0802a-ct.png \
	docs/images/wh2004a-ct.png \
	docs/images/wh2004a-jt.png \
	docs/images/zoom.png
