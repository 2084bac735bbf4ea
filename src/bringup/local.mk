libprogram_a_SOURCES += \
	src/bringup/device_list.c src/bringup/device_list.h \
	src/bringup/patterns.c src/bringup/patterns.h \
	src/bringup/test_pattern.c src/bringup/test_pattern.h \
	src/bringup/wiring_sheet.c src/bringup/wiring_sheet.h
