#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# options.sh RELEASE CONFIG-FILE: does the work of ../Kconfig for a build outside a kernel tree.
# Prints each option that the kernel allows, unless the environment sets that option to n.
# If the drivers cannot be built, prints only the reason, and fails.
release=$1 config=$2 chosen=

refuse() {
	echo "$*"
	exit 1
}

# has SYMBOL: whether the kernel has that option, or this script has chosen it
has() {
	case "$chosen " in
	*" CONFIG_$1="*) ;;
	*) grep -q "^CONFIG_$1=[ym]" "$config" ;;
	esac
}

# option NAME VALUE NEED...: an option that is set in the environment must get what it needs
option() {
	name=CONFIG_$1 value=$2 missing=
	shift 2
	for need; do
		has "$need" || missing="$missing CONFIG_$need"
	done

	case $(printenv "$name" || echo default) in
	default) [ -z "$missing" ] || return 0 ;;
	"$value") [ -z "$missing" ] || refuse "its configuration lacks$missing" ;;
	n | '') return 0 ;;
	*) refuse "outside a kernel tree, $name is $value or n" ;;
	esac
	chosen="$chosen $name=$value"
}

[ -r "$config" ] || refuse "cannot read $config"
! has RETROLCD || refuse "it has retrolcd already"

# DRM's client API is optional from Linux 6.13 on.
client=
! printf '%s\n' 6.13 "$release" | sort -CV || client=DRM_CLIENT

export CONFIG_RETROLCD="${CONFIG_RETROLCD-m}"
[ "$CONFIG_RETROLCD" = m ] || refuse "outside a kernel tree, CONFIG_RETROLCD is always m"
option RETROLCD m DRM $client DRM_GEM_SHMEM_HELPER DRM_KMS_HELPER BACKLIGHT_CLASS_DEVICE GPIOLIB NLS
option RETROLCD_FBDEV y RETROLCD DRM_FBDEV_EMULATION FB_DEFERRED_IO FB_SYS_COPYAREA
option RETROLCD_PANIC y RETROLCD PRINTK
option RETROLCD_HD61202 m RETROLCD
option RETROLCD_BACKPACK y RETROLCD_HD61202 I2C
option RETROLCD_HD66728 m RETROLCD INPUT INPUT_MATRIXKMAP
option RETROLCD_UPD7225 m RETROLCD LEDS_CLASS
option RETROLCD_UPD7228 m RETROLCD
echo "${chosen# }"
