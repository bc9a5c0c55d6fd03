#!/usr/bin/python3
"""Solves a case on one node and then on two, on loopback. Each node has one core, and the driver shares the first.

Usage: nodes.py ISLANDGA CASE OUT [OPTION...]
"""

import json
import os
import resource
import subprocess
import sys
import time
from pathlib import Path

from tool import Tool

FIRST_PORT = 25053


def seconds_of_ended_children() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def wait_for_members(log: Path, count: int) -> None:
    deadline = time.monotonic() + 60
    while f"nodes={count}" not in log.read_text():
        if time.monotonic() > deadline:
            sys.exit(f"the nodes have not met; see {log}")
        time.sleep(0.2)


def solve(tool: Tool, case: Path, out: Path, cores: list[int], options: tuple[str, ...]) -> float:
    out.mkdir(parents=True)
    addresses = [f"127.0.0.1:{FIRST_PORT + number}" for number in range(len(cores))]
    cluster, nodes = ["--cluster", ",".join(addresses)], []
    try:
        for core, address in reversed(list(zip(cores, addresses))):
            # A child inherits this, and the driver the last.
            os.sched_setaffinity(0, {core})
            with (out / f"node-{core}.log").open("w") as log:
                nodes.append(subprocess.Popen([tool.path, "node", "--listen", address, *cluster], stderr=log))
        for core in cores:
            wait_for_members(out / f"node-{core}.log", len(cores))
        before = seconds_of_ended_children()
        seconds = tool.solve(case / "shreds", out / "result", *cluster, *options)
        of_driver = seconds_of_ended_children() - before
    finally:
        for node in nodes:
            node.kill()
            node.wait()

    share = of_driver / (seconds_of_ended_children() - before)
    cost = json.loads((out / "result/result.json").read_text())["cost"]
    print(f"{len(cores)} nodes: {seconds:.0f} s, cost {cost}, the driver has {share:.0%} of the work", flush=True)
    return seconds


def main(path: str, case: str, out: str, *options: str) -> None:
    cores = sorted(os.sched_getaffinity(0))
    one, two = (solve(Tool(path), Path(case), Path(out, str(count)), cores[:count], options) for count in (1, 2))
    print(f"two nodes are {one / two:.2f} times as fast")


if __name__ == "__main__":
    main(*sys.argv[1:]) if len(sys.argv) > 3 else sys.exit(__doc__)
