// SPDX-License-Identifier: GPL-2.0-only
/* The board's lines, buses and faults, seen through the kernel's raw interfaces. */
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <linux/gpio.h>
#include <linux/i2c-dev.h>
#include <linux/spi/spidev.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "../lib/lcdtest.h"

#define SPI_HZ	100000

/* An unpowered module works as a logic probe: it reports its pins' levels and checks no rules. */
static struct panel *plug_probe(const char *wiring, const char *tree, const char *board)
{
	return panel_plug(&(struct panel_spec){
		.model = "hd61202", .wiring = test_format("VCC=low %s", wiring), .tree = tree,
		.board = board,
	});
}

/* Finds the one file that matches, and opens the node in /dev that has the same name. */
static int open_node(const char *pattern)
{
	glob_t found;
	int fd;

	CHECK_MSG(!glob(pattern, 0, NULL, &found), "nothing matches %s", pattern);
	fd = open(test_format("/dev%s", strrchr(found.gl_pathv[0], '/')), O_RDWR);
	CHECK(fd >= 0);
	globfree(&found);
	return fd;
}

static int request_line(unsigned int line, uint64_t flags)
{
	struct gpio_v2_line_request request = {
		.offsets = { line }, .num_lines = 1, .config.flags = flags,
	};
	int chip = open_node("/sys/bus/platform/devices/board0:sim-gpio/gpiochip*");

	CHECK(!ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &request));
	close(chip);
	return request.fd;
}

static void set_line(int line, bool level)
{
	struct gpio_v2_line_values values = { .bits = level, .mask = 1 };

	CHECK(!ioctl(line, GPIO_V2_LINE_SET_VALUES_IOCTL, &values));
}

static int get_line(int line)
{
	struct gpio_v2_line_values values = { .mask = 1 };

	CHECK(!ioctl(line, GPIO_V2_LINE_GET_VALUES_IOCTL, &values));
	return values.bits;
}

static void expect_pins(struct panel *probe, int d0, int d1)
{
	CHECK_EQ(model_state(probe, "pin_D0"), d0);
	CHECK_EQ(model_state(probe, "pin_D1"), d1);
}

TEST_CASE(board_smoke_released_lines_fall_back_to_their_pulls)
{
	struct panel *probe = plug_probe("D0=8,9,!9", NULL, NULL);
	int up = request_line(8, GPIO_V2_LINE_FLAG_OUTPUT);
	int down = request_line(9, GPIO_V2_LINE_FLAG_OUTPUT);

	set_line(down, 1);
	expect_pins(probe, 0, 1);
	CHECK_EQ(model_state(probe, "pin_D2"), 0);
	CHECK_EQ(board_state(probe, "output_9"), 1);
	close(up);
	close(down);
	expect_pins(probe, 1, 0);
	CHECK_EQ(board_state(probe, "output_9"), 0);
	CHECK_EQ(board_state(probe, "rises_9"), 1);
	board_command(probe, "pull 8 down");
	expect_pins(probe, 0, 0);
}

TEST_CASE(board_honours_the_pulls_of_a_pin_group)
{
	expect_pins(plug_probe("D0=4,17",
			       "&gpio { pulls: pulls { brcm,pins = <4 17>; brcm,pull = <1 2>; }; };"
			       "&clocks { pinctrl-names = \"default\"; pinctrl-0 = <&pulls>; };",
			       NULL), 0, 1);
}

TEST_CASE(board_wiring_faults_reach_both_ends_until_healed)
{
	struct panel *probe = plug_probe("D0=20,21", NULL, NULL);
	int first = request_line(20, GPIO_V2_LINE_FLAG_OUTPUT);

	request_line(21, GPIO_V2_LINE_FLAG_OUTPUT);
	set_line(first, 1);
	board_command(probe, "swap 20 21");
	expect_pins(probe, 0, 1);
	board_command(probe, "heal");
	board_command(probe, "short 20 21");
	expect_pins(probe, 0, 0);
	CHECK_EQ(get_line(first), 0);
	board_command(probe, "heal");
	board_command(probe, "stuck 21 1");
	expect_pins(probe, 1, 1);
	board_command(probe, "heal");
	expect_pins(probe, 1, 0);
}

TEST_CASE(board_loses_just_the_pulse_that_it_is_told_to)
{
	struct panel *probe = plug_probe("D0=20", NULL, NULL);
	int line = request_line(20, GPIO_V2_LINE_FLAG_OUTPUT);

	board_command(probe, "lose 20 2");
	for (int pulse = 1; pulse <= 3; pulse++) {
		set_line(line, 1);
		CHECK_EQ(model_state(probe, "pin_D0"), pulse != 2);
		set_line(line, 0);
	}
	CHECK_EQ(model_state(probe, "edges"), 4);
	CHECK_EQ(board_state(probe, "gpio_sets"), 6);
}

