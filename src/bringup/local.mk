libprogram_a_SOURCES += \
	src/bringup/device_list.c src/bringup/device_list.h \
	src/bringup/test_pictures.c src/bringup/test_pictures.h \
	src/bringup/setup/bus_choice.c src/bringup/setup/bus_choice.h \
	src/bringup/setup/character_module.c src/bringup/setup/character_module.h \
	src/bringup/setup/config_file.c src/bringup/setup/config_file.h \
	src/bringup/setup/dialog.c src/bringup/setup/dialog.h \
	src/bringup/setup/detection.c src/bringup/setup/detection.h \
	src/bringup/setup/group_advice.c src/bringup/setup/group_advice.h \
	src/bringup/setup/identify.c src/bringup/setup/identify.h \
	src/bringup/setup/config_merge.c src/bringup/setup/config_merge.h \
	src/bringup/setup/gpio_wiring.c src/bringup/setup/gpio_wiring.h \
	src/bringup/setup/oled_hat.c src/bringup/setup/oled_hat.h \
	src/bringup/setup/setup.c src/bringup/setup/setup.h \
	src/bringup/test_pattern.c src/bringup/test_pattern.h \
	src/bringup/wiring_sheet.c src/bringup/wiring_sheet.h

tests_suite_SOURCES += tests/program/wiring_sheet.c
