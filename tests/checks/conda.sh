#!/usr/bin/env bash
# rattler-build reads the conda recipe for each system, and builds and tests this machine's packages from it.
# Needs what `.ci/install conda` installs.
source "$(dirname "$0")/common.sh"
export PATH=$cross/rattler/bin:$PATH
rattler() {
  quietly rattler-build build --experimental --recipe packaging/conda --channel conda-forge \
    --output-dir "$work/output" "$@"
}

for platform in linux-{64,aarch64} osx-{64,arm64} win-64; do
  rattler --render-only --target-platform $platform
  echo "ok: the recipe renders for $platform"
done

skip_optimising
rattler --env-isolation none --package-format conda:1
built() { find "$work"/output/linux-* -name '*.conda' -printf '%f\n' | sed 's/-.*//' | sort | paste -sd ' '; }
expect "the packages are built, and pass their tests" "librankle rankle" built
