#!/usr/bin/env bash
# Builds for x86_64-pc-windows-msvc without Microsoft's tools, and runs the result under Wine: the C and C++ suites,
# what users store, the command, and the wheel. Needs what `.ci/install windows` installs.
source "$(dirname "$0")/common.sh"
msvc=x86_64-pc-windows-msvc here=$root/tests/checks/cross
use_rust_for $msvc
use_cross_build
build=$(realpath "$CARGO_TARGET_DIR")
mingw=x86_64-w64-mingw32

export MSVC_GAPS=$work/gaps.o CARGO_TARGET_X86_64_PC_WINDOWS_MSVC_LINKER=$here/msvc-link
export CARGO_TARGET_X86_64_PC_WINDOWS_MSVC_RUNNER=wine RUSTFLAGS="--cfg without_header_test"
$mingw-gcc-posix -c "$here/msvc-gaps.c" -o "$MSVC_GAPS"

export WINEPREFIX=$work/wine WINEDEBUG=-all WINEDLLOVERRIDES="mscoree,mshtml,winedbg.exe=" LC_ALL=C.UTF-8
mkdir -p "$WINEPREFIX"
trap 'wineserver --kill || true; wineserver --wait; rm -rf "$work"' EXIT
wineserver --persistent
quietly wine winecfg -v win10
# Python brings the C runtime of Windows, and NumPy needs more of it than Wine has.
quietly wine reg add 'HKCU\Software\Wine\AppDefaults\python.exe\DllOverrides' /v ucrtbase /d native /f
$mingw-gcc-posix -shared "$here/bcryptprimitives.c" -o "$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll"
# C's text streams end lines with a carriage return.
lines() { wine "$@" | tr -d '\r'; }

# With Ninja, and no make to be found.
cmake_for_windows() { quietly cmake -G Ninja --toolchain "$here/mingw.cmake" --no-warn-unused-cli "$@"; }
from_source=(-DRANKLE_RUST_TARGET=$msvc -DRANKLE_TARGET_DIR="$build" -DRANKLE_MAKE=false)
cmake_for_windows -S . -B "$work/rankle" "${from_source[@]}"
quietly cmake --build "$work/rankle"
quietly cmake --install "$work/rankle" --prefix "$work/staged"
prefix="$work/a moved prefix"
mv "$work/staged" "$prefix"

exports() { $mingw-objdump -p "$1" | sed -n '/^\[Ordinal\/Name Pointer\]/,/^$/s/.*[0-9]\] //p' | sort; }
imports() { $mingw-nm "$1" | sed -n 's/.* __imp_//p' | sort; }
expect "the DLL exports the header's functions alone" "$(declared)" exports "$prefix/bin/rankle.dll"
expect "so does its import library" "$(declared)" imports "$prefix/lib/rankle.dll.lib"

cmake_for_windows -S tests/checks/consumer -B "$work/fetched" -DURL=unused -DFETCHCONTENT_SOURCE_DIR_RANKLE="$root" \
  "${from_source[@]}"
quietly cmake --build "$work/fetched" --target hand-c hand-cpp CMakeFiles/hand-static.dir/hand.c.obj
for program in hand-c hand-cpp; do
  expect "FetchContent, $program" "$last_hand" lines "$work/fetched/$program.exe"
done
# MinGW's linker cannot read Microsoft's objects, so the static library is linked by hand, with what its target names.
read -ra system < <(grep -o 'kernel32;[^"]*' "$prefix/lib/cmake/rankle/rankle-targets.cmake" | sed 's/;\|$/.lib /g')
quietly "$here/msvc-link" "$work/fetched/CMakeFiles/hand-static.dir/hand.c.obj" "$prefix/lib/rankle.lib" "${system[@]}" \
  /out:"$work/static.exe"
expect "the static library" "$last_hand" lines "$work/static.exe"

cmake_for_windows -S tests/checks/suites -B "$work/suites" -DCMAKE_PREFIX_PATH="$prefix"
quietly cmake --build "$work/suites" -j 2
ctest --test-dir "$work/suites" --output-on-failure --no-tests=error | grep -v "^ *Start\| Passed "

suite() { cargo test --locked --release --quiet --target $msvc --test "$@"; }
for stored in spaces solver orbits; do
  suite $stored -- golden::
done
suite space_cli -- streams:: input::
suite graph_cli -- streams::

# Bytes pass unchanged: no carriage return is added, and Ctrl-Z ends no stream.
command=$build/$msvc/release/rankle.exe
expect "output has plain line feeds" "0 1"$'\n'"1 0" wine "$command" list permutations:2
printf 'a b\r\nb c\r\nc a\r\n' >"$work/"$'\032' && gzip --name --stdout "$work/"$'\032' >"$work/größe 表.gz"
expect "input is binary" Bw wine "$command" canon <"$work/größe 表.gz"
expect "a path beyond the code page" Bw wine "$command" canon "$(winepath -w "$work/größe 表.gz")"

MAKEFLAGS='' CARGO_BUILD_TARGET=$msvc RANKLE_LIBRARY=$prefix/bin/rankle.dll \
  quietly "$VENV/bin/python" -m build --wheel -C wheel.tags=py3-none-win_amd64 --outdir "$work"
python3 -m zipfile -e "$work/rankle-$(make -s version)-py3-none-win_amd64.whl" "$work/wheel"
PYTHONPATH=$(winepath -w "$work/wheel") WINEPATH=$(winepath -w "$cross/win-64/Library/bin")
export PYTHONPATH WINEPATH PYTHONDONTWRITEBYTECODE=1
# Under Wine, Python needs its standard streams to be pipes.
python() { : | lines "$cross/win-64/python.exe" "$@" 2>&1 | cat; }
expect "the wheel" "$(make -s version) $last_hand" python tests/checks/consumer/hand.py
expect "its threads, files and Ctrl-C" "" python tests/checks/cross/system.py
python -m pytest --quiet -p no:cacheprovider bindings/python/tests
