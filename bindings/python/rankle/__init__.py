"""Gives every combinatorial object a number, and every graph a canonical name.

A space is a sequence that holds none of its objects, however many there are:

>>> hands = rankle.combinations(52, 5)
>>> hands[1_000_000], hands.index((0, 1, 2, 3, 9))
((4, 15, 17, 35, 40), 5)
>>> rankle.combinations(49, 6).where("sum=144").size
165772

See `Space` for what one can do, `orbits` for symmetry, and `Graph` and `certificate` for graphs.
"""

import inspect as _inspect

from . import _c
from ._calls import Cancelled
from ._data_sets import DataSet
from ._families import (
    combinations,
    compositions,
    deals,
    derangements,
    dyck_words,
    hands,
    lyndon_words,
    multicombinations,
    multiset_combinations,
    multiset_permutations,
    necklaces,
    partitions,
    permutations,
    product,
    set_partitions,
    signed_permutations,
    space,
    subsets,
    tuples,
    weak_compositions,
)
from ._files import GraphWarning, graph_text, parse_graph, read_graph, read_graphs
from ._generation import Graphs, graphs
from ._graph import Graph
from ._grid import Grid, GridSampler, GridSlice, grid
from ._group import Group
from ._index import NO_STATE, OUTSIDE_SPACE
from ._integers import gray_decode, gray_encode
from ._matching import Matches, match, match_count, match_count_many, match_many, matches
from ._motifs import Motifs, motifs
from ._orbit_sampler import OrbitSampler
from ._orbits import Orbits, orbits
from ._questions import (
    Isomorphisms,
    automorphisms,
    canonical_graph,
    canonical_labeling,
    certificate,
    edge_orbits,
    is_isomorphic,
    isomorphism,
    isomorphisms,
    node_partition,
)
from ._representatives import Representatives
from ._sampler import Sampler
from ._solver import Solver
from ._space import Listing, Slice, Space

__all__ = [
    "CANONICAL_SCHEME",
    "NO_STATE",
    "OUTSIDE_SPACE",
    "Cancelled",
    "DataSet",
    "Graph",
    "GraphWarning",
    "Graphs",
    "Grid",
    "GridSampler",
    "GridSlice",
    "Group",
    "Isomorphisms",
    "Listing",
    "Matches",
    "Motifs",
    "OrbitSampler",
    "Orbits",
    "Representatives",
    "Sampler",
    "Slice",
    "Solver",
    "Space",
    "automorphisms",
    "canonical_graph",
    "canonical_labeling",
    "certificate",
    "combinations",
    "compositions",
    "cpu_path",
    "deals",
    "derangements",
    "dyck_words",
    "edge_orbits",
    "graph_text",
    "graphs",
    "gray_decode",
    "gray_encode",
    "grid",
    "hands",
    "is_isomorphic",
    "isomorphism",
    "isomorphisms",
    "lyndon_words",
    "match",
    "match_count",
    "match_count_many",
    "match_many",
    "matches",
    "motifs",
    "multicombinations",
    "multiset_combinations",
    "multiset_permutations",
    "necklaces",
    "node_partition",
    "orbits",
    "parse_graph",
    "partitions",
    "permutations",
    "product",
    "read_graph",
    "read_graphs",
    "set_partitions",
    "signed_permutations",
    "space",
    "subsets",
    "tuples",
    "weak_compositions",
]

__version__: str = _c.rankle_version().decode()
CANONICAL_SCHEME: int = _c.rankle_canonical_scheme()
"""Certificates and canonical forms are comparable within one scheme."""


def cpu_path() -> str:
    """The instruction set in use: "portable", "avx2", "avx512" or "neon". The variable RANKLE_CPU caps it."""
    return _c.rankle_cpu_path().decode()


# Pickles name these, and have to outlast the private modules.
for _name in __all__:
    if callable(globals()[_name]):
        globals()[_name].__module__ = __name__

# Only the package makes these, so `help` is not to offer the arguments that it makes them from.
for _kind in Graphs, Isomorphisms, Matches, Motifs, OrbitSampler, Sampler:
    _make = vars(_kind)["__init__"]
    _make.__signature__ = _inspect.Signature([_inspect.signature(_make).parameters["self"]])
    _make.__doc__ = "This is private. The description of the class says what makes one."
