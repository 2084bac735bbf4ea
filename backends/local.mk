libbackends_a_SOURCES = \
	backends/assembly.c backends/assembly.h \
	backends/bus/backpack.c backends/bus/backpack.h \
	backends/bus/bus.h \
	backends/bus/device.c backends/bus/device.h \
	backends/bus/expander.c backends/bus/expander.h \
	backends/bus/i2c.c \
	backends/bus/i2c_adapter.c backends/bus/i2c_adapter.h \
	backends/bus/i2c_device.c backends/bus/i2c_device.h \
	backends/bus/i2c_direct.c \
	backends/bus/i2c_scan.c backends/bus/i2c_scan.h \
	backends/description.h \
	backends/display.c backends/display.h \
	backends/driver.h \
	backends/framed_port.c backends/framed_port.h \
	backends/graphic/render.c backends/graphic/render.h \
	backends/graphic/shadow.c backends/graphic/shadow.h \
	backends/hd44780/dialect.c backends/hd44780/dialect.h \
	backends/hd44780/hd44780.c \
	backends/hd44780/plan.c backends/hd44780/plan.h \
	backends/hd44780/slots.c backends/hd44780/slots.h \
	backends/ks0108/ks0108.c \
	backends/module.c backends/module.h \
	backends/oled/oled.c \
	backends/parallel_port.c backends/parallel_port.h \
	backends/port.c backends/port.h \
	backends/sim/board.c backends/sim/board.h \
	backends/sim/glass.c backends/sim/glass.h \
	backends/sim/hd44780_model.c backends/sim/hd44780_model.h \
	backends/sim/ks0108_model.c backends/sim/ks0108_model.h \
	backends/sim/oled_model.c backends/sim/oled_model.h \
	backends/sim/pin_check.c backends/sim/pin_check.h \
	backends/sim/sim.c backends/sim/sim.h \
	backends/wiring.c backends/wiring.h
if HAVE_GPIOD
libbackends_a_SOURCES += \
	backends/bus/gpio.c \
	backends/bus/gpio_chip.h \
	backends/bus/gpio_find.c backends/bus/gpio_find.h \
	backends/bus/gpio_inputs.c backends/bus/gpio_inputs.h
if HAVE_GPIOD_V2
libbackends_a_SOURCES += backends/bus/gpio_chip_v2.c
else
libbackends_a_SOURCES += backends/bus/gpio_chip_v1.c
endif
endif
if HAVE_PNG
libbackends_a_SOURCES += backends/sim/snapshot.c backends/sim/snapshot.h
endif
