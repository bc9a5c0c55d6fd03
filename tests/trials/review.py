#!/usr/bin/python3
"""Times a review: from sending a verdict to having the next question, while the search goes on behind it.

Usage: review.py ISLANDGA SHREDS OUT [OPTION...]. OUT must be new.
The verdicts are arbitrary, so its result is of no use.
"""

import itertools
import json
import statistics
import subprocess
import sys
import time
import urllib.error
import urllib.request

VERDICTS, PAUSE = 60, 0.3
tool, shreds, out, *options = sys.argv[1:] if len(sys.argv) > 3 else sys.exit(__doc__)
opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))


def ask(address: str, path: str, said: dict | None = None) -> dict:
    body = None if said is None else json.dumps(said).encode()
    origin = "/".join(address.split("/")[:3])
    with opener.open(urllib.request.Request(address + path, body, {"Origin": origin})) as reply:
        return json.load(reply)


with subprocess.Popen(
    [tool, "review", shreds, "--out", out, *options], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL
) as server:
    try:
        address, seconds = server.stdout.readline().decode().strip(), []
        for action in itertools.islice(itertools.cycle(("accept", "reject", "accept", "undo", "skip")), VERDICTS):
            screen, started = ask(address, "state/0")["screen"], time.monotonic()
            try:
                ask(address, action, {"screen": screen})
                seconds.append(time.monotonic() - started)
            except urllib.error.HTTPError as refusal:
                print(f"{action}: {refusal.read().decode()}")
            time.sleep(PAUSE)
    finally:
        server.terminate()
print(f"{len(seconds)} verdicts: median {statistics.median(seconds):.3f} s, slowest {max(seconds):.3f} s")
