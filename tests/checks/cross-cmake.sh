#!/usr/bin/env bash
# CMake's FetchContent builds the latest commit for aarch64, from a local URL. Needs git, cmake and what aarch64.sh needs.
source "$(dirname "$0")/common.sh"
url=$(local_git_url)

skip_optimising
target=$(realpath -m "${CARGO_TARGET_DIR:-target}/git-routes")

use_aarch64_rust
emulator=(qemu-aarch64 -L /usr/aarch64-linux-gnu)
with_cmake "FetchContent with a cross toolchain" -DURL="$url" -DTAG=main -DRANKLE_TARGET_DIR="$target/cross" \
  -DCMAKE_TOOLCHAIN_FILE="$root/tests/checks/cross/aarch64.cmake"
