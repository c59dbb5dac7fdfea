#!/bin/bash
# Cross-checks canonical forms, groups and the line formats against Debian's nauty package.
#
#     tests/checks/nauty.sh path/to/rankle
set -euo pipefail
export LC_ALL=C

rankle=$(realpath "${1:?usage: tests/checks/nauty.sh path/to/rankle}")
command -v nauty-geng >/dev/null || { echo "tests/checks/nauty.sh needs the Debian package nauty" >&2; exit 2; }
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cd "$folder"

# same WHAT FILE FILE
same() {
  if [ -s "$2" ] && cmp -s "$2" "$3"; then echo "ok: $1"; else echo "FAILED: $1" >&2; exit 1; fi
}

# classes WHAT COUNT FILE, where the file holds one graph from each of COUNT isomorphism classes
classes() {
  "$rankle" canon "$3" >canon
  sort -u canon | wc -l >found
  echo "$2" >expected
  same "the $2 $1 stay apart" found expected

  nauty-ranlabg -q -S1 "$3" >relabelled
  "$rankle" canon --jobs 2 relabelled >found
  same "each joins its relabelling" found canon

  nauty-labelg -q canon >found
  nauty-labelg -q "$3" >expected
  same "nauty reads each canonical line as the graph it came from" found expected

  "$rankle" uniq "$3" relabelled >found
  same "uniq keeps the first of each" found "$3"
}

nauty-geng -q 8 >graphs
classes "graphs on 8 vertices" 12346 graphs
nauty-geng -q 5 | nauty-directg -q >digraphs
classes "digraphs on 5 vertices" 9608 digraphs

"$rankle" aut graphs | awk '$1 == "order" { order = $2 } $1 == "orbits" { print order, $2 }' | sort | uniq -c |
  awk '{ print $1, $2, $3 }' | sort >found
nauty-countg -q --ao graphs | sed -nE 's/^ *([0-9]+) graphs? : groupsize=([0-9]+); orbits=([0-9]+)$/\1 \2 \3/p' |
  sort >expected
same "group orders and orbit counts agree" found expected

# The sizes lie on both sides of each change of width, and include sparse6's special cases of padding.
for n in 1 2 3 4 7 8 9 16 17 32 62 63 64 65 300; do
  nauty-genrang -q -g -S"$n" -P1/3 "$n" 40 >>dense
  nauty-genrang -q -s -S"$n" -l1 -P1/"$((4 * n))" "$n" 200 >>loops
  nauty-genrang -q -z -S"$n" -l1 -P1/3 "$n" 10 >>directed
done
nauty-copyg -q -s dense >sparse
nauty-copyg -q -i graphs >incremental

"$rankle" convert --to sparse6 dense >found
same "graph6 to sparse6, byte for byte" found sparse
"$rankle" convert --to graph6 sparse >found
same "sparse6 to graph6" found dense
"$rankle" convert --to graph6 incremental >found
same "incremental sparse6 to graph6" found graphs
"$rankle" convert --to dimacs loops | "$rankle" convert --to sparse6 >found
same "sparse6 with loops, through DIMACS" found loops
"$rankle" convert --to dimacs directed | "$rankle" convert --to digraph6 >found
same "digraph6, through DIMACS" found directed
