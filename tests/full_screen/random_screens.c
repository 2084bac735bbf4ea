/* Random lists, texts, boxes, status lines and clocks, drawn by the real curses. */
#include <time.h>

#include "tests/full_screen/hosted.h"

enum {
	RUNS = 18,
	EVENTS = 24,
	ITEMS = 40,
	MOST_BOX_LINES = 5,
	TEXT_SIZE = 64,
	NEW_YEAR = 1798761600
};

PROGRAM_SUITE(random_screens);

struct scene {
	struct hosted hosted;
	uint64_t seed;
	int words; /* how many have been made up */
	char keys[4096];

	bool has_colour;
	bool is_editor; /* The cursor marks the line, and no highlight does. */
	int list_top;
	int list_rows;
	int status_row;
	int clock_row;
	char items[ITEMS][TEXT_SIZE];
	int first;
	int chosen;
	char status[TEXT_SIZE];
	time_t time;

	int box_lines; /* 0 while no box is open */
	struct grid_rect box;
	bool has_buttons;
	char title[TEXT_SIZE];
	char lines[MOST_BOX_LINES][TEXT_SIZE];
};

static int below(struct scene *scene, int bound)
{
	return (int)random_below(&scene->seed, (uint32_t)bound);
}

/* No word comes twice. */
static void make_words(struct scene *scene, char text[TEXT_SIZE], int most)
{
	*text = '\0';
	for (int count = 1 + below(scene, most); count--; scene->words++)
		text_append(text, TEXT_SIZE, "%s%c%c%c%.*s", *text ? " " : "",
			    'A' + scene->words % 26, 'a' + scene->words / 26 % 26,
			    'a' + below(scene, 26), 1 + below(scene, 5), "nostu");
}

static void add_box(const struct scene *scene, char *request, size_t size)
{
	const struct grid_rect box = scene->box;
	const char *paper = scene->has_colour ? "dialog" : "plain";

	text_append(request, size, "\tbox %s %d %d %d %d", paper, box.top, box.left,
		    box.bottom - box.top, box.right - box.left);
	text_append(request, size, "\ttext %s %d %d %s", paper, box.top, box.left + 3,
		    scene->title);
	for (int i = 0; i < scene->box_lines; i++)
		text_append(request, size, "\ttext %s %d %d %s", paper, box.top + 1 + i,
			    box.left + 2, scene->lines[i]);
	if (scene->has_buttons)
		text_append(request, size, "\ttext %s %d %d [Stay]\ttext %s %d %d [Go]", paper,
			    box.bottom - 2, box.left + 16, scene->has_colour ? "button" : "reverse",
			    box.bottom - 2, box.left + 6);
}

static void draw(struct scene *scene)
{
	const char *bar = scene->has_colour ? "bar" : "reverse";
	const int bells = scene->hosted.bells;
	char request[4096] = "";
	char clock[32];

	strftime(clock, sizeof(clock), "%a %b %d %I:%M:%S %p", gmtime(&scene->time));
	text_append(request, sizeof(request), "\001text %s 0 0 %-79s", bar, "Viewer");
	for (int i = scene->first; i < scene->first + scene->list_rows; i++)
		text_append(request, sizeof(request), "\ttext %s %d 2 %4d  %-40s",
			    i == scene->chosen && !scene->is_editor ? bar : "plain",
			    scene->list_top + i - scene->first, 7 * i, scene->items[i]);
	text_append(request, sizeof(request), "\ttext plain %d 0 %s\ttext %s %d 56 %s",
		    scene->status_row, scene->status, scene->clock_row ? "plain" : bar,
		    scene->clock_row, clock);
	if (scene->box_lines)
		add_box(scene, request, sizeof(request));
	else if (scene->is_editor)
		text_append(request, sizeof(request), "\tcursor plain %d 8 -",
			    scene->list_top + scene->chosen - scene->first);
	cr_assert_gt(dprintf(scene->hosted.master, "%s\n", request), 0);
	WAIT_FOR((hosted_pump(&scene->hosted), scene->hosted.bells > bells));
	rig_settle(scene->hosted.rig);
}

static void press(struct scene *scene, const char *keys)
{
	hosted_type(&scene->hosted, keys, NULL);
	text_append(scene->keys, sizeof(scene->keys), "%s", keys);
}

static void assert_focus(struct scene *scene, struct seen seen)
{
	char wanted[2 * TEXT_SIZE];

	snprintf(wanted, sizeof(wanted), scene->is_editor ? "%d_%s" : "*%d%s", 7 * scene->chosen,
		 scene->items[scene->chosen]);
	assert_seen(seen, wanted);
}

static void tick(struct scene *scene, int seconds, struct seen *seen)
{
	while (seconds--) {
		hosted_watch(&scene->hosted, NS_PER_S, seen);
		scene->time++;
		draw(scene);
		text_append(seen->text, sizeof(seen->text), "%s", hosted_page(&scene->hosted).text);
	}
}

