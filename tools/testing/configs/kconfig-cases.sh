# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Tests of add-to-kernel and of our Kconfig, with the kernel's own Kconfig program.

# configure_tree VERSION OPTION...: leaves the result in $CONFIG
configure_tree() {
	local folder=$RUN/tree-$1

	if [ ! -d "$folder" ]; then
		link_tree "$1" "$folder/linux"
		add_drivers "$folder/linux"
	fi
	printf 'CONFIG_%s\n' "${@:2}" | configure "$folder"
	CONFIG=$folder/out/.config
}

# With our own options taken out of $CONFIG, options.sh must find that the kernel allows them.
expect_options_sh_to_agree() {
	grep -v RETROLCD "$CONFIG" >"$WORK/config"
	diff <(grep ^CONFIG_RETROLCD "$CONFIG" | sort) \
		<("$TOP/drivers/options.sh" "$1" "$WORK/config" | xargs -n1 | sort)
}

# "allnoconfig" has none of the helpers, so our Kconfig must select each one.
selects_the_helpers() {
	local needs=(EXPERT=y MODULES=y DRM=m GPIOLIB=y
		RETROLCD=m RETROLCD_HD61202=m RETROLCD_UPD7228=m RETROLCD_BACKPACK=y)

	configure_tree "$1" "${needs[@]}"
	expect_options_sh_to_agree "$1"
	configure_tree "$1" "${needs[@]}" INPUT=m PRINTK=y DRM_FBDEV_EMULATION=y \
		RETROLCD_{HD66728,UPD7225}=m RETROLCD_{FBDEV,PANIC}=y
	expect_options_sh_to_agree "$1"
}

case_kconfig_selects_the_helpers_on_6_12() { selects_the_helpers 6.12; }
case_kconfig_selects_the_helpers_on_7_3() { selects_the_helpers 7.3; }

case_kconfig_adding_twice_changes_nothing() {
	link_tree 6.12 "$WORK"
	add_drivers "$WORK"
	find "$WORK" -type f -printf '%p %s %T@\n' >"$RUN/before"
	add_drivers "$WORK"
	find "$WORK" -type f -printf '%p %s %T@\n' | diff "$RUN/before" -
}

case_kconfig_adding_refuses_what_is_no_source_tree() {
	refuses usage "$TOP/packaging/add-to-kernel"
	refuses 'not the top of a whole Linux source tree' "$TOP/packaging/add-to-kernel" "$WORK"
	[ -z "$(ls -A "$WORK")" ]
}

case_kconfig_adding_refuses_a_kernel_that_is_too_old() {
	link_tree 6.12 "$WORK"
	sed -i 's/^VERSION = 6/VERSION = 5/' "$WORK/Makefile"
	refuses 'is Linux 5.12, and retrolcd needs 6.1' "$TOP/packaging/add-to-kernel" "$WORK"
	[ ! -e "$WORK/drivers/gpu/drm/retrolcd" ]
}

case_kconfig_adding_works_through_a_link_to_the_script() {
	link_tree 6.12 "$WORK/my linux"
	ln -s "$TOP/packaging/add-to-kernel" "$WORK/add"
	(cd "$WORK" && ./add 'my linux')
	cmp "$TOP/Kconfig" "$WORK/my linux/drivers/gpu/drm/retrolcd/Kconfig"
}

case_kconfig_options_sh_names_what_it_cannot_give() {
	local config=$WORK/config options=$TOP/drivers/options.sh

	grep -v '^CONFIG_DRM_FBDEV_EMULATION=' "$("$VM/kernel.sh" 6.12)/build/.config" >"$config"
	[[ $("$options" 6.12.1 "$config") != *FBDEV* ]]
	refuses 'lacks CONFIG_DRM_FBDEV_EMULATION' env CONFIG_RETROLCD_FBDEV=y "$options" 6.12.1 "$config"
	refuses 'CONFIG_RETROLCD_HD61202 is m or n' env CONFIG_RETROLCD_HD61202=y "$options" 6.12.1 "$config"
	refuses 'lacks CONFIG_DRM_CLIENT' "$options" 6.13.0 "$config"
	echo CONFIG_RETROLCD=y >>"$config"
	refuses 'it has retrolcd already' "$options" 6.12.1 "$config"
}
