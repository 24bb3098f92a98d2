// SPDX-License-Identifier: GPL-2.0-only
#include "hd66728-host.h"

struct hd66728_times hd66728_times;

static bool serial, bus_80, four_bit, id;

struct sim *hd66728_power(const char *options)
{
	u32 high = BIT(H_WR) | BIT(H_RD) | BIT(H_SCL) | BIT(H_RESET);

	serial = !strstr(options, "bus=");
	bus_80 = strstr(options, "bus=80");
	four_bit = strstr(options, "four_bit");
	id = strstr(options, "id=1");
	hd66728_times = (struct hd66728_times){
		.select_setup = 60, .low = 500, .high = 500, .data_setup = 100,
		.select_hold = 200, .sample = 400,
	};
	return bench_start(&sim_hd66728, options, serial ? high | BIT(H_CS) : high);
}

struct sim *hd66728_start(const char *options)
{
	struct sim *sim = hd66728_power(options);

	bench_set(sim, H_RESET, 1, 0);
	bench_wait(sim, SIM_MS);
	bench_set(sim, H_RESET, 1, 1);
	bench_wait(sim, 20 * SIM_MS);
	hd66728_send(sim, false, "10");
	return sim;
}

struct sim *hd66728_lit(const char *options)
{
	struct sim *sim = hd66728_start(options);

	for (int page = 0; page < 10; page++) {
		hd66728_send(sim, false, test_format("%X C0", 0xa0 + 2 * page));
		for (int column = 0; column < 112; column += 8)
			hd66728_send(sim, true, "0 0 0 0 0 0 0 0");
	}
	hd66728_send(sim, false, "23 0C 34");
	return sim;
}

void hd66728_select(struct sim *sim, bool selected)
{
	const struct hd66728_times *times = &hd66728_times;

	if (!selected)
		sim_advance(sim, sim->changed[H_SCL] + times->select_hold);
	bench_set(sim, H_CS, 1, !selected);
	bench_wait(sim, selected ? times->select_setup : SIM_US);
}

u8 hd66728_shift(struct sim *sim, int value, unsigned int count)
{
	const struct hd66728_times *times = &hd66728_times;
	u8 taken = 0;

	while (count--) {
		u64 fall = sim->changed[H_SCL] + times->high, rise;

		fall = fall > sim->now ? fall : sim->now;
		rise = fall + times->low;
		if (value >= 0 && times->data_setup > times->low) {
			sim_advance(sim, rise - times->data_setup);
			bench_set(sim, H_SDA, 1, value >> count);
		}
		sim_advance(sim, fall);
		if (value < 0)
			bench_release(sim, H_SDA, 1, true);
		bench_set(sim, H_SCL, 1, 0);
		if (value < 0) {
			bench_wait(sim, times->sample);
			taken = taken << 1 | bench_get(sim, H_SDA, 1);
		} else {
			sim_advance(sim, rise - times->data_setup);
			bench_set(sim, H_SDA, 1, value >> count);
		}
		sim_advance(sim, rise);
		bench_set(sim, H_SCL, 1, 1);
	}
	return taken;
}

static void begin_strobe(struct sim *sim, bool rs, bool read)
{
	const struct hd66728_times *times = &hd66728_times;

	bench_wait(sim, times->low - times->select_setup);
	bench_set(sim, H_RS, 1, rs);
	bench_set(sim, H_RW, 1, read);
	if (read)
		bench_release(sim, H_D0, 8, true);
	bench_wait(sim, times->select_setup);
	bench_set(sim, bus_80 ? H_WR + read : H_E, 1, !bus_80);
}

void hd66728_strobe(struct sim *sim, bool rs, u8 value)
{
	const struct hd66728_times *times = &hd66728_times;

	begin_strobe(sim, rs, false);
	bench_wait(sim, times->high - times->data_setup);
	bench_set(sim, four_bit ? H_D4 : H_D0, four_bit ? 4 : 8, value);
	bench_wait(sim, times->data_setup);
	bench_set(sim, bus_80 ? H_WR : H_E, 1, bus_80);
}

static u8 read_strobe(struct sim *sim, bool rs)
{
	u8 value;

	begin_strobe(sim, rs, true);
	bench_wait(sim, hd66728_times.sample);
	value = bench_get(sim, four_bit ? H_D4 : H_D0, four_bit ? 4 : 8);
	bench_wait(sim, hd66728_times.high - hd66728_times.sample);
	bench_set(sim, bus_80 ? H_RD : H_E, 1, bus_80);
	return value;
}

void hd66728_send(struct sim *sim, bool rs, const char *bytes)
{
	if (serial) {
		hd66728_select(sim, true);
		hd66728_shift(sim, 0x70 | id << 2 | rs << 1, 8);
	}
	for (char *end; *bytes; bytes = end) {
		u8 value = strtoul(bytes, &end, 16);

		if (serial) {
			hd66728_shift(sim, value, 8);
			continue;
		}
		if (four_bit)
			hd66728_strobe(sim, rs, value >> 4);
		hd66728_strobe(sim, rs, value);
	}
	if (serial)
		hd66728_select(sim, false);
}

const char *hd66728_receive(struct sim *sim, bool rs, unsigned int count)
{
	const char *text = "";

	if (serial) {
		hd66728_select(sim, true);
		hd66728_shift(sim, 0x71 | id << 2 | rs << 1, 8);
	}
	while (count--) {
		u8 value = serial ? hd66728_shift(sim, -1, 8) : read_strobe(sim, rs);

		if (four_bit)
			value = value << 4 | read_strobe(sim, rs);
		text = test_format("%s%s%02X", text, *text ? " " : "", value);
	}
	if (serial)
		hd66728_select(sim, false);
	return text;
}
