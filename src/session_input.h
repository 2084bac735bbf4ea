/* What a session does with keys, buttons and signals. */
#ifndef SRC_SESSION_INPUT_H
#define SRC_SESSION_INPUT_H

#include "src/session_state.h"

struct control_events session_control_events(struct session *session);
void session_take_signal(void *user, int number);

#endif
