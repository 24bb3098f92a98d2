# SPDX-License-Identifier: GPL-2.0-only
# The retrolcd command under the sanitizers, with a panel that prints its dots. Netpbm's programs
# make the picture files.

HOST_PACKAGES += netpbm qrencode fonts-dejavu-core
HOST_LIBS += -lz

PAPER := $(BUILD)/host/tools/testing/host/show/paper.o
PAPER_TOOL := $(BUILD)/host/retrolcd/retrolcd
PAPER_FUNCTIONS := panel_choose panel_set_message display_open display_write display_is_gone \
	config_read

$(BUILD)/host/tools/testing/host/show-run.o: HOST_CFLAGS += -DPAPER_TOOL='"$(PAPER_TOOL)"'
$(BUILD)/host/tests: | $(PAPER_TOOL)
$(PAPER): $(wildcard tools/retrolcd/*/*.h)

$(PAPER_TOOL): $(PAPER) $(wildcard tools/retrolcd/*.c tools/retrolcd/*/* tools/overlay-params/*) \
		tools/lib/util.c | host-packages
	@rm -f $@
	@$(MAKE) -s -C tools/retrolcd O=$(abspath $(@D)) CC='$(CCACHE) $(CC)' \
		CFLAGS='$(filter -g -O% -Werror -f%,$(HOST_CFLAGS))' \
		LDLIBS='$(abspath $(PAPER)) $(PAPER_FUNCTIONS:%=-Wl,--wrap=%)' all
