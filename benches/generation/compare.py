"""Times generation beside nauty's geng and gentreeg, and data sets beside `rankle uniq` and pynauty.

Each row has the median seconds of rankle and of its peer, taken in turns, and how many times faster rankle is. Both
sides write graph6 to /dev/null, except gentreeg, which has only the shorter sparse6. The answers are compared first.
"""

import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from functools import cache, partial
from pathlib import Path

import numpy as np
import pynauty  # type: ignore[import-not-found]
from numpy.typing import NDArray

import rankle

TURNS = 3
GRAPHS = [
    ("9", "9"),
    ("10", "10"),
    ("9 --connected", "-c 9"),
    ("10 --connected", "-c 10"),
    ("12 --girth 4", "-t 12"),
    ("14 --girth 5", "-tf 14"),
    ("13 --bipartite", "-b 13"),
    ("14 --degrees ..3", "-D3 14"),
    ("11 --degrees ..4", "-D4 11"),
    ("16 --connected --degrees 3", "-c -d3 -D3 16"),
    ("13 --connected --degrees 4", "-c -d4 -D4 13"),
    ("12 --connected --edges 11..15", "-c 12 11:15"),
]
TREES = [(f"{n} --trees", str(n)) for n in (20, 22, 24)] + [("26 --trees --degrees ..3", "-D3 26")]
# Vertices, and the chance of each edge.
DATA_SETS = [(7, 0.5), (10, 0.3), (10, 0.5), (20, 0.15)]
COUNT = 10**5

Job = Callable[[], object]
# What is compared, the name, the target for the ratio, and what makes rankle's job and the peer's.
Row = tuple[str, str, float, Callable[[], tuple[Job, Job]]]


def run(command: str) -> None:
    subprocess.run(command.split(), stdout=subprocess.DEVNULL, check=True)


def lines(command: str) -> int:
    return int(subprocess.run(f"{command} | wc -l", shell=True, capture_output=True, check=True).stdout)


def commands(ours: str, theirs: str) -> tuple[Job, Job]:
    if lines(ours) != lines(theirs):
        sys.exit(f"{ours} and {theirs} give different numbers of graphs")
    return partial(run, ours), partial(run, theirs)


def generation() -> Iterator[Row]:
    for peer, cases in ("geng", GRAPHS), ("gentreeg", TREES):
        for options, theirs in cases:
            yield peer, options, 1, partial(commands, f"rankle graphs {options}", f"nauty-{peer} -q {theirs}")
    for options, _ in GRAPHS + TREES:
        alone = f"rankle graphs {options}"
        yield "two threads", options, 1.7, partial(commands, f"{alone} --jobs 2", alone)


class Sample:
    """Random graphs as matrices, as PyTorch Geometric's arrays and as a file."""

    def __init__(self, folder: str, n: int, chance: float) -> None:
        upper = np.triu(np.random.default_rng(n).random((COUNT, n, n), np.float32) < chance, 1)
        self.n, self.matrices, self.ptr = n, upper | upper.swapaxes(1, 2), n * np.arange(COUNT + 1)
        graph, source, target = self.matrices.nonzero()
        self.edge_index = np.stack([n * graph + source, n * graph + target])
        bits = self.matrices[:, np.tri(n, k=-1, dtype=bool)]
        sixes = np.pad(bits, [(0, 0), (0, -bits.shape[1] % 6)]).reshape(COUNT, -1, 6) @ (32 >> np.arange(6))
        path = Path(folder, f"{n}-{chance}.g6")
        np.c_[np.full(COUNT, n + 63), sixes + 63, np.full(COUNT, 10)].astype(np.uint8).tofile(path)
        self.uniq = f"rankle uniq {path}"
        if not lines(self.uniq) == self.of_edges().max() + 1 == self.of_matrices().max() + 1:
            sys.exit(f"the data set of {n} vertices and rankle uniq have different numbers of classes")

    def of_edges(self, threads: int = 1) -> NDArray[np.int64]:
        return rankle.DataSet(self.edge_index, self.ptr).classes(solver=rankle.Solver(threads=threads))

    def of_matrices(self) -> NDArray[np.int64]:
        return rankle.DataSet.from_adjacency(self.matrices).classes()

    def by_pynauty(self) -> list[int]:
        """It is given each edge once, and the arrays become lists in one step."""
        sources, targets = self.edge_index[:, self.edge_index[0] < self.edge_index[1]]
        starts = np.searchsorted(sources, np.arange(COUNT * self.n + 1)).tolist()
        local, classes = (targets % self.n).tolist(), []
        seen: dict[bytes, int] = {}
        for first in range(0, COUNT * self.n, self.n):
            rows = {vertex: local[starts[first + vertex] : starts[first + vertex + 1]] for vertex in range(self.n)}
            classes.append(seen.setdefault(pynauty.certificate(pynauty.Graph(self.n, adjacency_dict=rows)), len(seen)))
        return classes


def data_sets(folder: str) -> Iterator[Row]:
    sample = cache(partial(Sample, folder))

    def make(jobs: Callable[[Sample], tuple[Job, Job]], case: tuple[int, float]) -> tuple[Job, Job]:
        return jobs(sample(*case))

    pairs: list[tuple[str, str, float, Callable[[Sample], tuple[Job, Job]]]] = [
        ("rankle uniq", "edges", 1 / 1.5, lambda data: (data.of_edges, partial(run, data.uniq))),
        ("rankle uniq", "matrices", 1 / 1.5, lambda data: (data.of_matrices, partial(run, data.uniq))),
        ("pynauty", "edges", 15, lambda data: (data.of_edges, data.by_pynauty)),
        ("two threads", "edges", 1.7, lambda data: (partial(data.of_edges, 2), data.of_edges)),
    ]
    for peer, form, target, jobs in pairs:
        for case in DATA_SETS:
            name = f"classes of {COUNT} graphs G{case} as {form}"
            yield peer, name, target, partial(make, jobs, case)


def medians(jobs: tuple[Job, Job]) -> list[float]:
    """Quick jobs get more turns."""
    times: list[list[float]] = [[], []]
    while len(times[0]) < TURNS or (sum(map(sum, times)) < 1 and len(times[0]) < 15):
        for job, own in zip(jobs, times):
            start = time.perf_counter()
            job()
            own.append(time.perf_counter() - start)
    return [statistics.median(own) for own in times]


def main() -> None:
    if not shutil.which("nauty-geng"):
        sys.exit("this benchmark needs the Debian package nauty")
    wanted = "".join(sys.argv[1:])
    ratios: dict[tuple[str, float], list[float]] = {}
    print("beside\tjob\trankle, s\tpeer, s\tratio")
    with tempfile.TemporaryDirectory() as folder:
        for peer, name, target, make in [*generation(), *data_sets(folder)]:
            if wanted in f"{peer} {name}":
                ours, theirs = medians(make())
                ratios.setdefault((peer, target), []).append(theirs / ours)
                print(f"{peer}\t{name}\t{ours:.3f}\t{theirs:.3f}\t{theirs / ours:.2f}", flush=True)
    for (peer, target), found in ratios.items():
        print(f"# beside {peer}: median {statistics.median(found):.2f}, worst {min(found):.2f}, target {target:.2g}")


if __name__ == "__main__":
    main()
