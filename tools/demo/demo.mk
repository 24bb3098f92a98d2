# SPDX-License-Identifier: GPL-2.0-only
# Documentation/sandbox.rst describes "make demo".

DEMO_VARIABLES := PANEL OVERLAY UNKNOWN MODEL HDMI SHARE PACKAGES RUN GLASS VCD SCRIPT
DEMO_RIG_VARIABLES := KERNEL KERNEL_SOURCE CMDLINE QEMU_OPTIONS RETROLCD_CACHE DEBIAN_MIRROR \
	DEBIAN_SECURITY_MIRROR DEBIAN_KEYRING BUILD CC

ifneq ($(filter demo,$(MAKECMDGOALS)),)
unknown := $(filter-out $(DEMO_VARIABLES) $(DEMO_RIG_VARIABLES),$(TYPED))
ifneq ($(and $(unknown),$(if $(filter-out demo clean,$(MAKECMDGOALS)),,alone)),)
$(error make demo has no variable $(unknown). It takes $(DEMO_VARIABLES) $(DEMO_RIG_VARIABLES))
endif

# Every $ in RUN is for the guest's shell, whether or not the user doubled it for make.
override RUN := $(subst $$$$,$$,$(value RUN))
MAKEOVERRIDES :=
export $(DEMO_VARIABLES)
# The packages that our own programs need: GUEST_PACKAGES without its -NAME and /PATTERN words.
export OUR_PACKAGES := $(filter-out -% /%,$(GUEST_PACKAGES))
endif

$(OUT)/demo.cpio: $(call guest_objects,$(wildcard tools/demo/*.c tools/demo/guest/*.c))
$(OUT)/demo.cpio: $(patsubst tools/demo/guest/%.sh,$(OUT)/demo/usr/bin/demo-%, \
	$(wildcard tools/demo/guest/*.sh))

$(OUT)/demo/usr/bin/demo-%: tools/demo/guest/%.sh
	@install -D $< $@

$(BUILD)/demo: $(wildcard tools/demo/*.[ch] tools/demo/host/*.[ch] tools/glass/*.[ch] \
		tools/lib/util.[ch]) $(GLASS_SOURCES) | demo-packages
	@$(CC) $(USER_CFLAGS) -O1 -o $@ $(filter %.c,$^) $(GLASS_LIBS)

.PHONY: demo demo-packages check-demo
demo-packages: build-packages
	@$(VM)/packages.sh $(GLASS_PACKAGES)

demo: PROGRAM := demo
demo: guest-system $(OUT)/demo.cpio $(BUILD)/demo
	@tools/demo/demo.sh $(BUILD)

check-demo: guest-system $(OUT)/demo.cpio $(BUILD)/demo
	@SILENCE=3600 $(VM)/check-host.sh tools/demo/check.sh $(or $(T),quick_)

CHECK_RELEASE += 'check-demo T=packages_'
CHECK_ALL += check-demo $(foreach chip,hd61202 hd66728 upd7228 upd7225,'demo PANEL=$(chip) SCRIPT=1')
