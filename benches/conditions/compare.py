"""Conditions beside python-constraint2, OR-Tools CP-SAT and the other rules. Prints a Markdown table for each group.

Each time is the least CPU time of up to nine runs. Exits 1 if the sides disagree. Name groups to run only those.
"""

import itertools
import math
import random
import re
import statistics
import sys
import time
from collections.abc import Callable
from functools import partial
from typing import Any

import constraint  # type: ignore[import-untyped, import-not-found, unused-ignore]
import numpy as np
from ortools.sat.python import cp_model  # type: ignore[import-untyped, import-not-found, unused-ignore]
from tuning import SPACES, Tuning  # type: ignore[import-not-found, unused-ignore]

import rankle

BATCH = 10**6


def timed(run: Callable[[], Any]) -> tuple[float, Any]:
    """The least seconds of as many runs as fit in half a second, and the result."""
    times: list[float] = []
    while len(times) < 9 and sum(times) < 0.5:
        start = time.process_time()
        result = run()
        times.append(time.process_time() - start)
    return min(times), result


def agree(holds: Any) -> None:
    if not holds:
        sys.exit("the two sides disagree")


def row(*cells: object) -> None:
    print("|", " | ".join(f"{cell:.2f}" if isinstance(cell, float) else str(cell) for cell in cells), "|", flush=True)


def titles(*cells: str) -> None:
    print()
    row(*cells)
    row(*["---"] * len(cells))


def count_of(name: str) -> int:
    return rankle.space(name).size


def open_often(name: str) -> None:
    for _ in range(1000):
        count_of(name)


def count_tuning(tuning: Tuning) -> int:
    values = {
        name: f"({','.join(map(str, values))},)[x[{at}]]" for at, (name, values) in enumerate(tuning.parameters.items())
    }
    tests = (re.sub(r"\w+", lambda word: values.get(word[0], word[0]), text) for text in tuning.conditions)
    radices = ",".join(str(len(values)) for values in tuning.parameters.values())
    return count_of(f"tuples:{radices}" + "".join(f":test({text})" for text in tests))


def solve_tuning(tuning: Tuning) -> int:
    """With the solver and the calls that Kernel Tuner uses."""
    problem = constraint.Problem(constraint.OptimizedBacktrackingSolver(forwardcheck=False))
    for name, values in tuning.parameters.items():
        problem.addVariable(name, list(values))
    problem.addConstraint(tuning.conditions)
    return len(problem.getSolutionsOrderedList(list(tuning.parameters)))


def tuning() -> None:
    titles("open and count", "parameters", "combinations", "kept", "python-constraint2, ms", "rankle, ms", "ratio")
    ratios = []
    for space in SPACES:
        (theirs, solutions), (ours, count) = timed(partial(solve_tuning, space)), timed(partial(count_tuning, space))
        agree(solutions == count)
        ratios.append(theirs / ours)
        combinations = math.prod(map(len, space.parameters.values()))
        row(space.name, len(space.parameters), f"{combinations:,}", f"{count:,}", 1e3 * theirs, 1e3 * ours, ratios[-1])
    row("median", *[""] * 5, statistics.median(ratios))


def exclusions(width: int, pairs: int) -> tuple[str, Any]:
    """Parameters of three values, of which some pairs of values exclude each other."""
    dice, model = random.Random(width), cp_model.CpModel()
    x, name = [model.new_int_var(0, 2, "") for _ in range(width)], f"tuples:3^{width}:by(auto)"
    for _ in range(pairs):
        (i, j), (a, b) = dice.sample(range(width), 2), dice.choices(range(3), k=2)
        model.add_forbidden_assignments([x[i], x[j]], [(a, b)])
        name += f":test(x[{i}]!={a} or x[{j}]!={b})"
    return name, model


