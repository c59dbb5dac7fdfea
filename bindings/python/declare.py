#!/usr/bin/env python3
"""Writes the module `rankle._c`: every constant, type and function of rankle.h, for ctypes and for type checkers.

It knows the small part of C that cbindgen writes, and stops at anything else.
"""

import argparse
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

HERE = Path(__file__).resolve().parent
OPENING = '''"""rankle.h in Python. Written by declare.py during the build."""
# fmt: off
# ruff: noqa

import ctypes
from collections.abc import Callable
from ctypes import CFUNCTYPE, POINTER
from typing import Any

from .._abi import Handle, Pointer, function, own
'''


class Type(NamedTuple):
    ctype: str
    hint: str


SCALARS = {
    "void": Type("None", "None"),
    "bool": Type("ctypes.c_bool", "bool"),
    "char": Type("ctypes.c_char", "bytes"),
    "float": Type("ctypes.c_float", "float"),
    "double": Type("ctypes.c_double", "float"),
    "size_t": Type("ctypes.c_size_t", "int"),
    **{
        f"{sign}int{bits}_t": Type(f"ctypes.c_{sign}int{bits}", "int") for sign in ("", "u") for bits in (8, 16, 32, 64)
    },
}


class Declarations:
    def __init__(self) -> None:
        self.values, self.handles = dict(SCALARS), set[str]()

    def type_of(self, text: str) -> Type:
        words, depth = re.findall(r"\w+", text), text.count("*")
        base = next(word for word in words if word not in {"const", "struct"})
        if base in self.handles and depth == 1:
            return Type(base, f"{base} | None")
        if base in self.handles:
            # An entry of an array of handles would free itself when it was read, so such an array holds addresses.
            return Type("POINTER(ctypes.c_void_p)" if words[0] == "const" else f"POINTER({base})", "Pointer")
        if base not in self.values:
            raise ValueError(f"no ctypes for {text!r}")
        if depth == 0:
            return self.values[base]
        if base == "void" or (base, words[0]) == ("char", "const"):
            ctype, depth = "ctypes.c_void_p" if base == "void" else "ctypes.c_char_p", depth - 1
        else:
            ctype = self.values[base].ctype
        return Type("POINTER(" * depth + ctype + ")" * depth, "Pointer")

    def parameters(self, text: str) -> list[Type]:
        return [] if text == "void" else [self.type_of(each) for each in text.split(",")]

    def lines(self, statement: str) -> Iterator[str]:
        if found := re.fullmatch(r"typedef struct (\w+) \1", statement):
            self.handles.add(found[1])
            yield f'class {found[1]}(Handle): __slots__ = (); _type_ = type("{found[1]}", (ctypes.Structure,), {{}})'
        elif found := re.fullmatch(r"typedef struct \w* ?\{(.*)\} (\w+)", statement):
            self.values[found[2]] = Type(found[2], found[2])
            fields = "".join(
                f'("{name}", {self.type_of(kind).ctype}{count and f" * {count}"}), '
                for kind, name, count in re.findall(r"([^;]*?)(\w+)(?:\[(\w+)\])?;", found[1])
            )
            yield f"class {found[2]}(ctypes.Structure): _fields_ = ({fields})"
        elif found := re.fullmatch(r"typedef (.+)\(\*(\w+)\)\((.*)\)", statement):
            # A callback only borrows its handles, so it gets their addresses.
            types = [each.ctype for each in [self.type_of(found[1]), *self.parameters(found[3])]]
            borrowed = ", ".join("ctypes.c_void_p" if each in self.handles else each for each in types)
            self.values[found[2]] = Type(found[2], "Any")
            yield f"{found[2]} = CFUNCTYPE({borrowed})"
        elif found := re.fullmatch(r"typedef (\w+) (\w+)", statement):
            self.values[found[2]] = self.type_of(found[1])
        elif found := re.fullmatch(r"(.+[ *])(rankle_\w+)\((.*)\)", statement):
            name, result, parameters = found[2], self.type_of(found[1]), self.parameters(found[3])
            returned = "bytes" if result.ctype == "ctypes.c_char_p" else result.hint
            hint = f"Callable[[{', '.join(each.hint for each in parameters)}], {returned}]"
            yield f'{name}: {hint} = function("{name}", {", ".join(each.ctype for each in [result, *parameters])})'
            if name.endswith("_free"):
                yield f"own({parameters[0].ctype}, {name})"
        else:
            raise ValueError(f"cannot declare {statement!r}")


def module(header: str) -> str:
    code = re.sub(r"(?s)/\*.*?\*/|//[^\n]*", "", header)
    lines = [
        f"{name} = {value}" for name, value in re.findall(r"(?m)^#define (RANKLE_\w+) (-?[\d(].*?)(?:ull)?$", code)
    ]
    code = " ".join(re.sub(r'(?m)^(#.*|extern "C" \{|\} *)$|^RANKLE_API\b', "", code).split())
    declarations = Declarations()
    for statement in re.findall(r" ?((?:[^;{]|\{.*?\})+);", code):
        lines += declarations.lines(statement)
    return "\n".join([OPENING, *lines, ""])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("output", type=Path, nargs="?", default=HERE / "rankle/_c/__init__.py")
    output = parser.parse_args().output
    output.parent.mkdir(exist_ok=True)
    output.write_text(module((HERE.parents[1] / "include/rankle.h").read_text(encoding="utf-8")), encoding="utf-8")


if __name__ == "__main__":
    main()
