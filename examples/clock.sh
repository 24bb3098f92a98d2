#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# A clock with a blinking colon, for a uPD7225. Usage: clock.sh [LABEL]
set -eu
panel=${1-upd7225}

retrolcd set --panel "$panel" --wait 30 message=

# A colon takes no digit if the glass has one. On other glass the point blinks.
mark=.
sysfs=$(retrolcd list --panel "$panel" | sed -n 's/^  sysfs *//p')
if find "$sysfs/of_node/" -name 'nec,*colon' | grep -q .; then
	mark=:
fi

# The loop ends when this script is killed. %n adds the empty line that shows the text.
while kill -0 $$ 2>/dev/null; do
	date "+--text %H$mark%M%n"
	sleep 0.5
	date '+--text %H%M%n'
	sleep 0.5
done | {
	# A clock that has stopped should not show a wrong time.
	trap 'retrolcd set --panel "$panel" message=' EXIT
	trap exit HUP INT TERM
	retrolcd draw --panel "$panel"
}
