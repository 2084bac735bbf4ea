libprogram_a_SOURCES += \
	src/bringup/device_list.c src/bringup/device_list.h \
	src/bringup/patterns.c src/bringup/patterns.h \
	src/bringup/setup/bus_choice.c src/bringup/setup/bus_choice.h \
	src/bringup/setup/character.c src/bringup/setup/character.h \
	src/bringup/setup/config_file.c src/bringup/setup/config_file.h \
	src/bringup/setup/dialog.c src/bringup/setup/dialog.h \
	src/bringup/setup/finding.c src/bringup/setup/finding.h \
	src/bringup/setup/groups.c src/bringup/setup/groups.h \
	src/bringup/setup/identify.c src/bringup/setup/identify.h \
	src/bringup/setup/merge.c src/bringup/setup/merge.h \
	src/bringup/setup/proposal.c src/bringup/setup/proposal.h \
	src/bringup/setup/setup.c src/bringup/setup/setup.h \
	src/bringup/test_pattern.c src/bringup/test_pattern.h \
	src/bringup/wiring_sheet.c src/bringup/wiring_sheet.h
