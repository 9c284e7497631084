#!/bin/sh
# Usage: debian13.sh ROOT
# Runs `make verify`, `make reproduce` and `make test` on a copy of this checkout, in a folder with a
# space in its name, in a Debian 13 that is bootstrapped afresh at ROOT. `make reproduce` demands the
# committed certificates byte for byte.
set -eu
[ "$(id -u)" = 0 ] || exec sudo "$0" "$@"
checkout=$(cd "$(dirname "$0")/../.." && pwd)
mkdir -p "$1"
root=$(cd "$1" && pwd)
if [ -n "$(ls -A "$root")" ] && [ ! -e "$root/.quadinv-chroot" ]; then
  echo "debian13.sh: $root holds files that this script did not make" >&2
  exit 2
fi

# debootstrap cannot work below a name with a space, so ROOT is seen through a mount. The mounts
# live in a namespace of their own, and vanish with it.
if [ -z "${QUADINV_UNSHARED:-}" ]; then
  rm -rf --one-file-system "$root" && mkdir "$root" && touch "$root/.quadinv-chroot"
  view=$(mktemp -d)
  trap 'rmdir "$view"' EXIT
  QUADINV_UNSHARED=$view unshare --mount "$0" "$root"
  exit
fi
view=$QUADINV_UNSHARED
mount --bind "$root" "$view"
debootstrap --variant=minbase --include=make trixie "$view" >"$root/bootstrap.log"
cp /etc/hosts "$view/etc/hosts"
mount -t proc proc "$view/proc"
mount --rbind /dev "$view/dev"

copy="/home/a reviewer/quadinv copy"
mkdir -p "$view$copy"
git -c safe.directory="$checkout" -C "$checkout" ls-files -z --cached --others --exclude-standard |
  tar -C "$checkout" --null --ignore-failed-read -T - -cf - | tar -C "$view$copy" -xf -
for target in verify reproduce test; do
  env -i PATH=/usr/sbin:/usr/bin HOME=/root LC_ALL=C.UTF-8 ${http_proxy:+http_proxy="$http_proxy"} \
    chroot "$view" make -C "$copy" "$target" CMAKE_FLAGS=-DQUADINV_WERROR=ON
done
[ "$(find "$view/home" -mindepth 1 -maxdepth 2 | wc -l)" = 2 ] || {
  echo "debian13.sh: the build wrote outside its checkout" >&2
  exit 1
}
echo "Debian 13: verify, reproduce and test pass."
