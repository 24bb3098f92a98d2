# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Do the tests and the sandbox work on hosts other than Debian 12 on a PC? Most cases imitate the
# other host by giving apt and dpkg that host's data.

# stub NAME SHELL-COMMAND
stub() {
	mkdir -p "$WORK/bin"
	printf '#!/bin/sh\n%s\n' "$2" >"$WORK/bin/$1"
	chmod +x "$WORK/bin/$1"
	PATH=$WORK/bin:$PATH
}

# have_package NAME [PROVIDES [ARCHITECTURE]]: from here on, dpkg sees only packages added this way
have_package() {
	export DPKG_ADMINDIR=$WORK/dpkg
	mkdir -p "$DPKG_ADMINDIR"
	printf '%s\n' "Package: $1" 'Status: install ok installed' 'Version: 1' \
		"Architecture: ${3-all}" 'Maintainer: none' 'Description: none' "Provides: ${2-}" '' \
		>>"$DPKG_ADMINDIR/status"
}

# have_source NAME SUITE ORIGIN LABEL: from here on, apt sees only sources added this way
have_source() {
	local release=$WORK/$1/dists/$2 index

	index=main/binary-$(dpkg --print-architecture)/Packages
	mkdir -p "$release/${index%/*}" "$WORK"/apt/{etc/apt,var/lib/apt/lists/partial}
	echo 'Package: none' >"$release/$index"
	printf '%s\n' "Origin: $3" "Label: $4" "Suite: $2" "Date: $(date -Ru)" SHA256: \
		" $(sha256sum <"$release/$index" | cut -c1-64) 14 $index" >"$release/Release"
	echo "deb [trusted=yes] file:$WORK/$1 $2 main" >>"$WORK/apt/etc/apt/sources.list"
	export APT_CONFIG=$WORK/apt/apt.conf
	echo "Dir \"$WORK/apt\"; APT::Sandbox::User \"$(id -un)\";" >"$APT_CONFIG"
	apt-get -qq update
}

# expect_archives MAIN SECURITY
expect_archives() {
	diff <(printf '%s\n' "$1 bookworm main" "$2 bookworm-security main") \
		<(apt_sources bookworm | cut -d' ' -f3-)
}

case_staged_host_takes_only_debians_own_sources() {
	unset DEBIAN_MIRROR DEBIAN_SECURITY_MIRROR
	have_source browser stable 'Browser Inc.' Browser
	have_source pi bookworm 'Raspberry Pi Foundation' 'Raspberry Pi Foundation'
	have_source fixes trixie-security Debian Debian-Security
	have_source main trixie Debian Debian
	expect_archives "file:$WORK/main/" "file:$WORK/fixes/"
}

case_staged_host_without_debians_sources_takes_debootstraps() {
	unset DEBIAN_MIRROR DEBIAN_SECURITY_MIRROR
	have_source browser stable 'Browser Inc.' Browser
	have_source ubuntu noble Ubuntu Ubuntu
	have_package debootstrap
	stub debootstrap 'DEF_MIRROR="file:/default"'
	expect_archives file:/default file:/default-security
	DEBIAN_MIRROR=file:/mine/ expect_archives file:/mine/ file:/mine-security
	DEBIAN_SECURITY_MIRROR=file:/fixes expect_archives file:/default file:/fixes
}

