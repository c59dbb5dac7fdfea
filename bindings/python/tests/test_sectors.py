"""Sectors: the spectra of Hamiltonians that are built in them, and what is refused."""

import itertools
import pickle
from fractions import Fraction

import numpy as np
import pytest
import scipy.sparse
import scipy.sparse.linalg

import rankle


def hamiltonian(sector, bonds, exchange, along, fermions=False):
    """Each bond exchanges unlike sites, and adds `along` if they are alike or takes it away if not."""
    states, sizes = sector.masks(return_sizes=True)
    matrix = scipy.sparse.csr_array((len(states), len(states)), dtype=complex)
    for a, b in bonds:
        ends, between = np.uint64(1 << a | 1 << b), np.uint64((1 << max(a, b)) - (2 << min(a, b)))
        is_unlike = np.bitwise_count(states & ends) == 1
        columns = np.flatnonzero(is_unlike)
        rows, phases = sector.locate_masks(states[columns] ^ ends)
        signs = (-1.0) ** (fermions * np.bitwise_count(states[columns] & between))
        terms = exchange * signs * np.exp(2j * np.pi * phases) * np.sqrt(sizes[columns] / sizes[rows])
        kept = rows != rankle.NO_STATE
        matrix += scipy.sparse.coo_array((terms[kept], (rows[kept], columns[kept])), matrix.shape)
        matrix += scipy.sparse.diags_array(np.where(is_unlike, -along, along))
    assert abs(matrix - matrix.conj().T).max() < 1e-12
    return matrix


def ring(sites, first=0):
    return [(first + site, first + (site + 1) % sites) for site in range(sites)]


def lowest(matrix):
    matrix = matrix if abs(matrix.imag).max() > 1e-12 else matrix.real
    start = np.random.default_rng(0).random(matrix.shape[0])
    return scipy.sparse.linalg.eigsh(matrix, 1, which="SA", v0=start, tol=1e-6)[0][0]


@pytest.mark.parametrize(
    ("phases", "states", "energy"), [([0, 0], 56_450, -10.67001452), (["1/24", Fraction(1, 2)], 56_401, -10.25538905)]
)
def test_the_heisenberg_ring_of_24(phases, states, energy):
    group = rankle.Group("cyclic:24").on_cells("symmetric:2")
    sector = rankle.orbits(rankle.space("subsets:24:sum=12"), group, on="cells", phases=phases)
    assert len(sector) == states
    assert lowest(hamiltonian(sector, ring(24), 0.5, 0.25)) == pytest.approx(energy, abs=1e-8)


@pytest.mark.parametrize(("name", "on"), [("subsets:20:colex:sum=10", "positions"), ("combinations:20,10", "values")])
def test_ten_free_fermions_on_a_ring_of_20(name, on):
    sector = rankle.orbits(rankle.space(name), "cyclic:20", on=on, phases=[0], fermions=True)
    assert len(sector) == 9_226
    assert lowest(hamiltonian(sector, ring(20), -1, 0.0, True)) == pytest.approx(-10.62750303, abs=1e-8)


@pytest.mark.parametrize("momentum", range(6))
def test_two_kinds_of_free_fermion_have_the_sums_of_their_levels(momentum):
    space, phases = rankle.space("subsets:6:sum=2*subsets:6:sum=3"), [Fraction(momentum, 6)]
    sector = rankle.orbits(space, "cyclic:6", on="positions", phases=phases, fermions=True)
    filled = (up + down for up in itertools.combinations(range(6), 2) for down in itertools.combinations(range(6), 3))
    levels = [-2 * np.cos(np.pi / 3 * np.array(modes)).sum() for modes in filled if sum(modes) % 6 == momentum]
    matrix = hamiltonian(sector, ring(6) + ring(6, 6), -1, 0.0, True).toarray()
    assert np.linalg.eigvalsh(matrix) == pytest.approx(sorted(levels))


