#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# demo-greet MODEL|unknown CONSOLE-OPTION PANELS: the first screen of the full-size shell.

case $1 in
unknown)
	echo "A new module is wired to this Pi. You can read this off it:"
	# On one line, as the shell may have few rows.
	module | awk '{ $1 = $1; printf "%s%s", (NR > 1 ? ", " : "  "), $0 } END { print "" }'
	cat <<-'END'
		No overlay is loaded. To light the glass, type:
		  sudo retrolcd setup
		Also here: module, wire LINE, dtoverlay and reboot.
	END
	;;
upd7225)
	cat <<-'END'
		Ctrl-\ comes to this shell. Things to try:
		  retrolcd show --text 12.34
		  retrolcd pattern
		  sudo retrolcd doctor
	END
	;;
*)
	cat <<-END
		Ctrl-\\ comes to this shell. Things to try:
		  sudo retrolcd console $2
		  retrolcd show --text Hello
		  sudo retrolcd pattern chips
		  sudo retrolcd doctor
	END
	;;
esac
[ "$3" = 1 ] || echo "Add --panel NAME, from 'retrolcd list'. 'model 2 art' prints the second glass."
