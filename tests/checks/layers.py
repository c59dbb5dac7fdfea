#!/usr/bin/env python3
"""Imports run one way: down the layers of src/ and of the Python package, and never in a circle among files.

A file imports another when it names an item that the other defines, in a `use` or in a path, tests included. Names are
followed through re-exports to their definitions. A `mod` line is no import, and neither is a re-export that its own
file does not use. Method calls are not seen. In Python every relative import counts, also one for type checkers or in a
function.
"""

import argparse
import ast
import re
import sys
from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

# From the top down. Each may import those after it.
LAYERS = [
    *["lib.rs", "ffi", "bin", "symmetry", "format", "graph", "space", "rule", "family", "automaton", "enumeration"],
    *["group", "kernel", "natural", "base"],
]

# Likewise for Python, where * is every other module.
PYTHON_LAYERS = ["__init__.py", "*", "_arrays.py", "_integers.py", "_calls.py", "_c", "_abi.py"]

TOKEN = re.compile(
    r"""//[^\n]* | /\*.*?\*/ | [bc]?r(\#*)".*?"\1 | [bc]?"(?:\\.|[^"\\])*" | b?'(?:\\.[^']*|[^'\\])' | '\w+
    | (?P<code> \w+ | :: | \.\. | \S )""",
    re.VERBOSE | re.DOTALL,
)
DEFINES = {"const", "enum", "fn", "static", "struct", "trait", "type", "union"}
DEPTH = {"{": 1, "}": -1}

Names = tuple[str, ...]
Imports = dict[Path, dict[Path, str]]  # importer, imported, and one name that it takes


@dataclass(eq=False)
class Module:
    file: Path
    parent: "Module | None"
    children: dict[str, "Module"] = field(default_factory=dict)
    defined: set[str] = field(default_factory=set)
    aliases: list[tuple[str, Names]] = field(default_factory=list)  # a glob is named *
    mentions: list[Names] = field(default_factory=list)

    def root(self) -> "Module":
        return self.parent.root() if self.parent else self

    def walk(self) -> Iterator["Module"]:
        yield self
        for child in self.children.values():
            yield from child.walk()


def tokens_of(file: Path) -> deque[str]:
    return deque(match["code"] for match in TOKEN.finditer(file.read_text(encoding="utf-8")) if match["code"])


def use_tree(tokens: deque[str], path: Names) -> Iterator[tuple[str, Names]]:
    """Each name that a `use` brings in, with its path."""
    alias = None
    while tokens[0] not in {",", "}", ";"}:
        token = tokens.popleft()
        if token == "{":
            while tokens[0] != "}":
                yield from use_tree(tokens, path)
                if tokens[0] == ",":
                    tokens.popleft()
            tokens.popleft()
            return
        if token == "as":
            alias = tokens.popleft()
        elif token == "*":
            alias = token
        elif token not in {"::", "$"} and not (token == "self" and path):
            path += (token,)
    yield alias or path[-1], path


def parse(module: Module, tokens: deque[str], folder: Path) -> Module:
    """Reads up to the module's closing brace. Its children's files are in `folder`."""
    depth, before, is_public = 0, "", False
    while tokens and depth >= 0:
        token = tokens.popleft()
        depth += DEPTH.get(token, 0)
        if token == "mod":
            name = tokens.popleft()
            if tokens.popleft() == "{":
                module.children[name] = parse(Module(module.file, module), tokens, folder / name)
            else:
                file = folder / name / "mod.rs" if (folder / name / "mod.rs").exists() else folder / f"{name}.rs"
                if file.exists():  # or else a #[path] leads out of the tree, to code that tests share
                    module.children[name] = parse(Module(file, module), tokens_of(file), folder / name)
        elif token == "use" and tokens[0] != "<":
            for name, path in use_tree(tokens, ()):
                module.aliases.append((name, path))
                if not is_public:
                    module.mentions.append(path)
        elif before in DEFINES and token not in DEFINES and depth == 0:
            module.defined.add(token)
        elif token == "macro_rules":
            module.defined.add(tokens[1])
        elif token.isidentifier() and before not in {".", "::", "fn", "let"}:
            path = (token,)
            while tokens[0] == "::" and tokens[1].isidentifier():
                tokens.popleft()
                path += (tokens.popleft(),)
            # A lone word in lower case that is not called is a variable or a field.
            if len(path) > 1 or not token.islower() or tokens[0] in {"(", "!", "::"}:
                module.mentions.append(path)
        is_public = token == "pub" or (is_public and token not in {";", "{", "}", ",", ":"})
        before = token
    return module


