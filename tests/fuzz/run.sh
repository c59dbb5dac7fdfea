#!/bin/bash
# Fuzzes the parsers side by side with libFuzzer, on the stable toolchain. It needs a C++ compiler.
#
#   tests/fuzz/run.sh SECONDS [TARGET...]
#
# The targets are the first words of seeds.txt. Each keeps its corpus, its log and any failing input under
# $RANKLE_FUZZ_DIR (default target/fuzz). To replay an input: RANKLE_FUZZ=TARGET $RANKLE_FUZZ_DIR/fuzzer FILE.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
work=${RANKLE_FUZZ_DIR:-$here/../../target/fuzz}
seconds=${1:?usage: tests/fuzz/run.sh SECONDS [TARGET...]}
targets=${*:2}
targets=${targets:-$(cut -d' ' -f1 "$here/seeds.txt" | sort -u)}

# Naming the target keeps the coverage flags away from build scripts.
host=$(rustc -vV | sed -n 's/^host: //p')
flags=-Cpasses=sancov-module
for option in level=3 inline-8bit-counters pc-table trace-compares; do
    flags+=" -Cllvm-args=-sanitizer-coverage-$option"
done
RUSTFLAGS=$flags cargo build --examples --features libfuzzer-sys/link_libfuzzer \
    --manifest-path "$here/Cargo.toml" --target "$host" --target-dir "$work/build"
install "$work/build/$host/debug/examples/fuzzer" "$work/fuzzer"

fuzz() {
    local folder=$work/$1 count=0 seed status=0 TIMEFORMAT='%0R s, %0U s of CPU'
    mkdir -p "$folder/corpus"
    while read -r _ seed; do
        # shellcheck disable=SC2059 # a seed is written with printf's escapes
        printf "${seed//%/%%}" > "$folder/corpus/seed-$((count += 1))"
    done < <(grep "^$1 " "$here/seeds.txt")
    { time RANKLE_FUZZ=$1 nice -n 19 "$work/fuzzer" "$folder/corpus" -max_total_time="$seconds" -max_len=400 \
        -print_final_stats=1 -artifact_prefix="$folder/"; } 2> "$folder/log" || status=$?
    echo "$1: $(sed -n 's/^stat::number_of_executed_units: *//p' "$folder/log") runs in $(tail -n 1 "$folder/log")"
    [ $status = 0 ] || { echo "$1 failed: see $folder/log" >&2; return 1; }
}

jobs=()
for target in $targets; do
    fuzz "$target" &
    jobs+=($!)
done
status=0
for job in "${jobs[@]}"; do wait "$job" || status=1; done
exit $status
