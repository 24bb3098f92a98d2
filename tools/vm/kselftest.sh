#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# kselftest.sh: prints a folder that holds kselftest's lib.mk, harness and runner.
# shellcheck source=tools/vm/lib.sh
. "${0%/*}/lib.sh"

VERSION=6.12
SELFTESTS=tools/testing/selftests
PARTS=("$SELFTESTS"/{lib.mk,kselftest.h,kselftest_harness.h,kselftest})

# Keep only kselftest's files: the whole source is 1.5 GB, which is too much for an SD card.
fetch_parts() {
	local folder=$1 top=linux-source-$VERSION

	if [ -d "$CACHE/source/$VERSION" ]; then
		(cd "$CACHE/source/$VERSION" && cp -r --parents "${PARTS[@]}" "$folder")
		return
	fi
	mkdir "$folder/deb"
	apt_unpack "bookworm/$(dpkg --print-architecture)" "$folder/deb" "$top"
	say "unpacking kselftest from the source of Linux $VERSION"
	xz -T0 -dc "$folder/deb/usr/src/$top.tar.xz" |
		tar -x --no-same-owner --strip-components=1 -C "$folder" "${PARTS[@]/#/$top/}"
	rm -r "$folder/deb"
}

folder=$(cached "kselftest/$VERSION" fetch_parts)
echo "$folder/$SELFTESTS"
