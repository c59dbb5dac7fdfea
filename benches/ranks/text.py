"""Times `rankle list` beside Python's itertools printing the same lines, and prints rows as compare.cpp does.

Both run as processes, rankle from PATH, and their output is compared. Exits 1 if it differs.
"""

import resource
import subprocess
import sys

# Python formats each element once and writes through one call, which is its fastest plain way. It runs with -E, so
# that PYTHONUNBUFFERED cannot slow it.
PRINTER = "import itertools as i, sys; sys.stdout.writelines(' '.join(x) + '\\n' for x in {})"
CASES = {
    "permutations:10": "i.permutations(map(str, range(10)))",
    "combinations:52,5": "i.combinations(map(str, range(52)), 5)",
    "subsets:21": "i.product('01', repeat=21)",
}


def children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def best_seconds(command: list[str]) -> float:
    times = []
    for _ in range(3):
        start = children_seconds()
        subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
        times.append(children_seconds() - start)
    return min(times)


def main() -> None:
    for space, objects in CASES.items():
        ours, theirs = ["rankle", "list", space], [sys.executable, "-E", "-c", PRINTER.format(objects)]
        text = subprocess.check_output(ours)
        if text != subprocess.check_output(theirs):
            sys.exit(f"wrong: {space}")
        mine, python = (best_seconds(command) * 1e9 / text.count(b"\n") for command in (ours, theirs))
        print(space, "text", "Python itertools", f"{python:.2f}", f"{mine:.2f}", f"{python / mine:.2f}", 10, sep="\t")


if __name__ == "__main__":
    main()
