#!/usr/bin/python3
"""Solves pages of chips with a simulated reviewer, who answers from the truth, and marks them before and after.

Usage: guided.py ISLANDGA OUT ROUNDS CASE...
"""

import cmath
import math
import statistics
import sys
from pathlib import Path

from tool import Tool, rows_of, write_rows

QUESTIONS_OF_ROUND = 60
PIN = ("pin", "shred", "side", "neighbour", "rotation", "neighbour_rotation", "offset")
STEPS_ACROSS = {"right": 1, "left": -1, "below": 0, "above": 0}


class Reviewer:
    def __init__(self, case: Path, joins: list[dict[str, str]]) -> None:
        """The solver's joins only tell how wide a chip is."""
        self.truth = {row["shred"]: row for row in rows_of(case / "truth.csv") if row["page"]}
        steps = [self.true_step(join) for join in joins if self.knows(join) and STEPS_ACROSS[join["side"]]]
        self.width = statistics.median(abs(step.real) for step in steps if step is not None)

    def knows(self, join: dict[str, str]) -> bool:
        return join["shred"] in self.truth and join["neighbour"] in self.truth

    def true_step(self, join: dict[str, str]) -> complex | None:
        """From the shred to its neighbour, as the join turns them. None if no page has the two turned so."""
        one, other = self.truth[join["shred"]], self.truth[join["neighbour"]]
        turn = round((float(join["rotation"]) - float(one["degrees"])) / 90) % 4
        other_turn = round((float(join["neighbour_rotation"]) - float(other["degrees"])) / 90) % 4
        if one["page"] != other["page"] or turn != other_turn:
            return None
        step = complex(float(other["x"]) - float(one["x"]), float(other["y"]) - float(one["y"]))
        return step * cmath.rect(1, turn * math.pi / 2)

    def verdict_on(self, join: dict[str, str]) -> str:
        if not self.knows(join):
            return "skip"
        if (step := self.true_step(join)) is None:
            return "forbid"
        miss = step - complex(STEPS_ACROSS[join["side"]] * self.width, float(join["offset"]))
        return "keep" if abs(miss.real) < self.width / 2 and abs(miss.imag) <= self.width / 3 else "forbid"


def review(tool: Tool, case: Path, out: Path, rounds: int) -> None:
    tool.solve(case / "shreds", out)
    reviewer, before = Reviewer(case, rows_of(out / "joins.csv")), tool.marks(case, out)
    pins, file = [], out.with_name(f"{out.name}.csv")
    for _ in range(rounds):
        questions = rows_of(out / "questions.csv")[:QUESTIONS_OF_ROUND]
        pins += [question | {"pin": reviewer.verdict_on(question)} for question in questions]
        write_rows(file, PIN, pins)
        tool.solve(case / "shreds", out, "--resume", "--pins", file, "--time", "5s")
    print(f"{case.name}: {before}; after {len(pins)} verdicts: {tool.marks(case, out)}", flush=True)


def main(path: str, out: str, rounds: str, *cases: str) -> None:
    for case in map(Path, cases):
        review(Tool(path), case, Path(out, case.name), int(rounds))


if __name__ == "__main__":
    main(*sys.argv[1:]) if len(sys.argv) > 4 else sys.exit(__doc__)
