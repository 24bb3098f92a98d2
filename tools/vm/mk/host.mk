# SPDX-License-Identifier: GPL-2.0-only
# The host's tests: one program, under ASan and UBSan.

USER_CFLAGS := -std=gnu11 -D_GNU_SOURCE -g -Wall -Wextra -Werror -Wno-unused-parameter \
	-Wno-sign-compare -Wno-missing-field-initializers

HOST_SOURCES := tools/testing/test.c \
	$(wildcard tools/testing/host/*.c tools/sim/*.c tools/sim/models/*.c)
HOST_CFLAGS := $(USER_CFLAGS) -O1 -fsanitize=address,undefined -fno-sanitize-recover=all
HOST_LIBS :=

# These may add to the three variables above.
-include tools/testing/host/*.mk

HOST_OBJECTS := $(patsubst %.c,$(BUILD)/host/%.o,$(sort $(HOST_SOURCES)))

$(BUILD)/host/%.o: %.c
	@mkdir -p $(@D)
	@$(CCACHE) $(CC) $(HOST_CFLAGS) -MMD -MP -c -o $@ $<

$(BUILD)/host/tests: $(HOST_OBJECTS)
	@$(CC) $(HOST_CFLAGS) -o $@ $^ $(HOST_LIBS)

-include $(HOST_OBJECTS:.o=.d)

.PHONY: check-host
check-host: $(BUILD)/host/tests
	@$< $(T)
