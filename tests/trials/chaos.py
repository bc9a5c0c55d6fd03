#!/usr/bin/python3
"""Solves jobs on four nodes while these are killed, frozen, cut off and started at random.

Fails if a job is lost, or if its best cost ever rises within a round. One node is always left in the driver's reach, as
a job without any ends by design. Needs root and iproute2.

Usage: chaos.py ISLANDGA OUT EVENTS SEED 'SHREDS [OPTION...]'...
"""

import itertools
import json
import random
import signal
import subprocess
import sys
import time
from collections import Counter
from collections.abc import Callable
from pathlib import Path

from namespaces import Network

NODES = ("node1", "node2", "node3", "node4")
PAUSE, LASTING = (0.5, 3), (1, 14)


def lines_of(log: Path) -> list[dict]:
    return [json.loads(line) for line in log.read_text().splitlines() if line.startswith("{") and line.endswith("}")]


class Cluster:
    def __init__(self, tool: str, out: Path, network: Network) -> None:
        self.tool, self.out, self.network = tool, out, network
        self.processes: dict[str, subprocess.Popen] = {}

    def start(self, name: str, arguments: str, log: Path) -> subprocess.Popen:
        addresses = self.network.addresses
        seeds = ",".join(f"{addresses[node]}:4053" for node in NODES)
        line = f"{self.tool} {arguments} --listen {addresses[name]}:4053 --cluster {seeds} --insecure --log-format json"
        self.processes[name] = subprocess.Popen([*self.network.inside(name), *line.split()], stderr=log.open("a"))
        return self.processes[name]

    def start_node(self, name: str) -> None:
        self.start(name, "node --cores 1", self.out / f"{name}.log")

    def kill(self, name: str) -> None:
        self.processes[name].kill()
        self.processes[name].wait()


class Mischief:
    """Each node has one trouble at a time, which is mended after a while."""

    def __init__(self, cluster: Cluster, rng: random.Random) -> None:
        self.cluster, self.rng = cluster, rng
        self.troubles: dict[str, tuple[float, str, Callable[[], None]]] = {}

    def mend_due(self, now: float) -> list[str]:
        due = [node for node, (until, _, _) in self.troubles.items() if until <= now]
        mended = [self.troubles.pop(node) for node in due]
        for _, _, mend in mended:
            mend()
        return ["join" for _, kind, _ in mended if kind == "kill"]

    def strike(self) -> list[str]:
        well = [node for node in NODES if node not in self.troubles]
        if len(well) < 2:
            return []
        node, kind = self.rng.choice(well), self.rng.choice(("kill", "freeze", "cut off", "cut from one"))
        self.troubles[node] = (time.monotonic() + self.rng.uniform(*LASTING), kind, self.cause(kind, node, well))
        return [kind]

    def cause(self, kind: str, node: str, well: list[str]) -> Callable[[], None]:
        """Returns what mends it."""
        cluster, network, process = self.cluster, self.cluster.network, self.cluster.processes[node]
        if kind == "kill":
            cluster.kill(node)
            return lambda: cluster.start_node(node)
        if kind == "freeze":
            process.send_signal(signal.SIGSTOP)
            return lambda: process.send_signal(signal.SIGCONT)
        if kind == "cut off":
            network.plug(node, False)
            return lambda: network.plug(node, True)
        other = self.rng.choice([name for name in ("driver", *well) if name != node])
        network.part(node, other, True)
        return lambda: network.part(node, other, False)


def check(driver: subprocess.Popen, log: Path, result: Path) -> str:
    """Returns what was wrong with a job that has ended, if anything."""
    if driver.returncode != 0:
        return f"exit code {driver.returncode}"
    rounds = [[]]
    for line in lines_of(log):
        if line["event"] == "phase" and line["message"] == "scoring again":
            rounds.append([])
        elif line["event"] == "checkpoint" and "cost" in line:
            rounds[-1].append(line["cost"])
    rounds[-1].append(json.loads((result / "result.json").read_text())["cost"])
    return "" if all(costs == sorted(costs, reverse=True) for costs in rounds) else f"the best cost rose: {rounds}"


def phases_of(log: Path, events: list[tuple[str, float]]) -> list[str]:
    """A phase is logged when it ends."""
    lines = [line for line in lines_of(log) if line["event"] == "phase"]
    ends = list(itertools.accumulate(line["seconds"] for line in lines))
    return [next((line["message"] for line, end in zip(lines, ends) if at < end), "after") for _, at in events]


def trouble(cluster: Cluster, count: int, rng: random.Random, jobs: list[str]) -> int:
    mischief, kinds, phases, faults = Mischief(cluster, rng), Counter(), Counter(), 0
    for number, job in enumerate(itertools.cycle(jobs), 1):
        log, result, started, events = (
            cluster.out / f"job-{number}.log",
            cluster.out / f"job-{number}",
            time.monotonic(),
            [],
        )
        driver = cluster.start("driver", f"solve {job} --out {result} --log-level debug", log)
        while driver.poll() is None:
            now = time.monotonic()
            events += [(kind, now - started) for kind in mischief.mend_due(now) + mischief.strike()]
            time.sleep(rng.uniform(*PAUSE))
        fault = check(driver, log, result)
        faults += bool(fault)
        kinds.update(kind for kind, _ in events)
        phases.update(phases_of(log, events))
        print(
            f"job {number}: {len(events)} events in {time.monotonic() - started:.0f} s, {fault or 'whole'}", flush=True
        )
        if kinds.total() >= count:
            break
    mischief.mend_due(float("inf"))
    print(f"{kinds.total()} events: {dict(kinds)}\nby phase: {dict(phases)}\n{faults} of {number} jobs failed")
    return faults


def heals(cluster: Cluster) -> bool:
    """Whether all nodes are one cluster again within a minute."""
    for seconds in range(60):
        lasts = [
            [line for line in lines_of(cluster.out / f"{node}.log") if line["event"] in ("member", "node")][-1]
            for node in NODES
        ]
        if all(line.get("nodes") == len(NODES) for line in lasts):
            print(f"one cluster again after {seconds} s")
            return True
        time.sleep(1)
    print(f"the nodes have not found together again: {lasts}")
    return False


def main(tool: str, out: str, count: str, seed: str, *jobs: str) -> int:
    Path(out).mkdir(parents=True)
    with Network((*NODES, "driver")) as network:
        cluster = Cluster(tool, Path(out), network)
        try:
            for node in NODES:
                cluster.start_node(node)
            time.sleep(10)
            faults = trouble(cluster, int(count), random.Random(int(seed)), list(jobs))
            return 0 if heals(cluster) and faults == 0 else 1
        finally:
            for name in cluster.processes:
                cluster.kill(name)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]) if len(sys.argv) > 5 else __doc__)
