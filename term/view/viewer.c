#include "term/view/viewer.h"

#include "lib/clock.h"

void viewer_start(struct viewer *viewer, const struct view_config *window,
		  const struct reader_config *reader)
{
	*viewer = (struct viewer){ .window = view_new(window),
				   .wants_reader = window->mode == VIEW_READ };
	if (viewer->wants_reader)
		viewer->reader = reader_new(reader);
	viewer->reading = viewer->wants_reader;
	viewer->transcript.document = viewer_document(viewer);
}

void viewer_release(struct viewer *viewer)
{
	view_free(viewer->window);
	reader_free(viewer->reader);
}

struct document *viewer_document(const struct viewer *viewer)
{
	return viewer->reader ? reader_document(viewer->reader) : NULL;
}

void viewer_keep_up(struct viewer *viewer, const struct screen *screen)
{
	if (viewer->reader && screen->grid)
		transcript_keep_up(&viewer->transcript, screen);
}

static void look_at(struct viewer *viewer, const struct screen *screen)
{
	viewer->has_screen = screen->grid;
	if (!viewer->reader || !screen->grid)
		return;
	transcript_update(&viewer->transcript, screen);
	viewer->reading = viewer->wants_reader && !screen->full_screen;
	if (!viewer->reading)
		reader_step_aside(viewer->reader, !screen->alternate);
}

void viewer_compose(struct viewer *viewer, const struct screen *screen, uint64_t now_ns,
		    struct frame *frame)
{
	look_at(viewer, screen);
	viewer->turned = false;
	if (viewer->reading)
		viewer->due_ns = reader_compose(viewer->reader, now_ns, frame, &viewer->turned);
	else
		viewer->due_ns = view_compose(viewer->window, screen, frame) ? CLOCK_NEVER : now_ns;
}

bool viewer_is_busy(const struct viewer *viewer)
{
	return viewer->reading ? !reader_is_done(viewer->reader) : viewer->due_ns != CLOCK_NEVER;
}

void viewer_pan(struct viewer *viewer, int rows, int cols, uint64_t now_ns)
{
	if (viewer->reading)
		reader_turn(viewer->reader, rows + cols > 0 ? 1 : -1, now_ns);
	else
		view_pan(viewer->window, rows, cols);
}

void viewer_go_live(struct viewer *viewer)
{
	view_go_live(viewer->window);
	if (viewer->reading)
		reader_go_to_end(viewer->reader);
}

void viewer_next_mode(struct viewer *viewer)
{
	if (viewer->reading)
		viewer->wants_reader = !viewer->has_screen;
	else
		viewer->wants_reader = view_next_mode(viewer->window);
}

bool viewer_take_key(struct viewer *viewer, const struct screen *screen, struct key key)
{
	look_at(viewer, screen);
	view_go_live(viewer->window);
	return !viewer->reading ||
	       reader_take_key(viewer->reader, key.code == ' ' && !key.modifiers);
}
