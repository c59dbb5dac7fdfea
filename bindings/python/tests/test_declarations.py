"""The declarations that the build writes from rankle.h."""

import ctypes
import re
import runpy
from pathlib import Path

import numpy as np
import pytest

import rankle
from rankle import _c as c
from rankle._arrays import pointer

ROOT = Path(__file__).parents[3]


def test_every_name_of_the_header_is_declared():
    code = re.sub(r"(?s)/\*.*?\*/|//[^\n]*", "", (ROOT / "include/rankle.h").read_text())
    names = re.findall(r"\brankle_\w+(?=\()|(?<=#define )RANKLE_\w+(?= \d)", code)
    assert len(names) > 250 and [name for name in names if not hasattr(c, name)] == []
    assert all(hasattr(kind, "__del__") for kind in c.Handle.__subclasses__())


def test_a_pointer_of_the_wrong_type_is_refused():
    space, graph, ranks = rankle.subsets(3)._core.handle, rankle.Graph([])._handle, np.zeros(1, np.uint64)
    assert c.rankle_count(space, pointer(ranks)) == c.RANKLE_OK and ranks[0] == 8
    for arguments in (graph, pointer(ranks)), (space, pointer(ranks.view(np.uint32))), (space, ranks.ctypes.data):
        with pytest.raises(ctypes.ArgumentError):
            c.rankle_count(*arguments)
    with pytest.raises(TypeError):
        pointer(np.zeros(4, np.uint64)[::2])


@pytest.mark.parametrize("header", ["int rankle_f(void);", "typedef union { bool b; } rankle_u;"])
def test_what_cannot_be_declared_stops_the_build(header):
    with pytest.raises(ValueError):
        runpy.run_path(str(ROOT / "bindings/python/declare.py"))["module"](header)
