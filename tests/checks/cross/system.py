"""What the package asks of the operating system: threads, paths, binary files and Ctrl-C. Needs only NumPy."""

import signal
import sys
import tempfile
import threading
import time
from pathlib import Path

import numpy as np

import rankle

graphs = [rankle.parse_graph(text) for text in ("Bg", "BW", "Bw")] * 100
assert len({rankle.certificate(graph, solver=rankle.Solver(threads=2)) for graph in graphs}) == 2

with tempfile.TemporaryDirectory() as folder:
    path = Path(folder, "größe 表.table")
    necklaces = rankle.orbits(rankle.combinations(12, 6), "cyclic:12")
    for _ in "written", "replaced":
        necklaces.save(path)
    assert [file.name for file in Path(folder).iterdir()] == [path.name]
    assert len(rankle.orbits(rankle.combinations(12, 6), "cyclic:12", table=path)) == 80


def interrupt(main: int) -> None:
    while sys._current_frames()[main].f_code.co_name != "_ask":
        time.sleep(0.01)
    time.sleep(0.2)
    signal.raise_signal(signal.SIGINT)


ring = rankle.Graph(np.stack([np.arange(10**6), np.arange(1, 10**6 + 1) % 10**6], axis=1))
signal.signal(signal.SIGINT, signal.default_int_handler)
threading.Thread(target=interrupt, args=[threading.get_ident()]).start()
try:
    rankle.automorphisms(ring, solver=rankle.Solver(invariants=["distances"]))
    sys.exit("the question ended before Ctrl-C came")
except KeyboardInterrupt:
    assert rankle.automorphisms([(0, 1)]).order == 2
