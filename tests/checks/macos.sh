#!/usr/bin/env bash
# tests/checks/macos.sh [arm64] [x86_64]: builds and installs for macOS with Apple's own linker, links the C suite and
# programs of every route, and inspects them. Nothing is run. Needs what `.ci/install macos` installs.
source "$(dirname "$0")/common.sh"
use_cross_build
here=$root/tests/checks/cross version=$(make -s version)
rankle_make target/python/ready
zig=$(realpath target/python/lib/python*/site-packages/ziglang)

export APPLE_TOOLS=$work/apple SDKROOT=$cross/MacOSX.sdk APPLE_PROCESSOR
rm -rf "$SDKROOT" && mkdir -p "$SDKROOT/usr/lib" "$APPLE_TOOLS/bin" "$work/path"
ln -s "$zig" "$APPLE_TOOLS/zig"
ln -s "$zig/lib/libc/include/any-darwin-any" "$SDKROOT/usr/include"
# The stub names processors that are newer than the linker. Rust names iconv and Go resolv, and nothing calls them.
for name in System c m pthread iconv resolv; do
  sed -E 's/arm64e(\.x1)?-/arm64-/g' "$zig/lib/libc/darwin/libSystem.tbd" >"$SDKROOT/usr/lib/lib$name.tbd"
done
# Go names this framework, and calls nothing in it.
install -D /dev/stdin "$SDKROOT/System/Library/Frameworks/CoreFoundation.framework/CoreFoundation.tbd" <<'STUB'
--- !tapi-tbd
tbd-version: 4
targets: [x86_64-macos, arm64-macos]
install-name: /System/Library/Frameworks/CoreFoundation.framework/Versions/A/CoreFoundation
...
STUB
for tool in ar ranlib nm otool install_name_tool; do
  ln -s "$cross"/apple/bin/arm64-apple-darwin*-$tool "$APPLE_TOOLS/bin/$tool"
done

# make gets only tools that macOS has, with sed held to POSIX, and install to the options that it shares with BSD's.
script() { printf '#!/bin/bash\n%s\n' "$2" >"$work/path/$1" && chmod +x "$work/path/$1"; }
for tool in awk bash chmod cksum date env find git grep id ln make mkdir mv perl rm rmdir tee uname; do
  ln -s "$(command -v $tool)" "$work/path"
done
script sed "exec $(command -v sed) --posix \"\$@\""
script install "for each; do [[ \$each != -* || \$each == -[dm] ]] || exit 64; done; exec $(command -v install) \"\$@\""
# The command writes its own manual pages, and cannot run here.
script pages 'mkdir "$3"/{man1,completions} && : | tee "$3"/{man1/rankle.1,completions/{rankle.{bash,fish},_rankle}}'
# CMake asks this whether the system knows @rpath.
script sw_vers 'echo 11.0' && mv "$work/path/sw_vers" "$APPLE_TOOLS/bin"

apple() { "$APPLE_TOOLS/bin/$1" "${@:2}"; }
exports() { apple nm -gU "$1" | awk 'NF == 3 { print substr($3, 2) }' | sort; }
needs() { apple otool -L "$1" | awk 'NR > 1 { print $1 }' | sort -u | paste -sd ' '; }
searches() { apple otool -l "$1" | awk '$1 == "path" { print $2 }' | sort -u; }
machine() { apple otool -hv "$1" | awk 'END { print tolower($2) }'; }
system=/usr/lib/libSystem.B.dylib

