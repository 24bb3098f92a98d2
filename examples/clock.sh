#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# A clock with a blinking colon, for a uPD7225. Usage: clock.sh [LABEL]
set -eu
panel=${1-upd7225}

wipe() {
	retrolcd set --panel "$panel" "$@" message=
}

wipe --wait 30
# A clock that has stopped should not show a wrong time.
trap wipe EXIT
trap exit INT TERM

# A colon takes no digit if the glass has one. On other glass the point blinks.
mark=.
sysfs=$(retrolcd list --panel "$panel" | sed -n 's/^  sysfs *//p')
if find "$sysfs/of_node/" -name 'nec,*colon' | grep -q .; then
	mark=:
fi

# %n adds the empty line that shows the text.
while :; do
	date "+--text %H$mark%M%n"
	sleep 0.5
	date '+--text %H%M%n'
	sleep 0.5
done | retrolcd draw --panel "$panel"
