#!/usr/bin/python3
"""Times two builds of the tool against each other, in turns: the installed one and the published one.

Usage: installed.py INSTALLED PUBLISHED RUNS 'SHREDS [OPTION...]'...
"""

import shlex
import statistics
import subprocess
import sys
import tempfile
import time


def seconds_of(tool: str, job: str, seed: int) -> float:
    with tempfile.TemporaryDirectory() as out:
        started = time.monotonic()
        solving = [tool, "solve", *shlex.split(job), "--out", out, "--seed", str(seed)]
        subprocess.run(solving, capture_output=True, check=True)
        return time.monotonic() - started


def main(installed: str, published: str, runs: str, *jobs: str) -> None:
    for job in jobs:
        pairs = [[seconds_of(tool, job, seed) for tool in (installed, published)] for seed in range(1, int(runs) + 1)]
        of_installed, of_published = map(statistics.median, zip(*pairs))
        ratio = of_installed / of_published
        print(f"{job}: installed {of_installed:.2f} s, published {of_published:.2f} s, ratio {ratio:.2f}", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:]) if len(sys.argv) > 4 else sys.exit(__doc__)
