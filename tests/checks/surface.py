#!/usr/bin/env python3
"""Prints a public interface as a line for each declaration, so that adding to it leaves every other line as it was.

It only reshapes what Universal Ctags, `go doc`, rustdoc and `inspect` say. tests/checks/abi.sh compares the lines with tests/abi/.
"""

import argparse
import html
import importlib
import inspect
import re
import subprocess
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from types import FunctionType
from typing import Any


def run(*command: str, folder: Path) -> list[str]:
    return subprocess.run(command, cwd=folder, check=True, stdout=subprocess.PIPE, text=True).stdout.splitlines()


def cpp(include: Path) -> Iterator[str]:
    """Of an iterator only the name is promised, and of rankle::detail only what classes inherit."""
    options = "-f - --sort=no --excmd=number --language-force=C++ --kinds-C++=cefgmpstuv --fields=+aSiKzZt-f"
    more = "--fields-C++=+{template}{properties} -R rankle"
    tags = []
    for line in run("ctags", *options.split(), *more.split(), folder=include):
        name, _, _, *rest = line.split("\t")
        tag = dict(field.split(":", 1) for field in rest)
        tags.append((tag.get("scope", ":").split(":", 1)[1], name, tag))
    hidden = {f"{scope}::{name}" for scope, name, tag in tags if tag.get("access") == "private" or name == "iterator"}
    fields: Counter[str] = Counter()
    for scope, name, tag in tags:
        is_detail = scope.startswith("rankle::detail") and scope != "rankle::detail::owner"
        is_hidden = tag.get("access") == "private" or any(f"{scope}::".startswith(f"{one}::") for one in hidden)
        is_local = "__anon" in scope + name or tag.get("scope", "").startswith("function:")
        if is_detail or is_hidden or is_local or not scope.startswith("rankle"):
            continue
        if "iterator &" in tag.get("signature", ""):  # Ctags puts a friend in the scope around its class
            continue
        if name == "iterator":
            yield f"{scope}::iterator"
            continue
        line = f"{scope}::{name}{tag.get('template', '')}{tag.get('signature', '')}"
        if tag["kind"] == "member":  # an aggregate can be filled by position
            line += f" field {fields[scope]}"
            fields[scope] += 1
        elif "signature" not in tag:
            line += f" {tag['kind']} {tag.get('inherits', '')}"
        line += "".join(f" {word}" for word in ("explicit", "static", "delete") if word in tag.get("properties", ""))
        yield line + tag.get("typeref", "").replace("typename:", " -> ", 1)


def go(module: Path) -> Iterator[str]:
    block = ""
    manual = "\n".join(run("go", "doc", "-all", ".", folder=module))
    declarations = re.split(r"\n(?:CONSTANTS|VARIABLES|FUNCTIONS|TYPES)\n", manual, maxsplit=1)[1]
    for line in re.sub(r"\(\n\t(.*),\n\)(?= )", r"(\1)", declarations).splitlines():
        code = line.split("//")[0].rstrip()
        if code in (")", "}"):
            block = ""
        elif block and code.strip():
            yield f"{block} {code}"
        elif re.match(r"(func|type|const|var) ", code):
            block = code.removesuffix("(") if code.endswith(("(", "{")) else ""
            if not code.endswith("("):
                yield code


def rust(pages: Path) -> Iterator[str]:
    """Blanket implementations follow from the rest, and the names of parameters are no part of the interface."""

    def texts(pattern: str, page: str) -> Iterator[str]:
        for found in re.findall(pattern, page, re.DOTALL):
            found = re.sub(r'<summary.*?</summary>|<a href="#" class="tooltip".*?</a>', "", found)
            yield html.unescape(re.sub(r"<[^>]*>", "", found.replace("<div", " <div").replace("</div>", " ")))

    def signature(text: str) -> str:
        return re.sub(r"\(\s+|,\s+\)", lambda edge: edge[0].strip(", \n"), re.sub(r"\b[a-z_0-9]+: ", "", text))

    for link, path in re.findall(r'<li><a href="([^"#]+)">([\w:]+)</a>', (pages / "all.html").read_text()):
        yield path
        if path == "BigUint":  # num-bigint's
            continue
        page = (pages / link).read_text().split('id="blanket-implementations"')[0]
        own, _, traits = re.sub('id="(trait|synthetic)-implementations"', "\0", page).partition("\0")
        for declaration in texts(r'<pre class="rust item-decl">(.*?)</pre>', own):
            if "fn." in link:
                yield f"{path}: {signature(declaration)}"
            elif "constant." in link:  # a limit may rise
                yield f"{path}: {declaration.split(' =')[0]}"
            elif "trait." not in link:  # the traits are sealed
                parts = re.split(r"[\n{}]", re.sub(r"\(/\*.*?\*/\);|/\*.*?\*/", "", declaration))
                yield from (f"{path}: {part.strip(' ,')}" for part in parts if part.strip())
        yield from (f"{path}: {signature(text)}" for text in texts(r'<h4 class="code-header">(.*?)</h4>', own))
        for header in texts(r'<h3 class="code-header">(impl.*?)</h3>', page if "trait." in link else traits):
            if not re.search(r"!|\b(Freeze|UnsafeUnpin|StructuralPartialEq) for", header):
                yield f"{path}: {header}"


def python(folder: Path) -> Iterator[str]:
    """A line for each parameter, so that a later one with a default is an addition."""

    def parameters(path: str, function: Any) -> Iterator[str]:
        yield path
        for index, each in enumerate(inspect.signature(function).parameters.values()):
            place = "" if each.kind in (each.KEYWORD_ONLY, each.VAR_KEYWORD) else f"{index} "
            yield f"{path}: {place}{each.kind.description} {each.replace(annotation=each.empty)}"

    sys.path.insert(0, str(folder))
    package = importlib.import_module("rankle")
    for name in package.__all__:
        value = getattr(package, name)
        if inspect.isfunction(value):
            yield from parameters(name, value)
            continue
        yield name
        for base in value.__mro__ if inspect.isclass(value) else ():
            if base.__name__[0] != "_":
                yield f"{name} is {base.__name__}"
            for member, held in vars(base).items() if base.__module__ == "rankle" else ():
                if member[0] != "_" and isinstance(held, FunctionType | classmethod):
                    yield from parameters(f"{name}.{member}", getattr(value, member))
                elif member == "__init__" and name in (
                    "DataSet",
                    "Graph",
                    "Grid",
                    "Group",
                    "Orbits",
                    "Representatives",
                    "Slice",
                    "Solver",
                    "Space",
                ):
                    yield from parameters(name, value)
                elif member[0] != "_" or member in ("__array__", "__contains__", "__eq__", "__getitem__", "__len__"):
                    yield f"{name}.{member}"


def main() -> None:
    languages = {"cpp": cpp, "go": go, "rust": rust, "python": python}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("language", choices=languages)
    parser.add_argument("folder", type=Path, help="the C++ headers, the Go module, rustdoc's pages, or site-packages")
    arguments = parser.parse_args()
    lines = {" ".join(line.split()) for line in languages[arguments.language](arguments.folder)}
    print("\n".join(sorted(lines)))


if __name__ == "__main__":
    main()
