#!/usr/bin/env bash
# The wrappers cover the C interface; the Go module's tests pass from a copy; and the Python example works.
# Needs Debian's pkg-config and python3, and Go.
source "$(dirname "$0")/common.sh"

# Every function and constant of rankle.h is used by each wrapper, or excused here.
excused=(
  '*:RANKLE_VERSION_*'           # for the preprocessor; the wrappers report the library's version
  '*:RANKLE_IO'                  # only the command reads and writes streams
  'go:RANKLE_NULL'               # Go passes no NULL that C would refuse
  'go:rankle_big_[gs]et_u64'     # math/big does the arithmetic, and values cross as words
  'go:rankle_big_[gs]et_text'
  'go:rankle_big_@(copy|compare|add|subtract)'
)
statuses=$(grep -oP 'RANKLE_\w+' src/ffi/status.rs | sort -u | paste -sd '|')
excused+=("cpp:@($statuses)") # rankle::error carries the C constants themselves

code() { sed 's|//.*||' "$@"; }
names=$(code include/rankle.h | grep -oP '\brankle_\w+(?=\()|(?<=#define )RANKLE_\w+(?= )')
declare -A source=(
  [cpp]=$(code bindings/cpp/include/rankle/*.hpp)
  [go]=$(find bindings/go -name '*.go' ! -name '*_test.go' -exec sed 's|//.*||' {} +)
)
uncovered() {
  local wrapper name pattern
  for wrapper in "${!source[@]}"; do
    for name in $names; do
      for pattern in "${excused[@]}"; do
        # shellcheck disable=SC2053 # the excuses are patterns
        [[ $wrapper:$name == $pattern ]] && continue 2
      done
      grep -qw "$name" <<<"${source[$wrapper]}" || echo "$wrapper:$name"
    done
  done
}
expect "both wrappers cover the header's $(wc -w <<<"$names") names" "" uncovered

use_private_install

# A new folder for the module and for the header, so nothing of either comes from Go's cache.
cp -r bindings/go "$work/go"
(cd "$work/go" && GOGC=5 go test -race -count=1 ./...)

expect "the Python example" "$(
  python3 -c '
import itertools, math
print(list(next(itertools.islice(itertools.combinations(range(52), 5), 1_000_000, None))))
print(math.factorial(52))'
)
True
refused: rank out of range" python3 examples/python/spaces.py
