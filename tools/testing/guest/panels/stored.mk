# SPDX-License-Identifier: GPL-2.0-only
# What users stored with a released version, beside the guest's overlays.

GUEST_FILES += $(patsubst tools/testing/stored/%,$(ROOT)/overlays/%, \
	$(wildcard tools/testing/stored/v1/*))

$(ROOT)/overlays/v1/%: tools/testing/stored/v1/%
	@install -D -m 644 $< $@