def queens(n: int) -> tuple[str, Any]:
    model = cp_model.CpModel()
    x = [model.new_int_var(0, n - 1, "") for _ in range(n)]
    for slope in -1, 0, 1:
        model.add_all_different(column + slope * at for at, column in enumerate(x))
    tests = (f":test(abs(x[{i}]-x[{j}])!={j - i})" for i, j in itertools.combinations(range(n), 2))
    return f"permutations:{n}" + "".join(tests), model


def enumerate_solutions(model: Any) -> int:
    """The solver counts them in its own log, so no time goes to a callback in Python."""
    solver = cp_model.CpSolver()
    settings = solver.parameters
    settings.enumerate_all_solutions, settings.num_workers = True, 1
    settings.log_search_progress, settings.log_to_response, settings.log_to_stdout = True, True, False
    agree(solver.solve(model) == cp_model.OPTIMAL)
    return int(re.findall(r"Solutions \(([\d']+)\)", solver.response_proto.solve_log)[-1].replace("'", ""))


def solvers() -> None:
    titles("open and count", "kept", "CP-SAT, ms", "rankle, ms", "ratio")
    cases = {
        f"{width} parameters, {pairs} exclusions": exclusions(width, pairs) for width, pairs in [(10, 14), (14, 40)]
    }
    for job, (name, model) in (cases | {f"{n} queens": queens(n) for n in (8, 10)}).items():
        (theirs, solutions), (ours, count) = timed(partial(enumerate_solutions, model)), timed(partial(count_of, name))
        agree(solutions == count)
        row(job, f"{count:,}", 1e3 * theirs, 1e3 * ours, theirs / ours)
    for width in 30, 100:
        ours, count = timed(partial(count_of, exclusions(width, 40)[0]))
        row(f"{width} parameters, 40 exclusions", f"{count:.2e}", "too many to list", 1e3 * ours, "")


def batch_times(name: str) -> list[float]:
    """Nanoseconds for each object: to unrank, to rank and to list."""
    space = rankle.space(name)
    ranks = np.random.default_rng(1).integers(space.size, size=BATCH, dtype=np.uint64)
    rows, back = np.ones((BATCH, space.width), np.uint8), np.ones(BATCH, np.uint64)
    times = [timed(lambda: space.unrank(ranks, out=rows))[0], timed(lambda: space.rank(rows, out=back))[0]]
    agree(np.array_equal(ranks, back))
    return [1e9 * seconds / BATCH for seconds in [*times, timed(lambda: space[:BATCH].array(out=rows))[0]]]


def batches() -> None:
    titles("job", "space", "beside", "beside, ns", "ns", "ratio")
    total = "+".join(f"x[{at}]" for at in range(20))
    neighbours = "".join(f":test(x[{at}]+x[{at + 1}]<2)" for at in range(39))
    ring = "".join(f":apart({at},{(at + 1) % 24})" for at in range(24))
    for job, name, other in [
        ("a sum as an expression", f"tuples:3^20:test({total}==20)", "tuples:3^20:sum=20"),
        ("no two neighbours, as tests", f"subsets:40{neighbours}", "subsets:40:avoid(1,1)"),
        ("colourings of a ring", f"tuples:4^24{ring}", "tuples:4^24:sum%13=0"),
        ("40 exclusions, by(auto)", exclusions(30, 40)[0], "tuples:3^30:sum%41=0"),
        ("permutations:20:at(0)=3", "permutations:20:at(0)=3", "permutations:20"),
    ]:
        for verb, theirs, ours in zip(["unrank", "rank", "list"], batch_times(other), batch_times(name), strict=True):
            row(verb, job, other, theirs, ours, theirs / ours)
    names = ["permutations:20", "permutations:20:at(0)=3"]
    theirs, ours = (timed(partial(open_often, name))[0] for name in names)
    row("open and count", names[1], names[0], 1e6 * theirs, 1e6 * ours, theirs / ours)


if __name__ == "__main__":
    for group in tuning, solvers, batches:
        if group.__name__ in sys.argv[1:] or len(sys.argv) == 1:
            group()
