/* Lays out how full each disk is. */
#include <stdio.h>
#include <string.h>

#include "lib/util.h"
#include "term/view/status/page_data.h"

enum { BAR_COLS = 14, PERCENT_COLS = 5 };

/* Rounded up, as df does. */
static int percent_used(const struct disk *disk)
{
	const double share = 100.0 * (double)disk->used_bytes /
			     MAX((double)disk->used_bytes + (double)disk->free_bytes, 1.0);

	return (int)share + (share > (int)share);
}

/* At most four characters, rounded down so that it promises no more than there is. */
static void spell_size(char *text, size_t size, uint64_t bytes)
{
	const char *unit = "KMGTPE";
	double amount = (double)bytes / 1024;

	for (; amount >= 1000; unit++)
		amount /= 1024;
	if (amount < 10 && bytes)
		snprintf(text, size, "%d.%d%c free", (int)amount, (int)(amount * 10) % 10, *unit);
	else
		snprintf(text, size, "%d%c free", (int)amount, *unit);
}

static const char *last_part(const struct disk *disk)
{
	const char *slash = strrchr(disk->path, '/');

	return slash ? slash + 1 : disk->path;
}

/* Leaves out the words that it begins with as another disk's name does, and more if it has to. */
static const char *distinct_part(const struct disk_figures *disks, const struct disk *disk,
				 int cols)
{
	const char *name = last_part(disk);
	int shared = 0;

	for (const struct disk *other = disks->disks; other < disks->disks + disks->count;
	     other++) {
		int same = 0;

		while (other != disk && name[same] && name[same] == last_part(other)[same])
			same++;
		shared = MAX(shared, same);
	}

	int start = shared;

	while (start && !strchr("-_ .", name[start - 1]))
		start--;
	start = MAX(start, shared - cols + 2);
	while ((name[start] & 0xc0) == 0x80)
		start--;
	return name[start] ? name + start : name;
}

/* The first name that fits: "Disk /mnt/usb", "/mnt/usb", "usb". Else the label, or what is its own.
 */
static void put_name(struct canvas *canvas, const struct disk_figures *disks,
		     const struct disk *disk, int cols)
{
	char full[sizeof(disk->path) + sizeof("Disk ")];
	const char *const names[] = { full, disk->path, last_part(disk) };
	size_t i = 0;

	snprintf(full, sizeof(full), "Disk %s", disk->path);
	while (i < ARRAY_LEN(names) && canvas_width_of(names[i]) > cols)
		i++;
	canvas_left_of(canvas, cols,
		       i < ARRAY_LEN(names) ? names[i]
		       : *disk->label	    ? disk->label
					    : distinct_part(disks, disk, cols));
}

static void put_disk(struct canvas *canvas, const struct disk_figures *disks,
		     const struct disk *disk)
{
	const int cols = canvas->shape.cols;
	const int percent = percent_used(disk);
	char text[32];

	canvas_need(canvas, 2);
	spell_size(text, sizeof(text), disk->free_bytes);
	put_name(canvas, disks, disk, cols < BAR_COLS ? cols : cols - canvas_width_of(text) - 1);
	if (cols >= BAR_COLS)
		canvas_right(canvas, text);
	canvas->row++;
	canvas_need(canvas, 1);
	if (cols >= BAR_COLS) {
		snprintf(text, sizeof(text), "%3d%%", percent);
		canvas_bar(canvas, PERCENT_COLS, percent);
	} else {
		snprintf(text, sizeof(text), percent < 100 ? "%d%% full" : "%d%%", percent);
	}
	canvas_left(canvas, 0, text);
	canvas->row++;
}

void disk_lay_out(struct canvas *canvas, const struct disk_figures *disks)
{
	const bool has_gaps = 3 * disks->count - 1 <= canvas->shape.rows;

	if (disks->count > 1)
		canvas_split(canvas);
	for (int i = 0; i < disks->count; i++) {
		canvas->row += i && has_gaps;
		put_disk(canvas, disks, &disks->disks[i]);
	}
}
