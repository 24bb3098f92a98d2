// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reading the debugfs file "wiring" runs an experiment for "retrolcd doctor". Each line of the
 * result is a name, and bytes in hexadecimal:
 *
 *   written		64 bytes that are written to each chip
 *   chipN.echo		what is read back
 *   chipN.counter	each column is first filled with its own number. Then, for each trial:
 *			an instruction, and the byte read after it, in two tries
 *   chipN.status	the status after "display off", and after "display on"
 *   chipN.own		a byte that only this chip is filled with, and what the chip holds once
 *			all chips have been filled, from the left and then from the right
 *   chipN.shared	a byte that all chips are filled with in shared strobes, and what this
 *			chip then holds; only if the chips have their own selects
 *   chipN.busy_ns	in decimal: a lower bound on the longest busy time, and an upper estimate
 *
 * A bad data line corrupts instructions too, so "echo" and "own" use no instruction: after 64
 * bytes, the column counter is back where it was. Two crossed data lines cancel out in an echo,
 * but they change the column that an instruction selects.
 */
#include <linux/debugfs.h>
#include <linux/seq_file.h>

#include "../base/wait.h"
#include "hd61202.h"

/* Many times the busy time at the slowest clock. */
#define BUSY_LIMIT_NS	(2 * NSEC_PER_MSEC)
#define PHASE_STEP	250	/* nanoseconds */
#define SHARED_BYTE	0x5a
#define TAG(chip)	(0x11 << (chip))

/* After a bus error, the remaining steps do nothing. */
struct experiment {
	struct hd61202_chips *chips;
	struct seq_file *file;
	int err;
};

/* A bad select line may select any chip, so each access waits for all of them. */
static void hd61202_wait_for_all(struct hd61202_chips *chips)
{
	retrolcd_wait_until(hd61202_ready_time(chips, BIT(chips->count) - 1));
}

static void hd61202_test_write(struct experiment *test, unsigned int chip, bool rs, u8 value)
{
	hd61202_wait_for_all(test->chips);
	if (!test->err)
		test->err = hd61202_gpio_link.write(test->chips, BIT(chip), rs, value);
}

static u8 hd61202_test_read(struct experiment *test, unsigned int chip, bool rs)
{
	int value;

	hd61202_wait_for_all(test->chips);
	value = test->err ? test->err : hd61202_read(test->chips, chip, rs);
	test->err = min(value, 0);
	return value;
}

/* A read returns the byte that the read before it has fetched. */
static u8 hd61202_test_read_fresh(struct experiment *test, unsigned int chip)
{
	hd61202_test_read(test, chip, HD61202_DATA);
	return hd61202_test_read(test, chip, HD61202_DATA);
}

/* In turn, each data line is the only high line, and then the only low line. */
static u8 echo_byte(unsigned int index)
{
	u8 bit = BIT(index % HD61202_DATA_LINES);

	return index / HD61202_DATA_LINES % 2 ? ~bit : bit;
}

static void hd61202_echo_page(struct experiment *test, unsigned int chip)
{
	unsigned int i;

	for (i = 0; i < HD61202_COLUMNS; i++)
		hd61202_test_write(test, chip, HD61202_DATA, echo_byte(i));
	seq_printf(test->file, "\nchip%u.echo %02x", chip, hd61202_test_read_fresh(test, chip));
	for (i = 1; i < HD61202_COLUMNS; i++)
		seq_printf(test->file, " %02x", hd61202_test_read(test, chip, HD61202_DATA));
}

/* Returns whether @instruction sets the column. Only then do both tries read the same byte. */
static bool hd61202_try_instruction(struct experiment *test, unsigned int chip, u8 instruction)
{
	u8 first, second;

	hd61202_test_write(test, chip, HD61202_INSTRUCTION, instruction);
	first = hd61202_test_read_fresh(test, chip);
	hd61202_test_write(test, chip, HD61202_INSTRUCTION, instruction);
	second = hd61202_test_read_fresh(test, chip);
	seq_printf(test->file, " %02x %02x %02x", instruction, first, second);
	return first == second;
}

/* The first trial is the real "set column", so a well-wired chip gets no unknown instruction. */
static void hd61202_follow_counter(struct experiment *test, unsigned int chip)
{
	u8 set_column = HD61202_SET_COLUMN;
	unsigned int i;

	for (i = 0; i < HD61202_COLUMNS; i++)
		hd61202_test_write(test, chip, HD61202_DATA, i);

	seq_printf(test->file, "\nchip%u.counter", chip);
	while (!hd61202_try_instruction(test, chip, set_column)) {
		set_column = rol8(set_column, 1);
		if (set_column == HD61202_SET_COLUMN)
			return;
	}
	for (i = 0; i < HD61202_DATA_LINES; i++)
		if (BIT(i) != set_column)
			hd61202_try_instruction(test, chip, set_column | BIT(i));
}

static u8 hd61202_status_after(struct experiment *test, unsigned int chip, u8 instruction)
{
	hd61202_test_write(test, chip, HD61202_INSTRUCTION, instruction);
	return hd61202_test_read(test, chip, HD61202_INSTRUCTION);
}

/* In ns after a byte. */
struct busy_time {
	u32 last_busy;		/* when the last read that saw "busy" began */
	u32 began, ended;	/* when the read that saw "ready" began and got its result */
};

static bool hd61202_time_one_byte(struct experiment *test, unsigned int chip, u32 pause,
				  struct busy_time *time)
{
	struct retrolcd_parallel *bus = &test->chips->bus;
	ktime_t strobe;
	int status;

