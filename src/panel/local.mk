libprogram_a_SOURCES += \
	src/panel/cpu_budget.c src/panel/cpu_budget.h \
	src/panel/backlight.c src/panel/backlight.h \
	src/panel/cgram_warning.c src/panel/cgram_warning.h \
	src/panel/painter_thread.c src/panel/painter_thread.h \
	src/panel/panel.c src/panel/panel.h \
	src/panel/terminal_picture.c src/panel/terminal_picture.h \
	src/panel/preview.c src/panel/preview.h \
	src/panel/exit_report.c src/panel/exit_report.h
