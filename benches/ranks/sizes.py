"""Sums up the sweep of batch sizes that `make bench` left, and plots it.

python3 benches/ranks/sizes.py target/bench/ranks/sizes.tsv docs/batch-sizes.svg
"""

import argparse
import math
import statistics
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path


@dataclass
class Row:
    name: str
    single: float
    batches: dict[int, float]

    def beside_single(self, size: int) -> float:
        return self.batches[size] / self.single

    def beside_bulk(self, size: int) -> float:
        return self.batches[size] / self.batches[max(self.batches)]


Ratio = Callable[[Row, int], float]

# Each is a range of sizes, what their cost is set beside, and the most that the ratio should be.
BANDS: list[tuple[range, str, Ratio, float]] = [
    (range(1, 2), "single calls", Row.beside_single, 1),
    (range(2, 4), "single calls", Row.beside_single, 1),
    (range(4, 32), "single calls", Row.beside_single, 1),
    (range(32, 128), "batches of 4,096", Row.beside_bulk, 3),
    (range(128, 4096), "batches of 4,096", Row.beside_bulk, 1.5),
]


def read(path: Path) -> list[Row]:
    titles, *lines = [line.split("\t") for line in path.read_text().splitlines()]
    sizes = [int(title) for title in titles[4:]]
    return [Row(" ".join(line[:3]), float(line[3]), dict(zip(sizes, map(float, line[4:])))) for line in lines]


def summary(rows: list[Row]) -> None:
    """For each band, each row's worst size counts."""
    print("| objects | cost beside | target | rows that meet it | median | worst | worst row |")
    print("| --- | --- | --: | --: | --: | --: | --- |")
    for sizes, other, ratio, target in BANDS:
        worst = sorted((max(ratio(row, size) for size in row.batches if size in sizes), row.name) for row in rows)
        span = f"{sizes[0]} to {sizes[-1]:,}" if len(sizes) > 1 else str(sizes[0])
        met, median = sum(found <= target for found, _ in worst), statistics.median(found for found, _ in worst)
        cells = f"{met} of {len(rows)} | {median:.2f} | {worst[-1][0]:.2f} | `{worst[-1][1]}`"
        print(f"| {span} | {other} | {target:g} | {cells} |")


def panel(rows: list[Row], left: int, title: str, ratio: Ratio, ticks: list[float]) -> list[str]:
    """A thin line for each row and a thick one for the median, on logarithmic axes."""

    def x(size: int) -> float:
        return round(left + 25 * math.log2(size), 1)

    def y(value: float) -> float:
        return round(280 - 240 * math.log(value / ticks[0]) / math.log(ticks[-1] / ticks[0]), 1)

    def line(values: dict[int, float], style: str) -> str:
        points = " ".join(f"{x(size)},{y(min(max(value, ticks[0]), ticks[-1]))}" for size, value in values.items())
        return f'<polyline points="{points}" fill="none" {style}/>'

    parts = [f'<text x="{left + 150}" y="22" text-anchor="middle" font-weight="bold">{title}</text>']
    for tick in ticks:
        parts.append(f'<path d="M{left} {y(tick)}h300" stroke="{"#333" if tick == 1 else "#ddd"}"/>')
        parts.append(f'<text x="{left - 6}" y="{y(tick) + 4}" text-anchor="end">{tick:g}x</text>')
    parts += [f'<text x="{x(4**power)}" y="298" text-anchor="middle">{4**power}</text>' for power in range(7)]
    sizes = rows[0].batches
    thin = 'stroke="#0072b2" stroke-opacity="0.15"'
    parts += [line({size: ratio(row, size) for size in sizes}, thin) for row in rows]
    medians = {size: statistics.median(ratio(row, size) for row in rows) for size in sizes}
    return [*parts, line(medians, 'stroke="#000" stroke-width="2.5"')]


def chart(rows: list[Row]) -> str:
    head = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 760 330" font-family="sans-serif" font-size="13">'
    caption = "objects in a batch; a thin line is one space, job and type of element, and the thick one the median"
    parts = [
        *panel(rows, 55, "cost beside single calls", Row.beside_single, [0.01, 0.03, 0.1, 0.3, 1, 3]),
        *panel(rows, 435, "cost beside a batch of 4,096", Row.beside_bulk, [0.5, 1, 1.5, 3, 10, 30, 100]),
        f'<text x="380" y="320" text-anchor="middle">{caption}</text>',
    ]
    return "\n".join([head, '<rect width="760" height="330" fill="#fff"/>', *parts, "</svg>\n"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rows", type=Path)
    parser.add_argument("chart", type=Path)
    arguments = parser.parse_args()
    rows = read(arguments.rows)
    summary(rows)
    arguments.chart.write_text(chart(rows))


if __name__ == "__main__":
    main()
