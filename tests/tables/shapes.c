#include "tests/tables/shapes.h"

#include <stdlib.h>
#include <string.h>

#include "tests/support/rig.h"

/* A negative width aligns to the left, as in printf. Bars separate the values to choose from. */
struct field {
	const char *heading;
	int width;
	const char *values;
};

/* What a command does with a value that is wider than its field. */
enum overflow { WIDENS_COLUMN, PUSHES_ROW, PUSHES_UNTIL_PADDING };

struct shape {
	enum overflow overflow;
	int gap;
	const char *remarks;
	struct field fields[SHAPE_MAX_COLUMNS];
};

#define COUNTS "0|0|3|41|512"
#define SIZES "0|4.0K|22G|1.9G|252M"
#define SHARES "0.0|0.3|12.5|93.8"
#define USERS "root|pi|www-data"
#define HOSTS "anywhere|10.0.0.7|192.168.1.0/24"
#define COMMANDS "init|pump --fast|sshd: pi@pts/0|python3 -m fan 5"

/* clang-format off */
static const struct shape shapes[] = {
	/* df */
	{ WIDENS_COLUMN, 1, NULL, { { "Filesystem", -14, "/dev/root|tmpfs|nas:/media" },
		{ "Size", 5, SIZES }, { "Used", 5, SIZES }, { "Avail", 5, SIZES },
		{ "Use%", 4, "0%|22%|100%" }, { "Mounted on", -1, "/|/dev/shm|/media/My Disk" } } },
	/* free */
	{ PUSHES_ROW, 1, NULL, { { "", -8, "Mem:|Swap:|Total:" }, { "total", 11, SIZES },
		{ "used", 11, SIZES }, { "free", 11, SIZES }, { "shared", 11, "|0|13596" } } },
	/* ps u */
	{ PUSHES_UNTIL_PADDING, 1, NULL, { { "USER", -8, USERS }, { "PID", 7, "1|812|40211" },
		{ "%CPU", 4, SHARES }, { "%MEM", 4, SHARES }, { "VSZ", 6, "0|9120|168404" },
		{ "RSS", 5, "0|880|11532" }, { "TTY", -8, "?|pts/0|tty1" },
		{ "STAT", -4, "S|Ssl|R+" }, { "TIME", 6, "0:00|12:41" },
		{ "COMMAND", -1, COMMANDS } } },
	/* pidstat -h */
	{ PUSHES_ROW, 1, NULL, { { "#", -1, "" }, { "Time", 10, "17977608|1797760801" },
		{ "UID", 5, "0|33|1000" }, { "PID", 9, "1|41|40211" }, { "%usr", 7, SHARES },
		{ "%CPU", 7, SHARES }, { "Command", -1, COMMANDS } } },
	/* vmstat -t */
	{ PUSHES_ROW, 1, NULL, { { "r", 2, "0|1|4" }, { "swpd", 6, COUNTS },
		{ "free", 6, "9120|168404" }, { "in", 4, COUNTS }, { "us", 2, "0|7|28" },
		{ "sy", 2, "0|7|28" }, { "id", 2, "9|63|99" }, { "st", 2, "0|1" },
		{ "UTC", 19, "2026-12-20 10:00:01" } } },
	/* iptables -L --line-numbers */
	{ PUSHES_ROW, 2, "state INVALID", { { "num", -3, "1|2|13" },
		{ "target", -9, "ACCEPT|DROP|REJECT|" }, { "prot", -4, "all|tcp|udp" },
		{ "source", -19, HOSTS }, { "destination", -19, HOSTS } } },
	/* iptables -L */
	{ PUSHES_ROW, 2, "state INVALID", { { "target", -9, "ACCEPT|DROP|REJECT" },
		{ "prot", -4, "all|tcp|udp" }, { "source", -19, HOSTS },
		{ "destination", -19, HOSTS } } },
	/* airport -s */
	{ PUSHES_ROW, 1, NULL, { { "SSID", 20, "Back Room Wifi|guest|shed 2|attic" },
		{ "BSSID", -17, "02:00:5e:10:00:01|a6:00:5e:7f:3c:d9" }, { "RSSI", -4, "-48|-91" },
		{ "CHANNEL", -7, "1|11|36" }, { "SECURITY", -1, "NONE|WPA2(PSK)" } } },
	/* who -aH */
	{ PUSHES_ROW, 1, NULL, { { "NAME", -10, "|LOGIN|pi" },
		{ "LINE", -12, "system boot|tty1|pts/0" }, { "TIME", -16, "2026-12-20 10:00" },
		{ "IDLE", -6, "|00:11|old" }, { "PID", 10, "|841|3709" },
		{ "COMMENT", -1, "|id=tty1|term=0 exit=0" } } },
	/* lsblk */
	{ WIDENS_COLUMN, 1, NULL, { { "NAME", -1, "sda|mmcblk0p1|zram0" }, { "RM", 1, "0|1" },
		{ "SIZE", 5, SIZES }, { "RO", 1, "0|1" }, { "TYPE", -1, "disk|part|lvm" },
		{ "MOUNTPOINTS", -1, "|/|/boot" } } },
	/* docker ps */
	{ WIDENS_COLUMN, 3, NULL, { { "CONTAINER ID", -1, "4c01db0b339c|d7886598dbe2" },
		{ "IMAGE", -1, "redis|nginx:1.27" }, { "CREATED", -1, "2 days ago|About an hour ago" },
		{ "STATUS", -1, "Up 2 days|Exited (0) 5 hours ago" }, { "PORTS", -1, "|80/tcp" },
		{ "NAMES", -1, "cache|web" } } },
	/* netstat -tn */
	{ PUSHES_ROW, 1, NULL, { { "Proto", -5, "tcp|tcp6|udp" }, { "Recv-Q", 6, COUNTS },
		{ "Send-Q", 6, COUNTS }, { "Local Address", -23, "0.0.0.0:22|192.168.1.20:58727" },
		{ "Foreign Address", -23, "0.0.0.0:*|203.0.113.5:443" },
		{ "State", -1, "|LISTEN|ESTABLISHED" } } },
	/* systemctl */
	{ WIDENS_COLUMN, 1, NULL, { { "UNIT", -1, "cron.service|boot.mount|pump.timer" },
		{ "LOAD", -1, "loaded|masked" }, { "ACTIVE", -1, "active|failed" },
		{ "SUB", -1, "running|dead|mounted" },
		{ "DESCRIPTION", -1, "Runs jobs|/boot|Starts the pump at 6" } } },
};

