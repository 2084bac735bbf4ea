/* Lays out how full each disk is. */
#include <stdio.h>
#include <string.h>

#include "lib/util.h"
#include "term/view/status/label.h"
#include "term/view/status/page_data.h"

enum { BAR_COLS = 14, PERCENT_COLS = 5, LONGEST_WHOLE_NAME = 10 };

/* The rows of dots that a disk needs for three rows of its own, and for two. */
enum { WHOLE_DISPLAY = 48, TWO_ROWS = 20 };

struct disk_name {
	char text[sizeof(((struct disk *)NULL)->path) + sizeof("Disk ")];
};

int disk_percent_used(const struct disk *disk)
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
static struct disk_name name_of(const struct disk_figures *disks, const struct disk *disk, int cols)
{
	struct disk_name name;

	snprintf(name.text, sizeof(name.text), "Disk %s", disk->path);
	if (plain_text_width(name.text) <= cols)
		return name;

	const char *shorter = plain_text_width(disk->path) <= cols ? disk->path : last_part(disk);

	if (plain_text_width(shorter) > cols)
		shorter = *disk->label ? disk->label : distinct_part(disks, disk, cols);
	snprintf(name.text, sizeof(name.text), "%s", shorter);
	return name;
}

static void put_disk(struct canvas *canvas, const struct disk_figures *disks,
		     const struct disk *disk)
{
	const int cols = canvas->shape.cols;
	const int percent = disk_percent_used(disk);
	char text[32];

	canvas_need(canvas, 2);
	spell_size(text, sizeof(text), disk->free_bytes);

	const int name_cols = cols < BAR_COLS ? cols : cols - plain_text_width(text) - 1;

	canvas_left_of(canvas, name_cols, name_of(disks, disk, name_cols).text);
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

/* All the disks have one face, in which the longest name is whole unless it is very long. */
static struct typeface face_for_names(struct raster raster, const struct disk_figures *disks,
				      const char *right, int height)
{
	int cols = (int)strlen("Disk /");
	char sample[FRAME_MAX_COLS];

	for (int i = 0; i < disks->count; i++)
		cols = MAX(cols,
			   MIN(plain_text_width(last_part(&disks->disks[i])), LONGEST_WHOLE_NAME));
	snprintf(sample, sizeof(sample), "%*s %s", cols, "p", right);
	return label_face(raster, sample, FRAME_DOT_COLS, height);
}

/* The name takes what the text at the right leaves of the row. */
static void draw_name_row(struct raster raster, struct typeface face, struct box box,
			  const struct disk_figures *disks, const struct disk *disk,
			  const char *right)
{
	label_draw(raster, face, box, ALIGN_RIGHT, right);
	box.width -= *right ? label_width(face, right) + face.width : 0;
	label_draw(raster, face, box, ALIGN_LEFT,
		   name_of(disks, disk, box.width / face.width).text);
}

/* The higher its box is, the more rows a disk takes. */
static void draw_disk(struct raster raster, struct box box, const struct disk_figures *disks,
		      const struct disk *disk)
{
	const double share = disk_percent_used(disk) / 100.0;
	const int top = box.top;
	const int width = box.width;
	char percent[16];
	char size[32];
	char both[48];

	snprintf(percent, sizeof(percent), "%d%%", disk_percent_used(disk));
	spell_size(size, sizeof(size), disk->free_bytes);
	if (box.height >= WHOLE_DISPLAY) {
		const struct box figure = { 0, top + 18, width / 2, 28 };

		draw_name_row(raster, label_face(raster, "Disk /mnt/backup", width, 16),
			      (struct box){ 0, top, width, 16 }, disks, disk, "");
		label_fill(raster, figure, percent);
		size[strcspn(size, " ")] = '\0';
		label_fill(raster, (struct box){ width / 2, figure.top + 1, width / 2, 14 }, size);
		label_fill(raster, (struct box){ width / 2, figure.top + 17, width / 2, 10 },
			   "free");
		raster_bar(raster, (struct box){ 0, top + 50, width - 1, box.height - 51 }, share);
	} else if (box.height >= TWO_ROWS) {
		const int half = box.height / 2;
		const struct typeface face = label_face(raster, "100%", width / 3, half - 3);
		const int left = label_width(face, "100%") + 4;

		draw_name_row(raster, face_for_names(raster, disks, "9.9G free", half - 1),
			      (struct box){ 0, top, width, half }, disks, disk, size);
		label_draw(raster, face, (struct box){ 0, top + half, left - 4, half - 2 },
			   ALIGN_RIGHT, percent);
		raster_bar(raster, (struct box){ left, top + half + 1, width - left - 1, half - 4 },
			   share);
	} else {
		const int rows = box.height - 4;

		snprintf(both, sizeof(both), "%s %4s", size, percent);
		draw_name_row(raster, face_for_names(raster, disks, "9.9G free 100%", rows),
			      (struct box){ 0, top, width, rows }, disks, disk, both);
		raster_bar(raster, (struct box){ 0, top + rows, width - 1, 2 }, share);
	}
}

void disk_lay_out(struct canvas *canvas, const struct disk_figures *disks)
{
	const bool has_gaps = 3 * disks->count - 1 <= canvas->shape.rows;
	int first = 0;
	int kept = 0;

	if (disks->count > 1)
		canvas_split(canvas);
	for (int i = 0; i < disks->count; i++) {
		canvas->row += i && has_gaps;
		put_disk(canvas, disks, &disks->disks[i]);
		if (canvas_is_kept(canvas) && !kept++)
			first = i;
	}
	if (!canvas->shape.font || !kept)
		return;

	const struct raster raster = canvas_raster(canvas);
	const int height = raster.height / kept;

	for (int i = 0; i < kept; i++)
		draw_disk(raster, (struct box){ 0, i * height, FRAME_DOT_COLS, height }, disks,
			  &disks->disks[first + i]);
}
