# SPDX-License-Identifier: GPL-2.0-only
# Installing and packaging, and the tests of both.

define HELP +=

make setup            as root: installs what is missing and retrolcd, and runs retrolcd setup
make install          as root: DKMS, overlays and the command; PREFIX=, DESTDIR=, KVER=
make uninstall        as root: removes all that
make deb              Debian packages, in build/deb
make check-install    installs in a throw-away Debian system; T= filters by name
make check-raspi      an HD61202 on the pins of QEMU's Raspberry Pi 3
endef

CHECK_ALL += 'check-install T=staged_' check-raspi
CHECK_RELEASE += check-install

.PHONY: setup install uninstall deb check-install check-raspi
setup:
	@KVER=$(KVER) packaging/setup.sh

install uninstall:
	@KVER=$(KVER) packaging/install.sh $@

# The command looks for these files in their installed places, so put them there in the guest.
GUEST_SHARE := $(ROOT)/usr/share/retrolcd
$(OUT)/programs.cpio: $(OVERLAYS:$(BUILD)/%=$(GUEST_SHARE)/%) \
	$(GUEST_SHARE)/headers-advice $(GUEST_SHARE)/headers-package

$(GUEST_SHARE)/overlays/%.dtbo: $(ROOT)/overlays/%.dtbo
	@install -D -m 644 $< $@

$(GUEST_SHARE)/headers-%: packaging/headers-%
	@install -D $< $@

deb:
	@packaging/deb.sh $(BUILD)/deb

check-install: $(if $(filter staged_%,$(T)),build-packages,guest-system $(BUILD)/overlay-params)
	@$(VM)/check-host.sh packaging/tests/install.sh $(T)

check-raspi: guest-system $(BUILD)/raspi-replay $(BUILD)/overlay-params
	@$(VM)/check-host.sh packaging/tests/raspi.sh $(T)

$(BUILD)/raspi-replay: $(patsubst %.c,$(BUILD)/host/%.o,packaging/tests/raspi-replay.c \
		tools/lib/util.c tools/sim/models/hd61202.c $(wildcard tools/sim/*.c))
	@$(CC) $(HOST_CFLAGS) -o $@ $^

-include $(BUILD)/host/packaging/tests/raspi-replay.d
