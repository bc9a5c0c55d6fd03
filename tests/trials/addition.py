#!/usr/bin/python3
"""Times adding the last page's chips to a solved case, against solving all pages at once.

Usage: addition.py ISLANDGA CASE OUT. CASE is what `islandga shred --cut chips` wrote, and OUT must be new.
"""

import os
import sys
from pathlib import Path

from tool import Tool, log_of, rows_of

if len(sys.argv) != 4:
    sys.exit(__doc__)
tool, case, out = Tool(sys.argv[1]), Path(sys.argv[2]), Path(sys.argv[3])
pages = {row["shred"]: int(row["page"] or 0) for row in rows_of(case / "truth.csv")}
last, shreds = max(pages.values()), out / "shreds"


def bring(wanted: list[str]) -> None:
    for name in wanted:
        os.link(case / "shreds" / name, shreds / name)


def solve(title: str, folder: str, *options: str) -> float:
    seconds = tool.solve(shreds, out / folder, *options)
    print(f"{title}: {seconds:.1f} s, {tool.marks(case, out / folder)}", flush=True)
    return seconds


shreds.mkdir(parents=True)
bring([name for name, page in pages.items() if page != last])
solve("all but the last", "grown")
log_of(out / "grown").rename(out / "first.log")
bring([name for name, page in pages.items() if page == last])
ratio = solve("adding the last", "grown", "--resume") / solve("all at once", "whole")
print(f"adding takes {ratio:.2f} of the time")
