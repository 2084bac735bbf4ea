libprogram_a_SOURCES += \
	src/controls/button_input.c src/controls/button_input.h \
	src/controls/controls.c src/controls/controls.h \
	src/controls/key_buttons.c src/controls/key_buttons.h \
	src/controls/tty_keys.c src/controls/tty_keys.h
