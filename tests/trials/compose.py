#!/usr/bin/python3
"""Runs docker-compose.yml without a container engine, then cuts the network.

Each service gets a network namespace, the image's files, and its own command, environment, user and mounts. It runs as
process 1. Needs root, iproute2 and docker-compose. Usage: compose.py IMAGE_FROM_IMAGE_SH SHREDS GRID
"""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import yaml

from namespaces import Network, run

ROOT = Path(__file__).resolve().parents[2]
HOSTS = ("seed1", "seed2", "worker", "driver")


class Services:
    def __init__(self, folder: Path, image: Path, network: Network) -> None:
        self.folder, self.image, self.network, self.processes = folder, image, network, []
        self.config = json.loads((image / "image.json").read_text())["Docker"]["config"]
        config = subprocess.check_output(["docker-compose", "--profile", "tools", "config"], cwd=folder)
        self.services = yaml.safe_load(config)["services"]
        assert sum("build" in service for service in self.services.values()) == 1
        hosts = "".join(f"{address} {name}\n" for name, address in network.addresses.items())
        (folder / "hosts").write_text(f"127.0.0.1 localhost\n{hosts}")

    def launch(self, name: str, command: list[str], log: Path) -> subprocess.Popen:
        """Runs a command in a throwaway root that holds the image and the service's volumes."""
        service, root = self.services[name], self.folder / f"root-{name}"
        binds = [(self.image / "root" / top, f"/{top}") for top in ("usr", "app")]
        binds += [("/dev", "/dev"), ("/sys", "/sys"), *(volume.split(":")[:2] for volume in service["volumes"])]
        script = [f"mkdir -p {root}", f"mount -t tmpfs none {root}", f"mkdir -m 1777 {root}/tmp {root}/proc"]
        script += [f"cp -a {self.image}/root/{top} {root}" for top in ("bin", "lib", "lib64", "etc")]
        script += [f"mkdir {root}{to} && mount --rbind {source} {root}{to}" for source, to in binds]
        script += [f"mount -t proc none {root}/proc", f"cp {self.folder}/hosts {root}/etc"]
        script += [f'exec chroot --userspec={service["user"]} {root} "$@"']
        variables = dict(variable.split("=", 1) for variable in self.config["Env"]) | service.get("environment", {})
        inside = [*self.network.inside(name if name in HOSTS else "driver"), "unshare", "--pid", "--fork"]
        self.processes.append(
            subprocess.Popen(
                [*inside, "sh", "-ec", "\n".join(script), "sh", *command],
                env=variables | {"PATH": os.environ["PATH"], "HOME": "/tmp"},
                stderr=log.open("w"),
            )
        )
        return self.processes[-1]

    def start(self, name: str, command: list[str] | None = None) -> subprocess.Popen:
        return self.launch(
            name,
            [*self.config["Entrypoint"], *(command or self.services[name]["command"])],
            self.folder / f"{name}.log",
        )

    def is_healthy(self, name: str) -> bool:
        return self.launch(name, self.config["Healthcheck"]["Test"][1:], self.folder / "health.log").wait() == 0

    def wait_for(self, name: str, text: str, since: float | None = None) -> None:
        """Waits for a line; with `since`, for a new one."""
        log, started = self.folder / f"{name}.log", time.time()
        skip = len(log.read_text()) if since else 0
        while text not in log.read_text()[skip:]:
            assert time.time() - started < 120, f"no '{text}' in:\n{log.read_text()}"
            time.sleep(0.1)
        print(f"{time.time() - (since or started):5.1f} s  {name}: {text}", flush=True)


def send(service: subprocess.Popen, signal: str) -> None:
    run(f"pkill -{signal} -P {service.pid}")


def try_out(services: Services, grid: str) -> None:
    assert services.start("certs").wait() == 0
    assert not services.is_healthy("worker")
    nodes = {name: services.start(name) for name in ("seed1", "seed2", "worker")}
    for name in nodes:
        services.wait_for(name, "nodes=3")
    assert all(map(services.is_healthy, nodes))
    assert services.start("driver").wait() == 0
    driver = services.start(
        "driver", f"solve /work/shreds --grid {grid} --out /work/result --cost mismatch --stop limit --time 4m".split()
    )
    services.wait_for("seed1", "island:")

    print("cutting off the first seed")
    cut = time.time()
    services.network.plug("seed1", False)
    services.wait_for("driver", "an island restarts", cut)
    services.wait_for("driver", "was lost and starts empty", cut)
    services.wait_for("seed1", "starts again")
    assert not services.is_healthy("seed1")
    time.sleep(10)
    print("mending the network")
    services.network.plug("seed1", True)
    mended = time.time()
    services.wait_for("seed1", "nodes=3", mended)
    services.wait_for("seed1", "island:", time.time())

    print("stopping the worker")
    started = time.time()
    send(nodes["worker"], "TERM")
    assert nodes["worker"].wait() == 0
    print(f"{time.time() - started:5.1f} s  worker: has left")
    send(driver, "INT")
    assert driver.wait() == 130
    print(json.loads((services.folder / "work/result/result.json").read_text())["archive"])


def main(image: str, shreds: str, grid: str) -> None:
    with tempfile.TemporaryDirectory() as scratch, Network(HOSTS) as network:
        folder = Path(scratch)
        shutil.copy(ROOT / "docker-compose.yml", folder)
        shutil.copytree(ROOT / "config", folder / "config")
        shutil.copytree(shreds, folder / "work/shreds")
        (folder / "certs").mkdir()
        run(f"chown -R 1000:1000 {folder}")
        services = Services(folder, Path(image).resolve(), network)
        try:
            try_out(services, grid)
        finally:
            for process in services.processes:
                if process.poll() is None:
                    send(process, "KILL")
                process.wait()


if __name__ == "__main__":
    main(*sys.argv[1:])
