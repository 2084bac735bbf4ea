libbackends_a_SOURCES = \
	backends/bus/backpack.c backends/bus/backpack.h \
	backends/bus/bus.h \
	backends/bus/device.c backends/bus/device.h \
	backends/bus/expander.c backends/bus/expander.h \
	backends/bus/i2c.c \
	backends/bus/i2c_device.c backends/bus/i2c_device.h \
	backends/display.c backends/display.h \
	backends/driver.h \
	backends/hd44780/hd44780.c \
	backends/hd44780/plan.c backends/hd44780/plan.h \
	backends/hd44780/slots.c backends/hd44780/slots.h \
	backends/ks0108/ks0108.c \
	backends/ks0108/render.c backends/ks0108/render.h \
	backends/module.c backends/module.h \
	backends/port.c backends/port.h \
	backends/sim/board.c backends/sim/board.h \
	backends/sim/glass.c backends/sim/glass.h \
	backends/sim/hd44780_model.c backends/sim/hd44780_model.h \
	backends/sim/ks0108_model.c backends/sim/ks0108_model.h \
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
