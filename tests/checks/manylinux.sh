#!/usr/bin/env bash
# `make wheel` for x86-64 and aarch64. Each wheel passes auditwheel, and is used by a Python that runs on glibc 2.17
# itself, the second under qemu-user. Needs what `.ci/install manylinux` installs, on x86-64.
source "$(dirname "$0")/common.sh"
use_aarch64_rust
use_cross_build
version=$(make -s version)

# check PROCESSOR CONDA-PLATFORM RUNNER... The runner takes a variable to set, and then a program.
check() {
  local processor=$1 target=$1-unknown-linux-gnu python=$cross/$2 wheel libraries
  rankle_make wheel RUST_TARGET="$target" CC="$processor-linux-gnu-gcc"
  wheel=$(echo "$CARGO_TARGET_DIR/$target"/release/python/*.whl)
  expect "$processor: the wheel's tag" "manylinux_2_17_$processor" wheel_tag "$wheel"

  libraries=$python/$processor-conda-linux-gnu/sysroot/lib64
  python3 -m zipfile -e "$wheel" "$work/$processor"
  "$VENV/bin/patchelf" --set-interpreter "$libraries/ld-2.17.so" --output "$work/python" "$python/bin/python"
  chmod +x "$work/python"
  old=(env PYTHONHOME="$python" PYTHONPATH="$work/$processor" "${@:3}" LD_LIBRARY_PATH="$libraries:$python/lib" "$work/python")
  expect "$processor: Python runs on glibc 2.17" "glibc 2.17" "${old[@]}" -c 'import os; print(os.confstr("CS_GNU_LIBC_VERSION"))'
  expect "$processor: a program" "$version $last_hand" "${old[@]}" tests/checks/consumer/hand.py
  for release in tests/compat/*/client.py; do
    expect "$processor: $release" "$(<"${release%/*}/python.out")" "${old[@]}" "$release"
  done
  quietly "${old[@]}" tests/checks/cross/system.py
  echo "ok: $processor: threads, files and Ctrl-C"
}

check x86_64 linux-64 env
check aarch64 linux-aarch64 qemu-aarch64 -cpu cortex-a72 -E
