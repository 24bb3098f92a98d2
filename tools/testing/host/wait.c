// SPDX-License-Identifier: GPL-2.0-only
/* The drivers' waits. The model is here only to keep the time. */
#include "shim/kernel.h"

#include "../../../drivers/base/wait.h"
#include "bench.h"

#define TICK_NS	1000
#define WAIT_NS	450

/* The edge can fall anywhere in a tick of a Pi Zero's clock, and other work may follow the edge. */
TEST_CASE(wait_is_never_cut_short_by_a_coarse_clock)
{
	struct sim *sim = bench_start(&sim_hd61202, "", 0);
	struct shim *shim = shim_start(sim);

	shim->tick_ns = TICK_NS;
	for (unsigned int phase = 0; phase < TICK_NS; phase += 50) {
		for (unsigned int work = 0; work < WAIT_NS; work += 100) {
			ktime_t deadline;
			u64 edge;

			test_context("%u ns into a tick, and %u ns of work", phase, work);
			bench_wait(sim, TICK_NS - sim->now % TICK_NS + phase);
			edge = sim->now;
			deadline = retrolcd_after(WAIT_NS);
			bench_wait(sim, work);
			retrolcd_wait_until(deadline);
			CHECK_GE(sim->now - edge, WAIT_NS);
		}
	}
}
