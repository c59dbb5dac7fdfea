#!/usr/bin/env python3
"""Times matches and motifs beside igraph and rustworkx, and checks that the answers agree.

Each library is given graphs of its own, made beforehand. A time is the best of up to five calls, in a process that is
ended at the limit. It is processor time, except where threads are compared.
A ratio is the fastest peer's time over rankle's, and ">" says that no peer finished.
"""

import argparse
import contextlib
import multiprocessing
import operator
import signal
import statistics
import sys
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any, TypeAlias

import igraph  # type: ignore[import-untyped, import-not-found, unused-ignore]
import instances  # type: ignore[import-not-found]
import rustworkx  # type: ignore[import-untyped, import-not-found, unused-ignore]

import rankle

Plain: TypeAlias = instances.Plain
Call = Callable[[], object]
Case = tuple[str, Call, dict[str, Call]]


def ours(graph: Plain) -> rankle.Graph:
    return rankle.Graph(graph.edges, graph.order, node_label=graph.node_labels, edge_label=graph.edge_labels)


def for_igraph(graph: Plain) -> Any:
    return igraph.Graph(graph.order, graph.edges)


def for_rustworkx(graph: Plain) -> Any:
    made = rustworkx.PyGraph(multigraph=False)
    made.add_nodes_from(graph.node_labels or [None] * graph.order)
    made.add_edges_from([(*edge, it) for edge, it in zip(graph.edges, graph.edge_labels or [None] * len(graph.edges))])
    return made


def timed(call: Call, limit: float, clock: Callable[[], float] = time.thread_time) -> tuple[float, object] | None:
    context = multiprocessing.get_context("fork")
    reader, writer = context.Pipe(duplex=False)

    def run() -> None:
        for _ in range(5):
            signal.setitimer(signal.ITIMER_PROF, limit + 0.02)  # its signal ends the process
            start = clock()
            answer = call()
            writer.send((seconds := clock() - start, answer))
            if seconds > 0.05 and clock is time.thread_time:
                break

    (child := context.Process(target=run)).start()
    writer.close()
    results = []
    with contextlib.suppress(EOFError):
        while True:
            results.append(reader.recv())
    child.join()
    if child.exitcode not in (0, -signal.SIGPROF):
        sys.exit(f"a call ended with {child.exitcode}")
    return min(results, key=operator.itemgetter(0), default=None)


def length(make: Callable[[], Any]) -> int:
    return sum(1 for _ in make())


def counts(folder: Path | None) -> Iterator[Case]:
    for shift, (name, network) in enumerate(instances.networks(folder)):
        own, ig, rx = ours(network), for_igraph(network), for_rustworkx(network)
        for index, (shape, pattern) in enumerate(instances.PATTERNS.items()):
            induced, small = (index + shift) % 2 == 1, for_igraph(pattern)
            mappings = partial(rustworkx.vf2_mapping, rx, for_rustworkx(pattern), subgraph=True, induced=induced)
            peers: dict[str, Call] = {
                "rustworkx": partial(length, partial(mappings, id_order=False)),
                "LAD": partial(length, partial(ig.get_subisomorphisms_lad, small, induced=induced)),
            }
            if not induced:  # igraph's VF2 has no induced form
                peers = {"VF2": partial(ig.count_subisomorphisms_vf2, small), **peers}
            call = partial(rankle.match_count, ours(pattern), own, induced=induced)
            yield f"{'induced ' * induced}{shape} in {name}", call, peers


def holds(pattern: rankle.Graph, target: rankle.Graph, **options: Any) -> bool:
    return rankle.match(pattern, target, **options) is not None


def hard(_: Path | None) -> Iterator[Case]:
    for name, pattern, target, induced in instances.hard(36):
        small, large, pair = for_igraph(pattern), for_igraph(target), (for_rustworkx(target), for_rustworkx(pattern))
        peers: dict[str, Call] = {
            "LAD": partial(large.subisomorphic_lad, small, induced=induced),
            "rustworkx": partial(rustworkx.is_subgraph_isomorphic, *pair, induced=induced, id_order=False),
        }
        if not induced:
            peers["VF2"] = partial(large.subisomorphic_vf2, small)
        yield f"{'induced ' * induced}{name}", partial(holds, ours(pattern), ours(target), induced=induced), peers


