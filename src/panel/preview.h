/* The live picture in the user's terminal. A slow terminal gets fewer pictures, never late ones. */
#ifndef SRC_PANEL_PREVIEW_H
#define SRC_PANEL_PREVIEW_H

#include "src/loop/loop.h"
#include "src/panel/terminal_picture.h"

struct preview;

/* Takes the screen. What `picture` points to is read at each update. */
struct preview *preview_new(struct loop *loop, struct picture picture);
void preview_update(struct preview *preview);

/* Gives the terminal back, and ignores later updates. The preview may be NULL. */
void preview_stop(struct preview *preview);

/* Gives the terminal back, and frees the preview. With `leave_picture`, the last one is printed
 * where it stays. */
void preview_close(struct preview *preview, bool leave_picture);

#endif
