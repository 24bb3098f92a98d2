# SPDX-License-Identifier: GPL-2.0-only
# Running the tests.

export RESULTS := $(BUILD)/results
export GUESTS ?= $(if $(T),1,2)

# Cases of these kinds run only where a target or T names the kind.
LEFT_OUT = $(foreach kind,slow_ soak_ bench_,$(if $(findstring $(kind),$(T)),,-$(kind)))

.PHONY: check-guest run-guest
check-guest: guest
	@$(VM)/check-guest.sh guest-$(KERNEL) $(T) $(LEFT_OUT)

run-guest: guest
	@$(VM)/boot.sh "$${RUN:-setsid cttyhack sh}"
