#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# demo.sh BUILD-FOLDER: checks the variables of "make demo", and boots its guest.
# shellcheck source=tools/vm/lib.sh
. "${0%/*}/../vm/lib.sh"

build=$1 here=${0%/*}
# The arguments of the host's program and the guest's, and commands that the guest runs first.
host=(-p "$build") guest=() steps=
# Unless the guest has to wait for the host, its clock skips the time that it would sleep.
sleep=off

CONFIG_LINE_LIMIT=98
MAX_OVERLAY_LINES=16
# The simulated board's whole tree has twice this room.
MAX_OVERLAY_BYTES=32768
own_overlays=()

# udev makes the links under /dev. Leave out the packages that only its installation needs.
UDEV_LAYER='udev -adduser -passwd -kmod -libc6 -libpam-modules -libpam-modules-bin -libpam0g
	-libdb5.3 -libsemanage2 -libsemanage-common -libsepol2 -debconf /usr/lib/udev/hwdb.d
	/usr/lib/udev/rules.d/[5-9]*'

# Prints OVERLAY as config.txt would have it: a line for each dtoverlay= and each dtparam=.
config_lines() {
	sed '/^\s*#/d' <<<"$OVERLAY" |
		sed -zE 's/^\s*(dtoverlay=)?/dtoverlay=/; s/\s+(dtoverlay=|dtparam=|$)/\n\1/g'
}

# A line that is too long for a Pi's firmware would still work in the sandbox.
warn_of_long_lines() {
	[ "$(config_lines | sed -E 's|=.*/(.*)\.dtbo|=\1|' | wc -L)" -le $CONFIG_LINE_LIMIT ] ||
		say "warning: a Pi reads only $CONFIG_LINE_LIMIT characters of a line of config.txt." \
			"Put the rest on dtparam= lines."
}