static const struct field added_fields[] = {
	{ "NI", 3, "0|-5|19" }, { "OWNER", -8, USERS }, { "ERRORS", 8, COUNTS },
};
/* clang-format on */

static void choose(char *value, const char *values, uint64_t *seed)
{
	uint32_t count = 1;

	for (const char *at = values; *at; at++)
		count += *at == '|';
	for (uint32_t skipped = random_below(seed, count); skipped; skipped--)
		values += strcspn(values, "|") + 1;
	snprintf(value, SHAPE_VALUE_SIZE, "%.*s", (int)strcspn(values, "|"), values);
}

/* Renaming keeps the shape: a digit becomes a digit, and a small letter a small letter. */
static void rename_value(char *value, uint64_t *seed)
{
	for (char *at = value; *at; at++) {
		if (*at >= '1' && *at <= '9')
			*at = (char)('1' + random_below(seed, 9));
		else if (*at >= 'a' && *at <= 'z')
			*at = (char)('a' + random_below(seed, 26));
	}
}

static void widen_value(char *value, uint64_t *seed)
{
	const size_t added = 1 + random_below(seed, 8);

	memmove(value + added, value, strlen(value) + 1);
	memset(value, value[added] >= '0' && value[added] <= '9' ? '7' : 'w', added);
}

static void print_line(struct varied_table *table, const struct shape *shape,
		       char cells[][SHAPE_VALUE_SIZE], const char *remark)
{
	char line[512] = "";
	int planned = 0;

	for (int i = 0; i < table->columns; i++) {
		const int width = shape->fields[i].width;
		const int late =
			shape->overflow == PUSHES_UNTIL_PADDING ? (int)strlen(line) - planned : 0;
		const int room = MAX(abs(width) - late, 0);

		text_append(line, sizeof(line), "%*s%*s", width < 0 ? -room : room, cells[i],
			    shape->gap, "");
		planned += abs(width) + shape->gap;
	}
	text_append(table->text, sizeof(table->text), "%s%s\r\n", line, remark);
}

static void fill_column(struct varied_table *table, struct shape *shape, int column, uint64_t *seed)
{
	struct field *field = &shape->fields[column];
	int width = MAX(abs(field->width), (int)strlen(field->heading));

	snprintf(table->headings[column], SHAPE_VALUE_SIZE, "%s", field->heading);
	for (int row = 0; row < table->rows; row++) {
		char *value = table->values[row][column];

		choose(value, field->values, seed);
		if (!random_below(seed, 3))
			rename_value(value, seed);
		/* A phrase that overflows can look exactly like two values that are in place. */
		if (*value && !random_below(seed, 20) &&
		    (shape->overflow == WIDENS_COLUMN || !strchr(value, ' ')))
			widen_value(value, seed);
		if (shape->overflow == WIDENS_COLUMN)
			width = MAX(width, (int)strlen(value));
	}
	field->width = field->width < 0 ? -width : width;
}

void vary_table(struct varied_table *table, uint64_t *seed)
{
	struct shape shape = shapes[random_below(seed, ARRAY_LEN(shapes))];

	*table = (struct varied_table){ .rows = 1 + (int)random_below(seed, SHAPE_MAX_ROWS) };
	while (shape.fields[table->columns].heading)
		table->columns++;
	if (random_below(seed, 2)) {
		const int at = 2 + (int)random_below(seed, (uint32_t)table->columns - 2);

		memmove(shape.fields + at + 1, shape.fields + at,
			(size_t)(table->columns++ - at) * sizeof(*shape.fields));
		shape.fields[at] = added_fields[random_below(seed, ARRAY_LEN(added_fields))];
	}
	for (int column = 0; column < table->columns; column++)
		fill_column(table, &shape, column, seed);
	print_line(table, &shape, table->headings, "");
	for (int row = 0; row < table->rows; row++) {
		table->remarks[row] = shape.remarks && !random_below(seed, 3) ? shape.remarks : "";
		print_line(table, &shape, table->values[row], table->remarks[row]);
	}
}
