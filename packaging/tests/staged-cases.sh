# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The tests of installing that need no throw-away Debian system.

stage() {
	make -C "$TOP" DESTDIR="$WORK/root" CC="${CCACHE-} gcc" "$@"
}

case_staged_install_copies_files_only_and_uninstall_spares_others() {
	local version file

	version=$(sed -n '1s/.*(\(.*\)).*/\1/p' "$TOP/debian/changelog")
	mkdir -p "$WORK"/root/opt/lcd/{bin,share/man}
	touch "$WORK/root/opt/lcd/bin/other"
	find "$WORK/root" | sort >"$WORK/before"

	stage install PREFIX=/opt/lcd
	says Usage "$WORK/root/opt/lcd/bin/retrolcd" --help
	says ExecStart=/opt/lcd/bin/retrolcd cat "$WORK/root/etc/systemd/system/retrolcd-console.service"
	says "retrolcd $version" "$WORK/root/opt/lcd/bin/retrolcd" --version
	says "PACKAGE_VERSION=\"$version\"" cat "$WORK/root/usr/src/retrolcd-$version/dkms.conf"
	for file in "$TOP"/overlays/*-overlay.dts; do
		test -s "$WORK/root/opt/lcd/share/retrolcd/overlays/$(basename "$file" -overlay.dts).dtbo"
	done
	test -s "$WORK/root/opt/lcd/share/doc/retrolcd/ABI/sysfs-retrolcd"
	test ! -e "$WORK/root/boot"

	stage uninstall
	find "$WORK/root" | sort | diff "$WORK/before" -
}

case_staged_debian_control_names_every_dependency() {
	# Debian leaves the compiler out of Build-Depends.
	diff <("$TOP/packaging/dependencies" all | xargs -n1 | grep -vx gcc | sort) \
		<(sed -n '/^Build-Depends:/,/^[A-Z]/s/^ \([^:,]*\).*/\1/p' "$TOP/debian/control" |
			grep -vx dh-dkms | sort)
}

case_staged_dependencies_names_what_is_missing() {
	local dependencies=$TOP/packaging/dependencies

	[ -z "$("$dependencies" missing)" ]
	[ "$(X11_FONTS=$WORK "$dependencies" missing)" = xfonts-base ]
	[ "$(CC=absent PKG_CONFIG=absent "$dependencies" missing)" = \
		"gcc pkgconf $("$dependencies" libraries)" ]
}

# dkms_conf RELEASE EXPRESSION: its value, as DKMS reads the file for a build
dkms_conf() {
	action=build kernelver=$1 bash -c ". '$TOP/dkms.conf'; echo \"$2\""
}

case_staged_dkms_conf_takes_linux_6_1_to_7_3() {
	local release

	for release in 6.1.21-v8+ 6.6.51+rpt-rpi-v7 6.10.0 6.18.8+rpt-rpi-2712 7.0.1 7.3.0-rc1 7.3.19; do
		[ "$(dkms_conf $release "\$AUTOINSTALL\$BUILD_EXCLUSIVE_KERNEL" 2>&1)" = yes ] ||
			fail "$release is skipped"
	done
	for release in 5.15.84-v7+ 6.0.19 7.4.0-rc1 7.10.0 7.30.0 8.1.0 16.1.0 nonsense; do
		says "skipping Linux $release: retrolcd supports Linux 6.1 to 7.3" dkms_conf $release ''
	done
}

case_staged_dkms_conf_lists_every_module() {
	# shellcheck disable=SC2016 # expanded there
	diff <(dkms_conf 6.12.0 '${BUILT_MODULE_NAME[*]}' | xargs -n1 | sort) \
		<(sed -n 's/^obj-.* += \(.*\)\.o$/\1/p' "$TOP"/Kbuild "$TOP"/drivers/*/Kbuild | sort)
}

case_staged_headers_are_named_as_the_distribution_names_them() {
	local release package

	while read -r release package; do
		[ "$("$TOP/packaging/headers-package" "$release")" = "$package" ] || fail "$release"
	done <<-END
		6.12.25+rpt-rpi-v8 linux-headers-rpi-v8
		6.18.8+rpt-rpi-2712 linux-headers-rpi-2712
		6.1.0-rpi7-rpi-v7l linux-headers-rpi-v7l
		6.1.21-v7+ raspberrypi-kernel-headers
		6.1.0-40-rpi linux-headers-6.1.0-40-rpi
		6.8.0-1010-raspi linux-headers-6.8.0-1010-raspi
	END
}
