# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Builds and installs the command with a toolchain that lacks libraries. The command is linked to
# the host tests' panel, which prints its dots.

# Each plugin, its library's header, the library's name for pkg-config or the linker, a file
# that needs the plugin, and what the command must then say.
PLUGINS='png png.h libpng dot.png support for PNG
jpeg jpeglib.h libjpeg dot.jpg support for JPEG
gif gif_lib.h -lgif dot.gif support for GIF
bmp stb/stb_image.h -lstb dot.bmp support for BMP
pnm netpbm/pam.h -lnetpbm dot.pbm support for PBM
freetype ft2build.h freetype2 font.bdf support for TrueType, OpenType, BDF and PCF fonts
exif libexif/exif-data.h libexif exif.jpg without support for EXIF'

# tool NAME COMMAND: a wrapper that refuses each argument in $RUN/absent
tool() {
	cat >"$RUN/toolchain/$1" <<-END
		#!/bin/sh
		printf '%s\n' "\$@" | grep -xFf "$RUN/absent" >&2 && exit 1
		PATH='$PATH' exec $2 "\$@"
	END
	chmod +x "$RUN/toolchain/$1"
}

# lack_libraries PLUGIN...: makes that toolchain. Its cc, gcc and pkg-config always fail.
lack_libraries() {
	local plugin header library name

	rm -rf "$RUN/toolchain"
	mkdir -p "$RUN"/toolchain/{stb,netpbm,libexif}
	: >"$RUN/absent"
	while read -r plugin header library _; do
		[[ " $* " == *" $plugin "* ]] || continue
		echo '#error absent' >"$RUN/toolchain/$header"
		echo "$library" >>"$RUN/absent"
	done <<<"$PLUGINS"
	tool our-cc "gcc -I$RUN/toolchain"
	tool our-pkg-config pkg-config
	for name in cc gcc pkg-config; do
		ln -s /bin/false "$RUN/toolchain/$name"
	done
}

# make_command ARGUMENT...: the objects are shared between the cases, and the plugins are not
make_command() {
	local wraps

	# shellcheck disable=SC2086 # one word each
	wraps=$(printf -- '-Wl,--wrap=%s ' $PAPER_FUNCTIONS)
	rm -rf "$RUN/command/plugins" "$WORK/root"
	PATH=$RUN/toolchain:$PATH make -s -j"$(nproc)" -C "$TOP/tools/retrolcd" O="$RUN/command" \
		CC=our-cc PKG_CONFIG=our-pkg-config CFLAGS='-O0 -Werror' DESTDIR="$WORK/root" PREFIX=/opt \
		LDLIBS="-D_GNU_SOURCE $TOP/tools/testing/host/show/paper.c $wraps" "$@"
}

make_samples() {
	printf 'P1 2 1 1 0\n' >dot.pbm
	pnmtopng dot.pbm >dot.png
	pnmtojpeg dot.pbm >dot.jpg
	pamtogif dot.pbm >dot.gif
	ppmtobmp dot.pbm >dot.bmp
	cp "$RUN/command/5x8.bdf" font.bdf
	{
		printf '\xff\xd8\xff\xe1\x00\x16Exif\0\0II*\0\x08\0\0\0\0\0\0\0\0\0'
		tail -c +3 dot.jpg
	} >exif.jpg
}

# without PLUGIN...: the command names each of these formats, and still reads the others
without() {
	local show=("$WORK/root/opt/bin/retrolcd" show --panel 8x8) plugin file message arguments

	lack_libraries "$@"
	make_command WITHOUT="$*" install
	cd "$WORK" || exit
	make_samples
	says '#' "${show[@]}" --text H
	while read -r plugin _ _ file message; do
		arguments=("$file")
		[ "$plugin" != freetype ] || arguments=(--font "$file" --text H)
		if [ "$plugin" = exif ] && [[ " $* " == *' jpeg '* ]]; then
			refuses 'support for JPEG' "${show[@]}" "$file"
		elif [[ " $* " != *" $plugin "* ]]; then
			"${show[@]}" "${arguments[@]}" >dots 2>messages
			[ -s dots ]
			[ ! -s messages ] || fail "$(cat messages)"
		elif [ "$plugin" = exif ]; then
			says "$message" "${show[@]}" "$file"
		else
			refuses "$file needs $message, which" "${show[@]}" "${arguments[@]}"
		fi
	done <<<"$PLUGINS"
}

case_command_without_bmp() { without bmp; }
case_command_without_exif() { without exif; }
case_command_without_freetype() { without freetype; }
case_command_without_gif() { without gif; }
case_command_without_jpeg() { without jpeg; }
case_command_without_png() { without png; }
case_command_without_pnm() { without pnm; }

# This case comes first, so that the command's own files are compiled with no such library.
case_command_needs_no_picture_or_font_library() {
	# shellcheck disable=SC2046 # one word each
	without $("$TOP/packaging/dependencies" plugins)
	refuses 'shot.png needs support for PNG' "$WORK/root/opt/bin/retrolcd" screenshot shot.png
	test ! -e shot.png
	[ "$(ls "$WORK/root")" = opt ]
	! grep -rF "$WORK" "$WORK/root" || fail "an installed file names DESTDIR"
}

case_command_refuses_a_library_that_is_missing_unasked() {
	lack_libraries jpeg gif
	refuses 'sudo apt install libgif-dev libjpeg-dev' make_command
	refuses "and not 'jpg'" make_command WITHOUT=jpg
}

case_command_refuses_a_tool_that_is_missing() {
	lack_libraries
	refuses 'no program absent-cc' make_command CC=absent-cc
	refuses 'no program absent-pkg-config' make_command PKG_CONFIG=absent-pkg-config
}

case_command_table_names_every_plugin() {
	diff <(basename -s .c "$TOP"/tools/retrolcd/plugins/*.c) \
		<("$TOP/packaging/dependencies" plugins | xargs -n1 | sort)
}
