#!/usr/bin/env bash
# tests/checks/abi.sh PREFIX: the C, C++, Go, Rust and Python interfaces keep every line recorded in tests/abi/, and the installed
# library exports nothing but its header. Needs Debian's universal-ctags, Go, and `make wheel` first.
# tests/checks/abi.sh PREFIX --write: first records them as MAJOR.MINOR.txt, if this version has no record yet.
prefix=$(realpath "${1:?usage: tests/checks/abi.sh PREFIX [--write]}")
write=${2:-}
source "$(dirname "$0")/common.sh"
need ctags universal-ctags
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

grep -Ev '^#define RANKLE_VERSION_(MINOR|PATCH) ' "$work/surface" | sort >"$work/c"
tests/checks/surface.py cpp "$prefix/include" >"$work/cpp"
tests/checks/surface.py go "$prefix/share/rankle/go" >"$work/go"
pages=${CARGO_TARGET_DIR:-target}/lint
quietly cargo doc --locked --no-deps --lib --no-default-features --target-dir "$pages"
tests/checks/surface.py rust "$pages/doc/rankle" >"$work/rust"
venv=${CARGO_TARGET_DIR:-target}/python
"$venv/bin/python" tests/checks/surface.py python "$venv"/lib/python*/site-packages >"$work/python"

for language in c cpp go rust python; do
  folder=tests/abi/$language
  latest=$folder/${version%.*}.txt
  [[ $write != --write || -f $latest ]] || install -Dm 644 "$work/$language" "$latest"
  [[ -f $latest ]] || fail "version $version has no record: run tests/checks/abi.sh PREFIX --write"
  for record in "$folder"/*.txt; do
    lost=$(sort "$record" | comm -23 - "$work/$language")
    [[ -z $lost ]] || fail "these lines of $record have changed or gone:"$'\n'"$lost"
    echo "ok: all $(wc -l <"$record") lines of $record hold"
  done
done
