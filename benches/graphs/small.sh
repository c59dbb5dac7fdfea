#!/usr/bin/env bash
# Times `rankle canon` beside nauty-labelg on streams of small graphs, and prints a Markdown table. Each figure is the
# best of five runs by the wall clock, taken in turn.
#
#   small.sh RANKLE
set -euo pipefail
rankle=$1
graphs=$(mktemp)
trap 'rm -f "$graphs"' EXIT

# Lowers best[$1] to the milliseconds that the rest of the arguments take on the graphs.
clock() {
  local start=${EPOCHREALTIME//[.,]/}
  "${@:2}" <"$graphs" >/dev/null
  local taken=$(((${EPOCHREALTIME//[.,]/} - start) / 1000))
  if ((taken < ${best[$1]:-taken + 1})); then best[$1]=$taken; fi
}

measure() {
  "$@" -q >"$graphs"
  local best=()
  for _ in 1 2 3 4 5; do
    clock 0 nauty-labelg -q
    clock 1 "$rankle" canon
    clock 2 "$rankle" canon --jobs 2
  done
  echo "| \`$*\` | $(wc -l <"$graphs") | ${best[0]} | ${best[1]} | ${best[2]} |"
}

echo "| stream | graphs | \`nauty-labelg\`, ms | \`rankle canon\`, ms | with \`--jobs 2\`, ms |"
echo '|---|--:|--:|--:|--:|'
measure nauty-geng 9
measure nauty-genrang -g -S1 20 100000
measure nauty-genrang -g -S1 -r3 20 30000
