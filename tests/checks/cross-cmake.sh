#!/usr/bin/env bash
# CMake's FetchContent builds the latest commit for aarch64, from a local URL. Needs git, cmake and what aarch64.sh needs.
source "$(dirname "$0")/common.sh"
url=$(local_git_url)

# What is checked is the route, so it skips optimising.
export CARGO_PROFILE_RELEASE_OPT_LEVEL=0 CARGO_PROFILE_RELEASE_CODEGEN_UNITS=4 CARGO_PROFILE_RELEASE_LTO=off
target=$(realpath -m "${CARGO_TARGET_DIR:-target}/git-routes")

use_aarch64_rust
emulator=(qemu-aarch64 -L /usr/aarch64-linux-gnu)
with_cmake "FetchContent with a cross toolchain" -DURL="$url" -DTAG=main -DRANKLE_TARGET_DIR="$target/cross" \
  -DCMAKE_TOOLCHAIN_FILE="$root/tests/checks/consumer/aarch64.cmake"
