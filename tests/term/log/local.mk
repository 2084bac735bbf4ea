tests_suite_SOURCES += tests/term/log/headers.c tests/term/log/kept_words.c
