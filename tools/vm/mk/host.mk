# SPDX-License-Identifier: GPL-2.0-only
# The host's tests: one program, under ASan and UBSan.

# Ubuntu's compilers fortify by default, which adds warnings that Debian's never give.
USER_CFLAGS := -std=gnu11 -D_GNU_SOURCE -U_FORTIFY_SOURCE -g -Wall -Wextra -Werror \
	-Wno-unused-parameter -Wno-sign-compare -Wno-missing-field-initializers

HOST_SOURCES := tools/testing/test.c \
	$(wildcard tools/testing/host/*.c tools/lib/*.c tools/sim/*.c tools/sim/models/*.c)
HOST_CFLAGS := $(USER_CFLAGS) -O1 -fsanitize=address,undefined -fno-sanitize-recover=all \
	@$(BUILD)/host/asan-flags
HOST_LIBS :=
HOST_PACKAGES := libc6-dev $(shell packaging/dependencies all)

# These may add to the variables above.
-include tools/testing/host/*.mk

HOST_OBJECTS := $(patsubst %.c,$(BUILD)/host/%.o,$(sort $(HOST_SOURCES)))

$(BUILD)/host/%.o: %.c | host-packages
	@mkdir -p $(@D)
	@$(CCACHE) $(CC) $(HOST_CFLAGS) -MMD -MP -c -o $@ $<

$(BUILD)/host/tests: $(HOST_OBJECTS)
	@$(CC) $(HOST_CFLAGS) -o $@ $^ $(HOST_LIBS)

-include $(HOST_OBJECTS:.o=.d)

$(BUILD)/overlay-params: $(wildcard tools/overlay-params/*.[ch] tools/lib/util.[ch]) | host-packages
	@mkdir -p $(@D)
	@$(CC) $(USER_CFLAGS) -O1 -o $@ $(filter %.c,$^) -lfdt

.PHONY: host-packages
host-packages:
	@$(VM)/packages.sh $(HOST_PACKAGES)
	@CC='$(CC)' $(VM)/asan-flags.sh $(BUILD)/host/asan-flags
