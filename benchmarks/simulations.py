"""Runs `rankwise simulate`, and keeps its results for as long as the binary stays the same."""

import hashlib
import json
import math
import subprocess
import sys
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

# The rules were tuned on other seeds.
SEED = 20_170_405


@dataclass(frozen=True)
class Mean:
    value: float
    se: float

    def plain(self, digits: int = 3) -> str:
        return f"{self.value:.{digits}f} ± {self.se:.{digits}f}"

    def percent(self, digits: int = 1) -> str:
        return Mean(100 * self.value, 100 * self.se).plain(digits)


@dataclass(frozen=True)
class Curve:
    """One strategy's measures, by the number of rankers."""

    rows: dict[int, dict[str, float]]

    def at(self, rankers: int, measure: str) -> Mean:
        return Mean(self.rows[rankers][measure], self.rows[rankers][f"{measure}_se"])

    def rankers_to_match(self, target: Mean, measure: str) -> Mean:
        """Interpolates in ln n. The error is by the delta method, with both means independent."""
        for low, high in pairwise(self.rows):
            below, above = self.at(low, measure), self.at(high, measure)
            if below.value <= target.value < above.value:
                slope = (above.value - below.value) / math.log(high / low)
                rankers = low * math.exp((target.value - below.value) / slope)
                error = math.hypot(target.se, max(below.se, above.se))
                return Mean(rankers, rankers * error / slope)
        raise ValueError(f"The curve of {measure} does not pass through {target.value}.")


class Simulator:
    def __init__(self, binary: Path, cache: Path) -> None:
        self.binary = binary.resolve()
        self.cache = cache / fingerprint(binary.read_bytes())
        self.cache.mkdir(parents=True, exist_ok=True)

    def run(
        self,
        strategy: str,
        truth: str | Path,
        reports: list[int],
        repeats: int,
        **options: float,
    ) -> Curve:
        """Without `options`, there are 100 items in tens and a top of 10."""
        arguments = [
            f"--strategy={strategy}",
            f"--report-at={','.join(map(str, reports))}",
            f"--repeats={repeats}",
            f"--seed={SEED}",
            *(option(name, value) for name, value in sorted(options.items())),
        ]
        source = truth.read_bytes() if isinstance(truth, Path) else truth.encode()
        kept = self.cache / f"{fingerprint(' '.join(arguments).encode() + source)}.json"
        if not kept.exists():
            command = ["simulate", f"--truth={truth}", *arguments, "--format=json"]
            print("rankwise", *command, file=sys.stderr)
            kept.write_bytes(subprocess.check_output([self.binary, *command]))
        return Curve({row["rankers"]: row for row in json.loads(kept.read_text())["results"]})


def option(name: str, value: float) -> str:
    """`True` is a flag."""
    flag = f"--{name.replace('_', '-')}"
    return flag if value is True else f"{flag}={value}"


def fingerprint(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:16]
