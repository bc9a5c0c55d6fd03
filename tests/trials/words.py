#!/usr/bin/python3
"""Takes scanner sheets through `extract` and `solve`, and counts the words that a search of pages.pdf then finds.

Usage: words.py ISLANDGA OUT SET... Each SET has a folder for each case, with the scans of its shreds in sheets/ and
those of its pages in intact/. Needs Tesseract and poppler-utils.
"""

import os
import re
import statistics
import subprocess
import sys
from collections import Counter
from pathlib import Path

from tool import Tool

CLEARLY, FEWEST = 85, 30


def words_in(text: str) -> Counter[str]:
    """Shorter ones would be met by chance."""
    return Counter(word for word in re.findall("[a-z]+", text.lower()) if len(word) > 3)


def read_clearly(page: Path) -> str:
    reading = ["tesseract", page, "stdout", "--dpi", "300", "tsv"]
    table = subprocess.run(reading, capture_output=True, text=True, check=True).stdout
    header, *lines = (line.split("\t") for line in table.splitlines())
    boxes = [dict(zip(header, line)) for line in lines]
    return " ".join(box["text"] for box in boxes if float(box["conf"]) >= CLEARLY)


def share_found(tool: Tool, case: Path, out: Path) -> float | None:
    """None for a page with too few words to tell."""
    wanted = words_in(" ".join(map(read_clearly, (case / "intact").iterdir())))
    if wanted.total() < FEWEST:
        return None
    tool.run("extract", *sorted((case / "sheets").iterdir()), out=out / "scanned")
    tool.solve(out / "scanned/shreds", out / "result", "--ocr", "eng")
    found = words_in(subprocess.check_output(["pdftotext", out / "result/pages.pdf", "-"], text=True))
    return (found & wanted).total() / wanted.total()


def main(path: str, out: str, *sets: str) -> None:
    os.environ["OMP_THREAD_LIMIT"] = "1"
    for folder in map(Path, sets):
        shares = [share_found(Tool(path), case, Path(out, folder.name, case.name)) for case in sorted(folder.iterdir())]
        told = [share for share in shares if share is not None]
        print(f"{folder.name}, {len(told)} cases: words {statistics.mean(told):.3f}, least {min(told):.3f}", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:]) if len(sys.argv) > 3 else sys.exit(__doc__)
