#!/usr/bin/python3
"""Times two builds of the tool against each other, in turns: the installed one and the published one.

Usage: installed.py INSTALLED PUBLISHED RUNS 'SHREDS [OPTION...]'...
"""

import shlex
import statistics
import sys
import tempfile
from pathlib import Path

from tool import Tool


def seconds_of(path: str, job: str, seed: int) -> float:
    with tempfile.TemporaryDirectory() as scratch:
        return Tool(path).run("solve", *shlex.split(job), "--seed", str(seed), out=Path(scratch, "out"))


def main(installed: str, published: str, runs: str, *jobs: str) -> None:
    for job in jobs:
        pairs = [[seconds_of(tool, job, seed) for tool in (installed, published)] for seed in range(1, int(runs) + 1)]
        of_installed, of_published = map(statistics.median, zip(*pairs))
        ratio = of_installed / of_published
        print(f"{job}: installed {of_installed:.2f} s, published {of_published:.2f} s, ratio {ratio:.2f}", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:]) if len(sys.argv) > 4 else sys.exit(__doc__)
