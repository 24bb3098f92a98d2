// SPDX-License-Identifier: GPL-2.0-only
/* SPI and I2C transfers that fail. */
#include <errno.h>

#include "panels.h"

/* An expander's start-up is over 1,000 transfers, mostly alike. Only the soak fails every one. */
#define EXPANDER_HEAD		25
#define EXPANDER_TURNS		20
#define EXPANDER_TAIL		6
#define EXPANDER_STRIDE		101

struct link {
	const char *name, *bus;
	struct panel_spec spec;
};

/* Some kernels' MCP23017 driver hides a failed write, so on I2C only repair is sure to help. */
static const struct link links[] = {
	{ "hd66728", "spi", { .preset = "hd66728" } },
	{ "upd7228", "spi", { .preset = "upd7228" } },
	{ "upd7225", "spi", { .preset = "upd7225" } },
	{ "upd7228-no-busy", "spi", { .preset = "upd7228-spi" } },
	{ "upd7225-no-busy", "spi", { .preset = "upd7225-spi" } },
	{ "hd61202-backpack", "i2c",
	  { .preset = "hd61202-backpack", .params = "one_chip,height=8,speed=400000",
	    .options = "chips=1 height=8" } },
	{ "hd61202-mcp23017", "i2c",
	  { .preset = "hd61202-mcp23017", .params = "one_chip", .options = "chips=1" } },
};

static const struct link *const expander = &links[ARRAY_SIZE(links) - 1];

enum phase { START_UP, UPDATE };

struct trial {
	const struct link *link;
	struct panel *panel;
	struct picture picture;
	void (*prepare)(struct trial *trial);
	void (*act)(struct trial *trial);
};

static long long transfers(const struct trial *trial)
{
	return board_state(trial->panel, test_format("%s_transfers", trial->link->bus));
}

static void prepare_start_up(struct trial *trial)
{
	panel_unbind(trial->panel);
	model_command(trial->panel, "brownout");
	picture_fill(&trial->picture, trial->panel, false);
}

/* Probe may fail if the expander's driver reports the fault, but only with the bus's error code. */
static void start_up(struct trial *trial)
{
	int err = panel_try_bind(trial->panel);

	if (err) {
		CHECK_EQ(err, -EREMOTEIO);
		panel_bind(trial->panel);
	}
	panel_set(trial->panel, "repair_interval_ms", "0");
}

/* Changes the same two cells each time, so that the update always has the same length. */
static void prepare_update(struct trial *trial)
{
	picture_fill(&trial->picture, trial->panel, false);
	panel_draw(trial->panel, &trial->picture);
	panel_settle(trial->panel);
	test_seed(7);
	change_cell(&trial->picture);
	change_cell(&trial->picture);
}

static void update(struct trial *trial)
{
	panel_draw(trial->panel, &trial->picture);
}

static void fail_once(struct trial *trial, unsigned int position, const char *flags)
{
	struct panel *panel = trial->panel;

	trial->prepare(trial);
	test_context("transfer %u failed, flags '%s'", position, flags);
	board_command(panel, "zero");
	board_command(panel, "fail %s %u %s", trial->link->bus, position, flags);
	trial->act(trial);
	panel_settle(panel);
	/* The address counter's position can make an update a little shorter. */
	if (transfers(trial) < position)
		board_command(panel, "heal");
	else
		CHECK_EQ(board_state(panel, "faults"), 1);

	if (strstr(flags, "silent") || trial->link == expander)
		repair_now(panel);
	expect_health(panel, &trial->picture);
}

/* Returns how many transfers the trial has without a fault. */
static unsigned int begin(struct trial *trial, const struct link *link, enum phase phase)
{
	trial->link = link;
	trial->prepare = phase == START_UP ? prepare_start_up : prepare_update;
	trial->act = phase == START_UP ? start_up : update;
	trial->panel = panel_start(&link->spec);
	panel_set(trial->panel, "repair_interval_ms", "0");
	trial->prepare(trial);
	board_command(trial->panel, "zero");
	trial->act(trial);
	panel_settle(trial->panel);
	CHECK_GE(transfers(trial), 2);
	return transfers(trial);
}