check() (
  APPLE_PROCESSOR=$1 target=${1/arm64/aarch64}-apple-darwin prefix=$work/$1/prefix
  use_rust_for "$target"
  ln -sf "$cross/apple/bin/$1"-apple-darwin*-ld "$APPLE_TOOLS/bin/ld"
  settings=(RUST_TARGET="$target" CC="$here/apple-cc" AR="$APPLE_TOOLS/bin/ar" NM="$APPLE_TOOLS/bin/nm" EMULATOR=pages)
  # Cargo keeps the whole PATH, to link build scripts for this machine.
  script cargo "PATH=$(printf %q "$PATH") exec cargo \"\$@\""
  on_a_mac() { quietly env PATH="$work/path:$APPLE_TOOLS/bin" make RUSTC="$(command -v rustc)" "${settings[@]}" "$@"; }

  on_a_mac install PREFIX="$prefix"
  lib=$prefix/lib
  expect "$1: the libraries' names" "librankle.$version.dylib librankle.1.dylib librankle.a librankle.dylib" \
    env LC_ALL=C bash -c "cd '$lib' && echo librankle*"
  expect "$1: the processor" "$1" machine "$lib/librankle.dylib"
  expect "$1: the install name, and what the library needs" "$system @rpath/librankle.1.dylib" needs "$lib/librankle.dylib"
  expect "$1: the command needs the system alone" $system needs "$prefix/bin/rankle"
  expect "$1: the shared library exports the header's functions alone" "$(declared)" exports "$lib/librankle.dylib"
  expect "$1: the static library adds its unwinding routine" "$( (declared && echo rankle_personality_) | sort)" \
    exports "$lib/librankle.a"
  rustc --edition 2024 --crate-type staticlib --target "$target" tests/checks/consumer/neighbor.rs -o "$work/libneighbor.a"
  quietly "$here/apple-cc" -I"$prefix/include" tests/checks/consumer/hand.c -Wl,-u,_NEIGHBOR "$lib/librankle.a" \
    "$work/libneighbor.a" -o "$work/program"
  echo "ok: $1: it links beside another Rust library"

  # loads WHAT PROGRAM [FOLDER]: it asks for the library by its install name, and searches the right folder.
  loads() {
    [[ $(needs "$2") == *@rpath/librankle.1.dylib* && $(searches "$2") == "${3:-$lib}" ]] ||
      fail "$1 needs $(needs "$2"), and searches $(searches "$2")"
    echo "ok: $APPLE_PROCESSOR: $1"
  }
  export PKG_CONFIG_PATH=$lib/pkgconfig
  read -ra flags < <(pkg-config --cflags --libs rankle)
  for source in ctests/*.c; do
    [[ $source != ctests/@(capped_*|unload.c) ]] || continue
    quietly "$here/apple-cc" -std=c99 -pedantic -Wall -Wextra -Werror "$source" "${flags[@]}" -o "$work/program"
    loads "$source" "$work/program"
  done

  # There is no stub of libc++ to link with.
  printf '#include "%s"\n' "$root"/bindings/cpp/tests/*.cpp >"$work/suite.cpp"
  quietly "$zig/zig" c++ -target "${1/arm64/aarch64}-macos.14.0" -std=c++20 -pedantic -Wall -Wextra -Werror -O0 -g0 \
    -fno-sanitize=all -Wno-nullability-completeness -I"$prefix/include" -c "$work/suite.cpp" -o "$work/suite.o"
  echo "ok: $1: the C++ suite compiles with Clang and libc++"

  cp -r tests/checks/consumer/go "$work/$1/go"
  (cd "$work/$1/go" && go mod edit -replace rankle="$prefix/share/rankle/go" &&
    GOOS=darwin GOARCH=${1/x86_64/amd64} CGO_ENABLED=1 CGO_CFLAGS=-O0 CC=$here/apple-cc quietly go build -ldflags=-w -o hand)
  loads Go "$work/$1/go/hand"

  # by_cmake WHAT FOLDER CMAKE-ARGUMENT...
  by_cmake() {
    local build=$work/$APPLE_PROCESSOR/$1
    PATH=$APPLE_TOOLS/bin:$PATH quietly cmake -S tests/checks/consumer -B "$build" -DCMAKE_SYSTEM_NAME=Darwin \
      -DCMAKE_SYSTEM_VERSION=20.0.0 -DCMAKE_OSX_ARCHITECTURES="$APPLE_PROCESSOR" -DCMAKE_{C,CXX}_COMPILER="$here/apple-cc" \
      -DCMAKE_AR="$APPLE_TOOLS/bin/ar" -DCMAKE_NM="$APPLE_TOOLS/bin/nm" "${@:3}"
    quietly cmake --build "$build" --target hand-c hand-static
    loads "$1" "$build/hand-c" "$2"
    expect "$APPLE_PROCESSOR: $1, static" $system needs "$build/hand-static"
  }
  by_cmake find_package "$lib" -DCMAKE_PREFIX_PATH="$prefix"

  rankle_make wheel "${settings[@]}"
  wheel=$CARGO_TARGET_DIR/$target/release/python/rankle-$version-py3-none-macosx_11_0_$1.whl
  python3 -m zipfile -e "$wheel" "$work/$1/wheel"
  cmp "$work/$1/wheel/rankle/_c/librankle.dylib" "$lib/librankle.dylib"
  echo "ok: $1: the wheel"

  # This compiles the library once more, so one processor does for both.
  if [[ $1 == arm64 ]]; then
    fetched=$(realpath "$CARGO_TARGET_DIR")/fetched
    by_cmake FetchContent "$fetched/$target/release/dist" -DURL=unused -DFETCHCONTENT_SOURCE_DIR_RANKLE="$root" \
      -DRANKLE_TARGET_DIR="$fetched"
  fi

  on_a_mac uninstall PREFIX="$prefix"
  expect "$1: uninstalling leaves no file" "" find "$prefix" ! -type d
)

(($#)) || set -- arm64 x86_64
export LC_ALL=C
for processor; do check "$processor"; done
