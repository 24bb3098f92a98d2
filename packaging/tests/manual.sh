# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The tests take their commands from install.rst, so that the page stays true.

# manual PATTERN: the first command in the manual that matches, without its sudo
manual() {
	sed -e ':a' -e '/\\$/ { N; s/\\\n *//; ba }' "$TOP/Documentation/install.rst" |
		sed -n 's/^    \(sudo \)\?//p' | awk -v pattern="$1" '$0 ~ pattern && !found++' | grep . ||
		die "install.rst has no command like $1"
}
