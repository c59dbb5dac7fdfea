#!/usr/bin/env bash
# tests/checks/memory.sh PREFIX: the C and C++ suites pass under Valgrind, and under the address and undefined-behaviour
# sanitizers, with no leaks. Needs Debian's valgrind and g++.
#
# Valgrind sees every access that the library makes, up to its AVX2 kernels. The sanitizers see the tests, the C++
# wrapper, and the library's allocations and block copies. ctests/capped_*.c cap the address space, which neither bears.
prefix=$(realpath "${1:?usage: tests/checks/memory.sh PREFIX}")
source "$(dirname "$0")/common.sh"
need valgrind valgrind

# suites NAME COMPILER-FLAGS RUNNER...
suites() {
  local name=$1 flags source program
  read -ra flags <<<"$2"
  shift 2
  flags+=(-g1 -pthread -I"$prefix/include" -L"$prefix/lib" -lrankle "-Wl,-rpath,$prefix/lib")
  program=$work/$name
  for source in ctests/*.c; do
    [[ $source != ctests/capped_* ]] || continue
    cc -std=c99 "$source" "${flags[@]}" -o "$program"
    "$@" "$program" --leak-check || fail "$source under $name"
  done
  # As one unit, so that the standard headers are compiled once.
  printf '#include "%s"\n' "$root"/bindings/cpp/tests/*.cpp >"$program.cpp"
  c++ -std=c++20 "$program.cpp" "${flags[@]}" -o "$program"
  "$@" "$program" >/dev/null || fail "the C++ suite under $name"
  echo "ok: the C and C++ suites under $name"
}

suites valgrind -O0 valgrind -q --error-exitcode=1 --fair-sched=yes --leak-check=full \
  --soname-synonyms=somalloc=nouserintercepts --suppressions=tests/checks/valgrind.supp &
suites sanitizers "-O0 -fsanitize=address,undefined -fno-sanitize-recover=all" env ASAN_OPTIONS=detect_leaks=1 &
status=0
for _ in 1 2; do wait -n || status=1; done
exit $status
