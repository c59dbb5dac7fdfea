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
# Rust's strings have no terminator, so lintian finds misspellings where two happen to meet, and others in each build.
expect "lintian has nothing to say" "" \
  lintian --allow-root --display-info --pedantic --suppress-tags spelling-error-in-binary "$built"/*.changes

trap 'as_root dpkg --purge "${packages[@]}" &>/dev/null; rm -rf "$work"' EXIT
quietly as_root dpkg --install "$built"/*.deb
expect "the packaged command" 2598960 /usr/bin/rankle count combinations:52,5
expect "pkg-config finds the packages" /usr pkg-config --variable=prefix rankle
covered() { sed -n 's|^Files: vendor/\(.*\)/\*$|\1|p' "$1" | sort; }
crates=$(cargo tree --locked --edges normal,no-proc-macro --prefix none | sed -E '1d; s/ v([^ ]+).*/-\1/' | sort -u)
# From the archives, since dpkg may be told to leave documents out.
for package in "${packages[@]}"; do
  dpkg-deb --extract "$built/${package}_"*.deb "$work/unpacked"
  expect "$package's copyright covers every crate" "$crates" covered "$work/unpacked/usr/share/doc/$package/copyright"
done
cmp LICENSE-MIT "$work/unpacked/usr/share/doc/librankle1/LICENSE-MIT"

mkdir "$work/debian" && echo 'Source: hand' >"$work/debian/control"
cc tests/checks/consumer/hand.c -lrankle -o "$work/hand"
expect "the symbols file dates a program's needs" "librankle1 (>= 1.0)" \
  grep -o 'librankle1 ([^)]*)' <(cd "$work" && dpkg-shlibdeps -O hand 2>/dev/null)

with_pkg_config "the packages" /usr/share/rankle/go
with_cmake "the packages through CMake"

files=$(dpkg --listfiles "${packages[@]}" | grep '^/.*rankle')
quietly as_root dpkg --purge "${packages[@]}"
while read -r file; do
  [[ ! -e $file && ! -L $file ]] || fail "$file is left behind"
done <<<"$files"
echo "ok: removing leaves no file"
