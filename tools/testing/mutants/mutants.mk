# SPDX-License-Identifier: GPL-2.0-only
# Deliberate faults in the drivers, each of which a named case must catch.

CHECK_RELEASE += check-mutants
MUTANTS := tools/testing/mutants

.PHONY: check-mutants check-mutants-table check-mutants-host check-mutants-guest
check-mutants:
	+@$(VM)/total.sh check-mutants-table check-mutants-host \
		$(foreach kernel,6.12 6.12-rt 7.3-debug,'check-mutants-guest KERNEL=$(kernel)')

check-mutants-table:
	@$(MUTANTS)/check-table.sh

check-mutants-host:
	@$(MUTANTS)/host.sh $(T)

check-mutants-guest: guest
	@$(MUTANTS)/guest.sh $(BUILD)/$(KERNEL) $(T)
