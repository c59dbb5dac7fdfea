#!/usr/bin/env bash
# pip installs the wheel, the source distribution and a local git URL, each into a new environment outside the checkout.
# The last builds the latest commit, not the working tree. Needs Debian's git and python3-venv, and mypy.
source "$(dirname "$0")/common.sh"

rankle_make wheel
dist=$(realpath "$(make -s dist-folder PROFILE="${PROFILE:-release}")")
version=$(make -s version)

# installs WHAT REQUIREMENT
installs() (
  cd "$(mktemp -d -p "$work")"
  python3 -m venv --without-pip clean
  quietly python3 -m pip --python clean/bin/python install --no-compile --no-cache-dir "$2"
  expect "$1 brings NumPy alone" "numpy rankle" clean/bin/python -c '
import importlib.metadata
print(*sorted(each.name for each in importlib.metadata.distributions()))'
  cp "$root/tests/checks/consumer/hand.py" .
  expect "$1" "$version $last_hand" env -i clean/bin/python hand.py
  [[ $1 != "the wheel" ]] || quietly mypy --strict --python-executable clean/bin/python hand.py
)

CARGO=false installs "the wheel" "$dist"/../python/*.whl
expect "the wheel needs only glibc 2.17" "manylinux_2_17_$(uname -m)" wheel_tag "$dist"/../python/*.whl
notices() { python3 -m zipfile -l "$dist"/../python/*.whl | grep -cE 'licenses/(LICENSE-(MIT|APACHE)|NOTICES)'; }
expect "the wheel has the licences" 3 notices

# What is checked is the route. So the first skips optimising, and the second is handed the library that is built.
skip_optimising
CARGO_TARGET_DIR=$(realpath -m "${CARGO_TARGET_DIR:-target}/git-routes") installs "the source distribution" "$dist"/../python/*.tar.gz
RANKLE_LIBRARY=$dist/librankle.so installs "a git URL" "git+$(local_git_url)"
