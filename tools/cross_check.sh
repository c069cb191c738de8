#!/bin/sh
# Checks that the C kernels give the same bits under gcc and clang, and on x86-64 and aarch64, and
# that they compile for Windows without a warning. For Debian or Ubuntu on either CPU, with rvcore
# and its test extra installed. Arguments go to `python -m tools.cross`.
set -eu
cd "$(dirname "$0")/.."

case $(uname -m) in
x86_64) other="gcc-aarch64-linux-gnu libc6-dev-arm64-cross" ;;
aarch64) other="gcc-x86-64-linux-gnu libc6-dev-amd64-cross" ;;
*) echo "this check needs an x86-64 or aarch64 machine, not $(uname -m)" >&2 && exit 1 ;;
esac

missing=
for package in gcc libc6-dev clang qemu-user gcc-mingw-w64-x86-64 $other; do
    dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' ||
        missing="$missing $package"
done
if [ -n "$missing" ]; then
    [ "$(id -u)" = 0 ] && as_root= || as_root=sudo
    $as_root apt-get update
    $as_root apt-get install -y --no-install-recommends $missing
fi

exec "${PYTHON:-python3}" -m tools.cross "$@"
