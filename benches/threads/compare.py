"""The command with two jobs beside one; and from Python, two threads and batches of big ranks. Usage: compare.py [FILTER]"""

import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

import rankle

Call = Callable[[], object]
# A space, a job, the baseline's name, the target, and each side with the objects that it does.
Row = tuple[str, str, str, float, tuple[Call, int], tuple[Call, int]]

CUBE = "permutations:8*tuples:3^7*permutations:12*subsets:11"


def commands() -> Iterator[Row]:
    """The text is thrown away, since a reader would need a core of its own."""
    for verb, name, count in [
        ("list", "permutations:12", 40_000_000),
        ("list", "combinations:60,8", 40_000_000),
        ("list", "tuples:10^12:sum=54", 40_000_000),
        ("sample", "permutations:12", 20_000_000),
        ("sample", "combinations:60,8", 20_000_000),
        ("sample", "tuples:10^12:sum=54", 20_000_000),
    ]:
        words = ["rankle", verb, name, "--limit", str(count), "--jobs"]
        one, two = (partial(subprocess.run, [*words, jobs], stdout=subprocess.DEVNULL, check=True) for jobs in "12")
        yield name, f"rankle {verb}", "one job", 1.8, (one, count), (two, count)


def threads() -> Iterator[Row]:
    space, count = rankle.permutations(13), 2**22
    ranks = np.random.default_rng(1).integers(space.size, size=count)
    one, two = (partial(space.unrank, ranks, np.uint8, threads=each) for each in (1, 2))
    yield space.name, "unrank from Python", "one thread", 1.8, (one, count), (two, count)


def big_ranks(name: str) -> Iterator[Row]:
    space, count, few = rankle.space(name), 2**16, 2**11
    rows = space.sampler(1).array(count, np.uint8)
    ranks, words, tuples = space.rank(rows), space.rank_words(rows), space.sample(few, 1)
    assert [space[rank] for rank in ranks[:few]] == tuples and (space.unrank(ranks) == rows).all()
    unrank_singly = partial(lambda some: [space[rank] for rank in some], ranks[:few].tolist())
    jobs: list[tuple[str, Call, Call]] = [
        ("unrank integers", unrank_singly, partial(space.unrank, ranks, np.uint8)),
        ("unrank words", unrank_singly, partial(space.unrank_words, words, np.uint8)),
        ("rank to integers", lambda: list(map(space.index, tuples)), partial(space.rank, rows)),
        ("rank to words", lambda: list(map(space.index, tuples)), partial(space.rank_words, rows)),
    ]
    for job, singly, batched in jobs:
        yield name, f"{job} from Python", "single calls", 5, (singly, few), (batched, count)


def nanoseconds(call: Call, objects: int) -> float:
    start = time.perf_counter()
    call()
    return 1e9 * (time.perf_counter() - start) / objects


def main() -> None:
    print("space\tjob\tbaseline\tbaseline ns\trankle ns\tratio\ttarget")
    wide = [CUBE, "permutations:25", "combinations:100,50", "tuples:10^30:sum=135"]
    for rows in [commands(), threads(), *map(big_ranks, wide)]:
        for name, job, baseline, target, *sides in rows:
            if "".join(sys.argv[1:]) in f"{name} {job} {baseline}":
                theirs, ours = map(min, zip(*([nanoseconds(*side) for side in sides] for _ in range(7))))
                mark = "" if theirs / ours >= target else "\tshort"
                print(
                    f"{name}\t{job}\t{baseline}\t{theirs:.2f}\t{ours:.2f}\t{theirs / ours:.2f}\t{target}{mark}",
                    flush=True,
                )


if __name__ == "__main__":
    main()
