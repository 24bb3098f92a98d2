#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# lint-dt.sh BUILD: validates the bindings, their examples and the overlays. Each overlay is applied
# to a base tree, first with no parameters and then with those of every "dtoverlay=" line in the
# manual. Any message fails the check.
# shellcheck source=tools/vm/lib.sh
. "${0%/*}/lib.sh"

build=$1 work=$1/lint/dt
source=$("$VM/source.sh" 6.12)
bindings=$source/Documentation/devicetree/bindings

# Bookworm's dt-schema is too old for the bindings of Linux 6.12. So use the dt-schema of
# trixie-backports, with trixie's Python and C library.
fetch_dt_schema() {
	local arch packages

	arch=$(dpkg --print-architecture)
	apt_unpack "trixie-backports/$arch" "$1" dt-schema
	packages=$(apt_closure "trixie/$arch" python3-{jsonschema,libfdt,rfc3987,ruamel.yaml})
	# shellcheck disable=SC2086 # one word each
	apt_unpack "trixie/$arch" "$1" $packages
}
tools=$(cached dt-schema-trixie fetch_dt_schema)
loaders=("$tools"/usr/lib/*-linux-*/ld-linux*)

dt() {
	PYTHONHOME=$tools/usr "${loaders[0]}" --library-path "${loaders[0]%/*}" \
		"$tools/usr/bin/python3" "$tools/usr/bin/dt-$1" "${@:2}"
}

# borrow PATH: copies one of the kernel's bindings, and all the bindings that it refers to.
# Processing the kernel's whole set would take minutes.
borrow() {
	[ -e "$bindings/$1" ] && [ ! -e "$work/schemas/$1" ] || return 0
	install -D -m 644 "$bindings/$1" "$work/schemas/$1"
	borrow_references "$bindings/$1" "$(dirname "$1")"
}

borrow_references() {
	local reference

	sed -n 's/.*[$]ref: *"\?\([^ #"]*\.yaml\).*/\1/p' "$1" | sort -u | while read -r reference; do
		[[ $reference == /* ]] || reference=/schemas/$2/$reference
		borrow "$(realpath -ms --relative-to=/schemas "$reference")"
	done
}

build_examples() {
	local file name

	for file in "${ours[@]}"; do
		name=$work/$(basename "$file" .yaml).example
		dt extract-example "$file" >"$name.dts"
		cpp -nostdinc -undef -D__DTS__ -x assembler-with-cpp -I "$source/include" "$name.dts" |
			dtc -o "$name.dtb" -Wno-avoid_unnecessary_addr_size -Wno-graph_child_address \
				-Wno-interrupt_provider -Wno-unique_unit_address \
				-Wunique_unit_address_if_enabled -
	done
}

apply_overlays() {
	local line words

	dtc -@ -q -o "$work/base" "$VM/lint-base.dts"
	{
		basename -a -s .dtbo "$build"/overlays/*.dtbo
		grep -rhs '^\s*dtoverlay=[^ ]*$' README.md Documentation overlays || true
	} | sed 's/.*dtoverlay=//' | sort -u | while read -r line; do
		IFS=, read -ra words <<<"$line"
		# The manual also shows the Pi's own overlays.
		[ -e "$build/overlays/${words[0]}.dtbo" ] || continue
		"$build/overlay-params" "$build/overlays/${words[0]}.dtbo" "$work/overlay" "${words[@]:1}"
		line=${line//\//_}
		fdtoverlay -i "$work/base" -o "$work/overlay-${line:0:200}.dtb" "$work/overlay"
	done
}

validate() {
	local file

	dt doc-validate -u "$work/schemas" "${ours[@]/#dt-bindings/$work/schemas}" || echo "a binding is invalid"
	build_examples
	apply_overlays
	dt mk-schema -j -o "$work/schemas.json" "$work/schemas"
	dt validate -s "$work/schemas.json" "$work"/*.dtb
	for file in "$work"/overlay-*.dtb; do
		fdtput -r "$file" /__symbols__
		dtc -I dtb -o /dev/null -Wno-interrupt_provider -Wno-unique_unit_address \
			-Wunique_unit_address_if_enabled "$file"
	done
}

ours=(dt-bindings/*.yaml)
rm -rf "$work"
mkdir -p "$work/schemas"
cp "${ours[@]}" "$work/schemas"
for file in "${ours[@]}"; do
	borrow_references "$file" .
done
# The bindings of the other nodes that our overlays add
for file in leds/backlight/gpio-backlight regulator/fixed-regulator spi/spi-controller \
	pinctrl/microchip,mcp23s08 vendor-prefixes; do
	borrow "$file.yaml"
done

validate 2>&1 | tee "$work/messages"
[ ! -s "$work/messages" ]
