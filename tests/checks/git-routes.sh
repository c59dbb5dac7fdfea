#!/usr/bin/env bash
# CMake's FetchContent and `cargo install --git`, from a local URL. They build the latest commit, not the working tree.
# Needs Debian's git, cmake and g++.
source "$(dirname "$0")/common.sh"

url=$(local_git_url)

# For this machine, FetchContent is handed the libraries that are already built. cross-cmake.sh lets it run Cargo.
rankle_make libraries
mkdir -p "$work/built/release/dist"
for file in librankle.{so.1,a}; do
  cp "$(make -s dist-folder PROFILE="${PROFILE:-release}")/$file" "$work/built/release/dist"
done
with_cmake "FetchContent" -DURL="$url" -DFETCHCONTENT_SOURCE_DIR_RANKLE="$root" -DRANKLE_TARGET_DIR="$work/built"

# This compiles its own clone.
skip_optimising
target=$(realpath -m "${CARGO_TARGET_DIR:-target}/git-routes")

quietly cargo install --locked --git "$url" --root "$work/cargo" --target-dir "$target/native"
expect "cargo install --git" 2598960 "$work/cargo/bin/rankle" count combinations:52,5
