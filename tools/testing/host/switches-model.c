// SPDX-License-Identifier: GPL-2.0-only
/* The rules of a switched supply, which every model has. */
#include "bench.h"

enum { U28_SCK = 4, U28_CS0 = 8 };
enum { H28_D0, H28_WR = 12, H28_RD };

static const struct {
	const char *name;
	const struct sim_model *model;
} models[] = {
	{ "hd61202", &sim_hd61202 }, { "hd66728", &sim_hd66728 },
	{ "upd7225", &sim_upd7225 }, { "upd7228", &sim_upd7228 },
};

/* Returns a model that is switched on, and whose pins all count as the driver's. */
static struct sim *start(const struct sim_model *model, const char *options, u32 high)
{
	struct sim *sim = bench_start(model, options, high);

	sim_switch(sim, true, true);
	sim->switches.has_vcc_switch = true;
	sim->switches.owned = ~0U;
	bench_wait(sim, 1000 * SIM_MS);
	return sim;
}

TEST_TABLE(supply_that_is_off_must_not_be_fed, models)
{
	for (unsigned int pin = 0; row->model->pins[pin]; pin++) {
		struct sim *sim = start(row->model, "", BIT(pin));

		test_context("%s", row->model->pins[pin]);
		bench_command(sim, "forgive");
		sim_switch(sim, false, false);
		CHECK_STR(bench_breaches(sim), "fed");

		bench_set(sim, pin, 1, 0);
		bench_command(sim, "forgive");
		bench_release(sim, pin, 1, true);
		CHECK_STR(bench_breaches(sim), "");
		bench_set(sim, pin, 1, 1);
		CHECK_STR(bench_breaches(sim), "fed");
	}
}

TEST_TABLE(supply_blames_the_driver_for_no_fault_or_foreign_line, models)
{
	struct sim *sim = start(row->model, "", 1);

	sim_cut(sim, true);
	CHECK(!sim->vcc);
	sim_cut(sim, false);
	CHECK(sim->vcc);
	sim->switches.owned = ~1U;
	sim_switch(sim, false, false);
	CHECK_STR(bench_breaches(sim), "");
}

TEST_TABLE(supply_that_rises_slowly_must_be_waited_for, models)
{
	for (unsigned int early = 0; early < 2; early++) {
		struct sim *sim = start(row->model, "vcc_rise_us=40000 vlcd_fall_us=15000", 0);

		sim_switch(sim, false, false);
		bench_wait(sim, 15 * SIM_MS - early);
		CHECK_EQ(sim->vlcd, early);
		sim_switch(sim, true, true);
		bench_wait(sim, 40 * SIM_MS - early);
		CHECK_EQ(sim->vcc, !early);
		bench_set(sim, 0, 1, 1);
		CHECK_STR(bench_breaches(sim), early ? "fed" : "");
	}
}

/* The select falls after the clock line, which a uPD7228 does not allow. */
static struct sim *ground_upd7228(void)
{
	struct sim *sim = start(&sim_upd7228, "", BIT(U28_SCK) | BIT(U28_CS0));

	bench_set(sim, U28_SCK, 1, 0);
	bench_set(sim, U28_CS0, 1, 0);
	return sim;
}

TEST_CASE(supply_excuses_grounding_only_if_it_goes_at_once)
{
	struct sim *sim;

	for (unsigned int late = 0; late < 2; late++) {
		sim = ground_upd7228();
		bench_wait(sim, SIM_HANDOVER - 1 + late);
		sim_switch(sim, false, false);
		bench_wait(sim, 1000 * SIM_MS);
		CHECK_STR(bench_breaches(sim), late ? "clock-idle" : "");
	}
	sim = ground_upd7228();
	bench_set(sim, U28_SCK, 1, 1);
	CHECK_STR(bench_breaches(sim), "clock-idle");
}

TEST_CASE(supply_and_clock_must_come_and_go_together)
{
	for (unsigned int late = 0; late < 2; late++) {
		struct sim *sim = start(&sim_upd7228, "", 0);

		sim_set_clock(sim, 400000);
		sim_set_clock(sim, 0);
		bench_wait(sim, SIM_HANDOVER - 1 + late);
		sim_switch(sim, false, false);
		CHECK_STR(bench_breaches(sim), late ? "dc" : "");

		bench_command(sim, "forgive");
		sim_switch(sim, true, true);
		bench_wait(sim, SIM_HANDOVER - 1 + late);
		sim_set_clock(sim, 400000);
		CHECK_STR(bench_breaches(sim), late ? "dc" : "");

		bench_command(sim, "forgive");
		sim_switch(sim, false, false);
		CHECK_STR(bench_breaches(sim), "fed");
	}
}

TEST_CASE(supply_never_excuses_contention)
{
	struct sim *sim = start(&sim_hd66728, "bus=80", BIT(H28_WR) | BIT(H28_RD));

	bench_set(sim, H28_D0, 8, 0);
	bench_set(sim, H28_WR, 2, 0);
	sim_switch(sim, false, false);
	CHECK_STR(bench_breaches(sim), "contention");

	bench_command(sim, "forgive");
	sim_switch(sim, true, true);
	CHECK_STR(bench_breaches(sim), "contention");
}
