#!/usr/bin/env python3
"""layers.py finds each kind of fault in a small tree, and nothing in trees that only look faulty."""

import importlib
import tempfile
import unittest
from pathlib import Path

layers = importlib.import_module("layers")


def faults(**files: str) -> list[str]:
    """The faults of a crate with the folders space and base. `base_a` is the text of base/a.rs."""
    tree = {"lib": "mod base; mod space;", "base_mod": "", "space_mod": ""} | files
    with tempfile.TemporaryDirectory() as folder:
        for name, text in tree.items():
            file = Path(folder, name.replace("_", "/") + ".rs")
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_text(text, encoding="utf-8")
        return list(layers.faults(layers.imports_of(Path(folder))))


class Layers(unittest.TestCase):
    def test_an_upward_import_is_found_however_it_is_written(self) -> None:
        for text in [
            "use crate::space::Space;",
            "use crate::{space::{self, Space as S}};",
            "use crate::Public;",
            "use super::super::space::*; fn f(_: Space) {}",
            "use crate::space as s; fn f() { s::Space::new() }",
            "macro_rules! m { () => { $crate::space::Space } }",
            "fn f() { let _ = ('\"', 0..crate::space::Space::MAX, '\"'); }",
        ]:
            found = faults(
                lib="mod base; mod space; pub use space::Space as Public;",
                space_mod="mod a; pub use a::*;",
                space_a="pub struct Space;",
                base_mod="mod a;",
                base_a=text,
            )
            self.assertRegex("\n".join(found), r"\Aupward: base/a.rs takes \S+ from space/a.rs\Z", text)

    def test_comments_and_strings_import_nothing(self) -> None:
        text = '/// crate::space::S\nfn f<\'a>() { ("\\" crate::space::S", r#"" crate::space::S"#); }'
        self.assertEqual(faults(space_mod="pub struct S;", base_mod=text), [])

    def test_a_parent_may_declare_and_re_export_a_child_that_uses_it(self) -> None:
        child = "use super::P; pub fn f() {}"
        self.assertEqual(faults(base_mod="mod a; pub(crate) use a::f; struct P { f: u8 }", base_a=child), [])

    def test_a_parent_may_not_use_a_child_that_uses_it(self) -> None:
        for use in ["use a::f;", "fn g() { a::f() }", "pub use a::f; fn g() { f() }"]:
            found = faults(base_mod=f"mod a; struct P; {use}", base_a="use super::P; pub fn f() {}")
            self.assertRegex("\n".join(found), r"\Acircle: base/a.rs takes super::P from base/mod.rs, which", use)

    def test_a_long_circle_is_reported_once(self) -> None:
        found = faults(
            base_mod="mod a; mod b; mod c; pub use c::C;",
            base_a="use super::b::B; pub struct A;",
            base_b="use super::C; pub trait B {}",
            base_c="use super::a::A; pub const C: A = A;",
        )
        self.assertEqual([fault.count(" takes ") for fault in found], [3])

    def test_a_new_folder_needs_a_layer(self) -> None:
        self.assertEqual(faults(lib="mod tools;", tools_mod=""), ["no layer: tools/mod.rs"])

    def test_python_has_layers_and_no_circles(self) -> None:
        for files, expected in [
            ({"_a": "from ._b import B", "_b": "from . import _c as c", "__init__": "from ._a import A"}, []),
            ({"_a": "from . import _b", "_b": "if TYPE_CHECKING:\n    from ._a import A"}, ["circle"]),
            ({"_a": "", "_calls": "def f():\n    from ._a import A"}, ["upward"]),
            ({"_a": "from . import Space", "__init__": ""}, ["upward"]),
        ]:
            with tempfile.TemporaryDirectory() as folder:
                for name, text in files.items():
                    Path(folder, f"{name}.py").write_text(text, encoding="utf-8")
                found = layers.faults(layers.python_imports_of(Path(folder)), layers.PYTHON_LAYERS)
                self.assertEqual([fault.split(":")[0] for fault in found], expected, files)


if __name__ == "__main__":
    unittest.main()
