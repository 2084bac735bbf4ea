#include "keymaps/evdev_keyboards.h"

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <libevdev/libevdev.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/epoll.h>
#include <sys/inotify.h>
#include <sys/stat.h>
#include <unistd.h>

#include "config.h"
#include "lib/dynamic_library.h"
#include "lib/log.h"
#include "lib/memory.h"
#include "lib/path_watch.h"

/* clang-format off */
#define EVDEV_FUNCTIONS(each) \
	each(libevdev_free) each(libevdev_get_event_value) each(libevdev_get_fd) \
	each(libevdev_get_name) each(libevdev_grab) each(libevdev_has_event_code) \
	each(libevdev_kernel_set_led_values) each(libevdev_new_from_fd) each(libevdev_next_event)
/* clang-format on */
LIBRARY(libevdev, EVDEV_FUNCTIONS, EVDEV, "--keyboard");

#define ALL_DEVICES "/dev/input/event*"

enum { MAX_KEYBOARDS = 8 };

struct keyboard {
	struct libevdev *evdev; /* NULL for a free place */
	dev_t number;
	bool grabbed;
	bool down[KEY_CNT]; /* as the layout has been told */
};

struct keyboards {
	struct keyboards_config config;
	bool automatic;
	struct layout *layout;
	int epoll_fd;
	int inotify_fd;
	struct keyboard list[MAX_KEYBOARDS];
};

static int open_evdev(const char *path, struct libevdev **evdev)
{
	const int flags = O_NONBLOCK | O_CLOEXEC | O_NOCTTY;
	int fd = open(path, O_RDWR | flags); /* writing is only for the LEDs */

	if (fd < 0)
		fd = open(path, O_RDONLY | flags);
	if (fd < 0)
		return -errno;
	if (libevdev.libevdev_new_from_fd(fd, evdev) == 0)
		return 0;
	close(fd);
	return -ENOTTY;
}

static void close_evdev(struct libevdev *evdev)
{
	close(libevdev.libevdev_get_fd(evdev));
	libevdev.libevdev_free(evdev);
}

/* Power buttons and mice have keys too. */
static bool is_keyboard(const struct libevdev *evdev)
{
	return libevdev.libevdev_has_event_code(evdev, EV_KEY, KEY_A) &&
	       libevdev.libevdev_has_event_code(evdev, EV_KEY, KEY_Z) &&
	       libevdev.libevdev_has_event_code(evdev, EV_KEY, KEY_ENTER);
}

/* Not while a key is down: whoever saw it pressed would never see it released. */
static int grab_when_idle(struct keyboard *keyboard)
{
	for (unsigned code = 0; code < KEY_CNT; code++)
		if (libevdev.libevdev_get_event_value(keyboard->evdev, EV_KEY, code))
			return 0;
	keyboard->grabbed = libevdev.libevdev_grab(keyboard->evdev, LIBEVDEV_GRAB) == 0;
	return keyboard->grabbed ? 0 : -EBUSY;
}

static void remove_keyboard(struct keyboards *self, struct keyboard *keyboard)
{
	struct key unused;

	for (unsigned code = 0; code < KEY_CNT; code++)
		if (keyboard->down[code])
			layout_translate(self->layout, code, 0, &unused);
	close_evdev(keyboard->evdev);
	*keyboard = (struct keyboard){ 0 };
}

static int add_keyboard(struct keyboards *self, const char *path)
{
	struct keyboard *keyboard = NULL;
	struct stat status;

	if (stat(path, &status) < 0)
		return -errno;
	for (struct keyboard *other = self->list; other < self->list + MAX_KEYBOARDS; other++) {
		if (other->evdev && other->number == status.st_rdev)
			return 0;
		if (!other->evdev)
			keyboard = other;
	}

	int result = keyboard ? open_evdev(path, &keyboard->evdev) : -EMFILE;

	if (result < 0)
		return result;
	keyboard->number = status.st_rdev;
	result = self->automatic && !is_keyboard(keyboard->evdev) ? -ENOTTY
								  : grab_when_idle(keyboard);
	if (result < 0)
		remove_keyboard(self, keyboard);
	else
		epoll_ctl(self->epoll_fd, EPOLL_CTL_ADD, libevdev.libevdev_get_fd(keyboard->evdev),
			  &(struct epoll_event){ .events = EPOLLIN });
	return result;
}

static int explain(const char *path, int cause, struct error *err)
{
	const char *remedy = "--list-devices shows the keyboards there are";

	if (cause == ENOTTY)
		return error_set(err, -cause, "%s is not an evdev device; %s", path, remedy);
	if (cause == EACCES)
		remedy = "join the group that owns it (often input), then log in again";
	else if (cause == EBUSY)
		remedy = "stop the program that has grabbed it";
	return error_set(err, -cause, "cannot take the keyboard %s: %s; %s", path, strerror(cause),
			 remedy);
}

/* With "auto", having no keyboard yet is no failure, but being kept from all of them is. */
static int scan(struct keyboards *self, struct error *err)
{
	bool any = false;
	int result = 0;
	glob_t found;

	path_watch_folder(self->inotify_fd, self->automatic ? ALL_DEVICES : self->config.device);
	if (!self->automatic) {
		result = add_keyboard(self, self->config.device);
		return result < 0 ? explain(self->config.device, -result, err) : 0;
	}
	if (glob(ALL_DEVICES, 0, NULL, &found) != 0)
		return 0;
	for (size_t i = 0; i < found.gl_pathc; i++) {
		const int added = add_keyboard(self, found.gl_pathv[i]);

		any |= added == 0;
		if (added == -EACCES || added == -EBUSY)
			result = explain(found.gl_pathv[i], -added, err);
	}
	globfree(&found);
	return any ? 0 : result;
}

