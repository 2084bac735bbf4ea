libprogram_a_SOURCES += \
	src/controls/button_input.c src/controls/button_input.h \
	src/controls/controls.c src/controls/controls.h \
	src/controls/key_buttons.c src/controls/key_buttons.h \
	src/controls/tty_keys.c src/controls/tty_keys.h

libprogram_a_SOURCES += \
	src/light_command.c src/light_command.h \
	src/loop/wall_timer.c src/loop/wall_timer.h \
	src/settings/light_settings.c src/settings/light_settings.h \
	src/sources/action_commands.c src/sources/action_commands.h

libterm_a_SOURCES += term/schedule/message_layer.c term/text/marquee.h term/text/plain_text.c term/text/plain_text.h