def labelled(_: Path | None) -> Iterator[Case]:
    """LAD has no labels on edges."""
    molecules = instances.molecules(3000)
    own, ig, rx = list(map(ours, molecules)), list(map(for_igraph, molecules)), list(map(for_rustworkx, molecules))

    def many(pattern: rankle.Graph) -> object:
        return rankle.match_many(pattern, own).tolist()

    def vf2(small: Any, pattern: Plain) -> object:
        return [
            large.subisomorphic_vf2(small, it.node_labels, pattern.node_labels, it.edge_labels, pattern.edge_labels)
            for large, it in zip(ig, molecules)
        ]

    def vf2_in_rust(small: Any) -> object:
        return [rustworkx.is_subgraph_isomorphic(it, small, operator.eq, operator.eq, False, False) for it in rx]

    for source, size in zip(molecules, [3, 4, 5, 6, 7, 8, 9, 10]):
        pattern = instances.fragment(source, size)
        peers: dict[str, Call] = {
            "VF2": partial(vf2, for_igraph(pattern), pattern),
            "rustworkx": partial(vf2_in_rust, for_rustworkx(pattern)),
        }
        yield f"{size} atoms in {len(molecules)} molecules", partial(many, ours(pattern)), peers


def census(graph: rankle.Graph, size: int, **options: Any) -> object:
    return sorted(rankle.motifs(graph, size, **options).values())


def motifs(folder: Path | None) -> Iterator[Case]:
    def randesu(graph: Any, size: int) -> object:
        return sorted(count for count in graph.motifs_randesu(size) if count > 0)

    for name, network in instances.networks(folder):
        for size in (3, 4, 5):
            peer = partial(randesu, for_igraph(network), size)
            yield f"size {size} in {name}", partial(census, ours(network), size), {"igraph": peer}


def threads(_: Path | None) -> Iterator[Case]:
    """Two threads beside one, on questions that take one thread about a tenth of a second or more."""
    network = ours(next(instances.networks(None, 20))[1])
    molecules = instances.molecules(3000)
    fragment, own = ours(instances.fragment(molecules[3], 6)), [ours(it) for it in molecules] * 30
    calls: dict[str, Callable[..., object]] = {
        "count 6-rings": partial(rankle.match_count, ours(instances.PATTERNS["6-ring"]), network),
        "count induced houses": partial(rankle.match_count, ours(instances.PATTERNS["house"]), network, induced=True),
        "count in molecules": lambda solver: int(rankle.match_count_many(fragment, own, solver=solver).sum()),
        "motifs of size 4": partial(census, network, 4),
    }
    for name, pattern, target, induced in instances.hard(36):
        call = partial(holds, ours(pattern), ours(target), induced=induced)
        if (result := timed(call, 0.5)) and result[0] > 0.05:
            calls[f"decide {name}"] = call
    for name, question in calls.items():
        one, two = (partial(question, solver=rankle.Solver(threads=count)) for count in (1, 2))
        yield name, two, {"one thread": one}


def report(job: str, cases: Iterator[Case], limit: float) -> None:
    ratios, bounded, unsolved = [], 0, 0
    limit, clock = (10 * limit, time.perf_counter) if job == "threads" else (limit, time.thread_time)
    for name, call, peers in cases:
        own, best, fastest = timed(call, limit, clock), limit, ""
        for peer, other in peers.items():
            if result := timed(other, best, clock):
                if own and own[1] != result[1]:
                    sys.exit(f"{name}: rankle says {own[1]}, and {peer} {result[1]}")
                best, fastest = min((best, fastest), (result[0], peer))
        if not own and not fastest:
            unsolved += 1
            continue
        ratios.append(best / own[0] if own else 0)
        bounded += not fastest
        times = f"{own[0] * 1e3 if own else float('inf'):.3f} ms\t{fastest or 'the limit'} {best * 1e3:.3f} ms"
        print(f"{job}\t{name}\t{times}\t{'' if fastest else '>'}{ratios[-1]:.1f}", flush=True)
    if ratios:
        print(f"== {job}: median {statistics.median(ratios):.1f}, worst {min(ratios):.1f} of {len(ratios)}", end="")
        print(f"; no peer finished {bounded} of those, and nothing finished {unsolved} more", flush=True)


def main() -> None:
    jobs = {"count": counts, "hard": hard, "labelled": labelled, "motifs": motifs, "threads": threads}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("jobs", nargs="*", help=f"any of {', '.join(jobs)}")
    parser.add_argument("--graphs", type=Path, help="a folder of DIMACS files, as further networks")
    parser.add_argument("--seconds", type=float, default=1, help="the limit for one call")
    arguments = parser.parse_args()
    for job in arguments.jobs or jobs:
        report(job, jobs[job](arguments.graphs), arguments.seconds)


if __name__ == "__main__":
    main()
