#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# built-in.sh [--list] [WORD...]: compiles kernels that have the drivers built in, in build/built-in.
# shellcheck source=tools/vm/lib.sh
. "${0%/*}/../../vm/lib.sh"
# shellcheck source=tools/lib/cases.sh
. "$TOP/tools/lib/cases.sh"
# shellcheck source=tools/testing/configs/tree.sh
. "${0%/*}/tree.sh"

unset MAKEFLAGS MAKELEVEL
CONFIGS=$TOP/tools/testing/configs
MACHINE='-M virt -cpu cortex-a53 -smp 1 -m 512'
FONT_WIDTH=6

# prepare NAME: makes $FOLDER, which is kept so that a second run compiles little
prepare() {
	FOLDER=$TOP/build/built-in/$1
	[ -d "$FOLDER/linux" ] || link_tree 7.3 "$FOLDER/linux"
	add_drivers "$FOLDER/linux"
}

compile() {
	local messages

	messages=$(tree_make "$FOLDER" -j"${JOBS:-$(nproc)}" Image 2>&1) || fail "$messages"
	! grep retrolcd <<<"$messages" || fail "the drivers do not build cleanly"
}

# The board is a module everywhere else. It starts after the drivers, as a slow GPIO driver would.
add_board() {
	local drm=$FOLDER/linux/drivers/gpu/drm line='obj-y += retrolcd/tools/sim/board/'

	(cd "$TOP" && cp -pr --parents tools/sim/{*.[ch],board,models} "$drm/retrolcd")
	sed -i 's/^obj-m/obj-y/' "$drm/retrolcd/tools/sim/board/Kbuild"
	grep -qxF "$line" "$drm/Makefile" || echo "$line" >>"$drm/Makefile"
}

# The first process only looks: it loads nothing, and writes to no console but the serial port.
observer() {
	cat <<-'END'
		sleep 2
		ask() { exec 3<>/dev/lcdsim; echo "0.0 $1" >&3; cat <&3; }
		echo "breaches [$(ask breaches)]"
		echo "screen $(od -An -v -tu1 /dev/vcsa1 | xargs)"
		echo "text $(cat /dev/vcs1)"
		ask art | sed 's/^/glass /'
	END
}

# Renders the "screen" line in the kernel's font, and compares all but the cursor's cell.
compare_glass() {
	grep -oP '^\s+\K0x[0-9A-Fa-f]{2}(?=,)' "$FOLDER/linux/lib/fonts/font_6x8.c" |
		xargs printf '%d\n' | awk -v width=$FONT_WIDTH '
		NR == FNR { font[NR - 1] = $1; next }
		$1 == "screen" { split($0, screen); rows = $2; columns = $3; at_x = $4; at_y = $5 }
		$1 == "glass" { glass[lines++] = $2 }
		END {
			if (rows != 8 || columns != int(128 / width) || lines != 64)
				exit 1
			for (y = 0; y < 64; y++) for (x = 0; x < columns * width; x++) {
				row = int(y / 8); column = int(x / width)
				glyph = screen[6 + 2 * (row * columns + column)]
				on = int(font[8 * glyph + y % 8] / 2 ^ (7 - x % width)) % 2
				if ((row != at_y || column != at_x) && on != (substr(glass[y], x + 1, 1) == "#"))
					exit 1
			}
		}' - "$WORK/console"
}

case_built_in_kernel_shows_its_boot_messages() {
	local cmdline

	prepare console
	add_board
	{
		cat "$CONFIGS"/{least,board}.config
		manual_block options
		printf 'CONFIG_RETROLCD_%s=y\n' PANIC BACKPACK HD66728 UPD7225 UPD7228
	} | configure "$FOLDER"
	! grep ^CONFIG_MODULES= "$FOLDER/out/.config" || fail "this kernel could load modules"
	compile

	HDMI=0 "$VM/wired-tree.sh" "$WORK/boot.dtb" "$MACHINE" \
		"$TOP/build/arm64/root/overlays/hd61202.dtbo"
	mkdir "$WORK/root"
	cp "$VM/init" "$WORK/root"
	pack "$WORK/root" >"$WORK/init.cpio"
	cmdline=$(manual_block cmdline)
	KERNEL=built-in KERNEL_IMAGE=$FOLDER/out/arch/arm64/boot/Image GUEST_ARCH=arm64 MACHINE=$MACHINE \
		GUEST_LAYERS="$TOP/build/arm64/base/layer.cpio $WORK/init.cpio" \
		QEMU_OPTIONS="-dtb $WORK/boot.dtb" CMDLINE="$cmdline console=ttyAMA0 loglevel=7" \
		timeout 540 "$VM/boot.sh" "$(observer)" </dev/null | tr -d '\r' | tee "$WORK/console"

	sed '/Run \/init as init process/q' "$WORK/console" | grep 'Console: switching to .* frame buffer'
	grep -q '^text .*Run /init as init process' "$WORK/console"
	compare_glass || fail "the glass does not show the console"
	grep -qxF 'breaches []' "$WORK/console"
	! grep -E 'BUG[: ]|WARNING:|Call trace' "$WORK/console" || fail "the kernel reported a fault"
}

case_built_in_kernel_links_without_spi_or_fbdev() {
	prepare least
	printf 'CONFIG_%s=y\n' EXPERT DRM GPIOLIB RETROLCD{,_HD61202,_UPD7228} | configure "$FOLDER"
	! grep -E '^CONFIG_(SPI|FB_CORE|INPUT|LEDS_CLASS)=' "$FOLDER/out/.config" ||
		fail "this kernel has more than it needs"
	compile
	grep ' hd61202_probe$' "$FOLDER/out/System.map"
}

run_cases "$@"
