/* Short names that tell followed files apart. */
#ifndef SRC_LOGS_FILE_TAGS_H
#define SRC_LOGS_FILE_TAGS_H

#include "src/logs/log_input.h"

/* Gives each input, whose name is its path, a tag for a display of `cols`; none if they are all
 * one log under several dates. */
void tags_assign(struct log_input *const *inputs, size_t count, int cols);

#endif
