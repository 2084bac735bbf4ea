libbackends_a_SOURCES = \
	backends/display_parts.c backends/display_parts.h \
	backends/bus/backpack.c backends/bus/backpack.h \
	backends/bus/bus.h \
	backends/bus/device_node.c backends/bus/device_node.h \
	backends/bus/expander.c backends/bus/expander.h \
	backends/bus/i2c_expander_bus.c \
	backends/bus/i2c_adapter.c backends/bus/i2c_adapter.h \
	backends/bus/i2c_device.c backends/bus/i2c_device.h \
	backends/bus/i2c_direct_bus.c \
	backends/bus/i2c_scan.c backends/bus/i2c_scan.h \
	backends/bus/pi_header.c backends/bus/pi_header.h \
	backends/bus/reset_line.c backends/bus/reset_line.h \
	backends/bus/spi_place.c backends/bus/spi_place.h \
	backends/display_config.h \
	backends/display.c backends/display.h \
	backends/driver.h \
	backends/i2c_port.c backends/i2c_port.h \
	backends/graphic/render.c backends/graphic/render.h \
	backends/graphic/shadow_ram.c backends/graphic/shadow_ram.h \
	backends/hd44780/variant.c backends/hd44780/variant.h \
	backends/hd44780/hd44780.c \
	backends/hd44780/write_plan.c backends/hd44780/write_plan.h \
	backends/hd44780/cgram_slots.c backends/hd44780/cgram_slots.h \
	backends/ks0108/ks0108.c \
	backends/module.c backends/module.h \
	backends/oled/oled.c \
	backends/parallel_port.c backends/parallel_port.h \
	backends/port.c backends/port.h \
	backends/sim/module_model.c backends/sim/module_model.h \
	backends/sim/readback.c backends/sim/readback.h \
	backends/sim/hd44780_model.c backends/sim/hd44780_model.h \
	backends/sim/ks0108_model.c backends/sim/ks0108_model.h \
	backends/sim/oled_model.c backends/sim/oled_model.h \
	backends/sim/timing_check.c backends/sim/timing_check.h \
	backends/sim/sim_bus.c backends/sim/sim_bus.h \
	backends/spi_port.c backends/spi_port.h \
	backends/wiring.c backends/wiring.h
if HAVE_GPIOD
libbackends_a_SOURCES += \
	backends/bus/gpio_bus.c \
	backends/bus/libgpiod.h \
	backends/bus/spi_bus.c \
	backends/bus/gpio_find.c backends/bus/gpio_find.h \
	backends/bus/gpio_inputs.c backends/bus/gpio_inputs.h
if HAVE_GPIOD_V2
libbackends_a_SOURCES += backends/bus/libgpiod_v2.c
else
libbackends_a_SOURCES += backends/bus/libgpiod_v1.c
endif
endif
if HAVE_PNG
libbackends_a_SOURCES += backends/sim/snapshot.c backends/sim/snapshot.h
endif
