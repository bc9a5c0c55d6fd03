#!/usr/bin/python3
"""Makes bags of torn chips from different A4 pages, typeset at 200 dpi in one font.

The words are those of the licence texts on a Debian system. Needs python3-pil and fonts-liberation.
Usage: bag.py ISLANDGA OUT PAGES... Each number of pages becomes a case in OUT, and the larger hold the smaller.
"""

import os
import random
import re
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

from PIL import Image, ImageDraw, ImageFont

from tool import Tool, rows_of, write_rows

PAGES_OF_LOT = 50
WIDTH, HEIGHT, MARGIN, PITCH = 1650, 2340, 70, 41
FONT = ImageFont.truetype("LiberationSerif-Regular.ttf", 31)
WORDS = re.findall(
    r"[A-Za-z]+[,.]?", " ".join(path.read_text() for path in sorted(Path("/usr/share/common-licenses").iterdir()))
)


def page(rng: random.Random) -> Image.Image:
    image = Image.new("L", (WIDTH, HEIGHT), 255)
    draw, indent = ImageDraw.Draw(image), 50
    for y in range(MARGIN + rng.randrange(PITCH), HEIGHT - MARGIN - PITCH, PITCH):
        ends_paragraph = rng.random() < 0.1
        room = (WIDTH - 2 * MARGIN - indent) * (rng.uniform(0.3, 1) if ends_paragraph else 1)
        line = rng.choice(WORDS)
        while FONT.getlength(longer := f"{line} {rng.choice(WORDS)}") <= room:
            line = longer
        draw.text((MARGIN + indent, y), line, font=FONT)
        indent = 50 if ends_paragraph else 0
    return image


def shred(tool: Tool, scratch: Path, numbers: range) -> list[tuple[Path, dict[str, str]]]:
    """Returns each chip's file and its row of the truth. `shred` holds all its pages in memory, so it gets a lot."""
    files, lot = [scratch / f"{number}.png" for number in numbers], scratch / f"from-{numbers.start}"
    for number, file in zip(numbers, files):
        page(random.Random(number)).save(file, compress_level=1)
    tool.run("shred", *files, "--cut", "chips", "--torn", "1", "--seed", str(numbers.start + 1), out=lot)
    rows = rows_of(lot / "truth.csv")
    return [(lot / "shreds" / row["shred"], row | {"page": str(numbers.start + int(row["page"]))}) for row in rows]


def write(case: Path, chips: list[tuple[Path, dict[str, str]]]) -> None:
    (case / "shreds").mkdir(parents=True)
    for file, _ in chips:
        os.link(file, case / "shreds" / file.name)
    rows = [row for _, row in chips]
    write_rows(case / "truth.csv", list(rows[0]), rows)


def main(path: str, out: Path, sizes: list[int]) -> None:
    out.mkdir(parents=True, exist_ok=True)
    numbers = range(max(sizes))
    lots = [numbers[first : first + PAGES_OF_LOT] for first in numbers[::PAGES_OF_LOT]]
    with tempfile.TemporaryDirectory(dir=out) as scratch, ProcessPoolExecutor(2) as pool:
        chips = [chip for lot in pool.map(partial(shred, Tool(path), Path(scratch)), lots) for chip in lot]
        for size in sizes:
            write(out / str(size), [(file, row) for file, row in chips if int(row["page"]) <= size])


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]), list(map(int, sys.argv[3:]))) if len(sys.argv) > 3 else sys.exit(__doc__)
