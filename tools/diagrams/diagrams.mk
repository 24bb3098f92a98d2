# SPDX-License-Identifier: GPL-2.0-only
# "make diagrams" redraws the manual's wiring diagrams with "retrolcd wiring".

.PHONY: diagrams
diagrams: overlays
	@$(MAKE) -s -C tools/retrolcd O=$(abspath $(BUILD))/retrolcd
	@for page in $$(grep -l '^\.\. wiring ' Documentation/*.rst); do \
		tools/diagrams/diagrams.sh $(BUILD)/retrolcd/retrolcd $$page >$(BUILD)/page.rst && \
		cp $(BUILD)/page.rst $$page || exit; \
	done
