/* The time-out of every test. */
#ifndef TESTS_SUPPORT_LIMIT_H
#define TESTS_SUPPORT_LIMIT_H

/*
 * Seconds after which a test counts as hung. It is the same for all, because Criterion 2.4 loses
 * a running test's time-out when it starts one that is due earlier.
 */
#define HUNG_AFTER 300

#endif