Found = tuple[Module, bool]  # a module, and whether the name is that module's own rather than an item's in it
Seen = frozenset[tuple[Module, Names]]


def look_up(module: Module, name: str, wants_module: bool, seen: Seen) -> Found | None:
    if name in module.children and (wants_module or name not in module.defined):
        return module.children[name], True
    if name in module.defined:
        return module, False
    paths = [path for alias, path in module.aliases if alias == name]
    for path in paths:
        if found := resolve(module, path, wants_module, seen):
            return found
    for alias, path in [] if paths else module.aliases:
        glob = resolve(module, path, True, seen) if alias == "*" else None
        if glob and glob[1] and (found := look_up(glob[0], name, wants_module, seen | {(module, path)})):
            return found
    return None


def resolve(module: Module, path: Names, wants_module: bool = False, seen: Seen = frozenset()) -> Found | None:
    """Where a path leads. None for another crate, or for a name that is local to a function."""
    if (module, path) in seen:
        return None
    seen |= {(module, path)}
    for index, name in enumerate(path):
        if name in {"crate", "self", "super"}:
            module = {"crate": module.root(), "self": module, "super": module.parent or module}[name]
            continue
        found = look_up(module, name, wants_module or index + 1 < len(path), seen)
        if not found:
            is_from_macro = index > 0 and all(alias != name for alias, _ in module.aliases)
            return (module, False) if is_from_macro else None
        if not found[1]:
            return found
        module = found[0]
    return module, True


def imports_of(source: Path) -> Imports:
    imports: Imports = {}
    for root in [source / "lib.rs", *source.glob("bin/*/main.rs")]:
        for module in parse(Module(root, None), tokens_of(root), root.parent).walk():
            imported = imports.setdefault(module.file.relative_to(source), {})
            for path in module.mentions:
                found = resolve(module, path)
                if found and not found[1] and found[0].file != module.file:
                    imported.setdefault(found[0].file.relative_to(source), "::".join(path))
    return imports


def python_imports_of(package: Path) -> Imports:
    """`_c` is written by the build, and may not be there yet."""
    imports: Imports = {Path("_c"): {}}
    for file in package.glob("*.py"):
        imported = imports.setdefault(Path(file.name), {})
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
            for alias in node.names if isinstance(node, ast.ImportFrom) and node.level else []:
                name = getattr(node, "module", None) or alias.name
                other = name if name == "_c" else f"{name}.py" if (package / f"{name}.py").exists() else "__init__.py"
                imported.setdefault(Path(other), alias.name)
    return imports


def shortest_circle(imports: Imports, start: Path) -> list[Path]:
    trails, seen = deque([[start]]), set()
    while trails:
        trail = trails.popleft()
        for file in imports[trail[-1]]:
            if file == start:
                return trail
            if file not in seen:
                seen.add(file)
                trails.append([*trail, file])
    return []


def faults(imports: Imports, layers: list[str] = LAYERS) -> Iterator[str]:
    """A layer named * holds every file that has no other."""
    layer = {file: file.parts[0] if file.parts[0] in layers else "*" for file in imports}
    height = {file: -layers.index(name) for file, name in layer.items() if name in layers}
    in_circles: set[Path] = set()
    for file in sorted(imports):
        if file not in height:
            yield f"no layer: {file}"
        for other, name in imports[file].items():
            if file in height and other in height and height[other] > height[file]:
                yield f"upward: {file} takes {name} from {other}"
        if file not in in_circles and (circle := shortest_circle(imports, file)):
            in_circles.update(circle)
            steps = zip(circle, [*circle[1:], file], strict=True)
            yield f"circle: {file}" + "".join(f" takes {imports[a][b]} from {b}, which" for a, b in steps)[:-7]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    root = Path(__file__).resolve().parents[2]
    parser.add_argument("source", type=Path, nargs="?", default=root / "src")
    rust, python = imports_of(parser.parse_args().source), python_imports_of(root / "bindings/python/rankle")
    found, imports = [*faults(rust), *faults(python, PYTHON_LAYERS)], rust | python
    for fault in found:
        print(fault, file=sys.stderr)
    print(f"{len(found)} faults in {sum(map(len, imports.values()))} imports among {len(imports)} files")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
