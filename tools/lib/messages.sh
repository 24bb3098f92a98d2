# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Messages on standard error, for all the scripts.

# say WORD...: reports progress
say() {
	printf '  %s\n' "$*" >&2
}

# die MESSAGE [LINE...]: prints the error and any further lines, and ends the script
die() {
	printf 'error: ' >&2
	printf '%s\n' "$@" >&2
	exit 1
}
