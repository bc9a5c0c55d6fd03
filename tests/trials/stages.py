#!/usr/bin/python3
"""Solves bags of chips one after the other, and prints each phase's seconds and the peak memory by its last end.

Usage: stages.py ISLANDGA OUT CASE... Each CASE is what `islandga shred --cut chips` wrote.
"""

import json
import sys
from collections import Counter
from pathlib import Path

from tool import Tool, log_of


def print_phases(log: Path) -> None:
    seconds, processor, peaks, used = Counter(), Counter(), {}, 0
    for line in map(json.loads, log.read_text().splitlines()):
        if line["event"] == "phase":
            phase = line["message"]
            seconds[phase] += line["seconds"]
            processor[phase] += line["processorSeconds"] - used
            peaks[phase], used = line["peakMegabytes"], line["processorSeconds"]
    for phase, taken in seconds.items():
        print(f"  {phase:12}{taken:7.0f} s{processor[phase]:7.0f} s of processor time{peaks[phase] / 1024:6.1f} GB")


def main(path: str, out: str, *cases: str) -> None:
    tool = Tool(path)
    for case in map(Path, cases):
        result = Path(out, case.name)
        seconds = tool.solve(case / "shreds", result, "--log-format", "json")
        print(f"{case.name}, {len(list((case / 'shreds').iterdir()))} chips: {seconds:.0f} s")
        print_phases(log_of(result))
        print(" ", tool.marks(case, result), flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:]) if len(sys.argv) > 3 else sys.exit(__doc__)
