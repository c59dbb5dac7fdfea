#!/usr/bin/env bash
# `make install` and `make uninstall`, and every way to link what they lay out.
# Needs Debian's pkg-config, cmake, man-db and g++, and Go.
source "$(dirname "$0")/common.sh"
need pkg-config pkg-config

rankle_make
stage="$work/a stage"
rankle_make install DESTDIR="$stage" PREFIX=/opt/rankle CARGO=false
echo "ok: installing after make runs no Cargo"
for file in bin/rankle include/rankle.{h,hpp} lib/librankle.{a,so,so.1} lib/pkgconfig/rankle.pc \
  lib/cmake/rankle/rankle-config.cmake share/man/man1/rankle{,-list}.1 share/bash-completion/completions/rankle \
  share/zsh/site-functions/_rankle share/fish/vendor_completions.d/rankle.fish share/rankle/go/go.mod \
  share/doc/rankle/LICENSE-{APACHE,MIT}; do
  [[ -s $stage/opt/rankle/$file ]] || fail "$file is not installed"
done
expect "DESTDIR is left out of rankle.pc" /opt/rankle/lib \
  env PKG_CONFIG_PATH="$stage/opt/rankle/lib/pkgconfig" pkg-config --variable=libdir rankle

cp -a "$stage/opt/rankle" "$work/moved"
rankle_make uninstall DESTDIR="$stage" PREFIX=/opt/rankle
expect "uninstalling leaves no file" "" find "$stage" ! -type d
with_cmake "a moved CMake config" -DCMAKE_PREFIX_PATH="$work/moved"

use_private_install
lib=$work/prefix/lib
expect "the command" 2598960 "$work/prefix/bin/rankle" count combinations:52,5
with_pkg_config "pkg-config" "$work/prefix/share/rankle/go"

need man man-db
manual() { MANWIDTH=80 LC_ALL=C.UTF-8 man --warnings -l "$work/prefix/share/man/man1/$1.1" 2>&1; }
table=$("$work/prefix/bin/rankle" count --help | grep -oP '^ +\K[a-z-]+:[^ ]+(?= )')
[[ $table == subsets:n$'\n'*dyck-words:n* ]] || fail "the help has no table of families"
rows() { manual rankle-count | sed 's/^ *//' | grep -Fx "$table"; }
expect "the manual gives each family a line of its own" "$table" rows
expect "the manual's footer names the version" "rankle $(make -s version)" \
  grep -o '^rankle [0-9.]*' <(manual rankle-count)

symbols() { nm --defined-only "$@" | awk 'NF == 3 { print $3 }' | sort; }
declared=$(declared)
expect "the SONAME" librankle.so.1 soname "$lib/librankle.so"
expect "the shared library exports the header's functions alone" "$declared" symbols -D "$lib/librankle.so"
expect "so does the static library" "$declared" symbols -g "$lib/librankle.a"

read -ra flags < <(pkg-config --static --cflags --libs rankle)
cc -static -Wl,--fatal-warnings tests/checks/consumer/hand.c "${flags[@]}" -o "$work/static"
expect "a -static link" "$last_hand" env -i "$work/static"

cc -c tests/checks/consumer/hand.c -I"$work/prefix/include" -o "$work/hand.o"
for lto in off fat; do
  rustc --edition 2024 --crate-type staticlib -O -C lto=$lto tests/checks/consumer/neighbor.rs -o "$work/libneighbor.a"
  cc "$work/hand.o" -u NEIGHBOR "$lib/librankle.a" "$work/libneighbor.a" -lm -o "$work/before"
  cc "$work/hand.o" -u NEIGHBOR "$work/libneighbor.a" "$lib/librankle.a" -lm -o "$work/after"
  for place in before after; do
    expect "$place another Rust library with lto=$lto" "neighbor"$'\n'"$last_hand" "$work/$place"
  done
done
