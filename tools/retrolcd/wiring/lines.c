// SPDX-License-Identifier: GPL-2.0-only
/* The header's GPIOs, through the kernel's character device. */
#include <fcntl.h>
#include <linux/gpio.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "lines.h"

/* Every Pi's device tree gives this line this name, whichever chip has the header. */
#define LANDMARK_GPIO	17
#define LANDMARK_NAME	"GPIO17"
/* A pull of 50 kOhm charges a long wire in this time. */
#define SETTLE_US	1000

static const int signals[] = { SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGTERM, SIGALRM };

/* The signal handler uses these. */
static struct sigaction old_actions[ARRAY_SIZE(signals)];
static struct gpio_v2_line_request request;
static struct line_setting resting;
static int chip = -1;

static const char *open_header(void)
{
	const char *error = "this machine has no Raspberry Pi header";

	for (char **path = find_paths("/dev/gpiochip*"); *path; path++) {
		struct gpio_v2_line_info info = { .offset = LANDMARK_GPIO };

		chip = open(*path, O_RDWR | O_CLOEXEC);
		if (chip < 0) {
			error = format("cannot open %s: %m. Use sudo.", *path);
			continue;
		}
		if (!ioctl(chip, GPIO_V2_GET_LINEINFO_IOCTL, &info) &&
		    !strcmp(info.name, LANDMARK_NAME))
			return NULL;
		close(chip);
		chip = -1;
	}
	return error;
}

const char *wiring_advice_on_user(unsigned int gpio, const char *user)
{
	return format("GPIO %u is in use by %s.\n%s\n%s", gpio, user,
		      "Put a # before its lines in config.txt; for SPI0, also before dtparam=spi=on.",
		      "Then shut down, unplug the Pi, take the module out, and start again.");
}

const char *lines_check(uint32_t gpios)
{
	const char *error = chip < 0 ? open_header() : NULL;

	for (unsigned int gpio = 0; !error && gpio < HEADER_GPIOS; gpio++) {
		struct gpio_v2_line_info info = { .offset = gpio };

		if (!(gpios >> gpio & 1))
			continue;
		if (ioctl(chip, GPIO_V2_GET_LINEINFO_IOCTL, &info))
			return format("cannot ask about GPIO %u: %m", gpio);
		if (info.flags & GPIO_V2_LINE_FLAG_USED)
			error = wiring_advice_on_user(gpio, *info.consumer ? info.consumer :
						      "another driver");
	}
	return error;
}

/* The kernel's masks count the lines of the request, and not the chip's. */
static uint64_t request_mask(uint32_t gpios)
{
	uint64_t mask = 0;

	for (unsigned int i = 0; i < request.num_lines; i++)
		mask |= (uint64_t)(gpios >> request.offsets[i] & 1) << i;
	return mask;
}

static struct gpio_v2_line_config make_config(struct line_setting setting)
{
	return (struct gpio_v2_line_config){
		.flags = GPIO_V2_LINE_FLAG_INPUT | GPIO_V2_LINE_FLAG_BIAS_PULL_DOWN,
		.num_attrs = 3,
		.attrs = {
			{ .attr = { .id = GPIO_V2_LINE_ATTR_ID_FLAGS,
				    .flags = GPIO_V2_LINE_FLAG_OUTPUT },
			  .mask = request_mask(setting.outputs) },
			{ .attr = { .id = GPIO_V2_LINE_ATTR_ID_FLAGS,
				    .flags = GPIO_V2_LINE_FLAG_INPUT |
					     GPIO_V2_LINE_FLAG_BIAS_PULL_UP },
			  .mask = request_mask(setting.high & ~setting.outputs) },
			{ .attr = { .id = GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES,
				    .values = request_mask(setting.high) },
			  .mask = request_mask(setting.outputs) },
		},
	};
}

static bool configure(struct line_setting setting)
{
	struct gpio_v2_line_config config = make_config(setting);

	return !ioctl(request.fd, GPIO_V2_LINE_SET_CONFIG_IOCTL, &config);
}

/* On a Pi, a line that is only closed keeps its level and its pull. */
void lines_release(void)
{
	struct line_setting after_boot = {};

	alarm(0);
	for (unsigned int gpio = 0; gpio < HEADER_GPIOS; gpio++)
		after_boot.high |= (uint32_t)header_pulls_up(gpio) << gpio;
	/* In two steps, so that no line is high as a supply's switch opens. */
	configure(resting);
	configure(after_boot);
	close(request.fd);
	for (size_t i = 0; i < ARRAY_SIZE(signals); i++)
		sigaction(signals[i], &old_actions[i], NULL);
}

static void on_signal(int number)
{
	if (number == SIGALRM) {
		configure(resting);
		return;
	}
	lines_release();
	raise(number);
}

void lines_take(uint32_t gpios, struct line_setting rest)
{
	struct sigaction action = { .sa_handler = on_signal, .sa_flags = SA_RESTART };

	request = (struct gpio_v2_line_request){ .consumer = "retrolcd pins" };
	for (unsigned int gpio = 0; gpio < HEADER_GPIOS; gpio++)
		if (gpios >> gpio & 1)
			request.offsets[request.num_lines++] = gpio;
	resting = rest;
	request.config = make_config(rest);
	if (ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &request))
		die("cannot take the GPIOs: %m");
	for (size_t i = 0; i < ARRAY_SIZE(signals); i++)
		sigaction(signals[i], &action, &old_actions[i]);
}

static _Noreturn void give_up(const char *what)
{
	int error = errno;

	lines_release();
	die("cannot %s the GPIOs: %s", what, strerror(error));
}

void lines_rest(struct line_setting rest)
{
	alarm(0);
	resting = rest;
	if (!configure(rest))
		give_up("set");
}

void lines_flip(unsigned int gpio, unsigned int seconds)
{
	uint32_t bit = 1U << gpio;

	alarm(seconds);
	if (!configure((struct line_setting){ resting.outputs | bit, resting.high ^ bit }))
		give_up("set");
}

uint32_t lines_read(void)
{
	struct gpio_v2_line_values values = { .mask = request_mask(UINT32_MAX) };
	uint32_t levels = 0;

	usleep(SETTLE_US);
	if (ioctl(request.fd, GPIO_V2_LINE_GET_VALUES_IOCTL, &values))
		give_up("read");
	for (unsigned int i = 0; i < request.num_lines; i++)
		levels |= (uint32_t)(values.bits >> i & 1) << request.offsets[i];
	return levels;
}
