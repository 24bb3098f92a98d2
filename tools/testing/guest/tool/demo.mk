# SPDX-License-Identifier: GPL-2.0-only
# "make demo OVERLAY=" must take each line that the manual prints.

GUEST_FILES += $(ROOT)/manual-overlays

$(ROOT)/manual-overlays: README.md overlays/README $(wildcard Documentation/*.rst)
	@mkdir -p $(@D)
	@sed -En 's/^\s*(dtoverlay|make demo OVERLAY)=((hd|upd)[^ <]*)( .*)?$$/\2/p' $^ | sort -u >$@
