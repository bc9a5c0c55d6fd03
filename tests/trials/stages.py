#!/usr/bin/python3
"""Solves bags of chips one after the other, and prints each phase's seconds and the peak memory by its last end.

Usage: stages.py ISLANDGA OUT CASE... Each CASE is what `islandga shred --cut chips` wrote.
"""

import json
import subprocess
import sys
import time
from collections import Counter
from pathlib import Path


def solve(tool: str, case: Path, result: Path) -> None:
    log, started = result.with_suffix(".log"), time.monotonic()
    with log.open("w") as lines:
        solving = [tool, "solve", case / "shreds", "--out", result, "--seed", "1", "--log-format", "json"]
        subprocess.run(solving, stderr=lines, check=True)
    print(f"{case.name}: {time.monotonic() - started:.0f} s")
    print_phases(log)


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


def mark(tool: str, case: Path, result: Path) -> None:
    marking = [tool, "score", result / "places.csv", "--truth", case / "truth.csv", "--shreds", case / "shreds"]
    print(" ", *subprocess.run(marking, capture_output=True, text=True, check=True).stdout.split(), flush=True)


def main(tool: str, out: str, *cases: str) -> None:
    Path(out).mkdir(parents=True, exist_ok=True)
    for case in map(Path, cases):
        solve(tool, case, Path(out) / case.name)
        mark(tool, case, Path(out) / case.name)


if __name__ == "__main__":
    main(*sys.argv[1:]) if len(sys.argv) > 3 else sys.exit(__doc__)
