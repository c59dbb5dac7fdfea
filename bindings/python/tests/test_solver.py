"""Limits, cancelling, Ctrl-C and invariants."""

import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import networkx as nx
import numpy as np
import pytest

import rankle

# Distances from every node of a long cycle take hours; so does listing these orbits.
RING = "numpy.stack([numpy.arange(10**6), numpy.arange(1, 10**6 + 1) % 10**6], axis=1)"
ENDLESS = {
    "graph": f"rankle.certificate({RING}, solver=rankle.Solver(invariants=['distances']))",
    "callback": f"rankle.certificate({RING}, solver=rankle.Solver(invariants=['distances', lambda _: [0] * 10**6]))",
    "orbits": "sum(map(len, rankle.orbits(rankle.combinations(60, 30), 'dihedral:60').batches(10**7)))",
}


def ring(n):
    return np.stack([np.arange(n), np.arange(1, n + 1) % n], axis=1)


@pytest.mark.parametrize("work", ENDLESS)
def test_ctrl_c_stops_a_long_question(work):
    program = f"""
import numpy, rankle, signal, sys, threading, time
def interrupt(main):
    for _ in range(3):
        while sys._current_frames()[main].f_code.co_name not in ("_ask", "wait"):
            time.sleep(0.01)
        time.sleep(0.02)
    signal.raise_signal(signal.SIGINT)
signal.signal(signal.SIGINT, signal.default_int_handler)
threading.Thread(target=interrupt, args=[threading.get_ident()]).start()
try:
    {ENDLESS[work]}
except KeyboardInterrupt:
    print("stopped, then", rankle.automorphisms([(0, 1)]).order)
"""
    ended = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, timeout=120, check=False)
    assert (ended.stdout, ended.stderr, ended.returncode) == ("stopped, then 2\n", "", 0)


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="Windows has no timer signals")
def test_a_question_runs_once_through_signals_that_raise_nothing():
    solver, graph, calls, answers = rankle.Solver(invariants=["distances"]), rankle.Graph(ring(10**6)), [], []

    def handle(*_):
        if calls:
            answers.append(rankle.automorphisms(ring(3), solver=solver).order)
        if len(answers) == 3:
            raise LookupError
        signal.setitimer(signal.ITIMER_REAL, 0.01)

    def question(*arguments):
        calls.append(arguments)
        return rankle._c.rankle_graph_automorphisms(*arguments)

    before = signal.signal(signal.SIGALRM, handle)
    try:
        with pytest.raises(LookupError):
            handle()
            solver._ask(question, [graph._handle], [rankle._c.rankle_group()])
    finally:
        signal.signal(signal.SIGALRM, before)
    assert (len(calls), answers) == (1, [6, 6, 6])


@pytest.mark.parametrize("seconds", [0.001, 0.05])
@pytest.mark.parametrize("n", [20_000, 10**6])
def test_a_time_limit(seconds, n):
    solver = rankle.Solver(time_limit=seconds, invariants=["distances"])
    with pytest.raises(TimeoutError):
        rankle.certificate(ring(n), solver=solver)


def test_a_memory_limit():
    with pytest.raises(MemoryError):
        rankle.certificate(ring(10**5), solver=rankle.Solver(memory_limit=1000))


def test_a_cancel_holds_until_it_is_cleared():
    solver = rankle.Solver(invariants=["distances"])
    threading.Timer(0.2, solver.cancel).start()
    for graph in ring(10**6), ring(3):
        with pytest.raises(rankle.Cancelled):
            rankle.automorphisms(graph, solver=solver)
    solver.clear_cancel()
    assert rankle.automorphisms(ring(3), solver=solver).order == 6


def test_threads_share_a_solver():
    solver, graphs = rankle.Solver(time_limit=600), [nx.random_regular_graph(3, 200, seed) for seed in range(40)]
    with ThreadPoolExecutor(4) as pool:
        found = list(pool.map(lambda graph: rankle.certificate(graph, solver=solver), graphs))
    assert found == list(map(rankle.certificate, graphs))


def test_invariants_of_your_own():
    degrees = rankle.Solver(invariants=[lambda graph: np.bincount(graph.edges.ravel())])
    assert rankle.node_partition(nx.path_graph("abcd"), solver=degrees) == [("a", "d"), ("b", "c")]
    assert rankle.isomorphism([(0, 1), (1, 2)], [(0, 1), (0, 2)], solver=degrees)[1] == 0
    for invariant, error in [(lambda graph: 1 / 0, ZeroDivisionError), (lambda graph: [1], ValueError)]:
        with pytest.raises(error):
            rankle.certificate(ring(3), solver=rankle.Solver(invariants=[invariant]))


@pytest.mark.parametrize(
    "settings", [{"time_limit": 0}, {"time_limit": float("nan")}, {"memory_limit": -1}, {"invariants": ["size"]}]
)
def test_bad_settings(settings):
    with pytest.raises(ValueError):
        rankle.Solver(**settings)