# add_own_overlay FILE PARAMETERS
add_own_overlay() {
	local file=${1/#\~\//$HOME/} stem

	[[ -f $file && -r $file ]] || die "OVERLAY: cannot read the file $1"
	[ "$(stat -Lc %s -- "$file")" -le $MAX_OVERLAY_BYTES ] ||
		die "OVERLAY: $1 has more than $MAX_OVERLAY_BYTES bytes"
	fdtget -l -- "$file" / &>/dev/null ||
		die "OVERLAY: $1 is not a compiled overlay. 'dtc -@ -o NAME.dtbo NAME.dts' makes one."
	stem=$(basename -- "$file" .dtbo)
	stem=own/${#guest[@]}/${stem//[^A-Za-z0-9_-]/_}
	own_overlays+=("$stem" "$file")
	guest+=("--overlay=$stem$2")
}

add_overlay() {
	local names name=${1%%[,:]*}

	if [[ $1 =~ ^(.*\.dtbo)([,:].*)?$ ]]; then
		add_own_overlay "${BASH_REMATCH[1]}" "${BASH_REMATCH[2]}"
		return
	fi
	names=$(basename -a -s -overlay.dts overlays/*-overlay.dts)
	grep -qxF -- "$name" <<<"$names" ||
		die "no overlay '$name'. OVERLAY takes the path of a .dtbo, or one of: $(xargs <<<"$names")"
	[[ -z $PANEL || ${#guest[@]} != 0 || ${PANEL%%-*} == "${name%%-*}" ]] ||
		die "PANEL=$PANEL and OVERLAY=$name are different chips. Give only one of them."
	guest+=("--overlay=$1")
}

choose_overlays() {
	local lines line

	mapfile -t lines < <(config_lines | sed -z 's/\ndtparam=/,/g')
	[ ${#lines[@]} != 0 ] || die "OVERLAY has only comments"
	[ ${#lines[@]} -le $MAX_OVERLAY_LINES ] || die "OVERLAY takes up to $MAX_OVERLAY_LINES overlays"
	warn_of_long_lines
	for line in "${lines[@]}"; do
		[[ $line == dtoverlay=* ]] || die "OVERLAY: '$line' is neither dtoverlay= nor dtparam="
		add_overlay "${line#dtoverlay=}"
	done
	name=${lines[0]#dtoverlay=}
	name=${name%%[,:]*}
	[ ${#lines[@]} = 1 ] || name+=", and the rest of OVERLAY"
}

# copy_own_overlays ROOT [STEM FILE]...
copy_own_overlays() {
	local folder=$1/overlays

	while [ $# -gt 1 ]; do
		steps+="mkdir -p $folder/${2%/*} && base64 -d >$folder/$2.dtbo <<END"$'\n'
		steps+=$(base64 <"$3")$'\nEND\n'
		shift 2
	done
}

choose_preset() {
	local names

	names=$($PROGRAM_ON_HOST --list | sort)
	name=${PANEL:-hd61202}
	grep -qxF -- "$name" <<<"$names" ||
		die "no panel '$name'. PANEL is one of: $(xargs <<<"$names")"
	guest+=("--preset=$name")
}

choose_unknown() {
	[ -z "$PANEL$OVERLAY" ] ||
		die "UNKNOWN picks the module itself. Leave out PANEL and OVERLAY."
	[[ $UNKNOWN =~ ^[0-9]{1,9}$ ]] || die "UNKNOWN=$UNKNOWN is not a number of 1 to 9 digits"
	name="module of an unknown variant"
	host+=(-s) guest+=("--unknown=$UNKNOWN")
	# The demo's own script needs a working panel.
	is_live || RUN=${RUN:-module}
}

is_live() {
	[ -t 0 ] && [ -t 1 ] && [ -z "$SCRIPT" ]
}

attach_share() {
	local folder=${SHARE/#\~/$HOME}

	[[ -d $folder && -r $folder ]] || die "SHARE=$SHARE is not a folder that you can read"
	GUEST_LAYERS+=" $("$here/devices.sh" share)"
	# Pass the folder as a file descriptor, since QEMU's options cannot hold every name.
	exec 7<"$folder"
	QEMU_OPTIONS+=" -fsdev local,id=share,path=/dev/fd/7/.,security_model=none,multidevs=remap"
	QEMU_OPTIONS+=" -device virtio-9p-device,fsdev=share,mount_tag=share"
}

attach_packages() {
	local packages package disk layer

	read -ra packages <<<"${PACKAGES//[,$'\n']/ }"
	for package in "${packages[@]}"; do
		[[ $package =~ ^[a-z0-9][a-z0-9+.-]+$ ]] || die "PACKAGES: '$package' is no package's name"
	done
	"$VM/packages.sh" e2fsprogs
	disk=$(GUEST_LAYERS=$built_layers "$here/system.sh" "${packages[@]}")
	# Copy our programs and modules onto the disk. Skip the first layer, which is Debian's.
	for layer in ${built_layers#* }; do
		steps+="cpio -o -H newc <<END | (cd /mnt && cpio -idu 2>/dev/null)"$'\n'
		steps+=$(cpio -t --quiet <"$layer" | grep /)$'\nEND\n'
	done
	steps+="chroot /mnt"
	GUEST_LAYERS+=" $("$here/devices.sh" disk)"
	QEMU_OPTIONS=" -m 1024 $QEMU_OPTIONS -device virtio-blk-device,drive=disk"
	QEMU_OPTIONS+=" -drive if=none,id=disk,format=raw,snapshot=on,file=$disk"
}

# quote WORD...: quotes the words for any POSIX shell
quote() {
	local word

	for word; do
		printf " '%s'" "${word//\'/\'\\\'\'}"
	done
}

if [ "$UNKNOWN" ]; then
	choose_unknown
elif [ "$OVERLAY" ]; then
	choose_overlays
else
	choose_preset
fi
[[ ${HDMI:-1} == [01] ]] || die "HDMI=$HDMI is neither 0 nor 1"
[ "$HDMI" != 0 ] || guest+=(--no-hdmi)
# A comma before NAME= separates two options, as in an overlay's line. Other commas are in a list.
[ -z "$MODEL" ] || guest+=("--model=$(sed -E 's/,([A-Za-z][A-Za-z0-9_]*=)/ \1/g' <<<"$MODEL")")
[ -z "$RUN" ] || host+=(-r) guest+=("--run=$RUN")
[ -z "$GLASS" ] || host+=(-g "${GLASS/#\~\//$HOME/}")
[ -z "$VCD" ] || host+=(-v "${VCD/#\~\//$HOME/}") guest+=(--trace)
[[ ${GLASS,,} != *.gif ]] || guest+=(--film)
"$build/demo" "${host[@]}"

if is_live; then
	"$VM/packages.sh" tmux
	tput clear &>/dev/null || export TERM=xterm-256color
	host+=(-l "$here/tmux.conf") guest+=(--live) sleep=on
fi

export QEMU_OPTIONS=${QEMU_OPTIONS-}
built_layers=$GUEST_LAYERS
[ -z "$SHARE$PACKAGES" ] || steps="demo-attach ${PACKAGES:+disk} ${SHARE:+share} || exit"$'\n' sleep=on
copy_own_overlays "${PACKAGES:+/mnt}" "${own_overlays[@]}"
[ -z "$SHARE" ] || attach_share
if [ "$PACKAGES" ]; then
	attach_packages
	PACKAGES=
else
	PACKAGES=${UDEV_LAYER//$'\n'/ }
fi

say "booting Linux $KERNEL with a simulated $name"
ICOUNT=shift=0,sleep=$sleep CMDLINE="loglevel=0 ${CMDLINE-}" \
	exec "$build/demo" "${host[@]}" "$VM/boot.sh" "$steps demo-start$(quote "${guest[@]}")"
