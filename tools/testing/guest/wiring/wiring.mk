# SPDX-License-Identifier: GPL-2.0-only
# The arguments of "retrolcd wiring" for each diagram in the manual.

GUEST_TEST_SOURCES += $(wildcard tools/sim/circuit/*.c)
GUEST_FILES += $(ROOT)/manual-diagrams

$(ROOT)/manual-diagrams: $(wildcard Documentation/*.rst)
	@mkdir -p $(@D)
	@sed -n 's/^\.\. wiring //p' $^ >$@
