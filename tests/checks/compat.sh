#!/usr/bin/env bash
# tests/checks/compat.sh PREFIX: the clients and commands of each release in tests/compat/ build unchanged and print what they did.
# tests/checks/compat.sh PREFIX --write: also records the output of any that have none, which is done once for each release.
# The Rust client links the librankle.rlib that `make` leaves, or the one in the folder $RLIB_FOLDER.
# The Python client runs in the environment that `make wheel` leaves, with the package that is installed there.
prefix=$(realpath "${1:?usage: tests/checks/compat.sh PREFIX [--write]}")
write=${2:-}
source "$(dirname "$0")/common.sh"
export LC_ALL=C LD_LIBRARY_PATH=$prefix/lib PATH=$prefix/bin:$PATH
profile=${PROFILE:-release}
rlibs=${RLIB_FOLDER:-${CARGO_TARGET_DIR:-target}/${profile/#dev/debug}}
link=(-L"$prefix/lib" -lrankle)

# prints WHAT RECORD COMMAND...
prints() {
  local what=$1 record=$2
  shift 2
  "$@" >"$work/output" || fail "$what exited with $?"
  [[ $write != --write || -f $record ]] || cp "$work/output" "$record"
  diff "$record" "$work/output" || fail "$what printed (>) something other than $record (<)"
  echo "ok: $what"
}

# Each command, its results and its exit status. Messages may change, and so are left out.
transcript() (
  cd "$(mktemp -d -p "$work")"
  while IFS= read -r command; do
    echo "\$ $command"
    bash -c "$command" </dev/null 2>/dev/null || echo "exit $?"
  done < <(grep -v '^#' "$1")
)

# The flags stand in for pkg-config. The header's checksum is among them because Go's cache does not watch headers.
build_go() (
  cd "$(mktemp -d -p "$work")"
  cp "$1"/* .
  go mod edit -replace rankle="$prefix/share/rankle/go"
  PKG_CONFIG=true CGO_ENABLED=1 CGO_CFLAGS=-O0 CGO_LDFLAGS="'-L$prefix/lib' -lrankle" \
    CGO_CPPFLAGS="'-I$prefix/include' -DRANKLE_HEADER_SUM=$(cksum <"$prefix/include/rankle.h" | tr ' ' _)" \
    go build -o "$work/client"
)

for release in "$root"/tests/compat/*; do
  name=$(basename "$release")
  prints "the commands of $name" "$release/commands.out" transcript "$release/commands.txt"
  cc -std=c99 -I"$release/include" "$release/client.c" "${link[@]}" -o "$work/client"
  prints "the C client of $name, with its own header" "$release/c.out" "$work/client"
  cc -std=c99 -I"$prefix/include" "$release/client.c" "${link[@]}" -o "$work/client"
  prints "the C client of $name" "$release/c.out" "$work/client"
  c++ -std=c++20 -I"$prefix/include" "$release/client.cpp" "${link[@]}" -o "$work/client"
  prints "the C++ client of $name" "$release/cpp.out" "$work/client"
  build_go "$release/go"
  prints "the Go client of $name" "$release/go.out" "$work/client"
  rustc --edition 2024 "$release/client.rs" --extern rankle="$rlibs/librankle.rlib" -L "$rlibs/deps" -o "$work/client"
  prints "the Rust client of $name" "$release/rust.out" "$work/client"
  [[ -f $release/client.py || -f $release/python.out ]] || continue # 1.0 had no Python package
  prints "the Python client of $name" "$release/python.out" "${CARGO_TARGET_DIR:-target}/python/bin/python" "$release/client.py"
done
