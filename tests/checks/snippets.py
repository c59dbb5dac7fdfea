#!/usr/bin/env python3
"""Compiles and runs every snippet of README.md and docs/ against an installed rankle.

A c, cpp, go, python or rust block is a whole program, which must succeed. A text block directly after it is its exact
output. In a console block, each "$ " command is followed by its exact output, messages included; the commands of one
block share a folder that starts empty. A pycon block is a doctest. Blocks of sh, text, cmake and toml are not run.
Run this with a Python that has rankle and NetworkX, as target/python/bin/python does after `make wheel`.
"""

import argparse
import difflib
import os
import re
import shlex
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SECONDS = 300
BLOCK = re.compile(r"^( *)```(\S*)[^\n]*\n(.*?)^\1```$", re.MULTILINE | re.DOTALL)
NOT_RUN = {"sh", "text", "cmake", "toml"}
STRICT = "-O1 -pedantic -Wall -Wextra -Werror -pthread"
LINK = "$(pkg-config --cflags --libs rankle) -o program"

# For each language: its source file, the command that builds it, and the command that runs it.
LANGUAGES = {
    "c": ("main.c", f"${{CC:-cc}} -std=c99 {STRICT} main.c {LINK}", "./program"),
    "cpp": ("main.cpp", f"${{CXX:-c++}} -std=c++20 {STRICT} main.cpp {LINK}", "./program"),
    "go": (
        "main.go",
        (
            'go mod init snippet && go mod edit -require "$MODULE@v0.0.0" -replace "$MODULE=$ROOT/bindings/go"'
            " && go build -o program"
        ),
        "./program",
    ),
    "pycon": ("session.txt", "true", f"{shlex.quote(sys.executable)} -m doctest session.txt"),
    "python": ("main.py", "true", f"{shlex.quote(sys.executable)} main.py"),
    "rust": (
        "main.rs",
        'rustc --edition 2024 -D warnings main.rs --extern "rankle=$BUILD/librankle.rlib" -L "$BUILD/deps" -o program',
        "./program",
    ),
}


class Failure(Exception):
    """A snippet does not do what its page says."""


@dataclass
class Snippet:
    place: str
    language: str
    source: str
    output: str | None


def snippets(page: Path) -> Iterator[Snippet]:
    text = page.read_text(encoding="utf-8")
    blocks = list(BLOCK.finditer(text))
    bodies = [re.sub(f"(?m)^{block[1]}", "", block[3]) for block in blocks]
    for index, block in enumerate(blocks):
        if block[2] not in NOT_RUN:
            after = blocks[index + 1] if index + 1 < len(blocks) else None
            has_output = after and after[2] == "text" and not text[block.end() : after.start()].strip()
            line = text.count("\n", 0, block.start()) + 1
            place = f"{os.path.relpath(page)}:{line}"
            yield Snippet(place, block[2], bodies[index], bodies[index + 1] if has_output else None)


def use_prefix(prefix: Path) -> None:
    """Puts the installation first on every search path of the commands to come."""
    packages = sorted(prefix.glob("lib*/**/pkgconfig/rankle.pc"))
    if not packages:
        sys.exit(f"rankle is not installed under {prefix}")
    folder = packages[0].parent
    for name, path in [("PATH", prefix / "bin"), ("PKG_CONFIG_PATH", folder), ("LD_LIBRARY_PATH", folder.parent)]:
        os.environ[name] = os.pathsep.join(filter(None, [str(path), os.environ.get(name)]))
    os.environ.update(ROOT=str(ROOT), MODULE="rankle", LC_ALL="C.UTF-8")


def rust_library(prefix: Path) -> Path:
    """The folder of librankle.rlib, which is never installed. `make stage` leaves one beside its prefix."""
    if (prefix.parent / "librankle.rlib").exists():
        return prefix.parent
    build = ROOT / os.environ.get("CARGO_TARGET_DIR", "target") / "snippets"
    options = "--quiet --locked --lib --no-default-features --features all-formats --config profile.dev.opt-level=0"
    subprocess.run(["cargo", "build", *options.split(), "--target-dir", build], cwd=ROOT, check=True)
    return build / "debug"


def shell(command: str, folder: str) -> subprocess.CompletedProcess[str]:
    return subprocess.run(
        ["bash", "-c", command],
        cwd=folder,
        input="",
        capture_output=True,
        encoding="utf-8",
        timeout=SECONDS,
        check=False,
    )


def succeed(command: str, folder: str) -> str:
    result = shell(command, folder)
    if result.returncode != 0:
        raise Failure(f"{command}: exit status {result.returncode}\n{result.stdout}{result.stderr}")
    return result.stdout


def expect(expected: str, actual: str) -> None:
    if expected != actual:
        lines = difflib.unified_diff(expected.splitlines(True), actual.splitlines(True), "the page", "the run")
        raise Failure("the output differs\n" + "".join(lines))


def run_console(transcript: str, folder: str) -> None:
    """Replays the commands in one shell, which echoes each and keeps its exit status for the next."""
    commands = re.findall(r"(?m)^\$ ((?:.*\\\n)*.*)$", transcript)
    script = ["exec 2>&1", 'show() { local status=$?; printf "$ %s\\n" "$1"; return $status; }']
    script += [f"show {shlex.quote(command)}\n{command}" for command in commands]
    expect(transcript, shell("\n".join(script), folder).stdout)


def run_program(snippet: Snippet, folder: str) -> None:
    if snippet.language not in LANGUAGES:
        raise Failure(f"unknown language {snippet.language!r}; mark a block that cannot run as sh or text")
    name, build, run = LANGUAGES[snippet.language]
    Path(folder, name).write_text(snippet.source, encoding="utf-8")
    succeed(build, folder)
    output = succeed(run, folder)
    if snippet.output is not None:
        expect(snippet.output, output)


def check(snippet: Snippet) -> str | None:
    """What is wrong with a snippet, if anything."""
    with tempfile.TemporaryDirectory() as folder:
        try:
            if snippet.language == "console":
                run_console(snippet.source, folder)
            else:
                run_program(snippet, folder)
        except (Failure, subprocess.TimeoutExpired) as failure:
            return f"{snippet.place}: {failure}"
    return None


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("prefix", type=Path, help="the PREFIX given to make install")
    parser.add_argument("pages", type=Path, nargs="*", help="Markdown files; by default README.md and all of docs/")
    arguments = parser.parse_args()
    use_prefix(arguments.prefix.resolve())
    pages = arguments.pages or [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]
    found = [snippet for page in pages for snippet in snippets(page)]
    if any(snippet.language == "rust" for snippet in found):
        os.environ["BUILD"] = str(rust_library(arguments.prefix.resolve()))
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        failures = [failure for failure in pool.map(check, found) if failure]
    for failure in failures:
        print(failure, file=sys.stderr)
    print(f"{len(found) - len(failures)} of {len(found)} snippets pass")
    return 1 if failures or not found else 0


if __name__ == "__main__":
    sys.exit(main())
