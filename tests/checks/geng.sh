#!/bin/bash
# Compares the classes that `rankle graphs` gives with those of geng and gentreeg, from Debian's nauty package.
#
#     tests/checks/geng.sh path/to/rankle
set -euo pipefail
export LC_ALL=C

rankle=$(realpath "${1:?usage: tests/checks/geng.sh path/to/rankle}")
command -v nauty-geng >/dev/null || { echo "tests/checks/geng.sh needs the Debian package nauty" >&2; exit 2; }
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT

# agree "OPTIONS OF RANKLE" PEER...; nauty labels both lists, so rankle's solver plays no part.
agree() {
  local options
  read -ra options <<<"$1"
  "$rankle" graphs "${options[@]}" --jobs 2 | nauty-labelg -qg | sort >"$folder/ours"
  "nauty-$2" -q "${@:3}" | nauty-labelg -qg | sort >"$folder/theirs"
  local count
  count=$(wc -l <"$folder/theirs")
  if ((count > 0)) && cmp -s "$folder/ours" "$folder/theirs" && [[ $("$rankle" graphs "${options[@]}" --count) == "$count" ]]; then
    echo "ok: the $count graphs of $1"
  else
    echo "FAILED: graphs $1" >&2
    exit 1
  fi
}

agree "9" geng 9
agree "10 --connected --edges 11..13" geng -c 10 11:13
agree "10 --edges 36.." geng 10 36:45
agree "10 --degrees 3..4" geng -d3 -D4 10
agree "10 --girth 4" geng -t 10
agree "12 --girth 5 --connected" geng -ctf 12
agree "11 --bipartite --degrees 1.. --edges 9..14" geng -b -d1 11 9:14
agree "12 --degrees ..3 --connected" geng -c -D3 12
agree "14 --degrees 3" geng -d3 -D3 14
agree "12 --degrees 4" geng -d4 -D4 12
agree "18 --degrees 3 --bipartite" geng -b -d3 -D3 18
agree "18 --degrees 3 --girth 5" geng -tf -d3 -D3 18
agree "18 --degrees ..2" geng -D2 18
agree "15 --trees" gentreeg 15
agree "18 --trees --degrees ..3" gentreeg -D3 18
