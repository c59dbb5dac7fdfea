# Sourced by the other checks. It moves to the top folder and makes $work, an empty folder outside the checkout.
# PROFILE=dev makes them use the unoptimised build.
# shellcheck shell=bash

set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."
root=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

# need COMMAND DEBIAN-PACKAGE
need() { command -v "$1" >/dev/null || fail "this check needs $1 (Debian: $2)"; }

# Shows a command's output only if it fails.
quietly() {
  "$@" >"$work/log" 2>&1 || {
    cat "$work/log" >&2
    fail "$*"
  }
}

# expect WHAT OUTPUT COMMAND...
expect() {
  local what=$1 wanted=$2 got
  shift 2
  got=$("$@") || fail "$what: $* exited with $?"
  [[ $got == "$wanted" ]] || fail "$what: $* printed"$'\n'"$got"$'\n'"instead of"$'\n'"$wanted"
  echo "ok: $what"
}

# refuses WHAT PATTERN COMMAND... The command must fail and say why. Its lines are joined first, since CMake wraps them.
refuses() {
  local what=$1 pattern=$2
  shift 2
  if "$@" >"$work/log" 2>&1; then fail "$what: $* succeeded"; fi
  tr -s ' \n' ' ' <"$work/log" | grep -E "$pattern" >/dev/null || fail "$what: $* printed"$'\n'"$(<"$work/log")"
  echo "ok: $what"
}

soname() { objdump -p "$1" | awk '$1 == "SONAME" { print $2 }'; }

rankle_make() { quietly make -C "$root" PROFILE="${PROFILE:-release}" ${VENV:+VENV="$VENV"} "$@"; }

# Installs under $work/prefix, and points pkg-config and the loader there.
use_private_install() {
  need pkg-config pkg-config
  rankle_make install PREFIX="$work/prefix"
  export PKG_CONFIG_PATH=$work/prefix/lib/pkgconfig LD_LIBRARY_PATH=$work/prefix/lib
}

# The address of a repository whose branch `main` is the latest commit.
local_git_url() {
  git init -q --bare -b main "$work/rankle.git"
  git -C "$work/rankle.git" fetch -q --update-shallow "$root" HEAD:main
  echo "file://$work/rankle.git"
}

# The functions that rankle.h declares, sorted.
declared() { grep -v '^ *[/*]' "$root/include/rankle.h" | grep -oP '\brankle_\w+(?=\()' | sort; }

# The platform that auditwheel finds a wheel fit for, provided that the wheel's name says so too.
wheel_tag() {
  local tag
  tag=$("${VENV:-${CARGO_TARGET_DIR:-target}/python}/bin/auditwheel" show "$1" | tr -s ' \n' ' ' | grep -oP 'platform tag: "\K\w+')
  [[ $1 == *[-.]"$tag".* ]] && echo "$tag"
}

# What `.ci/install JOB` leaves for the checks of other machines.
cross=$root/target/cross

# use_rust_for TARGET puts first on the PATH a Rust that can build for it: the one that .ci/install left, or the usual one.
use_rust_for() {
  [[ ! -d $cross/rust ]] || export PATH=$cross/rust/bin:$PATH
  [[ -d $(rustc --print target-libdir --target "$1") ]] || fail "this check needs: rustup target add $1"
}

aarch64=aarch64-unknown-linux-gnu
use_aarch64_rust() {
  need aarch64-linux-gnu-g++ g++-aarch64-linux-gnu
  need qemu-aarch64 qemu-user
  use_rust_for $aarch64
}

# Where the route is what is checked, release builds skip optimising.
skip_optimising() {
  export CARGO_PROFILE_RELEASE_OPT_LEVEL=0 CARGO_PROFILE_RELEASE_CODEGEN_UNITS=4 CARGO_PROFILE_RELEASE_LTO=off
}

# Gives a check of another machine a build folder of its own. It is unoptimised, unless PROFILE=release asks.
use_cross_build() {
  export CARGO_TARGET_DIR=target/cross/${PROFILE:-quick}
  [[ ${PROFILE:-} == release ]] || skip_optimising
  PROFILE=release VENV=target/python
  mkdir -p "$CARGO_TARGET_DIR"
}

# What each program in tests/checks/consumer prints: the last poker hand.
last_hand="47 48 49 50 51"

# with_pkg_config WHAT GO-MODULE builds and runs a C, a C++ and a Go program, as a user would.
with_pkg_config() (
  cp -r "$root/tests/checks/consumer" "$work/pkg-config"
  cd "$work/pkg-config"
  read -ra flags < <(pkg-config --cflags --libs rankle)
  cc hand.c "${flags[@]}" -o hand-c
  expect "$1, from C" "$last_hand" ./hand-c
  c++ -std=c++20 hand.cpp "${flags[@]}" -o hand-cpp
  expect "$1, from C++" "$last_hand" ./hand-cpp
  cd go
  go mod edit -replace rankle="$2"
  expect "$1, from Go" "$last_hand" go run .
)

# with_cmake WHAT CMAKE-ARGUMENT... builds and runs programs against both of the CMake targets.
# The array `emulator` goes before each.
emulator=()
with_cmake() {
  local what=$1 folder program
  shift
  need cmake cmake
  folder=$(mktemp -d -p "$work")
  cp -r "$root/tests/checks/consumer" "$folder/source"
  quietly cmake -S "$folder/source" -B "$folder/build" "$@"
  quietly cmake --build "$folder/build" -j 2
  for program in hand-c hand-cpp hand-static; do
    expect "$what, $program" "$last_hand" env -u LD_LIBRARY_PATH "${emulator[@]}" "$folder/build/$program"
  done
}
