"""Prints the tables of docs/performance.md from the rows that `make bench` left, and draws its chart.

python3 benches/ranks/report.py target/bench/ranks docs/performance.svg
"""

import argparse
import math
import re
from dataclasses import dataclass
from pathlib import Path

PATHS = ["avx512", "avx2", "portable"]
JOBS = ["batch unrank", "batch rank", "list", "single unrank", "single rank"]
CHARTED = ["permutations:12", "permutations:20", "combinations:52,7", "combinations:1000,5:colex"]
COLORS = ["#0072b2", "#56b4e9", "#009e73", "#e69f00", "#d55e00"]


@dataclass
class Row:
    space: str
    job: str
    baseline: str
    theirs: float
    ours: float

    @property
    def ratio(self) -> float:
        return self.theirs / self.ours

    def cell(self) -> str:
        return f"{self.ratio:.0f}" if self.ratio >= 10 else f"{self.ratio:.{1 if self.ratio >= 1 else 2}f}"


def read(path: Path) -> list[Row]:
    lines = [line.split("\t") for line in path.read_text().splitlines() if not line.startswith("space\t")]
    return [Row(space, job, base, float(a), float(b)) for space, job, base, a, b, *_ in lines]


def short_name(space: str) -> str:
    """Writes a long run of one radix as its first two and its length."""
    runs = re.sub(r"(\d+)(,\1){4,}", lambda run: f"{run[1]},{run[1]},…({run[0].count(',') + 1})", space)
    return f"`{runs}`"


def table(titles: list[str], rows: list[list[str]]) -> None:
    for row in [titles, ["---", *["--:"] * (len(titles) - 1)], *rows]:
        print("|", " | ".join(row), "|")
    print()


def grid(rows: list[Row]) -> None:
    cells = {(row.space, row.job): row.cell() for row in rows if row.baseline == "tuned"}
    cells |= {(row.space, "list, beside memset"): row.cell() for row in rows if row.baseline == "memset"}
    spaces, jobs = dict.fromkeys(space for space, _ in cells), [*JOBS, "changes", "list, beside memset"]
    table(["space", *jobs], [[short_name(space), *(cells.get((space, job), "") for job in jobs)] for space in spaces])


def duration(nanoseconds: float) -> str:
    unit = min(max(int(math.log10(nanoseconds) // 3), 0), 3)
    return f"{nanoseconds / 1000**unit:.3g} {['ns', 'µs', 'ms', 's'][unit]}"


def chart(rows: list[Row]) -> str:
    """A bar for each job of a few spaces, from 1 to its ratio, on a logarithmic axis."""

    def x(ratio: float) -> float:
        return round(330 + 190 * math.log10(ratio), 1)

    bottom = 50 + 100 * len(CHARTED)
    parts = [f'<rect width="720" height="{bottom + 45}" fill="#fff"/>']
    for index, (job, color) in enumerate(zip(JOBS, COLORS)):
        parts.append(f'<rect x="{60 + 125 * index}" y="14" width="12" height="12" fill="{color}"/>')
        parts.append(f'<text x="{77 + 125 * index}" y="25">{job}</text>')
    for tick in [0.3, 1, 3, 10, 30]:
        parts.append(f'<path d="M{x(tick)} 42V{bottom}" stroke="{"#333" if tick == 1 else "#ddd"}"/>')
        parts.append(f'<text x="{x(tick)}" y="{bottom + 16}" text-anchor="middle">{tick}x</text>')
    parts.append(
        f'<text x="430" y="{bottom + 36}" text-anchor="middle">time of hand-tuned code / time of rankle</text>'
    )
    for group, space in enumerate(CHARTED):
        parts.append(f'<text x="10" y="{94 + 100 * group}">{space}</text>')
        for row in (row for row in rows if row.space == space and row.baseline == "tuned"):
            index = JOBS.index(row.job)
            left, right, y = x(min(row.ratio, 1)), x(max(row.ratio, 1)), 50 + 100 * group + 16 * index
            parts.append(f'<rect x="{left}" y="{y}" width="{right - left:.1f}" height="14" fill="{COLORS[index]}"/>')
            parts.append(f'<text x="{right + 4}" y="{y + 12}">{row.cell()}</text>')
    head = f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 720 {bottom + 45}" font-family="sans-serif"'
    return "\n".join([f'{head} font-size="13">', *parts, "</svg>\n"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("chart", type=Path)
    arguments = parser.parse_args()
    runs = {path: read(file) for path in PATHS if (file := arguments.folder / f"{path}.tsv").exists()}
    best = next(iter(runs.values()))
    for path, rows in runs.items():
        print(f"{path}:\n")
        grid(rows)
    others = [row for row in best + read(arguments.folder / "peers.tsv") if row.baseline not in ("tuned", "memset")]
    titles = ["space", "job", "beside", "their time", "our time", "ratio"]
    table(
        titles,
        [[short_name(r.space), r.job, r.baseline, duration(r.theirs), duration(r.ours), r.cell()] for r in others],
    )
    arguments.chart.write_text(chart(best))


if __name__ == "__main__":
    main()
