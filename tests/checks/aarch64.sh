#!/usr/bin/env bash
# tests/checks/aarch64.sh [--all]: the Rust and C suites, built for aarch64 and run under qemu-user.
# Needs Debian's qemu-user and g++-aarch64-linux-gnu, and Rust's standard library for aarch64.
#
# Emulation is slow, so by default this runs the tests whose results could depend on the processor: the kernels, all
# that users store, and the C boundary. --all runs every test, in about a quarter of an hour of CPU.
# ctests/capped_*.c cap the address space, which qemu-user cannot do, and so run only on hardware.
source "$(dirname "$0")/common.sh"
use_aarch64_rust

export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=$root/tests/checks/cross/emulated-cc
export CC_aarch64_unknown_linux_gnu=$root/tests/checks/cross/emulated-cc CXX_aarch64_unknown_linux_gnu=aarch64-linux-gnu-g++
export CARGO_TARGET_DIR=target/aarch64 RANKLE_CTEST='!capped_'

if [[ ${1:-} == --all ]]; then
  cargo test --locked --target $aarch64 --tests --no-fail-fast
  exit
fi

export RUSTFLAGS="--cfg without_header_test" CARGO_PROFILE_DEV_CODEGEN_UNITS=2

# suite TEST [FILTER...] fails if any filter matches nothing, so that a renamed test is not lost.
suite() {
  local test=(cargo test --locked --quiet --target "$aarch64" --no-default-features --features all-formats --test "$1" --)
  local names filter
  names=$("${test[@]}" --list)
  for filter in "${@:2}"; do
    [[ $names == *"$filter"* ]] || fail "no test of $1 matches $filter"
  done
  "${test[@]}" "${@:2}"
}

kernels=(catalog::{subsets,tuples_small,permutations_small,combinations_small} masks::{subsets,combinations})
suite spaces "${kernels[@]}" catalog::{tuples,permutations}_at_word_sizes golden:: guard_pages:: known:: cpu_paths::neon
RANKLE_CPU=portable suite spaces "${kernels[@]}" golden:: cpu_paths::portable
orbits=(golden:: oracle:: published::a_cancelled_listing)
suite orbits "${orbits[@]}" cpu_paths::neon
RANKLE_CPU=portable suite orbits "${orbits[@]}" cpu_paths::portable
suite solver golden:: classes:: model::
RANKLE_CPU=portable suite solver golden::
suite c_suite
