#!/usr/bin/env bash
# find_package accepts just the requests that an installation can serve, and a build for a platform that we do not
# support stops before it compiles anything. Needs Debian's cmake and pkg-config.
source "$(dirname "$0")/common.sh"
need cmake cmake
use_private_install

# request ARGUMENTS [CMAKE-ARGUMENT...]
request() {
  local folder
  folder=$(mktemp -d -p "$work")
  printf '%s\n' 'cmake_minimum_required(VERSION 3.19)' 'project(request NONE)' \
    "find_package(rankle $1 PATHS \"$work/prefix\" NO_DEFAULT_PATH)" \
    'if(NOT rankle_FOUND OR NOT TARGET rankle::static OR rankle_python_FOUND)' 'message(FATAL_ERROR "wrongly found")' \
    'endif()' >"$folder/CMakeLists.txt"
  cmake -S "$folder" -B "$folder/build" "${@:2}"
}

version=$(make -s version)
for arguments in "" 1 1.0 "$version EXACT" "1.0...<2" "0.9...$version" "1...3" "COMPONENTS shared static" \
  "OPTIONAL_COMPONENTS python"; do
  quietly request "$arguments" -DCMAKE_SIZEOF_VOID_P=8
  echo "ok: find_package(rankle $arguments)"
done
for arguments in 0.9 2 1.999 "1.999 EXACT" "1...<$version.0" "0.5...0.9" "1.999...3"; do
  # CMake itself refuses an empty range.
  [[ $version != 1.0.0 ]] || arguments=${arguments/#1...</0.9...<}
  refuses "no find_package(rankle $arguments)" "considered but not accepted" request "$arguments REQUIRED"
done
refuses "no unknown component" 'no component "python"' request "REQUIRED COMPONENTS static python"
refuses "no 32-bit project" "8-byte pointers" request REQUIRED -DCMAKE_SIZEOF_VOID_P=4

configure() { cmake -S "$root" -B "$(mktemp -d -p "$work")" "$@"; }
refuses "CMake for FreeBSD" "and Windows, not for FreeBSD" configure -DCMAKE_SYSTEM_NAME=FreeBSD

# adding CMAKE-ARGUMENT... configures a C project that adds rankle.
adding() {
  local folder
  folder=$(mktemp -d -p "$work")
  printf '%s\n' 'cmake_minimum_required(VERSION 3.16)' 'project(adding C)' "add_subdirectory(\"$root\" rankle)" \
    >"$folder/CMakeLists.txt"
  cmake -S "$folder" -B "$folder/build" -DCMAKE_TRY_COMPILE_TARGET_TYPE=STATIC_LIBRARY "$@"
}
absent=sparc64-unknown-linux-gnu
refuses "CMake without the Rust target" "rustup target add $absent" adding -DRANKLE_RUST_TARGET=$absent
if [[ $(uname -m) == x86_64 ]]; then
  refuses "CMake with -m32" "pointers of 4 bytes.*RANKLE_RUST_TARGET" adding -DCMAKE_C_FLAGS=-m32
fi

make_for() { make libraries RUST_TARGET="$1" CARGO=false; }
refuses "make for musl" "'x86_64-unknown-linux-musl' is not supported" make_for x86_64-unknown-linux-musl
refuses "make for Windows" "build with CMake" make_for x86_64-pc-windows-msvc