/* The first transfer, the last, and two between. */
static void fail_samples(const struct link *link, enum phase phase)
{
	static const char *const flags[] = { "partial", "silent", "", "silent partial" };
	unsigned int last = ARRAY_SIZE(flags) - 1, count;
	struct trial trial;

	count = begin(&trial, link, phase);
	for (unsigned int i = 0; i <= last; i++)
		fail_once(&trial, 1 + i * (count - 1) / last, flags[i]);
}

static void fail_each(const struct link *link, enum phase phase, const char *flags)
{
	struct trial trial;
	unsigned int count = begin(&trial, link, phase);

	for (unsigned int position = 1; position <= count; position++) {
		bool near_an_end = position <= EXPANDER_HEAD || position + EXPANDER_TAIL > count;

		if (link != expander || near_an_end || !(position % EXPANDER_STRIDE))
			fail_once(&trial, position,
				  test_format("%s%s", flags, position % 2 ? "" : " partial"));
	}
	test_note("%u transfers", count);
}

TEST_TABLE(transfer_failed_in_start_up_is_made_good, links)
{
	fail_samples(row, START_UP);
}

TEST_TABLE(transfer_failed_in_an_update_is_made_good, links)
{
	fail_samples(row, UPDATE);
}

TEST_TABLE(slow_transfer_failed_anywhere_in_start_up_is_retried, links)
{
	fail_each(row, START_UP, "");
}

TEST_TABLE(slow_transfer_lost_anywhere_in_start_up_is_repaired, links)
{
	fail_each(row, START_UP, "silent");
}

TEST_TABLE(slow_transfer_failed_anywhere_in_an_update_is_retried, links)
{
	fail_each(row, UPDATE, "");
}

TEST_TABLE(slow_transfer_lost_anywhere_in_an_update_is_repaired, links)
{
	fail_each(row, UPDATE, "silent");
}

/* Only the first bind sets the expander's directions, as its driver remembers them. */
static void fail_in_first_bind(unsigned int position, const char *flags)
{
	struct trial trial = { .link = expander };
	struct panel_spec spec = expander->spec;

	spec.dts = "compatible = \"nobody,yet\";";
	trial.panel = panel_plug(&spec);
	module_load(trial.panel->model);
	panel_set(trial.panel, "driver_override", "%s", trial.panel->model);
	picture_fill(&trial.picture, trial.panel, false);

	test_context("transfer %u failed, flags '%s'", position, flags);
	board_command(trial.panel, "fail i2c %u %s", position, flags);
	start_up(&trial);
	CHECK_EQ(board_state(trial.panel, "faults"), 1);
	repair_now(trial.panel);
	expect_health(trial.panel, &trial.picture);
	panel_remove(trial.panel);
}

TEST_CASE(slow_transfer_failed_as_an_expanders_lines_turn_is_made_good)
{
	for (unsigned int position = 1; position <= EXPANDER_TURNS; position++)
		fail_in_first_bind(position, position % 2 ? "silent" : "");
}

TEST_CASE(transfer_to_an_expander_that_browned_out_is_made_good)
{
	struct panel *panel = panel_start(&expander->spec);
	struct picture picture;

	show_cell(panel, &picture);
	board_command(panel, "expander reset");
	glass_expect_blank(panel);
	repair_now(panel);
	expect_health(panel, &picture);
}

/* The soak's two guests take the odd and the even positions. */
TEST_CASE(soak_transfer_failed_anywhere_in_an_expanders_start_up_is_made_good)
{
	static const char *const flags[] = { "", "silent", "partial" };
	struct trial trial;
	unsigned int count = begin(&trial, expander, START_UP);

	for (unsigned int position = 1 + soak_seed() % 2; position <= count; position += 2)
		fail_once(&trial, position, flags[position % ARRAY_SIZE(flags)]);
	test_note("%u transfers", count);
}