static void show_locks(const struct keyboards *self, const struct keyboard *keyboard)
{
	libevdev.libevdev_kernel_set_led_values(
		keyboard->evdev, LED_CAPSL,
		layout_caps_lock(self->layout) ? LIBEVDEV_LED_ON : LIBEVDEV_LED_OFF, LED_NUML,
		layout_num_lock(self->layout) ? LIBEVDEV_LED_ON : LIBEVDEV_LED_OFF, -1);
}

static void take_event(struct keyboards *self, struct keyboard *keyboard,
		       const struct input_event *event)
{
	struct key key;

	if (event->type != EV_KEY || event->code >= KEY_CNT || !keyboard->grabbed)
		return;
	keyboard->down[event->code] = event->value != 0;
	if (layout_translate(self->layout, event->code, event->value, &key))
		self->config.pressed(self->config.user, key);
	else if (event->code == KEY_CAPSLOCK || event->code == KEY_NUMLOCK)
		show_locks(self, keyboard);
}

static void read_keyboard(struct keyboards *self, struct keyboard *keyboard)
{
	unsigned mode = LIBEVDEV_READ_FLAG_NORMAL;
	struct input_event event;
	int result;

	/* After an overflow, libevdev makes up the events that bring the keys' state up to date. */
	while ((result = libevdev.libevdev_next_event(keyboard->evdev, mode, &event)) >= 0 ||
	       (result == -EAGAIN && mode == LIBEVDEV_READ_FLAG_SYNC)) {
		if (result >= 0)
			take_event(self, keyboard, &event);
		mode = result == LIBEVDEV_READ_STATUS_SYNC ? LIBEVDEV_READ_FLAG_SYNC
							   : LIBEVDEV_READ_FLAG_NORMAL;
	}
	if (result == -EAGAIN && !keyboard->grabbed && grab_when_idle(keyboard) < 0) {
		log_line("another program has grabbed a keyboard; stop it, and plug the keyboard "
			 "in again");
		result = -EBUSY;
	}
	if (result != -EAGAIN)
		remove_keyboard(self, keyboard);
}

void keyboards_dispatch(struct keyboards *keyboards)
{
	char events[4096];
	struct error ignored; /* udev has yet to set the permissions, which is another event */

	for (size_t i = 0; i < MAX_KEYBOARDS; i++)
		if (keyboards->list[i].evdev)
			read_keyboard(keyboards, &keyboards->list[i]);
	if (read(keyboards->inotify_fd, events, sizeof(events)) > 0)
		scan(keyboards, &ignored);
}

int keyboards_fd(const struct keyboards *keyboards)
{
	return keyboards->epoll_fd;
}

int keyboards_open(struct keyboards **out, const struct keyboards_config *config, struct error *err)
{
	if (library_load(&libevdev_library, err) < 0)
		return -ELIBACC;

	struct keyboards *self = xcalloc(1, sizeof(*self));
	int result = layout_new(&self->layout, &config->layout, err);

	self->config = *config;
	self->automatic = strcasecmp(config->device, "auto") == 0;
	self->epoll_fd = epoll_create1(EPOLL_CLOEXEC);
	self->inotify_fd = inotify_init1(IN_CLOEXEC | IN_NONBLOCK);
	if (result == 0 && epoll_ctl(self->epoll_fd, EPOLL_CTL_ADD, self->inotify_fd,
				     &(struct epoll_event){ .events = EPOLLIN }) < 0)
		result = error_set(
			err, -EMFILE,
			"cannot watch for keyboards; raise fs.inotify.max_user_instances");
	if (result == 0)
		result = scan(self, err);
	if (result < 0 &&
	    !(config->may_be_absent && self->layout && (result == -ENOENT || result == -EACCES))) {
		keyboards_close(self);
		return result;
	}
	*out = self;
	return 0;
}

void keyboards_close(struct keyboards *keyboards)
{
	if (!keyboards)
		return;
	for (size_t i = 0; i < MAX_KEYBOARDS; i++)
		if (keyboards->list[i].evdev)
			remove_keyboard(keyboards, &keyboards->list[i]);
	close(keyboards->inotify_fd);
	close(keyboards->epoll_fd);
	layout_free(keyboards->layout);
	free(keyboards);
}

void keyboards_list(void (*found)(void *user, const char *path, const char *name), void *user)
{
	glob_t devices;

	if (!library_load_or_warn(&libevdev_library) || glob(ALL_DEVICES, 0, NULL, &devices) != 0)
		return;
	for (size_t i = 0; i < devices.gl_pathc; i++) {
		struct libevdev *evdev = NULL;
		const int result = open_evdev(devices.gl_pathv[i], &evdev);

		if (result == -EACCES)
			found(user, devices.gl_pathv[i],
			      "(permission denied; join the group input)");
		if (result == 0 && is_keyboard(evdev))
			found(user, devices.gl_pathv[i], libevdev.libevdev_get_name(evdev));
		if (result == 0)
			close_evdev(evdev);
	}
	globfree(&devices);
}