TEST_CASE(board_unplugged_module_reads_as_one_level)
{
	struct panel *probe = plug_probe("D0=20,4", NULL, NULL);
	int down = request_line(20, GPIO_V2_LINE_FLAG_INPUT);
	int up = request_line(4, GPIO_V2_LINE_FLAG_INPUT);

	for (int level = 0; level < 2; level++) {
		model_command(probe, "unplug %d", level);
		CHECK(get_line(down) == level && get_line(up) == level);
	}
	model_command(probe, "replug");
	CHECK(!get_line(down) && get_line(up));
}

TEST_CASE(board_smoke_delayed_edge_interrupts_on_time)
{
	struct panel *probe = plug_probe("", NULL, NULL);
	struct pollfd line = {
		.fd = request_line(20, GPIO_V2_LINE_FLAG_INPUT | GPIO_V2_LINE_FLAG_EDGE_RISING),
		.events = POLLIN,
	};
	struct gpio_v2_line_event event;
	uint64_t before = now_ns(), after;

	board_command(probe, "at 500 pull 20 up");
	after = now_ns();
	board_command(probe, "at 600 pull 20 down");
	CHECK_EQ(poll(&line, 1, 1000), 1);
	CHECK_EQ(read(line.fd, &event, sizeof(event)), sizeof(event));
	CHECK_RANGE(event.timestamp_ns - 500000000, before, after + 1000000);
	CHECK_EQ(poll(&line, 1, 1000), 0);
	CHECK_EQ(board_state(probe, "interrupts"), 1);
}

TEST_CASE(board_smoke_runs_commands_during_suspend)
{
	struct panel *probe = plug_probe("D0=20", NULL, NULL);

	board_command(probe, "asleep 100 pull 20 up");
	model_command(probe, "asleep 200 snapshot");
	board_command(probe, "asleep 300 pull 20 down");
	sleep_ms(1000);
	CHECK_EQ(model_state(probe, "edges"), 0);
	CHECK(!system_suspend(400));
	CHECK_EQ(model_snapshot(probe, "pin_D0"), 1);
	CHECK_EQ(model_snapshot(probe, "now") - model_snapshot(probe, "last_edge"), 100000000);
	CHECK_EQ(model_state(probe, "pin_D0"), 0);
}

static int open_spi(struct panel **probe)
{
	module_load("spidev");
	*probe = plug_probe("D0=11 D1=8", "&spi0 { status = \"okay\"; };"
			    "&spidev0 { compatible = \"rohm,dh2228fv\"; };", "spi joined");
	return open_node("/sys/bus/spi/devices/spi0.0/spidev/spidev*");
}

/* Returns what came back from MOSI to MISO, or a negative errno. */
static long long loop_back(int spi, uint32_t word)
{
	struct spi_ioc_transfer transfer = {
		.tx_buf = (uintptr_t)&word, .rx_buf = (uintptr_t)&word, .len = sizeof(word),
		.speed_hz = SPI_HZ,
	};

	return ioctl(spi, SPI_IOC_MESSAGE(1), &transfer) < 0 ? -errno : (long long)word;
}

TEST_CASE(board_smoke_spi_clocks_each_mode_at_its_speed)
{
	struct panel *probe;
	int spi = open_spi(&probe);

	for (uint8_t mode = 0; mode < 4; mode++) {
		uint64_t start;

		CHECK(!ioctl(spi, SPI_IOC_WR_MODE, &mode));
		CHECK_EQ(loop_back(spi, 0), 0);
		expect_pins(probe, !!(mode & SPI_CPOL), 1);
		board_command(probe, "zero");
		start = now_ns();
		CHECK_EQ(loop_back(spi, 0x81c35a96), 0x81c35a96);
		CHECK_GE(now_ns() - start, 32 * 1000000000LL / SPI_HZ);
		CHECK_EQ(board_state(probe, "rises_11"), 32);
		CHECK_EQ(board_state(probe, "rises_8"), 1);
	}
}

TEST_CASE(board_spi_fails_just_the_transfer_that_it_is_told_to)
{
	struct panel *probe;
	int spi = open_spi(&probe);

	board_command(probe, "fail spi 2");
	CHECK_EQ(loop_back(spi, 1), 1);
	CHECK_EQ(loop_back(spi, 2), -EIO);
	CHECK_EQ(loop_back(spi, 3), 3);
	CHECK_EQ(board_state(probe, "rises_11"), 2 * 32);

	board_command(probe, "fail spi 1 silent partial forever");
	CHECK_EQ(loop_back(spi, 0x44332211), 0x2211);
	CHECK_EQ(loop_back(spi, 0x44332211), 0x2211);
	CHECK_EQ(board_state(probe, "faults"), 3);
	board_command(probe, "heal");
	CHECK_EQ(loop_back(spi, 0x44332211), 0x44332211);
}

