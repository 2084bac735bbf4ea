/* Reads the lines that a program or a shell prints, command by command. */
#ifndef TERM_SCHEDULE_OUTPUT_READER_H
#define TERM_SCHEDULE_OUTPUT_READER_H

#include "term/schedule/stream_reader.h"
#include "term/view/read/screen_to_lines.h"

struct output_reader {
	const struct source_content *content;
	struct document document;
	struct transcript transcript;
	struct arrivals arrivals;
	struct stream_reader stream;
	struct known_prompt known_prompt;
	uint32_t clears;
};

/* The content and the format outlive it. */
void output_reader_init(struct output_reader *self, const struct source_content *content,
			const struct page_format *format);
void output_reader_release(struct output_reader *self);

/* Takes only the lines that have left the screen, before more output overwrites them. */
void output_reader_keep_up(struct output_reader *self, const struct screen *screen,
			   uint64_t now_ns);

/* Takes all of the screen. Call it before any of the rest. */
void output_reader_take_in(struct output_reader *self, const struct screen *screen,
			   const struct layer *layer, uint64_t now_ns);

/* Something else has the display. With `is_shown`, that shows these lines too, which then need not
 * be read. */
void output_reader_stand_by(struct output_reader *self, const struct screen *screen, bool is_shown);

/* These are the layer's operations of the same names. */
void output_reader_update(struct output_reader *self, struct layer *layer, uint64_t now_ns);
bool output_reader_turn(struct output_reader *self, struct layer *layer, uint64_t now_ns);
enum response output_reader_act(struct output_reader *self, const struct screen *screen,
				struct action action, uint64_t now_ns);

#endif
