#!/usr/bin/env bash
# benches/growth.sh PREFIX: the CPU time and peak memory of whole commands, at a usual size and at ten times it, as the
# rows of the table in docs/performance.md. Needs Debian's time.
set -euo pipefail
PATH=$(realpath "${1:?usage: benches/growth.sh PREFIX}")/bin:$PATH
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

# The best of three runs.
measure() {
  rm -f runs
  for _ in 1 2 3; do /usr/bin/time -a -o runs -f '%U %S %M' sh -c "$1" >/dev/null; done
  awk '{ printf "%.2f s, %.0f MiB\n", $1 + $2, $3 / 1024 }' runs | sort -n | sed -n 1p
}

path() { awk -v n="$1" 'BEGIN { for (v = 1; v < n; v++) print "v" v, "v" v + 1 }' >"path-$1"; }
tree() { awk -v n="$1" 'BEGIN { for (v = 1; v < n; v++) print (v * 2654435761 % 1000003) % v, v }' >"tree-$1"; }
ring() { awk -v n="$1" 'BEGIN { for (v = 0; v < n; v++) print v, (v + 1) % n }' >"ring-$1"; }

# row N COMMAND [MAKER-OF-INPUT]
row() {
  printf '| `%s` | %s |' "$2" "$1"
  for size in "$1" $((10 * $1)); do
    "${3:-true}" "$size"
    printf ' %s |' "$(measure "rankle ${2//N/$size}")"
  done
  echo
}

row 1000000 'sample subsets:N'
row 100000 'sample permutations:N'
row 370 'sample partitions:N'
row 100 'sample set-partitions:N'
row 1000000 'list permutations:20 --limit N'
row 300000 'sample permutations:20 --distinct --limit N'
row 100000 'convert path-N --to sparse6' path
row 100000 'canon tree-N' tree
row 100000 'aut ring-N' ring