static void assert_only_list(const struct scene *scene, const struct seen *seen)
{
	cr_assert(!strchr(seen->text, ':') && !seen_has(seen, "Viewer") &&
			  !(*scene->status && seen_has(seen, scene->status)),
		  "noise in '%s'", seen->text);
}

static void move(struct scene *scene)
{
	const int step = below(scene, 4) ? 1 : below(scene, ITEMS);

	press(scene, "j");
	scene->chosen = (scene->chosen + step) % ITEMS;
	scene->first = clamp(scene->first, scene->chosen + 1 - scene->list_rows, scene->chosen);
	draw(scene);

	const struct seen seen = hosted_read(&scene->hosted);

	assert_focus(scene, seen);
	assert_only_list(scene, &seen);
}

static void let_clock_run(struct scene *scene)
{
	struct seen seen = { 0 };

	tick(scene, 4, &seen);
	assert_only_list(scene, &seen);
}

static void press_or_wait(struct scene *scene)
{
	if (below(scene, 2))
		press(scene, "s");
	else
		hosted_watch(&scene->hosted, 4 * NS_PER_S, &(struct seen){ 0 });
}

static void give_status(struct scene *scene)
{
	press_or_wait(scene);
	make_words(scene, scene->status, 6);
	draw(scene);

	const struct seen seen = hosted_read(&scene->hosted);

	assert_seen(seen, scene->status);
	assert_focus(scene, seen);
}

static void open_box(struct scene *scene)
{
	char wanted[(MOST_BOX_LINES + 2) * TEXT_SIZE] = "";

	scene->box_lines = 1 + below(scene, MOST_BOX_LINES);
	scene->has_buttons = below(scene, 2);
	scene->box.top = below(scene, 14);
	scene->box.left = below(scene, 25);
	scene->box.bottom = scene->box.top + scene->box_lines + 4;
	scene->box.right = scene->box.left + 50 + below(scene, 5);
	make_words(scene, scene->title, 2);
	text_append(wanted, sizeof(wanted), "%s", scene->title);
	for (int i = 0; i < scene->box_lines; i++) {
		make_words(scene, scene->lines[i], 5);
		text_append(wanted, sizeof(wanted), "%s", scene->lines[i]);
	}
	text_append(wanted, sizeof(wanted), "%s", scene->has_buttons ? "*[Go] [Stay]" : "");
	press_or_wait(scene);
	draw(scene);
	assert_seen(hosted_read(&scene->hosted), wanted);

	press(scene, "\r");
	scene->box_lines = 0;
	draw(scene);

	const struct seen seen = hosted_read(&scene->hosted);

	assert_focus(scene, seen);
	assert_only_list(scene, &seen);
}

/* Each key but the first comes while a status line is being read. */
static void type_over_news(struct scene *scene)
{
	static const char *const keys[] = { "a", " ", "\r", "\t", "\177", "Z" };

	for (int count = 0; count < 4; count++) {
		press(scene, keys[below(scene, ARRAY_LEN(keys))]);
		make_words(scene, scene->status, 6);
		draw(scene);
	}
	assert_seen(hosted_read(&scene->hosted), scene->status);
}

static void play(uint64_t seed, const char *module)
{
	static void (*const events[])(struct scene * scene) = { move,	       move,
								let_clock_run, give_status,
								open_box,      type_over_news };
	struct scene scene = { .seed = seed };

	/* New Year comes during the run, and changes every word of the clock. */
	scene.time = NEW_YEAR - 4 - below(&scene, 10);
	scene.has_colour = below(&scene, 2);
	scene.is_editor = !below(&scene, 3);
	scene.list_top = 1 + below(&scene, 3);
	scene.list_rows = 5 + below(&scene, 14);
	scene.status_row = scene.is_editor || below(&scene, 2) ? 23 : 22;
	scene.clock_row = below(&scene, 2) ? 23 : 0;
	for (int i = 0; i < ITEMS; i++)
		make_words(&scene, scene.items[i], 3);
	hosted_start(&scene.hosted, module,
		     "exec /usr/bin/python3 " SOURCE_DIR "/tests/full_screen/draw.py", "");
	WAIT_FOR((hosted_pump(&scene.hosted), scene.hosted.bells));
	draw(&scene);
	tick(&scene, 2, &(struct seen){ 0 });
	assert_focus(&scene, hosted_read(&scene.hosted));
	for (int count = 0; count < EVENTS; count++)
		events[below(&scene, ARRAY_LEN(events))](&scene);
	draw(&scene);
	cr_assert_str_eq(file_read("keys").text, scene.keys);
	hosted_stop(&scene.hosted);
}

Test(random_screens, all_news_is_shown_no_clock_is_and_every_key_arrives)
{
	const char *chosen = getenv("LCDTERM_TEST_SEED");
	const uint64_t first = chosen ? strtoull(chosen, NULL, 10) : 1;

	need_python_module("curses");
	for (uint64_t seed = first; seed < first + RUNS; seed++)
		play(seed, hosted_modules[seed % 3]);
}
