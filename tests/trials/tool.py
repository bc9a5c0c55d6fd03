"""Runs the tool on a case: a folder with shreds/ and truth.csv, as `islandga shred` writes them."""

import csv
import subprocess
import time
from collections.abc import Sequence
from pathlib import Path


def rows_of(table: Path) -> list[dict[str, str]]:
    with table.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def write_rows(table: Path, columns: Sequence[str], rows: list[dict[str, str]]) -> None:
    with table.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, columns, extrasaction="ignore")
        writer.writeheader()
        writer.writerows(rows)


def log_of(out: Path) -> Path:
    return out.with_name(f"{out.name}.log")


def grid_of(case: Path) -> str | None:
    """None for chips."""
    placed = [row for row in rows_of(case / "truth.csv") if row.get("column")]
    return "x".join(str(max(int(row[name]) for row in placed)) for name in ("column", "row")) if placed else None


class Tool:
    def __init__(self, path: str) -> None:
        self.path = path

    def run(self, command: str, *arguments: str | Path, out: Path) -> float:
        """Returns the seconds. The log is kept beside OUT."""
        out.parent.mkdir(parents=True, exist_ok=True)
        started = time.monotonic()
        with log_of(out).open("w") as log:
            line = [self.path, command, *arguments, "--out", out]
            subprocess.run(line, stdout=subprocess.DEVNULL, stderr=log, check=True)
        return time.monotonic() - started

    def solve(self, shreds: Path, out: Path, *options: str | Path) -> float:
        """Reads no text, unless the options ask for it."""
        reading = () if "--ocr" in options else ("--ocr", "off")
        return self.run("solve", shreds, "--seed", "1", *reading, *options, out=out)

    def score(self, case: Path, out: Path) -> list[str]:
        """The three marks, and then the bands of confidence."""
        layout = out / ("layout.csv" if grid_of(case) else "places.csv")
        against = ["--truth", case / "truth.csv", "--shreds", case / "shreds", "--joins", out / "joins.csv"]
        scoring = subprocess.run([self.path, "score", layout, *against], capture_output=True, text=True, check=True)
        return scoring.stdout.splitlines()

    def marks(self, case: Path, out: Path) -> str:
        return ", ".join(self.score(case, out)[:3])
