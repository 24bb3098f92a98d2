#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# enter.sh LOWER-LAYERS FOLDER COMMAND: runs the command in the system that the layers make up.
# Changes go to FOLDER/changes. The mounts and the processes are in namespaces of their own, and end
# with the command.
set -eu
[ "$1" = --unshared ] || exec unshare --mount --pid --fork --kill-child "$0" --unshared "$@"
shift

root=$2/root
mkdir -p "$2"/{changes,work,root} "${CACHE:?}"/{ccache-dkms,kernel,source}
mount -t overlay -o "lowerdir=$1,upperdir=$2/changes,workdir=$2/work" overlay "$root"
mkdir -p "$root$CACHE"/{kernel,source} "$root/root/.cache/ccache"
mount --bind -o ro "$CACHE/kernel" "$root$CACHE/kernel"
mount --bind -o ro "$CACHE/source" "$root$CACHE/source"
mount --bind "$CACHE/ccache-dkms" "$root/root/.cache/ccache"
mount -t proc proc "$root/proc"
mount -t tmpfs dev "$root/dev"
for node in null zero random urandom; do
	touch "$root/dev/$node"
	mount --bind "/dev/$node" "$root/dev/$node"
done
ln -s /proc/self/fd "$root/dev/fd"
ln -s fd/0 "$root/dev/stdin"
ln -s fd/1 "$root/dev/stdout"
ln -s fd/2 "$root/dev/stderr"

exec env -i HOME=/root LC_ALL=C.UTF-8 DEBIAN_FRONTEND=noninteractive \
	PATH=/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin ${http_proxy:+"http_proxy=$http_proxy"} \
	chroot "$root" bash -o pipefail -ec "$3" </dev/null
