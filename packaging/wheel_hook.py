"""Puts the library, its declarations and the licences of what it holds into the Python wheel.

Cargo builds the library, unless RANKLE_LIBRARY is the path of one that was built from this source.
"""

import os
import platform
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


def build_library(root: Path, cargo: list[str]) -> Path:
    folder = root / os.environ.get("CARGO_TARGET_DIR", "target") / "wheel"
    options = "rustc --locked --release --lib --crate-type cdylib --no-default-features --features all-formats"
    subprocess.run([*cargo, *options.split(), "--target-dir", folder], cwd=root, check=True)
    return folder / "release/librankle.so"


def tag(library: Path) -> str:
    """The package has no extension module, so it suits every Python; but it needs the glibc that it was linked with."""
    glibc = max(map(int, re.findall(rb"GLIBC_2\.(\d+)", library.read_bytes())))
    return f"py3-none-manylinux_2_{max(glibc, 17)}_{platform.machine()}"


class Hook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        root, cargo = Path(self.root), shlex.split(os.environ.get("CARGO", "cargo"))
        if version == "editable":
            sys.exit("rankle cannot be installed as editable, since its library lies in the package; leave out -e")
        if sys.platform != "linux" or platform.libc_ver()[0] != "glibc":
            sys.exit("rankle's library builds for Linux with glibc only")
        if not shutil.which(cargo[0]):
            sys.exit("building rankle needs Rust's cargo; a wheel that was built elsewhere does not")
        library = root / given if (given := os.environ.get("RANKLE_LIBRARY")) else build_library(root, cargo)
        self.scratch = tempfile.TemporaryDirectory()
        notices = Path(self.scratch.name, "notices")
        subprocess.run([sys.executable, root / "packaging/notices.py", notices], check=True)
        declarations = Path(self.scratch.name, "declarations.py")
        subprocess.run([sys.executable, root / "bindings/python/declare.py", declarations], check=True)
        build_data.update(pure_python=False, tag=tag(library))
        build_data["extra_metadata"][str(notices)] = "NOTICES"
        build_data["force_include"].update(
            {str(library.resolve()): "rankle/_c/librankle.so", str(declarations): "rankle/_c/__init__.py"}
        )
