#!/usr/bin/env bash
# Builds the Debian packages, lints them, installs them on this machine, uses them and removes them.
# Needs root or sudo; Debian's debhelper, lintian, pkg-config, cmake and g++; and Go.
source "$(dirname "$0")/common.sh"
need lintian lintian
need pkg-config pkg-config
unset PKG_CONFIG_PATH LD_LIBRARY_PATH CMAKE_PREFIX_PATH

as_root() { if ((EUID == 0)); then "$@"; else sudo "$@"; fi; }

packages=(librankle1 librankle-dev rankle-tools)
for package in "${packages[@]}"; do
  if dpkg --status "$package" &>/dev/null; then fail "$package is installed, and this check would remove it"; fi
done

rankle_make deb
built=${CARGO_TARGET_DIR:-target}/debian
lintian --allow-root --fail-on error "$built"/*.changes
echo "ok: lintian finds no errors"

trap 'as_root dpkg --purge "${packages[@]}" &>/dev/null; rm -rf "$work"' EXIT
quietly as_root dpkg --install "$built"/*.deb
expect "the packaged command" 2598960 /usr/bin/rankle count combinations:52,5
expect "pkg-config finds the packages" /usr pkg-config --variable=prefix rankle
with_pkg_config "the packages" /usr/share/rankle/go
with_cmake "the packages through CMake"

files=$(dpkg --listfiles "${packages[@]}" | grep '^/.*rankle')
quietly as_root dpkg --purge "${packages[@]}"
while read -r file; do
  [[ ! -e $file && ! -L $file ]] || fail "$file is left behind"
done <<<"$files"
echo "ok: removing leaves no file"
