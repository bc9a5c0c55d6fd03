#!/usr/bin/python3
"""Solves sets of cases whose truth is known, and prints the mean marks of each set and how true its joins are.

Usage: cases.py ISLANDGA CASES OUT. CASES has a folder for any of the sets in sets.txt, and each of those a folder for
each case, with shreds/ and truth.csv as `islandga shred` writes them.
"""

import csv
import re
import shutil
import statistics
import subprocess
import sys
import time
from collections import Counter, defaultdict
from pathlib import Path

BAND = re.compile(r"confidence from (\S+): (\d+) true of (\d+)")
SURE = 0.95


def sets() -> dict[str, str]:
    lines = Path(__file__).with_name("sets.txt").read_text().splitlines()
    return dict(line.split(maxsplit=1) for line in lines if not line.startswith("#"))


def grid_of(case: Path) -> str | None:
    """None for chips."""
    with (case / "truth.csv").open(encoding="utf-8") as file:
        placed = [line for line in csv.DictReader(file) if line.get("column")]
    return "x".join(str(max(int(line[name]) for line in placed)) for name in ("column", "row")) if placed else None


def solve(tool: str, case: Path, options: str, out: Path) -> list[str]:
    """Returns the lines of `score`, and one with the seconds."""
    grid, started = grid_of(case), time.monotonic()
    solving = [tool, "solve", case / "shreds", "--out", out, "--seed", "1", "--ocr", "off"]
    subprocess.run(solving + options.format(grid=grid).split(), capture_output=True, check=True)
    seconds = time.monotonic() - started
    shutil.rmtree(out / "stages", ignore_errors=True)
    marking = [tool, "score", out / ("layout.csv" if grid else "places.csv"), "--joins", out / "joins.csv"]
    marking += ["--truth", case / "truth.csv", "--shreds", case / "shreds"]
    return [*subprocess.check_output(marking, text=True).splitlines(), f"seconds {seconds}"]


def tell(name: str, lines: list[str]) -> None:
    marks, true, made = defaultdict(list), Counter(), Counter()
    for line in lines:
        if band := BAND.fullmatch(line):
            true[float(band[1])] += int(band[2])
            made[float(band[1])] += int(band[3])
        elif mark := re.fullmatch(r"([a-z]+) ([\d.]+)", line):
            marks[mark[1]].append(float(mark[2]))

    sure = [least for least in made if least >= SURE]
    means = ", ".join(f"{mark} {statistics.mean(values):.3f}" for mark, values in marks.items())
    print(f"{name}, {len(marks['seconds'])} cases: {means}")
    print(f"  sure joins: {sum(true[least] for least in sure)} true of {sum(made[least] for least in sure)}")
    print("  " + "; ".join(f"from {least:.2f}: {true[least]} of {made[least]}" for least in made), flush=True)


def main(tool: str, cases: str, out: str) -> None:
    for name, options in sets().items():
        if found := sorted(truth.parent for truth in Path(cases, name).glob("*/truth.csv")):
            tell(name, [line for case in found for line in solve(tool, case, options, Path(out, name, case.name))])


if __name__ == "__main__":
    main(*sys.argv[1:]) if len(sys.argv) == 4 else sys.exit(__doc__)
