#!/usr/bin/python3
"""Times a review in Chromium, at the size of a laptop's screen, and then the report. It needs chromedriver.

Usage: review.py ISLANDGA SHREDS OUT [OPTION...]. OUT is solved already.
The answers are arbitrary, so give it a copy.
"""

import itertools
import json
import os
import socket
import statistics
import subprocess
import sys
import time
import urllib.request
from pathlib import Path

ANSWERS, PAUSE, LEAFED = 60, 1.0, 30
tool, shreds, out, *options = sys.argv[1:] if len(sys.argv) > 3 else sys.exit(__doc__)
opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))

AT_REST = "workbench.proofShown === workbench.state?.proof && !workbench.state.isUpdating"
DRAWN = "view.page && squares.coming.size === 0 && !view.frame"
ASKED = "question.shownAt < Infinity && (question.screen || $('#nothing h2').textContent.startsWith('Nothing'))"


class Browser:
    def __init__(self) -> None:
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            port = probe.getsockname()[1]
        self.driver = subprocess.Popen(["chromedriver", f"--port={port}"], stdout=subprocess.PIPE)
        next(line for line in self.driver.stdout if b"successfully" in line)
        flags = ["--headless", "--disable-gpu", "--disable-background-networking", "--window-size=1366,768"]
        flags += ["--no-sandbox"] if os.geteuid() == 0 else []
        self.address = f"http://127.0.0.1:{port}/session"
        wanted = {"goog:chromeOptions": {"args": flags}, "timeouts": {"script": 120_000}}
        self.address += "/" + self.call("", {"capabilities": {"alwaysMatch": wanted}})["sessionId"]

    def call(self, path: str, said: dict | None, method: str = "POST"):
        request = urllib.request.Request(self.address + path, json.dumps(said or {}).encode(), method=method)
        with opener.open(request) as reply:
            return json.load(reply)["value"]

    def value_of(self, script: str):
        return self.call("/execute/sync", {"script": f"return {script}", "args": []})

    def seconds_until(self, condition: str, key: str | None = None) -> float:
        """From a key, or else from when the page was asked for, until the frame after the condition came true."""
        script = f"""
            const [key, done] = arguments, start = key ? performance.now() : 0;
            if (key) document.body.dispatchEvent(new KeyboardEvent('keydown', {{ key, bubbles: true }}));
            const look = () => ({condition})
              ? requestAnimationFrame(() => done((performance.now() - start) / 1000)) : setTimeout(look, 4);
            look();"""
        return self.call("/execute/async", {"script": script, "args": [key]})

    def megabytes(self) -> int:
        """The peak of its largest tab."""
        own, peaks = [self.driver.pid], []
        for process in own:
            own += [int(child) for tasks in Path(f"/proc/{process}/task").glob("*/children") for child in tasks.read_text().split()]
            if b"--type=renderer" in Path(f"/proc/{process}/cmdline").read_bytes():
                peaks.append(peak_of(process))
        return max(peaks)

    def close(self) -> None:
        self.call("", None, "DELETE")
        self.driver.terminate()


def peak_of(process: int) -> int:
    return int(Path(f"/proc/{process}/status").read_text().split("VmHWM:")[1].split()[0]) >> 10


def tell(what: str, seconds: list[float]) -> None:
    ninth = statistics.quantiles(seconds, n=10, method="inclusive")[-1]
    print(f"{what}, {len(seconds)} times: median {statistics.median(seconds):.2f} s, nine in ten {ninth:.2f} s, slowest {max(seconds):.2f} s")


def answer(browser: Browser) -> None:
    """Only an answer that is followed by another question counts."""
    seconds = []
    for key in itertools.cycle("1n1s"):
        while not browser.value_of("question.screen !== null"):
            browser.seconds_until(f"workbench.place !== {browser.value_of('workbench.place')} && {ASKED}", "d")
        time.sleep(PAUSE)
        before = browser.value_of("question.shownAt")
        taken = browser.seconds_until(f"(question.shownAt > {before} && {ASKED}) || !$('#notice').hidden", key)
        if browser.value_of("!$('#notice').hidden"):
            browser.seconds_until(f"question.shownAt > {before} && {ASKED}", "s")
        elif browser.value_of("question.screen !== null"):
            seconds.append(taken)
        if len(seconds) == ANSWERS:
            return tell("from an answer to the next question with its pictures", seconds)


def correct(browser: Browser) -> None:
    seconds = []
    for _ in range(5):
        browser.seconds_until(AT_REST)
        browser.seconds_until(f"details.join && details.join.name !== {json.dumps(browser.value_of('details.join?.name'))}", "j")
        proof = browser.value_of("workbench.state.proof")
        seconds.append(browser.seconds_until(f"workbench.proofShown > {proof} || !$('#notice').hidden", "b"))
    tell("from breaking a join to the new page", seconds)


def leaf(browser: Browser) -> None:
    seconds = []
    for number in range(1, min(LEAFED, browser.value_of("workbench.state.pages.length")) + 1):
        browser.value_of(f"void (view.page = null, workbench.open({number}))")
        start = browser.value_of("performance.now() / 1000")
        seconds.append(browser.seconds_until(DRAWN) - start)
        for key in "++++":
            browser.seconds_until(DRAWN, key)
    tell("from choosing a page to its picture", seconds * (2 if len(seconds) == 1 else 1))


browser, started = Browser(), time.monotonic()
with subprocess.Popen([tool, "review", shreds, "--out", out, *options], stdout=subprocess.PIPE) as server:
    try:
        address = server.stdout.readline().decode().strip()
        print(f"from the command to its address: {time.monotonic() - started:.1f} s")
        browser.call("/url", {"url": address})
        print(f"from the address to the first page: {browser.seconds_until(DRAWN):.2f} s")
        browser.seconds_until(ASKED)
        answer(browser)
        correct(browser)
        leaf(browser)
        print(f"peak memory: the tab {browser.megabytes()} MB, islandga {peak_of(server.pid)} MB")
        report = Path(out, "report.html").resolve()
        server.kill()
        browser.call("/url", {"url": report.as_uri()})
        seconds = browser.seconds_until("imageOf(1).naturalWidth > 0")
        print(f"the report, of {report.stat().st_size >> 20} MB, shows its first page after {seconds:.2f} s")
    finally:
        server.kill()
        browser.close()
