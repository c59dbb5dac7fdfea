#!/usr/bin/env bash
# CMake's FetchContent and `cargo install --git`, from a local URL. They build the latest commit, not the working tree.
# Needs Debian's git, cmake and g++.
source "$(dirname "$0")/common.sh"

git init -q --bare -b main "$work/rankle.git"
git -C "$work/rankle.git" fetch -q --update-shallow "$root" HEAD:main
url=file://$work/rankle.git

# Each route compiles its own clone. What is checked is the route, so they skip optimising and share their dependencies.
export CARGO_PROFILE_RELEASE_OPT_LEVEL=0 CARGO_PROFILE_RELEASE_CODEGEN_UNITS=16 CARGO_PROFILE_RELEASE_LTO=off
target=$(realpath -m "${CARGO_TARGET_DIR:-target}/git-routes")

with_cmake "FetchContent" -DURL="$url" -DTAG=main -DRANKLE_TARGET_DIR="$target"

quietly cargo install --locked --git "$url" --root "$work/cargo" --target-dir "$target"
expect "cargo install --git" 2598960 "$work/cargo/bin/rankle" count combinations:52,5
