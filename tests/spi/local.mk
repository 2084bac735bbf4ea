tests_fake_kernel_so_SOURCES += tests/fake_kernel/spi.c
tests_run_bench_SOURCES += tests/bench/spi.c
tests_suite_SOURCES += tests/spi/bus.c tests/spi/bring_up.c
