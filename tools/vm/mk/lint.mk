# SPDX-License-Identifier: GPL-2.0-only
# Static checks. Each file that passes leaves a stamp, so that a second run looks only at changes.

LINT_PACKAGES := git mandoc perl python3-docutils python3-pygments shellcheck sparse

FILES ?= $(sort $(shell find * .ci -name build -prune -o -type f ! -name '*.mod.c' -print))
linted = $(filter $(1),$(FILES))
SCRIPTS = $(shell awk 'FNR == 1 && /^.!.*[ \/](ba)?sh$$/ { print FILENAME } { nextfile }' \
	$(FILES) </dev/null)

LINT_STAMPS = $(patsubst %,$(BUILD)/lint/%.ok,$(sort $(call linted,%.c %.h %.rst %.1 %.sh) $(SCRIPTS)))
LINT_STEPS = $(if $(call linted,drivers/% tools/sim/%),lint-sparse) \
	$(if $(call linted,dt-bindings/% overlays/%),lint-dt)

.PHONY: lint lint-files lint-packages lint-sparse lint-dt
lint: lint-packages
	@ls -d $(FILES) >/dev/null
	@$(MAKE) -k -s lint-files $(LINT_STEPS) 2>&1 | sed -u '/^make.*\(\.ok\] Error\|not remade\)/d'

lint-packages:
	@$(VM)/packages.sh $(BUILD_PACKAGES) $(LINT_PACKAGES)

ifneq ($(filter lint-files,$(MAKECMDGOALS)),)
lint-files: $(LINT_STAMPS)
endif

$(BUILD)/lint/%.ok: % $(VM)/lint-file.sh
	@$(VM)/lint-file.sh $<
	@mkdir -p $(@D) && touch $@

# The guest's modules are always built with W=1 and -Werror.
lint-sparse: modules-guest
	@SPARSE_FILES='$(call linted,drivers/% tools/sim/%)' $(VM)/lint-sparse.sh $(BUILD)/$(KERNEL)

lint-dt: $(OVERLAYS) $(BUILD)/overlay-params
	@$(VM)/lint-dt.sh $(BUILD)
