# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# A kernel tree that the drivers have been added to, as the manual says.

MANUAL=$TOP/Documentation/kernels.rst

# manual_block NAME: the lines of the block that follows the comment ".. tested NAME"
manual_block() {
	sed -n "/^\.\. tested $1\$/,/^[^ .:]/s/^    //p" "$MANUAL" | grep .
}

# link_tree VERSION FOLDER: a tree of links to the cached source, which must not be written to.
# Only what add-to-kernel changes is real.
link_tree() {
	local source folder file

	source=$("$VM/source.sh" "$1")
	for folder in . drivers drivers/gpu drivers/gpu/drm; do
		[ ! -L "$2/$folder" ] || rm "$2/$folder"
		mkdir -p "$2/$folder"
		find "$source/$folder" -mindepth 1 -maxdepth 1 -exec ln -s -t "$2/$folder" {} +
	done
	for file in Makefile drivers/gpu/drm/{Kconfig,Makefile}; do
		cp -p --remove-destination "$source/$file" "$2/$file"
	done
}

# add_drivers FOLDER
add_drivers() {
	local step

	step=$(manual_block step)
	(cd "$TOP" && ${step/\~\/linux/$1})
}

# tree_make FOLDER ARGUMENT...: builds FOLDER/linux in FOLDER/out
tree_make() {
	make -s -C "$1/linux" O="$1/out" ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu- "${@:2}"
}

# configure FOLDER: "allnoconfig" and the options on standard input, all of which must be taken
configure() {
	local messages

	grep ^CONFIG_ >"$1/wanted"
	"$VM/packages.sh" bc bison flex
	messages=$(tree_make "$1" KCONFIG_ALLCONFIG="$1/wanted" allnoconfig 2>&1) || fail "$messages"
	[ -z "$messages" ] || fail "$messages"
	! grep -vxFf "$1/out/.config" "$1/wanted" || fail "Kconfig has dropped those options"
}
