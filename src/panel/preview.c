#include "src/panel/preview.h"

#include <stdlib.h>

#include "lib/memory.h"
#include "src/loop/user_tty.h"
#include "src/loop/write_queue.h"

struct preview {
	struct picture picture;
	struct write_queue write_queue;
	bool stale; /* an update came while the last one was still going out */
	bool is_stopped;
};

static void send_picture(struct preview *preview, bool live)
{
	char *text = NULL;
	size_t len = 0;
	FILE *out = open_memstream(&text, &len);

	if (!out)
		return;
	if (picture_fit_terminal(&preview->picture) && live)
		fputs("\033[2J", out);
	fputs(live ? "\033[?25l\033[H" : "", out);

	const struct cursor cursor = picture_write(&preview->picture, out);

	fputs(live ? "" : "\r\n", out);
	if (live && cursor.shape != CURSOR_HIDDEN)
		fprintf(out, "\033[%d;%dH\033[%d q\033[?25h", cursor.row + 1, cursor.col + 1,
			cursor.shape == CURSOR_BLOCK ? 1 : 4);
	if (fclose(out) == 0)
		write_queue_send(&preview->write_queue, text, len);
	free(text);
}

void preview_update(struct preview *preview)
{
	preview->stale = preview->write_queue.len > 0;
	if (!preview->stale && !preview->is_stopped)
		send_picture(preview, true);
}

static void on_drained(void *user)
{
	struct preview *preview = user;

	if (preview->stale)
		preview_update(preview);
}

struct preview *preview_new(struct loop *loop, struct picture picture)
{
	struct preview *preview = xcalloc(1, sizeof(*preview));

	preview->picture = picture;
	write_queue_init(&preview->write_queue, loop, user_tty_take_screen(), on_drained, preview);
	return preview;
}

void preview_stop(struct preview *preview)
{
	if (!preview || preview->is_stopped)
		return;
	preview->is_stopped = true;
	write_queue_finish(&preview->write_queue);
	user_tty_restore();
}

void preview_close(struct preview *preview, bool leave_picture)
{
	if (!preview)
		return;
	preview_stop(preview);
	if (leave_picture && !preview->write_queue.len) {
		send_picture(preview, false);
		write_queue_finish(&preview->write_queue);
	}
	free(preview);
}