	hd61202_test_write(test, chip, HD61202_DATA, 0);
	strobe = bus->last_strobe;
	retrolcd_wait(bus->timing->hold + pause);
	/* Make the data lines inputs first, so that all the timed reads are equally short. */
	test->err = test->err ?: retrolcd_pins_release(bus->pins, bus->data);
	time->last_busy = 0;
	while (!test->err && time->last_busy < BUSY_LIMIT_NS) {
		time->began = ktime_sub(retrolcd_now(), strobe);
		/* Read only DB7, as reading the other lines would make the time less exact. */
		status = retrolcd_parallel_read(bus, test->chips->codes[chip], HD61202_INSTRUCTION,
						HD61202_STATUS_BUSY, 0);
		test->err = min(status, 0);
		time->ended = ktime_sub(bus->last_read, strobe);
		if (!(status & HD61202_STATUS_BUSY))
			return !test->err;
		time->last_busy = time->began;
	}
	return false;
}

/*
 * A read takes microseconds. For a finer result, each byte's reads start a little later.
 *
 * An interrupt can delay the end of any read, so reads are compared by when they began. "low" is
 * the latest start of a read that saw busy. Of the reads that started later and saw ready, "high"
 * is the earliest end. If the busy time varies, the samples can miss the slowest byte, so "high"
 * is only an estimate, and the doctor adds a margin.
 */
static void hd61202_time_busy(struct experiment *test, unsigned int chip)
{
	struct busy_time times[HD61202_COLUMNS];
	u32 low = 0, high = U32_MAX;
	unsigned int i;

	for (i = 0; i < HD61202_COLUMNS; i++) {
		if (!hd61202_time_one_byte(test, chip, i * PHASE_STEP, &times[i]))
			return;
		low = max(low, times[i].last_busy);
	}
	for (i = 0; i < HD61202_COLUMNS; i++)
		if (times[i].began > low)
			high = min(high, times[i].ended);
	seq_printf(test->file, "\nchip%u.busy_ns %u %u", chip, low, high);
}

static void hd61202_tag_chips(struct experiment *test, bool from_right, u8 *held)
{
	unsigned int count = test->chips->count, chip, i;

	for (i = 0; i < count * HD61202_COLUMNS; i++) {
		chip = from_right ? count - 1 - i / HD61202_COLUMNS : i / HD61202_COLUMNS;
		hd61202_test_write(test, chip, HD61202_DATA, TAG(chip));
	}
	for (chip = 0; chip < count; chip++)
		held[chip] = hd61202_test_read_fresh(test, chip);
}

/* With the wrong select polarity each chip answers alone, but a shared strobe reaches none. */
static void hd61202_try_sharing(struct experiment *test)
{
	struct hd61202_chips *chips = test->chips;
	unsigned int chip, i;

	for (i = 0; i < HD61202_COLUMNS && !test->err; i++)
		test->err = hd61202_gpio_link.write(chips, BIT(chips->count) - 1, HD61202_DATA,
						    SHARED_BYTE);
	for (chip = 0; chip < chips->count; chip++)
		seq_printf(test->file, "\nchip%u.shared %02x %02x", chip, SHARED_BYTE,
			   hd61202_test_read_fresh(test, chip));
}

static void hd61202_run_experiment(struct experiment *test)
{
	u8 from_left[RETROLCD_MAX_CHIPS], from_right[RETROLCD_MAX_CHIPS];
	struct seq_file *file = test->file;
	unsigned int chip, i;

	seq_puts(file, "written");
	for (i = 0; i < HD61202_COLUMNS; i++)
		seq_printf(file, " %02x", echo_byte(i));

	hd61202_tag_chips(test, false, from_left);
	hd61202_tag_chips(test, true, from_right);
	if (test->chips->own_lines && test->chips->count > 1)
		hd61202_try_sharing(test);
	for (chip = 0; chip < test->chips->count; chip++) {
		hd61202_time_busy(test, chip);
		hd61202_echo_page(test, chip);
		hd61202_follow_counter(test, chip);
		seq_printf(file, "\nchip%u.status %02x", chip,
			   hd61202_status_after(test, chip, HD61202_DISPLAY_OFF));
		seq_printf(file, " %02x", hd61202_status_after(test, chip, HD61202_DISPLAY_ON));
		seq_printf(file, "\nchip%u.own %02x %02x %02x", chip, TAG(chip), from_left[chip],
			   from_right[chip]);
	}
	seq_putc(file, '\n');
}

static int hd61202_wiring_show(struct seq_file *file, void *unused)
{
	struct retrolcd *lcd = file->private;
	struct experiment test = { .chips = &to_hd61202(lcd)->chips, .file = file };
	unsigned long failed;
	u32 busy_ns;

	guard(retrolcd_bus)(lcd);
	if (!retrolcd_is_lit(lcd))
		return -ENODATA;

	/* The busy flag or the clock may be wrong, so time every wait for the slowest clock. */
	busy_ns = test.chips->busy_ns;
	failed = lcd->failed;
	hd61202_set_clock(test.chips, HD61202_MIN_CLOCK_HZ);
	lcd->failed = retrolcd_all_chips(lcd);
	hd61202_run_experiment(&test);
	lcd->failed = failed;
	test.chips->busy_ns = busy_ns;
	retrolcd_invalidate(lcd, 0);
	return test.err;
}
DEFINE_SHOW_ATTRIBUTE(hd61202_wiring);

void hd61202_add_wiring_file(struct retrolcd *lcd)
{
	debugfs_create_file("wiring", 0400, lcd->debugfs, lcd, &hd61202_wiring_fops);
}