TEST_CASE(board_smoke_expander_changes_port_a_one_byte_before_port_b)
{
	static const struct panel_spec ports[] = {
		{ .model = "hd61202", .wiring = "VCC=low D0=mcp0",
		  .tree = "&i2c1 { status = \"okay\"; };" },
		{ .model = "hd61202", .wiring = "VCC=low D0=mcp8" },
	};
	struct panel *probes[2];
	int i2c;

	module_load("i2c_dev");
	panels_plug(ports, 2, probes);
	i2c = open_node("/sys/bus/platform/devices/board0:sim-i2c/i2c-*");
	CHECK(!ioctl(i2c, I2C_SLAVE, 0x20));
	CHECK_EQ(write(i2c, "\x00\x00\x00", 3), 3);
	CHECK_EQ(write(i2c, "\x14\x01\x01", 3), 3);
	CHECK_EQ(model_state(probes[1], "last_edge") - model_state(probes[0], "last_edge"), 90000);

	board_command(probes[0], "fail i2c 1 partial");
	CHECK(write(i2c, "\x14\x00\x00", 3) < 0 && errno == EREMOTEIO);
	CHECK(!model_state(probes[0], "pin_D0") && model_state(probes[1], "pin_D0"));
	CHECK(!ioctl(i2c, I2C_SLAVE, 0x21));
	CHECK(write(i2c, "\x14", 1) < 0 && errno == EREMOTEIO);
}

static struct panel *plug_expander(const char *board, int *i2c)
{
	struct panel *probe;

	module_load("i2c_dev");
	probe = plug_probe("", "&i2c1 { status = \"okay\"; };", board);
	*i2c = open_node("/sys/bus/platform/devices/board0:sim-i2c/i2c-*");
	CHECK(!ioctl(*i2c, I2C_SLAVE, 0x20));
	return probe;
}

TEST_CASE(board_expander_moves_its_pointer_as_iocon_says)
{
	int i2c;
	struct panel *probe = plug_expander(NULL, &i2c);

	test_context("at power-up it rolls over, from OLATB to IODIRA");
	CHECK_EQ(write(i2c, "\x14\x01\x01\x00", 4), 4);
	CHECK(board_state(probe, "level_mcp0") && !board_state(probe, "level_mcp8"));

	test_context("with SEQOP it alternates between the ports");
	CHECK_EQ(write(i2c, "\x0a\x20", 2), 2);
	CHECK_EQ(write(i2c, "\x14\x00\x00\x01\x00\x00", 6), 6);
	CHECK_EQ(board_state(probe, "rises_mcp0"), 2);

	test_context("with BANK too it stays, and OLATA is where IOCON was");
	CHECK_EQ(write(i2c, "\x0a\xa0", 2), 2);
	CHECK_EQ(write(i2c, "\x0a\x01\x00\x01\x00", 5), 5);
	CHECK_EQ(board_state(probe, "rises_mcp0"), 4);
	model_expect_no_breach(probe);
	CHECK_EQ(write(i2c, "\x0b\x00", 2), 2);
	CHECK(strstr(model_breaches(probe), "register"));
	model_command(probe, "forgive");
}

TEST_CASE(board_i2c_transfer_fails_over_a_limit_or_in_a_brown_out)
{
	static const char zeros[101];
	int i2c;
	struct panel *probe = plug_expander("i2c bytes 100; i2c hz 1000", &i2c);

	CHECK(write(i2c, zeros, 101) < 0 && errno == EOPNOTSUPP);
	CHECK_EQ(write(i2c, zeros, 100), 100);
	board_command(probe, "at 500 expander reset");
	CHECK(write(i2c, zeros, 100) < 0 && errno == EREMOTEIO);
}

/* An LED trigger sets its line from an hrtimer. */
TEST_CASE(board_counts_gpio_calls_with_interrupts_off)
{
	struct panel *probe = plug_probe("", "&{/} { leds { compatible = \"gpio-leds\";"
					 "lamp { label = \"lamp\"; gpios = <&gpio 20 0>; }; }; };",
					 NULL);

	module_load("ledtrig_pattern");
	file_write("/sys/class/leds/lamp/brightness", "1");
	CHECK_EQ(board_state(probe, "irqs_off_calls"), 0);
	file_write("/sys/class/leds/lamp/trigger", "pattern");
	if (access("/sys/class/leds/lamp/hr_pattern", F_OK))
		test_skip("this kernel's LED patterns have no hrtimer");
	file_write("/sys/class/leds/lamp/hr_pattern", "1 10 1 0 0 10 0 0");
	WAIT_UNTIL(board_state(probe, "irqs_off_calls") >= 5);
}
