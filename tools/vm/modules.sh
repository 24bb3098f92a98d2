#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# modules.sh KERNEL FOLDER [STOCK-MODULE...]
# Builds the drivers and the board in FOLDER, from links to their source, and packs them with the
# stock modules that they need as FOLDER/modules.cpio. Any warning fails.
# shellcheck source=tools/vm/lib.sh
. "${0%/*}/lib.sh"

name=$1 out=$(realpath -m "$2")
shift 2
kernel=$("$VM/kernel.sh" "$name")
release=$(basename "$kernel"/lib/modules/*)
src=$out/src

link_source() {
	mkdir -p "$src/retrolcd"
	find "$src" -xtype l -delete
	(cd "$TOP" && find . \( -path ./build -o -path ./.git -o -path ./debian \) -prune -o \
		\( -path ./Kbuild -o -path './drivers/*' -o -path './tools/sim/*' \) \
		\( -name Kbuild -o -name '*.[ch]' -o -name '*.sh' -o -name '*.mk' \) \
		! -name '*.mod.c' -print) | while read -r file; do
		[ -L "$src/retrolcd/$file" ] && continue
		mkdir -p "$src/retrolcd/${file%/*}"
		ln -sf "$TOP/${file#./}" "$src/retrolcd/$file"
	done
}

# Debian's kernels lack the driver of the MCP23017.
link_expander() {
	local source

	source=$("$VM/source.sh" "${name%%-*}")
	mkdir -p "$src/mcp23017"
	ln -sf "$source"/drivers/pinctrl/pinctrl-mcp23s08{.c,.h,_i2c.c} "$src/mcp23017"
	echo 'obj-m += pinctrl-mcp23s08.o pinctrl-mcp23s08_i2c.o' >"$src/mcp23017/Kbuild"
}

list_folders() {
	local folder

	for folder in retrolcd retrolcd/tools/sim/board mcp23017 fbtft; do
		[ ! -e "$src/$folder/Kbuild" ] || echo "obj-m += $folder/"
	done
}

build() {
	KDOC_WERROR=1 "$VM/kbuild.sh" "$name" "$out" W=1 KCFLAGS=-Werror modules | tee "$out/build.log" >&2
	! grep -qi 'warning:\|error:' "$out/build.log" || die "the modules do not build cleanly on $name"
}

# stock_files MODULE...: prints the files of these modules and their dependencies, if they exist
stock_files() {
	{ modprobe -C /dev/null -d "$kernel" -S "$release" -qa --show-depends "$@" || true; } |
		awk '$1 == "insmod" { print $2 }' | sort -u
}

install_modules() {
	local folder=$out/root/usr/lib/modules/$release ours needed file

	merged_usr "$out/root"
	rm -rf "$folder/updates"
	mkdir -p "$folder"/{kernel,updates}
	cp "$kernel/lib/modules/$release"/modules.{order,builtin,builtin.modinfo} "$folder"
	mapfile -t ours < <(sed 's/\.k\?o$/.ko/' "$src/modules.order")
	(cd "$src" && cp "${ours[@]}" "$folder/updates")

	needed=$(modinfo -F depends "$folder"/updates/*.ko | tr , ' ')
	# shellcheck disable=SC2086 # one word each
	for file in $(stock_files "$@" $needed); do
		[ -e "$folder/kernel/$(basename "$file" .xz)" ] ||
			xz -dcf "$file" >"$folder/kernel/$(basename "$file" .xz)"
	done
	depmod -b "$out/root" "$release"
	rm "$folder"/modules.{order,builtin.modinfo,symbols*}
	pack "$out/root" >"$out/modules.cpio"
}

say "building the modules for Linux $release"
link_source
grep -q ^CONFIG_PINCTRL_MCP23S08= "$kernel/build/.config" || [ -d "$src/mcp23017" ] || link_expander
list_folders >"$src/Kbuild"
build
install_modules "$@"
