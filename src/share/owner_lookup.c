#include "src/share/owner_lookup.h"

#include <errno.h>
#include <unistd.h>

#include "backends/bus/i2c_scan.h"
#include "src/settings/derived_configs.h"
#include "src/settings/guest_options.h"
#include "src/settings/option_table.h"
#include "src/share/socket.h"

struct search {
	const struct options *options;
	uint32_t addresses;
	struct display_name name;
	int fd;
	struct error *err;
};

static bool try_name(struct search *search, struct display_name name)
{
	search->name = name;
	search->fd = share_find_owner(search->options, name.text, search->err);
	return search->fd == -ENOENT;
}

static bool try_adapter(void *user, const char *path)
{
	struct search *search = user;
	struct i2c_place place = { device_path(path, ""), I2C_FIRST_OF_SET };

	for (; place.address < I2C_FIRST_OF_SET + I2C_SET_SIZE; place.address++)
		if (i2c_set_has(search->addresses, place.address) &&
		    !try_name(search, share_name_at(&place)))
			return false;
	return true;
}

/* A guest may have no right to the bus, so an address is looked for among the owners' names. */
static int find_by_wiring(const struct options *options, struct display_name *name,
			  struct error *err)
{
	const struct display_config config = options_display(options);
	struct display *display;

	if (display_new(&display, &config, err) < 0)
		return -EINVAL;

	const struct display_info *info = display_info(display);
	struct search search = { .options = options, .addresses = info->addresses, .err = err };

	if (try_name(&search, share_name(options, info)) && info->on_i2c && !info->place.address) {
		if (*info->place.path.text)
			try_adapter(&search, info->place.path.text);
		else
			device_for_each("i2c-", try_adapter, &search);
	}
	display_free(display);
	*name = search.name;
	return search.fd;
}

/* On SPI the device alone names the display. An owner that began before there was any device has
 * the name of the usual one. */
static int find_owner(const struct options *options, struct display_name *name, struct error *err)
{
	const char *device = device_of_bus(options->bus, "spi");
	struct search search = { .options = options, .err = err };
	struct spi_place place;

	if (!device)
		return find_by_wiring(options, name, err);
	if (spi_place_parse(&place, device, err) < 0)
		return -EINVAL;
	if (try_name(&search, share_name_on_spi(place.path.text)) && !place.is_named)
		try_name(&search, share_name_on_spi(SPI_USUAL_PATH));
	*name = search.name;
	return search.fd;
}

int lookup_owner(struct options *options, int *owner_fd, struct error *err)
{
	struct display_name name;
	struct message message;

	*owner_fd = -1;
	if (options->share && options_on_command_line(options, "share"))
		return 0;

	const int fd = find_owner(options, &name, err);

	if (fd < 0)
		return fd == -ENOENT ? 0 : fd;

	const int result = share_await(fd, &message);

	if (result == 0 && message.kind == MESSAGE_WELCOME && !message.bits)
		*owner_fd = fd;
	else
		close(fd);
	if (result == -EAGAIN)
		return share_explain_silence(name.text, err);
	if (result < 0) /* The owner has just ended. */
		return 0;
	if (message.kind != MESSAGE_WELCOME && message.kind != MESSAGE_WAIT)
		return share_explain_refusal(&message, err);
	options->is_guest_of_simulator = share_name_is_simulated(name.text);
	return options_become_guest(options, name.text, message.text, err);
}