def test_a_sector_is_a_sequence_of_its_states():
    sector = rankle.orbits(rankle.combinations(6, 3), "cyclic:6", phases=[Fraction(7, 6)])
    assert list(sector) == sector[:] == [(0, 1, 2), (0, 1, 3), (0, 1, 4)]
    assert [(0, 1, 4) in sector, (0, 2, 4) in sector, bool(sector)] == [True, False, True]
    assert not rankle.orbits(rankle.combinations(6, 0), "cyclic:6", phases=["1/2"])
    for call in (sector.index, sector.rank):
        with pytest.raises(ValueError, match="no state in the sector"):
            call((0, 2, 4))
    objects = [[2, 3, 4], [0, 2, 4], [-1, 2, 300], [3, 4, 5]]
    forms = {"turns": [1 / 3, 0, 0, 1 / 2], "numerators": [2, 0, 0, 3], "factors": [np.exp(2j * np.pi / 3), 1, 1, -1]}
    for form, expected in forms.items():
        indexes, phases = sector.locate_array(objects * 2, mark_outside=True, phases_as=form)
        assert indexes.tolist() == [0, rankle.NO_STATE, rankle.OUTSIDE_SPACE, 0] * 2
        assert phases == pytest.approx(expected * 2)


WHOLE = [1, -1, 3, np.int8(2), "1", " +6 ", -1.0, np.float32(1)]


def test_a_sector_tells_its_phases():
    pairs = rankle.combinations(6, 2)
    for phase in 0, "0", "6/6", Fraction(6, 6):
        sector = rankle.orbits(pairs, "cyclic:6", phases=[phase])
        assert (sector.phases, sector.fermions, sector.size) == ((0,), False, 3)
    sector = rankle.orbits(pairs, "dihedral:6", phases=["-1/2", 0], fermions=True)
    assert (sector.phases, sector.fermions) == ((Fraction(1, 2), 0), True)
    assert rankle.orbits(pairs, sector.group, phases=sector.phases, fermions=sector.fermions) == sector
    assert rankle.orbits(pairs, "dihedral:6").phases == (0, 0)


def test_sectors_pickle_and_differ():
    pairs, path = rankle.combinations(4, 2), rankle.automorphisms([(0, 1), (1, 2), (2, 3)])
    sectors = [
        rankle.orbits(pairs, "cyclic:4"),
        rankle.orbits(pairs, "cyclic:4", fermions=True),
        rankle.orbits(pairs, "cyclic:4", phases=["1/4"]),
        rankle.orbits(pairs, "(),(0 3 2 1)", phases="0,1/4"),
        rankle.orbits(pairs, path, phases=["1/2"]),
    ]
    assert len(set(sectors)) == len(sectors)
    for sector in sectors:
        copy = pickle.loads(pickle.dumps(sector.shard(0, 1)))
        assert (copy, list(copy)) == (sector, list(sector))


@pytest.mark.parametrize(
    ("name", "options", "kind", "cause"),
    [
        ("subsets:6", {"phases": [0.5]}, TypeError, "not the float 0.5"),
        ("subsets:6", {"phases": np.array([0.0])}, TypeError, "exact fraction"),
        *(("subsets:6", {"phases": [whole]}, ValueError, "'1/2' for the parity -1") for whole in WHOLE),
        ("subsets:6", {"phases": "-1"}, ValueError, r"Fraction\(k, n\)"),
        ("subsets:6", {"phases": ["0.5"]}, ValueError, "exact fraction"),
        ("subsets:6", {"phases": Fraction(1, 6)}, TypeError, "one for each generator"),
        ("subsets:6", {"phases": [Fraction(1 / 6)]}, ValueError, "no character"),
        ("subsets:6", {"phases": [Fraction(1, 4)]}, ValueError, r"g1\^6 is the identity"),
        ("subsets:6", {"phases": [0, 0]}, ValueError, "the group has 1, but 2 came"),
        ("tuples:3^6", {"fermions": True}, ValueError, "must be 0 or 1"),
    ],
)
def test_bad_sectors_are_refused_with_the_cause(name, options, kind, cause):
    with pytest.raises(kind, match=cause):
        rankle.orbits(rankle.space(name), "cyclic:6", on="positions", **options)
