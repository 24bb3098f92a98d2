# SPDX-License-Identifier: GPL-2.0-only
HOST_LIBS += -lfdt
$(BUILD)/host/tools/testing/host/overlay%.o: HOST_CFLAGS += -DBUILD='"$(BUILD)"'
$(BUILD)/host/tests: | $(BUILD)/overlay-params
