#!/usr/bin/env bash
# checks/abi.sh PREFIX: the installed library keeps every line of every abi/*.txt, and exports nothing but its header.
# checks/abi.sh PREFIX --write: records it as abi/MAJOR.MINOR.txt, which is done once for each release.
prefix=$(realpath "${1:?usage: checks/abi.sh PREFIX [--write]}")
source "$(dirname "$0")/common.sh"
export LC_ALL=C
header=$prefix/include/rankle.h library=$prefix/lib/librankle.so

# The header without its includes, as a line for each constant and each declaration, a struct's fields among them.
grep -v '^#include' "$header" | cc -E -P -dD -x c - >"$work/header"
grep '^#define RANKLE_' "$work/header" | sed 's/ *$//' >"$work/surface"
grep -v '^#\(define\|undef\)' "$work/header" | tr -s ' \n' ' ' | grep -oP '[^ ][^;{]*({[^}]*}[^;]*)?;' >>"$work/surface"

grep -v '^typedef' "$work/surface" | grep -oP '\brankle_\w+(?=\()' | sort >"$work/declared"
nm -D --defined-only "$library" | awk '{ print $3 }' | sort >"$work/shared"
nm -g --defined-only "${library%.so}.a" | awk 'NF == 3 { print $3 }' | sort >"$work/static"
for kind in shared static; do
  diff "$work/declared" "$work/$kind" || fail "the header (<) and the $kind library (>) have different functions"
done
sed 's/^/symbol /' "$work/shared" >>"$work/surface"
objdump -p "$library" | awk '$1 == "SONAME" { print "soname", $2 }' >>"$work/surface"

cat >"$work/version.c" <<'C'
#include <rankle.h>
#include <stdio.h>
int main(void) {
  printf("%d.%d.%d %s\n", RANKLE_VERSION_MAJOR, RANKLE_VERSION_MINOR, RANKLE_VERSION_PATCH, rankle_version());
}
C
cc "$work/version.c" -I"$prefix/include" "$library" -Wl,-rpath,"$prefix/lib" -o "$work/version"
version=$(make -s version)
expect "the header and the library have Cargo.toml's version" "$version $version" "$work/version"

grep -Ev '^#define RANKLE_VERSION_(MINOR|PATCH) ' "$work/surface" | sort >"$work/now"
[[ ${2:-} != --write ]] || cp "$work/now" "abi/${version%.*}.txt"
[[ -f abi/${version%.*}.txt ]] || fail "version $version has no record: run checks/abi.sh PREFIX --write"
for record in abi/*.txt; do
  lost=$(sort "$record" | comm -23 - "$work/now")
  [[ -z $lost ]] || fail "these lines of $record have changed or gone:"$'\n'"$lost"
  echo "ok: all $(wc -l <"$record") lines of $record hold"
done
