#!/usr/bin/env python3
"""NetworkX reads back the GraphML and CSV that rankle writes, and rankle reads what NetworkX writes.

usage: tests/checks/read_back.py RANKLE
"""

import csv
import io
import json
import subprocess
import sys
from collections.abc import Iterable
from typing import Any

import networkx as nx

NAMES = ["ann", "Lee, Bob", 'say "hi"', "<b>&amp;", "zoë", "#tag", "two\nlines", "007"]
KINDS = ["single", "a < b", "x,y"]


def rankle(*arguments: str, text: bytes) -> bytes:
    return subprocess.run([sys.argv[1], *arguments], input=text, capture_output=True, check=True).stdout


def expect(what: str, found: object, wanted: object) -> None:
    if found != wanted:
        sys.exit(f"{what}: found {found!r}, not {wanted!r}")


def sample(directed: bool) -> Any:
    graph: Any = nx.MultiDiGraph() if directed else nx.MultiGraph()
    graph.add_nodes_from((name, {"element": "CNO"[at % 3]}) for at, name in enumerate(NAMES))
    for at, name in enumerate(NAMES):
        for step in (1, at % 3):
            graph.add_edge(name, NAMES[(at + step) % len(NAMES)], kind=KINDS[at % 3], weight=0.1 * at + step)
    return graph


def saved(write: Any, graph: Any) -> bytes:
    buffer = io.BytesIO()
    write(graph, buffer)
    return buffer.getvalue()


def edges(triples: Iterable[tuple[str, str, Any]], directed: bool) -> list[tuple[list[str], Any]]:
    return sorted(([a, b] if directed else sorted([a, b]), label) for a, b, label in triples)


def check(directed: bool, attribute: str, flags: list[str]) -> None:
    graph = sample(directed)
    text, wanted = saved(nx.write_graphml, graph), edges(graph.edges(data=attribute), directed)
    kept = [*flags, "--drop-attributes"]

    back: Any = nx.read_graphml(io.BytesIO(rankle("convert", "--to", "graphml", *kept, text=text)))
    expect("GraphML's direction", back.is_directed(), directed)
    expect("GraphML's vertices", dict(back.nodes(data=True)), dict(graph.nodes(data=True)))
    expect("GraphML's edges", edges(back.edges(data=attribute), directed), wanted)

    table = rankle("convert", "--to", "csv", *kept, text=text)
    rows = list(csv.DictReader(io.StringIO(table.decode(), newline="")))
    value = float if attribute == "weight" else str
    listed: Any = [(row["source"], row["target"], {attribute: value(row[attribute])}) for row in rows]
    back = nx.from_edgelist(listed, create_using=type(graph))
    expect("CSV's edges", edges(back.edges(data=attribute), directed), wanted)
    labels = {row[end]: row[f"{end}_element"] for row in rows for end in ("source", "target")}
    expect("CSV's vertices", labels, dict(graph.nodes(data="element")))

    line = rankle("canon", *flags, text=text)
    expect("GML", rankle("canon", *flags, text=saved(nx.write_gml, graph)), line)
    expect("JSON", rankle("canon", *flags, text=json.dumps(nx.node_link_data(graph)).encode()), line)
    expect("CSV", rankle("canon", "--multigraph", *["--directed"] * directed, *flags, text=table), line)


for is_directed in (False, True):
    check(is_directed, "kind", ["--vertex-label", "element", "--edge-label", "kind"])
    check(is_directed, "weight", ["--vertex-label", "element", "--edge-colors"])
print("ok: NetworkX and rankle read each other's files")
