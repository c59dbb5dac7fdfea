"""Sectors and their Hamiltonians beside QuSpin's general bases, on one thread. Usage: sectors.py [FILTER]

Times are seconds of CPU. A listing includes making the group, and gives the states with their norms or orbit sizes.
"""

import os
import sys
import time
from collections.abc import Callable
from fractions import Fraction
from typing import Any

os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np
import scipy.sparse  # type: ignore[import-untyped, import-not-found, unused-ignore]
from quspin.basis import spin_basis_general, spinless_fermion_basis_general  # type: ignore[import-untyped, import-not-found, unused-ignore]
from quspin.operators import hamiltonian as quspin_hamiltonian  # type: ignore[import-untyped, import-not-found, unused-ignore]

import rankle

FILTER = sys.argv[1] if len(sys.argv) > 1 else ""


def timed(job: Callable[[], Any], runs: int = 1) -> tuple[float, Any]:
    best, result = float("inf"), None
    for _ in range(runs):
        result, start = None, time.process_time()
        result = job()
        best = min(best, time.process_time() - start)
    return best, result


class Lattice:
    """A ring or a torus, half filled, with one quantum of momentum along its first side."""

    def __init__(self, sides: tuple[int, ...], fermions: bool = False, momentum: int = 1) -> None:
        grid = np.arange(np.prod(sides)).reshape(sides)
        self.sites, self.fermions = grid.size, fermions
        self.shifts = [np.roll(grid, -1, axis).ravel() for axis in range(len(sides))]
        self.momenta = [momentum] + [0] * (len(sides) - 1)
        self.phases = [Fraction(momentum, side) for momentum, side in zip(self.momenta, sides)]
        self.bonds = [(site, int(shift[site])) for shift in self.shifts for site in range(self.sites)]
        shape = f"{'ring' if len(sides) == 1 else 'torus'} of {' x '.join(map(str, sides))}"
        self.name = f"{'fermions' if fermions else 'spins'} on a {shape}, k = {self.phases[0]}"

    def orbits(self, **sector: Any) -> Any:
        space = rankle.space(f"subsets:{self.sites}:colex:sum={self.sites // 2}")
        return rankle.orbits(space, np.array(self.shifts), on="positions", **sector)

    def sector(self) -> Any:
        return self.orbits(phases=self.phases, fermions=self.fermions)

    def basis(self) -> Any:
        blocks = {f"k{axis}": block for axis, block in enumerate(zip(self.shifts, self.momenta))}
        if self.fermions:
            return spinless_fermion_basis_general(self.sites, Nf=self.sites // 2, **blocks)
        return spin_basis_general(self.sites, Nup=self.sites // 2, pauli=False, **blocks)


def report(name: str, job: str, baseline: str, theirs: float, ours: float, target: float) -> None:
    verdict = "" if theirs / ours >= target else "\tshort"
    print(
        f"{name}\t{job}\t{baseline}\t{theirs:.3f}\t{ours:.3f}\t{theirs / ours:.2f}\t{target:.2g}{verdict}", flush=True
    )


def listing(lattice: Lattice) -> None:
    if FILTER not in f"{lattice.name} list":
        return
    ours, (states, _) = timed(lambda: lattice.sector().masks(return_sizes=True), 3)
    plain, _ = timed(lambda: lattice.orbits().masks(return_sizes=True), 3)
    theirs, basis = timed(lattice.basis)
    assert len(states) == basis.Ns
    report(lattice.name, "list", "QuSpin", theirs, ours, 20)
    report(lattice.name, "list", "plain orbits", plain, ours, 1 / 1.5)


def heisenberg(sector: Any, bonds: list[tuple[int, int]]) -> Any:
    """The recipe of docs/sectors.md."""
    states, sizes = sector.masks(return_sizes=True)
    ends = np.array([1 << a | 1 << b for a, b in bonds], np.uint64)
    is_unlike = np.bitwise_count(states[:, None] & ends) == 1
    counts, roots = is_unlike.sum(axis=1), np.sqrt(sizes)
    rows, terms = sector.locate_masks((states[:, None] ^ ends)[is_unlike], phases_as="factors")
    terms *= np.repeat(roots / 2, counts) * np.append(1 / roots, 0)[rows]
    flips = scipy.sparse.csc_array((terms, rows.clip(0), np.append(0, counts.cumsum())), (len(states),) * 2)
    return flips + scipy.sparse.diags_array(len(bonds) / 4 - counts / 2, format="csc")


def building(lattice: Lattice) -> None:
    """Each side starts from its own listed basis, which for rankle is listed again and numbered within the time."""
    if FILTER not in f"{lattice.name} Hamiltonian":
        return
    ours, matrix = timed(lambda: heisenberg(lattice.sector(), lattice.bonds), 3)
    basis, (half, whole) = lattice.basis(), ([[size, *bond] for bond in lattice.bonds] for size in (0.5, 1.0))
    terms, checks = (
        [["+-", half], ["-+", half], ["zz", whole]],
        {f"check_{what}": False for what in ("symm", "herm", "pcon")},
    )
    theirs, other = timed(lambda: quspin_hamiltonian(terms, [], basis=basis, dtype=matrix.dtype.type, **checks).tocsr())
    for invariant in (lambda each: each.trace(), lambda each: np.linalg.norm(each.data)):
        assert np.isclose(invariant(matrix), invariant(other))
    report(lattice.name, "Hamiltonian", "QuSpin", theirs, ours, 8)


def main() -> None:
    print("sector\tjob\tbaseline\tbaseline s\trankle s\tratio\ttarget")
    for sides, fermions in [((28,), False), ((28,), True), ((30,), False), ((4, 7), True), ((4, 8), False)]:
        listing(Lattice(sides, fermions))
    for sides, momentum in [((24,), 1), ((26,), 0), ((4, 6), 1)]:
        building(Lattice(sides, momentum=momentum))


if __name__ == "__main__":
    main()
