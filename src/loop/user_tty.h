/* The user's own terminal, and putting it back on every way out, crashes included. */
#ifndef SRC_LOOP_USER_TTY_H
#define SRC_LOOP_USER_TTY_H

#include <stdbool.h>

/* Makes stdin raw. False when it is no terminal, or we run in its background. */
bool user_tty_take_keyboard(void);

/* Switches stdout, a terminal, to its alternate screen. Returns a descriptor for it that never
 * blocks, and stays ours. */
int user_tty_take_screen(void);

/* Gives back what was taken; user_tty_resume() takes it again. */
void user_tty_restore(void);
void user_tty_resume(void);

#endif
