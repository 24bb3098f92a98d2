# SPDX-License-Identifier: GPL-2.0-only
# Running the tests.

export RESULTS := $(BUILD)/results
GUESTS ?= $(if $(T),1,2)

# Cases of these kinds run only where T names the kind.
LEFT_OUT = $(foreach kind,slow_ sweep_ soak_ bench_ toolkit_,$(if $(findstring $(kind),$(T)),,-$(kind)))

# Each entry is a target, in quotes if it has variables. Other makefiles may add entries.
CHECK := check-runner check-host check-guest
CHECK_ALL := 'check-guest T=slow_ GUESTS=2' 'check-guest T=sweep_ GUESTS=2' check-debug \
	$(foreach kernel,6.1 6.12-16k 6.12-armhf,'check-guest KERNEL=$(kernel) T=smoke_ GUESTS=2')
CHECK_RELEASE := check lint check-all 'check-guest KERNEL=7.3-debug' \
	'check-guest KERNEL=7.3-debug T=slow_ GUESTS=2' \
	$(foreach words,treeless_ slow_treeless_,'check-guest KERNEL=6.12-amd64 T=$(words)') \
	'check-guest KERNEL=6.1' 'check-guest T=toolkit_ GUESTS=2' check-kernel-source bench soak

.PHONY: check check-all check-release check-runner check-host check-guest run-guest
.PHONY: check-debug soak bench coverage
check:
	+@$(VM)/total.sh $(CHECK)

check-all:
	+@$(VM)/total.sh $(CHECK_ALL)

check-release:
	+@$(VM)/total.sh $(CHECK_RELEASE)

# Not through check-host.sh, which relies on the code that these cases test.
check-runner:
	@mkdir -p $(RESULTS)
	@$(VM)/check-runner.sh | tee $(RESULTS)/runner.ktap

check-host: $(BUILD)/host/tests
	@$(VM)/check-host.sh $< $(T) $(LEFT_OUT)

check-guest: guest
	@GUESTS=$(GUESTS) $(VM)/check-guest.sh guest-$(KERNEL) $(T) $(LEFT_OUT)

# The debug kernel is slow, so CI gives it the cases in which races and leaks are likeliest.
DEBUG_CASES := smoke_ core_boot lifetime_ midway_ resource_ transfer_ vblank _trigger \
	hd66728_keys -fault_ -range_ -tool_ -demo_

check-debug:
	+@$(MAKE) check-guest KERNEL=7.3-debug GUESTS=2 T='$(DEBUG_CASES)'

run-guest: guest
	@$(VM)/boot.sh "$${RUN:-setsid cttyhack sh}"

STEPS ?= 100000
SEED ?= 1
# An instruction takes 2^SHIFT ns. With a larger SHIFT, busy-waits cost less real time.
SHIFT ?= 2

soak:
	+@ICOUNT=shift=$(SHIFT),sleep=off UNSHARED=1 SILENCE=7200 \
		GUEST_ENV='SOAK_STEPS=$(shell echo $$((($(STEPS) + 1) / 2))) SOAK_SEED=$(SEED)' \
		$(VM)/total.sh 'check-guest $(if $(T),,T=soak_) GUESTS=2'

bench:
	+@$(VM)/total.sh 'check-guest $(if $(T),,T=bench_) GUESTS=1'

coverage:
	+@status=0; $(MAKE) check-guest KERNEL=7.3-debug || status=$$?; \
		$(VM)/coverage.sh $(BUILD)/7.3-debug $(RESULTS)/guest-7.3-debug && exit $$status
