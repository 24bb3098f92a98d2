# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Builds the modules out of tree, with parts left out. Any warning or undefined symbol fails.
# The cases share one folder and run in the order of their names, so that kbuild compiles little.

CHIPS='hd61202 hd66728 upd7225 upd7228'

# build_modules HEADERS [VARIABLE=VALUE...]: builds in $MODULES, as "make modules" does
build_modules() {
	local messages

	MODULES=$RUN/modules
	if [ ! -d "$MODULES" ]; then
		mkdir "$MODULES"
		(cd "$TOP" && find Kbuild drivers \( -name Kbuild -o -name '*.[ch]' -o -name '*.sh' \) \
			! -name '*.mod.c' -exec cp --parents -t "$MODULES" {} +)
	fi
	find "$MODULES" -name '*.ko' -delete
	# W=1 would also run kernel-doc on each file, which "make check" has done.
	messages=$(make -s -j"$(nproc)" -C "$1" M="$MODULES" ARCH=arm64 KCFLAGS=-Werror \
		CROSS_COMPILE=aarch64-linux-gnu- CC="aarch64-linux-gnu-gcc" CONFIG_DEBUG_INFO= \
		CONFIG_DEBUG_INFO_BTF_MODULES= "${@:2}" modules 2>&1) || fail "$messages"
	[ -z "$messages" ] || fail "$messages"
}

# parts_in FOLDER: the modules there, and each optional part whose code they hold
parts_in() {
	local modules

	mapfile -t modules < <(find "$1" -name '*.ko' | sort)
	{
		basename -s .ko "${modules[@]}"
		aarch64-linux-gnu-nm "${modules[@]}" | sed -n -e 's/.* U register_framebuffer$/fbdev/p' \
			-e 's/.* U kmsg_dump_register$/panic/p' -e 's/.* U spi_setup$/spi/p' \
			-e 's/.* T hd61202_backpack_detect$/backpack/p'
	} | grep -vx lcdsim | sort -u
}

# expect_parts FOLDER PART...: the build has the core and these parts, and no others
expect_parts() {
	diff <(printf '%s\n' retrolcd "${@:2}" | sort) <(parts_in "$1")
}

# off_alone OPTION PART...: with the option off, the build has all but these parts
off_alone() {
	local folder others

	folder=$("$VM/kernel.sh" 6.12)
	build_modules "$folder/build" "CONFIG_RETROLCD_$1=n"
	others=$(xargs -n1 <<<"$CHIPS backpack fbdev panic spi" | grep -vxFf <(printf '%s\n' "${@:2}"))
	# shellcheck disable=SC2086 # one word each
	expect_parts "$MODULES" $others
}

# cut_out PATTERN SOURCE-PATH...: takes subsystems out of $HEADERS, a copy of Debian's headers.
# The options that match are switched off, and so the kernel's headers offer only their stubs.
# Whatever those sources export leaves Module.symvers, and so modpost reports any use.
cut_out() {
	local source headers option

	HEADERS=$RUN/headers
	source=$("$VM/source.sh" 6.12)
	if [ ! -d "$HEADERS" ]; then
		headers=$(realpath "$("$VM/kernel.sh" 6.12)/build")
		mkdir "$HEADERS"
		cp -a "$headers"/{.config,.kernelvariables,Makefile,Module.symvers,arch,include} "$HEADERS"
		ln -s "$(realpath "$headers/scripts")" "$HEADERS"
	fi
	# kbuild compiles a file again if it depends on an option whose file here is newer.
	sed -nE "s/^CONFIG_(($1)(_\\w+)?)=.*/\\1/p" "$HEADERS/include/config/auto.conf" |
		while read -r option; do
			touch "$HEADERS/include/config/$option"
		done
	sed -i -E "/^(#define )?CONFIG_($1)(_\\w+)?[= ]/d" \
		"$HEADERS"/{.config,include/config/auto.conf,include/generated/autoconf.h}

	(cd "$source" && grep -rhoP --include='*.c' 'EXPORT_SYMBOL\w*\(\K\w+' "${@:2}") >"$WORK/gone"
	awk 'NR == FNR { gone[$1]; next } !($2 in gone)' "$WORK/gone" "$HEADERS/Module.symvers" \
		>"$WORK/symvers"
	mv "$WORK/symvers" "$HEADERS/Module.symvers"
}

cut_out_spi_fbdev_and_the_device_tree() {
	cut_out 'SPI|FB|DRM_FBDEV|FRAMEBUFFER_CONSOLE|OF' drivers/{spi,video/fbdev/core,of} \
		drivers/gpu/drm/drm_fb_helper.c drivers/gpio/gpiolib-of.c
}

case_modules_1_by_default_have_every_part() {
	# shellcheck disable=SC2086 # one word each
	expect_parts "$TOP/build/$KERNEL/src/retrolcd/" $CHIPS backpack fbdev panic spi
}

case_modules_2_without_fbdev() { off_alone FBDEV fbdev; }
case_modules_2_without_panic() { off_alone PANIC panic; }
case_modules_3_without_backpack() { off_alone BACKPACK backpack; }
case_modules_3_without_hd61202() { off_alone HD61202 hd61202 backpack; }
case_modules_3_without_hd66728() { off_alone HD66728 hd66728; }
case_modules_3_without_upd7225() { off_alone UPD7225 upd7225; }
case_modules_3_without_upd7228() { off_alone UPD7228 upd7228; }

case_modules_4_for_a_kernel_without_spi_fbdev_or_device_tree() {
	cut_out_spi_fbdev_and_the_device_tree
	build_modules "$HEADERS"
	# shellcheck disable=SC2086 # one word each
	expect_parts "$MODULES" $CHIPS backpack panic
}

case_modules_5_least_of_all() {
	cut_out_spi_fbdev_and_the_device_tree
	cut_out 'INPUT|NEW_LEDS|LEDS|REGULATOR|COMMON_CLK|HAVE_CLK' drivers/{input,leds,regulator,clk}
	build_modules "$HEADERS" CONFIG_RETROLCD_{PANIC,BACKPACK,UPD7228}=n
	expect_parts "$MODULES" hd61202
}

case_modules_6_check_finds_a_call_of_what_is_cut_out() {
	local status=0

	cut_out_spi_fbdev_and_the_device_tree
	mkdir "$WORK/modules"
	echo 'obj-m += caller.o' >"$WORK/modules/Kbuild"
	printf '%s\n' '#include <linux/fb.h>' '#include <linux/module.h>' '#include <linux/spi/spi.h>' \
		'void *used[] = { spi_setup, unregister_framebuffer };' 'MODULE_LICENSE("GPL");' \
		'MODULE_DESCRIPTION("A caller");' >"$WORK/modules/caller.c"
	(RUN=$WORK build_modules "$HEADERS") 2>"$WORK/messages" || status=$?
	[ $status != 0 ]
	grep '"spi_setup" .* undefined' "$WORK/messages"
	grep '"unregister_framebuffer" .* undefined' "$WORK/messages"
}
