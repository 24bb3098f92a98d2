# SPDX-License-Identifier: GPL-2.0-only
# What users stored with a released version, beside the guest's overlays.

GUEST_FILES += $(patsubst tools/testing/stored/%,$(ROOT)/overlays/%, \
	$(wildcard tools/testing/stored/v*/*))

$(ROOT)/overlays/v%: tools/testing/stored/v%
	@install -D -m 644 $< $@
