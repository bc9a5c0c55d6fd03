#!/usr/bin/python3
"""Times adding the last page's chips to a solved case, against solving all pages at once.

Usage: addition.py ISLANDGA CASE OUT. CASE is what `islandga shred --cut chips` wrote, and OUT must be new.
"""

import csv
import os
import subprocess
import sys
import time
from pathlib import Path

tool, case, out = map(Path, sys.argv[1:]) if len(sys.argv) == 4 else sys.exit(__doc__)
with (case / "truth.csv").open(encoding="utf-8") as file:
    pages = {line["shred"]: int(line["page"] or 0) for line in csv.DictReader(file)}
last, shreds = max(pages.values()), out / "shreds"


def bring(wanted: list[str]) -> None:
    for name in wanted:
        os.link(case / "shreds" / name, shreds / name)


def solve(title: str, folder: str, *options: str) -> float:
    started = time.monotonic()
    with (out / f"{title}.log").open("w") as log:
        subprocess.run([tool, "solve", shreds, "--out", out / folder, "--seed", "1", *options], stderr=log, check=True)
    seconds = time.monotonic() - started
    marking = [tool, "score", out / folder / "places.csv", "--truth", case / "truth.csv", "--shreds", case / "shreds"]
    marks = subprocess.run(marking, capture_output=True, text=True, check=True).stdout.split()
    print(f"{title}: {seconds:.1f} s, {' '.join(marks)}", flush=True)
    return seconds


shreds.mkdir(parents=True)
bring([name for name, page in pages.items() if page != last])
solve("all but the last", "grown")
bring([name for name, page in pages.items() if page == last])
ratio = solve("adding the last", "grown", "--resume") / solve("all at once", "whole")
print(f"adding takes {ratio:.2f} of the time")
