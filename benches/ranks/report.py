"""Prints the tables of docs/performance.md from the rows that `make bench` left, and draws its chart.

python3 benches/ranks/report.py target/bench/ranks docs/performance.svg

The rows of benches/counted are read from the folder `counted` beside each one given.
"""

import argparse
import math
import re
import statistics
from dataclasses import dataclass
from pathlib import Path

PATHS = {"avx512": "AVX-512", "avx2": "AVX2", "portable": "portable"}
JOBS = ["batch unrank", "batch rank", "list", "single unrank", "single rank", "changes"]
TUNED = ("tuned", "called")


def rounded(ratio: float) -> str:
    return f"{ratio:.{0 if ratio >= 9.95 else 1 if ratio >= 1 else 2}f}"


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
        return rounded(self.ratio)


def read(path: Path) -> list[Row]:
    lines = [line.split("\t") for line in path.read_text().splitlines() if not line.startswith("space\t")]
    return [Row(space, job, base, float(a), float(b)) for space, job, base, a, b, *_ in lines]


def quietest(files: list[Path]) -> list[Row]:
    """Each row from the run in which the product of the two times was least."""
    rows: dict[tuple[str, str, str], Row] = {}
    for row in (row for file in files for row in read(file)):
        key = (row.space, row.job, row.baseline)
        rows[key] = min(rows.get(key, row), row, key=lambda found: found.theirs * found.ours)
    return list(rows.values())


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
    spaces, jobs = dict.fromkeys(space for space, _ in cells), [*JOBS, "list, beside memset"]
    table(["space", *jobs], [[short_name(space), *(cells.get((space, job), "") for job in jobs)] for space in spaces])


def by_job(rows: list[Row]) -> dict[str, list[Row]]:
    """The rows beside hand-tuned code, each job's from the worst up."""
    tuned = sorted((row for row in rows if row.baseline == "tuned"), key=lambda row: row.ratio)
    return {job: found for job in JOBS if (found := [row for row in tuned if row.job == job])}


def median(rows: list[Row]) -> float:
    return statistics.median(row.ratio for row in rows)


def summary(runs: dict[str, list[Row]]) -> None:
    def cells(found: list[Row]) -> list[str]:
        return [rounded(median(found)), found[0].cell(), str(sum(row.ratio < 1 for row in found))]

    paths = [by_job(rows) for rows in runs.values()]
    titles = [title for path in runs for title in (f"{path}: median", "worst", "lost")]
    lines = [[job, str(len(paths[0][job])), *(cell for jobs in paths for cell in cells(jobs[job]))] for job in paths[0]]
    table(["job", "spaces", *titles], lines)


def losses(runs: dict[str, list[Row]]) -> None:
    """Each row beside hand-tuned code that some path loses."""
    lost = [rows for rows in zip(*runs.values()) if rows[0].baseline == "tuned" and min(row.ratio for row in rows) < 1]
    lost.sort(key=lambda rows: JOBS.index(rows[0].job))
    table(["job", "space", *runs], [[rows[0].job, short_name(rows[0].space), *map(Row.cell, rows)] for rows in lost])


def by_path(runs: dict[str, list[Row]], title: str, jobs: list[str]) -> None:
    """The ratios of some jobs on each path, and our time on the best."""
    chosen = [rows for rows in zip(*runs.values()) if rows[0].job in jobs and rows[0].baseline in TUNED]
    names = [short_name(rows[0].space) + (", as masks" if "masks" in rows[0].job else "") for rows in chosen]
    lines = [[name, *map(Row.cell, rows), f"{rows[0].ours:.3g}"] for name, rows in zip(names, chosen)]
    if lines:
        table([title, *runs, f"rankle on {next(iter(runs))}, ns"], lines)


def duration(nanoseconds: float) -> str:
    unit = min(max(int(math.log10(nanoseconds) // 3), 0), 3)
    return f"{nanoseconds / 1000**unit:.3g} {['ns', 'µs', 'ms', 's'][unit]}"


def chart(runs: dict[str, list[Row]]) -> str:
    """A line for each job and path on a logarithmic axis, with a dot for each space and a bar at the median."""

    def x(ratio: float) -> float:
        return round(430 + 165 * math.log10(ratio), 1)

    pitch = 18 * len(runs) + 14
    bottom = 14 + pitch * len(JOBS)
    parts = [f'<rect width="720" height="{bottom + 45}" fill="#fff"/>']
    for tick in [0.1, 0.3, 1, 3, 10, 30]:
        parts.append(f'<path d="M{x(tick)} 10V{bottom}" stroke="{"#333" if tick == 1 else "#ddd"}"/>')
        parts.append(f'<text x="{x(tick)}" y="{bottom + 16}" text-anchor="middle">{tick}x</text>')
    caption = "time of hand-tuned code / time of rankle; a dot is a space, and the bar and the figure the median"
    parts.append(f'<text x="360" y="{bottom + 36}" text-anchor="middle">{caption}</text>')
    for line, (path, rows) in enumerate(runs.items()):
        for job, found in by_job(rows).items():
            y, middle = 26 + pitch * JOBS.index(job) + 18 * line, median(found)
            if line == 0:
                parts.append(f'<text x="10" y="{y + 4}" font-weight="bold">{job}</text>')
            parts.append(f'<text x="120" y="{y + 4}">{path}</text>')
            parts.append(f'<text x="215" y="{y + 4}" text-anchor="end">{rounded(middle)}</text>')
            for row in found:
                color = "#d55e00" if row.ratio < 1 else "#0072b2"
                parts.append(f'<circle cx="{x(row.ratio)}" cy="{y}" r="4" fill="{color}" fill-opacity="0.6"/>')
            parts.append(f'<path d="M{x(middle)} {y - 8}v16" stroke="#000" stroke-width="3"/>')
    head = f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 720 {bottom + 45}" font-family="sans-serif"'
    return "\n".join([f'{head} font-size="13">', *parts, "</svg>\n"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", type=Path, nargs="+", help="one for each run")
    parser.add_argument("chart", type=Path)
    arguments = parser.parse_args()

    def rows_of(name: str) -> list[Row]:
        return quietest([file for folder in arguments.folders if (file := folder / f"{name}.tsv").exists()])

    def runs_of(prefix: str) -> dict[str, list[Row]]:
        return {name: rows for path, name in PATHS.items() if (rows := rows_of(prefix + path))}

    runs, counted = runs_of(""), runs_of("../counted/")
    best = next(iter(runs.values()))
    summary(runs)
    losses(runs)
    grid(best)
    by_path(runs, "batch rank", ["batch rank"])
    by_path(runs_of("calls-"), "one call to rank, beside a called baseline", ["single rank"])
    by_path(counted, "batch unrank", ["batch unrank", "unrank masks"])
    by_path(counted, "batch rank", ["batch rank", "rank masks"])
    by_path(counted, "list", ["list", "list masks"])
    rest = best + next(iter(counted.values()), []) + rows_of("peers")
    others = [row for row in rest if row.baseline not in (*TUNED, "memset")]
    titles = ["space", "job", "beside", "their time", "our time", "ratio"]
    table(
        titles,
        [[short_name(r.space), r.job, r.baseline, duration(r.theirs), duration(r.ours), r.cell()] for r in others],
    )
    arguments.chart.write_text(chart(runs))


if __name__ == "__main__":
    main()
