"""10^5 uniform draws from tuning spaces, as columns of values, beside rejection sampling in NumPy.

Prints a Markdown table. Plain rejection draws whole rows and tests every condition. Staged rejection draws a parameter
only when a condition needs it, and drops the rows that fail at once. Each time is the least CPU time of a few runs.
"""

import ast
import math
import sys
import timeit
from collections.abc import Callable
from functools import partial, reduce
from itertools import pairwise
from time import process_time
from typing import Any

import numpy as np
from tuning import SPACES, Tuning  # type: ignore[import-not-found, unused-ignore]

import rankle

DRAWS = 10**5
# Rows of this many stay in the cache.
BATCH = 2**15
Columns = dict[str, Any]


class OnArrays(ast.NodeTransformer):
    """Turns `and`, `or` and chains of comparisons into their likes on arrays."""

    def visit_BoolOp(self, node: ast.BoolOp) -> ast.expr:
        joint = ast.BitAnd() if isinstance(node.op, ast.And) else ast.BitOr()
        return reduce(lambda a, b: ast.BinOp(a, joint, b), (self.visit(each) for each in node.values))  # type: ignore[no-any-return]

    def visit_Compare(self, node: ast.Compare) -> ast.expr:
        pairs = zip(pairwise([node.left, *node.comparators]), node.ops)
        links: list[ast.expr] = [ast.Compare(left, [op], [right]) for (left, right), op in pairs]
        return reduce(lambda a, b: ast.BinOp(a, ast.BitAnd(), b), links)


def tests_of(tuning: Tuning) -> list[Any]:
    return [compile(ast.unparse(OnArrays().visit(ast.parse(text))), "", "eval") for text in tuning.conditions]


def by_rejection(tuning: Tuning, is_staged: bool) -> Columns:
    generator, tests = np.random.default_rng(1), tests_of(tuning)
    values = {name: np.array(each, np.int32) for name, each in tuning.parameters.items()}
    stages = [([test], test.co_names) for test in tests] + [([], values)] if is_staged else [(tests, values)]
    batches, found = [], 0
    while found < DRAWS:
        columns: Columns = {}
        rows = BATCH
        for stage, names in stages:
            for name in (name for name in names if name not in columns):
                columns[name] = values[name].take(generator.integers(len(values[name]), size=rows, dtype=np.uint16))
            if stage:
                kept = np.flatnonzero(reduce(np.logical_and, (eval(test, {}, columns) for test in stage)))
                columns, rows = {name: column.take(kept) for name, column in columns.items()}, len(kept)
        batches.append(columns)
        found += rows
    return {name: np.concatenate([batch[name] for batch in batches])[:DRAWS] for name in values}


def by_ranks(grid: rankle.Grid) -> Columns:
    return grid.sampler(1).columns(DRAWS)


def milliseconds(draw: Callable[[], Columns], tuning: Tuning, runs: int) -> float:
    columns = draw()
    if not all(eval(test, {}, columns).sum() == DRAWS for test in tests_of(tuning)):
        sys.exit("a draw breaks a condition")
    return 1e3 * min(timeit.repeat(draw, timer=process_time, repeat=runs, number=1))


def main() -> None:
    print("\n| space | 1 passes in | rankle, ms | plain NumPy, ms | ratio | staged NumPy, ms | ratio |")
    print("|---" * 7 + "|")
    for tuning in SPACES:
        grid = rankle.grid(tuning.parameters).where(*tuning.conditions)
        rarity = math.prod(map(len, tuning.parameters.values())) / grid.size
        if 10 <= rarity <= 1000:
            ours = milliseconds(partial(by_ranks, grid), tuning, 9)
            theirs = (milliseconds(partial(by_rejection, tuning, staged), tuning, 2) for staged in (False, True))
            cells = " | ".join(f"{time:.0f} | {time / ours:.0f}" for time in theirs)
            print(f"| {tuning.name} | {rarity:.0f} | {ours:.1f} | {cells} |", flush=True)


if __name__ == "__main__":
    main()
