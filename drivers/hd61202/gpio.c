// SPDX-License-Identifier: GPL-2.0-only
/* The link to an LCD module on GPIOs, which may be an expander's. */
#include "../base/wait.h"
#include "chips.h"

/* Many times the busy time at the slowest clock. */
#define BUSY_TIMEOUT_NS	(2 * NSEC_PER_MSEC)

const struct retrolcd_parallel_timing hd61202_timing = {
	.setup = 140,	/* tAS */
	.pulse = 450,	/* PWEH, which covers tDSW and tDDR */
	.hold = 20,	/* tDHR, which covers tAH and tDHW */
	.rest = 550,	/* the rest of tCYC, which covers PWEL */
};

static int hd61202_gpio_idle(struct hd61202_chips *chips)
{
	int err = retrolcd_parallel_idle(&chips->bus, 0);
	unsigned int chip;

	/* If an error had left E high, the chips have just taken a byte. */
	for (chip = 0; chip < chips->count; chip++)
		chips->ready[chip] = retrolcd_after(chips->busy_ns);
	return err;
}

static void hd61202_mark_busy(struct hd61202_chips *chips, unsigned int mask)
{
	for (; mask; mask &= mask - 1)
		chips->ready[__ffs(mask)] = ktime_add_ns(chips->bus.last_strobe, chips->busy_ns);
}

int hd61202_read(struct hd61202_chips *chips, unsigned int chip, bool rs)
{
	int value = retrolcd_parallel_read(&chips->bus, chips->codes[chip], rs, U8_MAX,
					   rs == HD61202_DATA ? chips->ready[chip] : 0);

	if (rs == HD61202_DATA)
		hd61202_mark_busy(chips, BIT(chip));
	return value;
}

/* A chip that never gets ready falls back to timed waits, so that it stalls no other chip. */
int hd61202_poll_busy(struct hd61202_chips *chips, unsigned int chip)
{
	ktime_t start = retrolcd_now();

	while (!(*chips->failed & BIT(chip))) {
		s64 waited = ktime_to_ns(ktime_sub(retrolcd_now(), start));
		int status = hd61202_read(chips, chip, HD61202_INSTRUCTION);

		if (status < 0)
			return status;
		if (!(status & (HD61202_STATUS_BUSY | HD61202_STATUS_RESET))) {
			chips->ready[chip] = 0;
			break;
		}
		if (waited > BUSY_TIMEOUT_NS) {
			*chips->failed |= BIT(chip);
		} else if (waited > chips->busy_ns) {
			/* The chip is late. Double the gap between reads, to sleep soon. */
			retrolcd_wait(waited);
		}
	}
	return 0;
}

static int hd61202_gpio_write(struct hd61202_chips *chips, unsigned int mask, bool rs, u8 value)
{
	/* A poll changes eight lines' direction twice. On an expander that is too slow for data. */
	bool poll = chips->readback && (rs == HD61202_INSTRUCTION || !chips->bus.pins->slow);
	unsigned int left;
	int err;

	for (left = poll ? mask : 0; left; left &= left - 1) {
		err = hd61202_poll_busy(chips, __ffs(left));
		if (err)
			return err;
	}

	err = retrolcd_parallel_write(&chips->bus, hd61202_select(chips, mask), rs, value,
				      hd61202_ready_time(chips, mask));
	hd61202_mark_busy(chips, mask);
	++*chips->bytes;
	return err;
}

const struct hd61202_link hd61202_gpio_link = {
	.idle = hd61202_gpio_idle,
	.write = hd61202_gpio_write,
};
