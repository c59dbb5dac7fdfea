"""Turns the tables of `compare` and `scale` into Markdown on standard output, and draws the chart.

report.py TIMES.tsv SCALE.tsv CHART.svg
"""

import csv
import math
import sys
from collections.abc import Iterable
from dataclasses import dataclass
from html import escape
from pathlib import Path
from statistics import geometric_mean, median

LIMIT_MS = 2000.0
PEERS = ("nauty", "Traces", "bliss")
QUESTIONS = {"canon": ("canonical labelling", "#0072b2"), "aut": ("automorphism group", "#d55e00")}


@dataclass(frozen=True)
class Race:
    """One question about one graph. Times are in milliseconds, and stop at the limit."""

    family: str
    name: str
    question: str
    ours: float
    best: float
    peer: str

    @property
    def ratio(self) -> float:
        return self.best / self.ours


def read_table(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def read_races(path: Path) -> list[Race]:
    """For each graph and question that somebody finished, the relabelling with the median ratio."""
    turns: dict[tuple[str, str, str], list[Race]] = {}
    for row in read_table(path):
        best, peer = min((min(float(row[peer]), LIMIT_MS), peer) for peer in PEERS)
        key = row["family"], row["name"], row["question"]
        turns.setdefault(key, []).append(Race(*key, min(float(row["rankle"]), LIMIT_MS), best, peer))
    races = []
    for relabellings in turns.values():
        race = sorted(relabellings, key=lambda race: race.ratio)[(len(relabellings) - 1) // 2]
        if min(race.best, race.ours) < LIMIT_MS:
            races.append(race)
        else:
            print(f"nobody finished {race.family} {race.name} ({race.question})", file=sys.stderr)
    return races


def by_family(races: list[Race]) -> dict[str, list[Race]]:
    families: dict[str, list[Race]] = {}
    for race in races:
        families.setdefault(race.family, []).append(race)
    return families


def figure(number: float) -> str:
    """Two significant digits."""
    return f"{float(f'{number:.2g}'):,g}"


def print_table(titles: list[str], rows: Iterable[list[str]]) -> None:
    print("| " + " | ".join(titles) + " |\n|---|" + "--:|" * (len(titles) - 1))
    for row in rows:
        print("| " + " | ".join(row) + " |")
    print()


def ratios_of(races: list[Race], question: str) -> list[float]:
    return [race.ratio for race in races if race.question == question]


def print_summary(races: list[Race]) -> None:
    """Only races that a peer finishes have a ratio, and those differ from one question to the other."""
    finished = [race for race in races if race.best < LIMIT_MS]
    sources = {"all": finished, "generated": [race for race in finished if not race.family.endswith("/")]}
    sources["files"] = [race for race in finished if race.family.endswith("/")]
    rows = []
    for question, (title, _) in QUESTIONS.items():
        for source, members in sources.items():
            if ratios := ratios_of(members, question):
                figures = [figure(middle(ratios)) for middle in (median, geometric_mean, min)]
                rows.append([title, source, str(len(ratios)), *figures, str(sum(ratio < 1 for ratio in ratios))])
    print_table(["question", "graphs", "number", "median", "geometric mean", "worst", "losses"], rows)
    rows = []
    for question, (title, _) in QUESTIONS.items():
        asked = [race for race in races if race.question == question]
        counts = len(asked), sum(race.ours < LIMIT_MS for race in asked), sum(race.best < LIMIT_MS for race in asked)
        rows.append([title, *map(str, counts)])
    print_table(["question", "graphs that any solver finishes", "rankle finishes", "a peer finishes"], rows)


def family_row(name: str, races: list[Race]) -> list[str]:
    row = [name, str(len({(race.family, race.name) for race in races}))]
    for question in QUESTIONS:
        bound = "> " if any(race.best >= LIMIT_MS for race in races if race.question == question) else ""
        ratios = ratios_of(races, question)
        row += [bound + figure(median(ratios)), figure(min(ratios))] if ratios else ["", ""]
    return row


def print_races(races: list[Race]) -> None:
    rows = [family_row(name, members) for name, members in by_family(races).items()]
    rows.append(family_row("all that a peer finishes", [race for race in races if race.best < LIMIT_MS]))
    print_table(["family", "graphs", "labelling, median", "worst", "group, median", "worst"], rows)
    losses = sorted((race for race in races if race.ratio < 1), key=lambda race: race.ratio)
    print_table(
        ["graph", "question", "rankle, ms", "best peer, ms", "ratio"],
        (
            [
                f"{r.family} {r.name}",
                QUESTIONS[r.question][0],
                figure(r.ours),
                f"{r.peer} {figure(r.best)}",
                figure(r.ratio),
            ]
            for r in losses
        ),
    )


def print_scale(path: Path) -> None:
    """Each graph comes at two sizes in turn, the smaller first."""
    sizes: dict[str, list[dict[str, str]]] = {}
    for row in read_table(path):
        sizes.setdefault(row["graph"], []).append(row)
    rows = []
    for name, turns in sizes.items():
        for column, title in (("canon", "labelling"), ("aut", "group"), ("Traces", "Traces' labelling")):
            before, after = (min(float(row[column]) for row in turns[size::2]) for size in (0, 1))
            times = [figure(before), figure(after), figure(after / before)] if math.isfinite(after) else ["", "", ""]
            rows.append([name, title, *times, turns[1]["bytes"] if column == "canon" else ""])
    print_table(["graph", "question", "10^5 vertices, ms", "10^6, ms", "growth", "bytes per vertex plus edge"], rows)


def chart(races: list[Race]) -> str:
    """A row for each family and a dot for each race, on a logarithmic axis, with a line at each median."""
    left, width, top, pitch, low, high = 190, 540, 62, 17, -2, 13
    families = sorted(by_family(races).items(), key=lambda item: -median(race.ratio for race in item[1]))
    bottom = top + pitch * len(families)

    def x(ratio: float) -> float:
        return round(left + width * (min(max(math.log2(ratio), low), high) - low) / (high - low), 1)

    def text(at: float, y: float, words: str, anchor: str, color: str = "#222") -> str:
        return f'<text x="{at}" y="{y}" text-anchor="{anchor}" fill="{color}">{escape(words)}</text>'

    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 760 {bottom + 30}"',
        ' font-family="sans-serif" font-size="12">',
        '<rect width="100%" height="100%" fill="#fff"/>',
        text(left, 20, "Best peer's time / rankle's, a dot for each graph. Hollow: no peer finished in 2 s.", "start"),
    ]
    for index, (question, (title, color)) in enumerate(QUESTIONS.items()):
        ratios = ratios_of([race for race in races if race.best < LIMIT_MS], question)
        legend = f"● {title}: median {figure(median(ratios))}, worst {figure(min(ratios))}"
        parts.append(text(left + 280 * index, 40, legend, "start", color))
        parts.append(f'<path d="M{x(median(ratios))} {top - 8}V{bottom}" stroke="{color}" stroke-dasharray="3"/>')
    for label, ratio in (("1/3", 1 / 3), ("1", 1), ("3", 3), ("10", 10), ("100", 100), ("1,000", 1000)):
        parts.append(f'<path d="M{x(ratio)} {top - 8}V{bottom}" stroke="{"#222" if ratio == 1 else "#ddd"}"/>')
        parts.append(text(x(ratio), bottom + 16, label, "middle"))
    for row, (family, members) in enumerate(families):
        y = top + pitch * row
        parts.append(f'<path d="M{left} {y}h{width}" stroke="#f2f2f2"/>' + text(left - 8, y + 4, family, "end"))
        for race in members:
            color = QUESTIONS[race.question][1]
            fill, shift = "none" if race.best >= LIMIT_MS else color, -3 if race.question == "canon" else 3
            parts.append(f'<circle cx="{x(race.ratio)}" cy="{y + shift}" r="2.5" fill="{fill}" stroke="{color}"/>')
    return "\n".join([*parts, "</svg>\n"])


def main() -> None:
    if len(sys.argv) != 4:
        sys.exit(__doc__)
    times, scale, picture = map(Path, sys.argv[1:])
    races = read_races(times)
    print_summary(races)
    print_races(races)
    print_scale(scale)
    picture.write_text(chart(races), encoding="utf-8")


if __name__ == "__main__":
    main()
