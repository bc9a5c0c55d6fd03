#!/usr/bin/python3
"""Solves sets of cases whose truth is known, and prints the mean marks of each set and how true its joins are.

Usage: cases.py ISLANDGA CASES OUT. CASES has a folder for any of the sets in sets.txt, and each of those a folder for
each case, with shreds/ and truth.csv as `islandga shred` writes them.
"""

import re
import shutil
import statistics
import sys
from collections import Counter, defaultdict
from pathlib import Path

from tool import Tool, grid_of

BAND = re.compile(r"confidence from (\S+): (\d+) true of (\d+)")
SURE = 0.95


def sets() -> dict[str, str]:
    lines = Path(__file__).with_name("sets.txt").read_text().splitlines()
    return dict(line.split(maxsplit=1) for line in lines if not line.startswith("#"))


def solve(tool: Tool, case: Path, options: str, out: Path) -> list[str]:
    """Returns the lines of `score`, and one with the seconds."""
    seconds = tool.solve(case / "shreds", out, *options.format(grid=grid_of(case)).split())
    shutil.rmtree(out / "stages", ignore_errors=True)
    return [*tool.score(case, out), f"seconds {seconds}"]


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
    print("  neighbours of each:", *marks["neighbours"])
    print(f"  sure joins: {sum(true[least] for least in sure)} true of {sum(made[least] for least in sure)}")
    print("  " + "; ".join(f"from {least:.2f}: {true[least]} of {made[least]}" for least in made), flush=True)


def main(path: str, cases: str, out: str) -> None:
    tool = Tool(path)
    for name, options in sets().items():
        if found := sorted(truth.parent for truth in Path(cases, name).glob("*/truth.csv")):
            tell(name, [line for case in found for line in solve(tool, case, options, Path(out, name, case.name))])


if __name__ == "__main__":
    main(*sys.argv[1:]) if len(sys.argv) == 4 else sys.exit(__doc__)
