#!/usr/bin/python3
"""Typesets different A4 pages at 200 dpi in one font, from the words of the licence texts on a Debian system.

Needs python3-pil and fonts-liberation. Usage: bag.py PAGES OUT
"""

import random
import re
import sys
from pathlib import Path

from PIL import Image, ImageDraw, ImageFont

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


if __name__ == "__main__":
    out = Path(sys.argv[2])
    out.mkdir(parents=True, exist_ok=True)
    for number in range(int(sys.argv[1])):
        page(random.Random(number)).save(out / f"{number:03}.png", compress_level=1)
