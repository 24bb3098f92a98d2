// SPDX-License-Identifier: GPL-2.0-only
/* Plain write() to a framebuffer that has no console and gets no ioctl. */
#include "../hd61202/hd61202.h"

#define WIDTH	72
#define HEIGHT	12
#define ROW	(4 * WIDTH)
#define SIZE	(ROW * HEIGHT)

static struct picture picture;
static uint8_t memory[SIZE];
static struct panel *panel;
static int fd;

static void start(void)
{
	panel = start_sized(WIDTH, HEIGHT, 0);
	CHECK_GE(panel_node(panel, "fb"), 1);
	CHECK(console_node() != panel_node(panel, "fb"));
	fd = panel_open(panel, "fb", O_RDWR);
	picture_fill(&picture, panel, false);
}

/* Every byte of the range changes. */
static void write_range(unsigned int offset, unsigned int size)
{
	for (unsigned int i = offset; i < offset + size; i++)
		memory[i] ^= 0xff;
	CHECK_EQ(pwrite(fd, memory + offset, size, offset), size);
	for (unsigned int i = 0; i < WIDTH * HEIGHT; i++)
		picture.dots[i] = memory[4 * i] || memory[4 * i + 1] || memory[4 * i + 2];
}

TEST_CASE(core_write_shows_wherever_it_starts_and_ends)
{
	static const struct { unsigned int offset, size; } ranges[] = {
		{ 0, 4 }, { 0, 1 }, { 8, 4 }, { 13, 1 }, { 18, 3 }, { 23, 2 },
		{ ROW - 4, 4 }, { ROW, ROW }, { 2 * ROW + 40, ROW - 40 }, { 4 * ROW - 2, 1 },
		{ 4 * ROW - 2, 3 }, { 5 * ROW - 4, 8 }, { 5 * ROW + 200, ROW },
		{ 7 * ROW, 2 * ROW }, { 6 * ROW + 6, 3 * ROW - 6 },
		{ SIZE - 4, 4 }, { SIZE - ROW, ROW }, { 0, SIZE },
	};

	start();
	for (unsigned int i = 0; i < ARRAY_SIZE(ranges); i++) {
		test_context("%u bytes at %u", ranges[i].size, ranges[i].offset);
		/* Twice, so that each range starts from black and is sure to show. */
		for (int pass = 0; pass < 2; pass++) {
			write_range(ranges[i].offset, ranges[i].size);
			glass_expect(panel, &picture);
		}
	}
}

TEST_CASE(core_write_shows_however_it_is_cut_up)
{
	static const unsigned int chunks[] = { 3, 4, 7, ROW - 1, ROW, ROW + 1, 1024, 0 };
	static uint32_t pixels[WIDTH * HEIGHT];

	start();
	for (unsigned int i = 0; i < ARRAY_SIZE(chunks); i++) {
		test_context("chunks of %u bytes, where 0 is random", chunks[i]);
		picture_random(&picture, panel);
		for (unsigned int dot = 0; dot < WIDTH * HEIGHT; dot++)
			pixels[dot] = picture.dots[dot] * WHITE;
		CHECK_EQ(lseek(fd, 0, SEEK_SET), 0);
		for (unsigned int done = 0, size; done < SIZE; done += size) {
			size = chunks[i] ?: 1 + test_random(2 * ROW);
			size = size < SIZE - done ? size : SIZE - done;
			CHECK_EQ(write(fd, (char *)pixels + done, size), size);
		}
		glass_expect(panel, &picture);
	}
}

TEST_CASE(core_write_stays_after_the_writer_has_gone)
{
	start();
	write_range(ROW + 8, 3 * ROW);
	CHECK(!close(fd));
	sleep_ms(200);
	glass_expect(panel, &picture);
}

TEST_CASE(core_write_reads_back_and_stops_at_the_end)
{
	static uint8_t large[0x10000 + SIZE];
	ssize_t written;

	start();
	write_range(5, 2 * ROW);
	CHECK_EQ(pread(fd, large, SIZE, 0), SIZE);
	CHECK(!memcmp(large, memory, SIZE));
	CHECK_EQ(write(fd, large, 0), 0);

	memset(large, 0xff, sizeof(large));
	written = pwrite(fd, large, sizeof(large), 0);
	CHECK_RANGE(written, SIZE, 0x10000);
	CHECK_EQ(pwrite(fd, large, 4, written), -1);
	CHECK_EQ(errno, ENOSPC);
	CHECK_EQ(pwrite(fd, large, 4, 1 << 30), -1);
	picture_fill(&picture, panel, true);
	glass_expect(panel, &picture);
}

TEST_CASE(core_debugfs_picture_has_all_that_was_drawn_before_it)
{
	struct panel *panel = START("hd61202-fast", .params = "one_chip,width=8,height=8",
				    .options = "chips=1 width=8 height=8");
	struct picture picture;

	picture_fill(&picture, panel, true);
	for (int round = 0; round < 8; round++) {
		char row = 0xff ^ 0x80 >> round;

		*picture_dot(&picture, round, 7) = 0;
		if (round % 2)
			fb_write_mapped(panel, &picture);
		else
			fb_write(panel, &picture);
		CHECK_EQ(panel_debugfs(panel, "picture")[strlen("P4\n8 8\n") + 7], row);
		*picture_dot(&picture, round, 7) = 1;
	}
}
