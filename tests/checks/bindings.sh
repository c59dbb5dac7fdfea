#!/usr/bin/env bash
# The wrappers cover the C interface, and the Go module's tests pass from a copy. Needs Debian's pkg-config, and Go.
source "$(dirname "$0")/common.sh"

# Every function and constant of rankle.h is used by each wrapper, or excused here.
excused=(
  '*:RANKLE_VERSION_*'           # for the preprocessor; the wrappers report the library's version
  '@(cpp|go):rankle_graph_@(new|relabel)' # these call the _with_error forms
  '*:rankle_graph_write'         # and the _named form
  '@(cpp|go):rankle_graph_write_with_names' # their graphs have names only from a reader
  '@(cpp|go):rankle_solver_set_poll' # these cancel from another thread
  'python:rankle_*_free'         # the generated handles call these
  '@(go|python):RANKLE_NULL'     # these pass no NULL that C would refuse
  '@(go|python):rankle_big_@([gs]et_@(u64|text)|copy|compare|add|subtract)' # their own integers cross as words
  # Python takes families, orders and formats by name, and uses the call for big numbers where there are two.
  "python:rankle_@($(grep -oP 'fn rankle_\K\w+' src/ffi/space/constructors.rs | grep -v '^space_\|^product' | paste -sd '|'))"
  'python:RANKLE_@(FORMAT_*|LEX|COLEX|RELEX|GRAY*|REVOLVING_DOOR|HOMOGENEOUS|MYRVOLD_RUSKEY|PLAIN_CHANGES|BY_SUIT)'
  'python:RANKLE_@(MEANS_LABEL|INTERNAL)' # the cases that are left over
  'python:rankle_@(count|group_order|@(isomorphisms|symmetry|generator|graph_match)_count|representatives_seek|gray_@(en|de)code)'
  # Its slices, integers, tuples and arrays do these.
  'python:rankle_@(cursor_@(set_range|set_shard|seek*|rank*|end*)|representatives_skip|ruler*|compare)'
  'python:rankle_@(@(elements|flags|mask)_to_*|group_orbit_count|graph_@(neighbors|relabel*|partitions_match))'
  'python:rankle_graph_@(canonical_text|write_dot)'
  # It reads and writes a grid's JSON.
  'python:@(rankle_grid_@(where|parameter_name|value*)|RANKLE_VALUE_*)'
  # It uses the calls that also take flags and wide masks.
  'python:rankle_@(orbits_find*|symmetry_least_@(batch*|masks)|representatives_fill_masks)'
  # It warns where these would fail, numbers orbits through a symmetry, and cancels a solver of its own each time.
  'python:rankle_@(graph_parse|reader_single|orbits_@(new|from_generators|denominator)|solver_clear_*)'
)
statuses=$(grep -oP 'RANKLE_\w+' src/ffi/status.rs | sort -u | paste -sd '|')
excused+=("cpp:@($statuses)") # rankle::error carries the C constants themselves

code() { sed 's|//.*||' "$@"; }
names=$(code include/rankle.h | grep -oP '\brankle_\w+(?=\()|(?<=#define )RANKLE_\w+(?= )')
declare -A source=(
  [cpp]=$(code bindings/cpp/include/rankle/*.hpp)
  [python]=$(cat bindings/python/rankle/*.py)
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
expect "the wrappers cover the header's $(wc -w <<<"$names") names" "" uncovered

# windows.h makes macros of these names, so a call is written (std::min)(a, b).
macro_calls() { grep -E '\b(min|max)\(' <<<"${source[cpp]}" || true; }
expect "the C++ headers bear macros named min and max" "" macro_calls

use_private_install

before_cpp20() { c++ -std=c++17 -fsyntax-only "$work/prefix/include/rankle.hpp" 2>&1 | grep -c ': error:' || true; }
expect "without C++20, rankle.hpp gives one error" 1 before_cpp20

# A new folder for the module and for the header, so nothing of either comes from Go's cache.
cp -r bindings/go "$work/go"
(cd "$work/go" && GOGC=5 go test -race -count=1 ./...)
