# SPDX-License-Identifier: GPL-2.0-only

CHECK += check-layers

.PHONY: check-layers
check-layers:
	@$(VM)/check-host.sh tools/testing/layers/check.sh $(T)
