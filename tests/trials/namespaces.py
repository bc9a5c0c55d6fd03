"""Machines on one switch, as network namespaces that reach nothing else. Needs root and iproute2."""

import os
import subprocess
from collections.abc import Iterable


def run(line: str) -> None:
    subprocess.run(line.split(), check=True)


class Network:
    def __init__(self, names: Iterable[str]) -> None:
        self.addresses = {name: f"10.77.0.{number}" for number, name in enumerate(names, 1)}
        self.hub = self.namespace("hub")

    def __enter__(self) -> "Network":
        run(f"ip netns add {self.hub}")
        run(f"ip -n {self.hub} link add name switch up type bridge")
        for name, address in self.addresses.items():
            namespace = self.namespace(name)
            run(f"ip netns add {namespace}")
            run(f"ip -n {self.hub} link add name {name} up master switch type veth peer name eth0 netns {namespace}")
            for step in (f"address add {address}/24 dev eth0", "link set eth0 up", "link set lo up"):
                run(f"ip -n {namespace} {step}")
        return self

    def __exit__(self, *_: object) -> None:
        for name in ("hub", *self.addresses):
            subprocess.run(["ip", "netns", "delete", self.namespace(name)])

    @staticmethod
    def namespace(name: str) -> str:
        return f"islandga-{os.getpid()}-{name}"

    def inside(self, name: str) -> list[str]:
        """What to put before a command to run it on that machine."""
        return ["ip", "netns", "exec", self.namespace(name)]

    def plug(self, name: str, is_in: bool) -> None:
        run(f"ip -n {self.hub} link set {name} {'up' if is_in else 'down'}")

    def part(self, one: str, other: str, is_parted: bool) -> None:
        """Cuts or mends the way between two machines, and leaves their ways to all others."""
        for here, there in ((one, other), (other, one)):
            run(f"ip -n {self.namespace(here)} route {'add' if is_parted else 'del'} blackhole {self.addresses[there]}")
