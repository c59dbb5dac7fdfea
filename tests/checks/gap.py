#!/usr/bin/env python3
"""Orders, orbits and membership of seeded random groups agree with GAP's. Needs Debian's gap-core.

Random permutations nearly always generate a symmetric or alternating group, so most of these keep some structure.
"""

import argparse
import random
import subprocess
import sys
from collections.abc import Callable

Images = list[int]
Draw = Callable[[], Images]


def shuffled(degree: int, rng: random.Random) -> Images:
    return rng.sample(range(degree), degree)


def compose(first: Images, second: Images) -> Images:
    return [second[point] for point in first]


def family(rng: random.Random, depth: int) -> Draw:
    """A way to draw members of some group: symmetric, affine, or made from smaller ones."""
    kind = rng.randrange(6 if depth else 2)
    if kind == 0:
        degree = rng.randrange(2, [5, 9, 60][depth])
        return lambda: shuffled(degree, rng)
    if kind == 1:
        prime = rng.choice([3, 5, 7, 11, 101][: 2 + depth + depth // 2])

        def affine() -> Images:
            factor, shift = rng.randrange(1, prime), rng.randrange(prime)
            return [(factor * point + shift) % prime for point in range(prime)]

        return affine
    left, right = family(rng, depth - 1), family(rng, 0)

    def combined() -> Images:
        a, b = left(), right()
        if kind == 2:
            return a + [len(a) + image for image in b]
        if kind == 3:
            return [x * len(b) + y for x in a for y in b]
        if kind == 4:
            return [block * len(a) + image for block in b for image in left()]
        pairs = [(x, y) for x in range(len(b) + 2) for y in range(x)]
        moved = shuffled(len(b) + 2, rng)
        return [pairs.index((max(moved[x], moved[y]), min(moved[x], moved[y]))) for x, y in pairs]

    return combined


def case(seed: int) -> tuple[list[Images], list[Images]]:
    """Generators, and permutations to ask about, with the points renamed at random."""
    rng = random.Random(seed)
    draw = family(rng, 2)
    generators = [draw() for _ in range(rng.randrange(1, 4))]
    generators = [compose(images, images) if rng.randrange(3) == 0 else images for images in generators]
    member = generators[0]
    for _ in range(20):
        member = compose(member, rng.choice(generators))
    asked = [member, draw(), compose(member, [1, 0, *range(2, len(member))])]
    names = shuffled(len(member), rng)
    back = sorted(range(len(names)), key=names.__getitem__)
    return tuple([compose(compose(back, images), names) for images in some] for some in (generators, asked))  # type: ignore[return-value]


def by_gap(cases: list[tuple[list[Images], list[Images]]]) -> list[str]:
    def permutations(some: list[Images]) -> str:
        return f"List({[[image + 1 for image in images] for images in some]}, PermList)"

    script = 'SetPrintFormattingStatus("*stdout*", false);\n'
    for generators, asked in cases:
        script += f"g := Group({permutations(generators)});; "
        script += f'Print(Size(g), " ", Length(Orbits(g, [1..{len(asked[0])}])));'
        script += f'for p in {permutations(asked)} do Print(" ", p in g); od; Print("\\n");\n'
    answer = subprocess.run(["gap", "-q", "-A"], input=script, text=True, capture_output=True, check=True)
    return [line for line in answer.stdout.splitlines() if not line.startswith("#I")]


def by_rankle(rankle: str, generators: list[Images], asked: list[Images]) -> str:
    def run(*flags: str) -> subprocess.CompletedProcess[str]:
        text = "".join(f"{images}\n" for images in generators)
        return subprocess.run([rankle, "group", "@-", *flags], input=text, text=True, capture_output=True, check=False)

    members = [{0: "true", 1: "false"}.get(run("--contains", str(images)).returncode, "error") for images in asked]
    return " ".join(run().stdout.split()[1:4:2] + members)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rankle", help="the command to check")
    parser.add_argument("--groups", type=int, default=300)
    arguments = parser.parse_args()
    cases = [case(seed) for seed in range(arguments.groups)]
    answers = by_gap(cases)
    for seed, ((generators, asked), expected) in enumerate(zip(cases, answers, strict=True)):
        if (found := by_rankle(arguments.rankle, generators, asked)) != expected:
            print(f"FAILED: seed {seed}: rankle says {found}, and GAP {expected}, of {generators}", file=sys.stderr)
            return 1
    print(
        f"ok: {len(cases)} groups of {len({answer.split()[0] for answer in answers})} different orders agree with GAP"
    )
    return 0


if __name__ == "__main__":
    sys.exit(main())
