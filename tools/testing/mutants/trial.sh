# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# trial.sh NAME FILTER...: in the guest, runs one case with the module from /mutants/NAME in place
# of ours. The script fails if the guest is too damaged for another trial.
set -e

name=$1
shift
ours=/lib/modules/$(uname -r)/updates

# install_module FILE
install_module() {
	local module holder

	module=$(basename "$1" .ko)
	for holder in /sys/module/"$module"/holders/* /sys/module/"$module"; do
		[ ! -e "$holder" ] || rmmod "${holder##*/}"
	done
	cp "$1" "$ours"
	modprobe "$module"
}

case $name in
unmutated_*) mutant= ;;
*)
	mutant=$(ls /mutants/"$name"/*.ko)
	cp "$ours/${mutant##*/}" /tmp
	install_module "$mutant"
	;;
esac

echo "# ready: $name"
lcdtest "$@" >/tmp/trial 2>&1 || true
cat /tmp/trial
grep -Eq '^(not )?ok 1 ' /tmp/trial
# The taints for a bad page, which KASAN sets, and for an oops.
[ $(($(cat /proc/sys/kernel/tainted) & 0xa0)) = 0 ]
[ -z "$mutant" ] || install_module "/tmp/${mutant##*/}"
