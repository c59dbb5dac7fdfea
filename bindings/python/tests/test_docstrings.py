"""Every example in a docstring runs, and everything public has a docstring."""

import ast
import collections
import doctest
import inspect
import io
import pydoc
from pathlib import Path

import pytest

import rankle


@pytest.mark.parametrize("path", sorted(Path(rankle.__file__).parent.glob("*.py")), ids=lambda path: path.name)
def test_examples(path):
    runner = doctest.DocTestRunner()
    for node in ast.walk(ast.parse(path.read_text())):
        if isinstance(node, ast.Module | ast.ClassDef | ast.FunctionDef) and (text := ast.get_docstring(node)):
            names = {"rankle": rankle, "collections": collections, "io": io}
            runner.run(doctest.DocTestParser().get_doctest(text, names, getattr(node, "name", ""), path.name, 0))
    assert runner.failures == 0


def test_everything_public_is_described():
    public = {name: getattr(rankle, name) for name in rankle.__all__ if callable(getattr(rankle, name))}
    for name, kind in list(public.items()):
        if inspect.isclass(kind):
            public.update((f"{name}.{member}", value) for member, value in vars(kind).items() if member[0] != "_")
    assert [name for name, value in public.items() if not inspect.getdoc(value)] == []


@pytest.mark.parametrize(
    "name", ["Graphs", "GridSampler", "Isomorphisms", "Matches", "Motifs", "OrbitSampler", "Sampler"]
)
def test_help_offers_no_private_arguments(name):
    text = pydoc.render_doc(getattr(rankle, name), renderer=pydoc.plaintext)
    assert "__init__(self)" in text and not inspect.signature(getattr(rankle, name)).parameters
