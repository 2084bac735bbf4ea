/* A real program on a pty, shown on a simulated display whose clock the test moves. */
#ifndef TESTS_FULL_SCREEN_HOSTED_H
#define TESTS_FULL_SCREEN_HOSTED_H

#include "tests/support/program_suite.h"

#define FOR_EACH_DISPLAY(module) \
	for (const char *const *each_ = hosted_modules, *(module); ((module) = *each_); each_++)

/* An 8x2, a 20x4 and a 128x64, and then NULL. */
extern const char *const hosted_modules[];

struct hosted {
	struct rig *rig;
	int master;
	int slave;
	pid_t pid;
	size_t bytes;	/* that the program has written */
	int bells;	/* among them */
	char sent[256]; /* what the last keys sent to it */
};

/* What a person has read, with no spaces, so that it is the same on any display. The chosen
 * item's mark is '*', and the cursor is '_'. */
struct seen {
	char text[16384];
	int pages;
};

/* `awaited` is text of the terminal's screen, which shows that the program has answered. */
void hosted_start(struct hosted *hosted, const char *module, const char *command,
		  const char *awaited);
void hosted_stop(struct hosted *hosted);

/* Presses the keys a tenth of a second apart. With NULL for `awaited`, it waits for nothing. */
void hosted_type(struct hosted *hosted, const char *keys, const char *awaited);

/* Waits until the program has written more than `bytes`, has the text on its screen, and sleeps. */
void hosted_await(struct hosted *hosted, size_t bytes, const char *awaited);

/* Takes in what the program has written. */
void hosted_pump(struct hosted *hosted);

/* Lets so much time pass, and adds each page that comes. */
void hosted_watch(struct hosted *hosted, uint64_t ns, struct seen *seen);

struct seen hosted_page(struct hosted *hosted);

/* Every page from this one on, until they stop or come round again. */
struct seen hosted_read(struct hosted *hosted);

/* Whether the parts of `wanted`, between its '|' signs, were seen in that order. */
bool seen_has(const struct seen *seen, const char *wanted);

#define assert_seen(call, wanted)                                                           \
	do {                                                                                \
		const struct seen seen_ = (call);                                           \
		cr_assert(seen_has(&seen_, wanted), "no '%s' in '%s'", wanted, seen_.text); \
	} while (0)

#define assert_not_seen(call, unwanted)                                                       \
	do {                                                                                  \
		const struct seen seen_ = (call);                                             \
		cr_assert(!seen_has(&seen_, unwanted), "'%s' in '%s'", unwanted, seen_.text); \
	} while (0)

#endif
