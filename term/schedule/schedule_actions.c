/* Gives a person's keys and buttons to the right layer, and shows what a keymap answers. */
#include "lib/text.h"
#include "term/schedule/schedule.h"
#include "term/schedule/schedule_state.h"

#define ATTENTION_NS (5 * NS_PER_S) /* After a key, nothing covers what it went to. */
#define PAUSE_NS (15 * NS_PER_S)    /* After a page is turned by hand, none turns by itself. */
#define NOTICE_NS (1 * NS_PER_S)

void schedule_stop_browsing(struct schedule *schedule)
{
	if (schedule->history)
		history_layer_close(schedule->history);
	schedule->is_browsing = false;
}

bool schedule_is_covered(const struct schedule *schedule)
{
	return schedule->front != schedule->own && schedule->front->ops->act;
}

/* A problem or a message takes every button, so that none acts on what it covers. Of the keys, one
 * of our own takes those that turn pages; the others are for our own source. */
static bool goes_to_front(const struct schedule *schedule, struct action action)
{
	const struct layer *front = schedule->front;
	/* The problems page comes by itself, and must not take a space from a program. */
	const bool takes_space = front != schedule->history || !schedule->content->screen;

	if (!schedule_is_covered(schedule))
		return false;
	return action.is_button ||
	       (!front->guest_page && (action_moves_window(action) || action.kind == ACTION_LIVE ||
				       (takes_space && action_is_space(action))));
}

static void note_browsing(struct schedule *schedule)
{
	schedule->is_browsing = schedule_update(schedule, schedule->history);
	schedule->attention_until_ns = schedule->is_browsing ? schedule->now_ns + ATTENTION_NS : 0;
	schedule->paused_until_ns = schedule->is_browsing ? schedule->now_ns + PAUSE_NS : 0;
}

static bool act_on_own(struct schedule *schedule, struct action action)
{
	const uint64_t now_ns = schedule->now_ns;
	struct layer *own = schedule->own;
	struct frame unused;

	schedule_stop_browsing(schedule);
	schedule->attention_until_ns = now_ns + ATTENTION_NS;
	schedule->paused_until_ns = schedule->notice_until_ns = 0;
	/* With pages there is no program to type to, so the space bar may hold. */
	if (own == schedule->base && schedule->content->pages &&
	    (action.kind == ACTION_LIVE || action_is_space(action))) {
		schedule->holds_page = !schedule->holds_page;
		schedule->notice_until_ns = now_ns + NOTICE_NS;
		return true;
	}
	/* A move starts from where the newest output has put the view. */
	if (action_moves_window(action) && schedule_update(schedule, own))
		own->ops->draw(own, now_ns, &unused);

	const enum response response = own->ops->act(own, action, now_ns);

	if (response == RESPONSE_PAGED || response == RESPONSE_AT_END)
		schedule->paused_until_ns = now_ns + PAUSE_NS;
	/* So the history can be reached while no problem is open. */
	if (response == RESPONSE_AT_END && schedule->list &&
	    problem_list_has_history(schedule->list)) {
		history_layer_open(schedule->history, true);
		schedule_put_in_front(schedule, schedule->history);
		note_browsing(schedule);
	}
	return response != RESPONSE_IGNORED || action.kind != ACTION_KEY;
}

bool schedule_act(struct schedule *schedule, struct action action, uint64_t now_ns)
{
	const bool is_for_session = action.kind == ACTION_NONE || action.kind == ACTION_BACKLIGHT ||
				    action.kind == ACTION_REDRAW || action.kind == ACTION_QUIT;

	schedule_pass_time(schedule, now_ns);
	/* These act on nothing that is covered, and what a command prints is to be seen at once.
	 * But in the history, the select button acknowledges, whatever else it does. */
	if ((action_has_command(action) &&
	     !(schedule->is_browsing && action_is_press_of(action, BUTTON_SELECT))) ||
	    action.kind == ACTION_ACKNOWLEDGE) {
		schedule_stop_browsing(schedule);
		schedule->attention_until_ns = schedule->page_waited_ns = 0;
		return false;
	}
	/* A running guest gets its own buttons, so this one may have just become a message. */
	if (action.is_button && schedule->front->guest_page && !schedule->front->ops->act)
		schedule_put_in_front(schedule, schedule_find_front(schedule));
	if (!goes_to_front(schedule, action))
		return !is_for_session && act_on_own(schedule, action);
	if (schedule_update(schedule, schedule->front))
		schedule->front->ops->act(schedule->front, action, schedule->now_ns);
	if (schedule->front == schedule->history)
		note_browsing(schedule);
	return true;
}

void schedule_put_message(struct schedule *schedule, const void *command, struct document *lines)
{
	if (!schedule->messages)
		schedule->messages = message_layer_new(&schedule->message_format);
	message_layer_put(schedule->messages, command, lines);
}

void schedule_count_down(struct schedule *schedule, const char *what, int seconds)
{
	/* On two rows, a line of its own might be left for the next page. */
	const bool is_one_line = schedule->format.rows <= 2;
	struct document lines;
	char text[128] = "";

	document_init(&lines, schedule->format.cols, schedule->format.rows, 0);
	if (seconds) {
		text_append(text, sizeof(text), "Hold %d s %s", seconds, is_one_line ? what : "");
		document_add_text(&lines, 0, text_trim(text));
		document_add_text(&lines, 1, is_one_line ? "" : what);
	} else if (schedule->front == schedule->countdown) {
		/* The action that follows is not for the countdown. */
		schedule_put_in_front(schedule, schedule->own);
	}
	if (!schedule->countdown)
		schedule->countdown = message_layer_new(&schedule->message_format);
	message_layer_put(schedule->countdown, NULL, &lines);
}