case_staged_host_finds_a_default_in_the_real_debootstrap() {
	unset DEBIAN_MIRROR
	"$VM/packages.sh" debootstrap
	have_source ubuntu noble Ubuntu Ubuntu
	[[ $(main_mirror) == http*://*/debian ]] || fail "it is '$(main_mirror)'"
}

case_staged_host_installs_nothing_that_another_package_provides() {
	have_package gcc 'c-compiler, gcc-aarch64-linux-gnu (= 4:12.2.0-3)'
	stub apt-get 'exit 1'
	stub sudo 'exit 1'
	export RETROLCD_CACHE=$WORK/cache
	"$VM/packages.sh" gcc gcc-aarch64-linux-gnu
	refuses $'installing, as root: gcc-aarch64\n' "$VM/packages.sh" gcc gcc-aarch64
	have_package libfdt-dev '' s390x
	refuses $'installing, as root: libfdt-dev\n' "$VM/packages.sh" gcc libfdt-dev
}

# Ask apt what it would install on an arm64 host, and tell dpkg that those packages are installed.
case_host_arm64_has_every_package_and_asks_for_root_once() {
	local suite wanted chosen

	# shellcheck disable=SC2016 # make expands it
	read -ra wanted < <(make -s -C "$TOP" --eval 'list: ; @echo $(BUILD_PACKAGES) $(GLASS_PACKAGES)' list)
	for suite in bookworm trixie; do
		chosen=$(apt_closure $suite/arm64 "${wanted[@]}")
		mkdir "$WORK/$suite"
		# shellcheck disable=SC2086 # one word each
		apt_in $suite/arm64 apt-cache --no-all-versions show $chosen |
			sed '/^Package:/a Status: install ok installed' |
			grep -E '^$|^(Package|Status|Version|Architecture|Provides|Maintainer|Description):' \
				>"$WORK/$suite/status"
	done
	stub dpkg 'echo arm64'
	stub apt-get 'exit 1'
	stub sudo 'exit 1'
	for suite in bookworm trixie; do
		DPKG_ADMINDIR=$WORK/$suite RETROLCD_CACHE=$WORK/cache "$VM/packages.sh" "${wanted[@]}"
	done
}

# Under this ulimit ASan cannot map its shadow memory, just as on a kernel with 39-bit addresses.
case_staged_host_does_without_an_asan_that_cannot_start() {
	echo 'int main(void) { return 0; }' >"$WORK/program.c"
	"$VM/asan-flags.sh" "$WORK/usual"
	if cc -fsanitize=address -o "$WORK/program" "$WORK/program.c" && "$WORK/program"; then
		[ ! -s "$WORK/usual" ] || fail "ASan is off though it runs"
	fi
	ulimit -v 4000000
	says 'have only UBSan' "$VM/asan-flags.sh" "$WORK/flags"
	cc -fsanitize=address,undefined "@$WORK/flags" -o "$WORK/program" "$WORK/program.c"
	"$WORK/program"
}

case_staged_host_stops_at_a_failed_bootstrap_and_keeps_nothing_of_it() {
	stub mmdebstrap "ls /proc/self/fd | xargs >'$WORK/descriptors'; exit 1"
	DEBIAN_MIRROR=file:/none RETROLCD_CACHE=$WORK/cache bash -c \
		". '$VM/lib.sh'; . '$TOP/packaging/tests/root.sh'; layers=\$(layers_cross); echo went on" \
		3<&0 4<&0 12<&0 >"$WORK/output" 2>&1 || true
	[ "$(cat "$WORK/descriptors")" = '0 1 2 3' ] || fail "it inherits $(cat "$WORK/descriptors")"
	[ "$(wc -l <"$WORK/output")" = 1 ] || fail "$(cat "$WORK/output")"
	[ -z "$(find "$WORK/cache/root" -mindepth 1 -maxdepth 1 ! -name '*.part' ! -name '*.lock')" ]
}

case_staged_host_refuses_a_kernel_source_that_cannot_work() {
	local tree=$WORK/linux

	refuses 'is not the top of a whole Linux source tree' make -C "$TOP" guest KERNEL_SOURCE="$tree"
	mkdir -p "$tree/arch/arm64/kernel"
	touch "$tree"/{.config,Makefile,arch/arm64/kernel/head.S}
	refuses 'make mrproper' env RETROLCD_CACHE="$WORK/cache" KERNEL_SOURCE="$tree" \
		"$VM/kernel.sh" 6.6-tree-0
}

# The system includes the cross compiler's own C library, because apt recommends that package. The
# library is newer than the guest's, so the build must not pick it.
case_host_debian_13_runs_the_demo_and_the_checks() {
	local packages=make,libc6-dev-arm64-cross system

	[ "$(id -u)" = 0 ] || skip "mounting a system needs root"
	"$VM/packages.sh" mmdebstrap
	# The system gets these two parts of the cache read-only, so fill them first.
	"$VM/kernel.sh" 6.12
	"$VM/source.sh" 6.12
	system=$(cached "root/trixie-$(digest <<<$packages)" bootstrap trixie $packages)
	copy_checkout "$WORK/changes/srv/retrolcd"
	enter "$system/changes" "$WORK" "cd /srv/retrolcd; export RETROLCD_CACHE=$CACHE
		make check-host; make check-guest T=smoke_; make demo RUN='retrolcd pattern'"
}
