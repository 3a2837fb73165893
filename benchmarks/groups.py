"""Times mixtures and the stagewise model beside plain NumPy, and prints Markdown tables.

Usage: scripts/benchmark groups [FILE], where FILE holds rankings of all its items or of their best
few. Without it, 15,449 ballots for five candidates are simulated.
"""

import csv
import io
import json
import subprocess
import sys
import tempfile
import time
from collections import Counter, defaultdict
from itertools import permutations
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from tables import print_table

Numbers = NDArray[np.float64]
RUNS = 3
MOST_GROUPS = 5
ITEMS = 10
# For the peer: its starts, and the gain in log-likelihood at which EM stops.
STARTS = 8
TOLERANCE = 1e-5


def build() -> str:
    command = "cargo build --release --locked -p rankwise --message-format json-render-diagnostics"
    lines = subprocess.run(command.split(), check=True, stdout=subprocess.PIPE).stdout.splitlines()
    return str(next(path for line in lines if (path := json.loads(line).get("executable"))))


def timed(command: list[str]) -> tuple[float, str]:
    """The least time by the clock for the whole process, and what it printed."""
    times = []
    for _ in range(RUNS):
        started = time.perf_counter()
        printed = subprocess.run(command, check=True, capture_output=True, text=True).stdout
        times.append(time.perf_counter() - started)
    return min(times), printed


def write_ballots(path: Path) -> None:
    random = np.random.default_rng(1)
    camps = random.normal(size=(3, 5))
    with path.open("w") as file:
        file.write("ranking,item,rank\n")
        for ballot in range(15_449):
            order = np.argsort(-camps[random.integers(3)] - random.gumbel(size=5))
            ranked = random.choice([1, 2, 3, 5])
            for place, item in enumerate(order, 1):
                file.write(f"{ballot},{item},{place if place <= ranked else ''}\n")


def stages_of(long_csv: str) -> tuple[Numbers, Numbers, Numbers]:
    """For each distinct ranking: its count, and for each stage who is chosen and who is left."""
    rankings = defaultdict(list)
    for row in csv.DictReader(io.StringIO(long_csv)):
        rankings[row["ranking"]].append(row)
    items = sorted(row["item"] for row in next(iter(rankings.values())))
    counts: Counter[tuple[int, ...]] = Counter()
    for rows in rankings.values():
        order = tuple(items.index(row["item"]) for row in rows if row["rank"])
        counts[order[: len(items) - 1]] += int(rows[0].get("weight", 1))
    chosen = np.zeros((len(counts), len(items) - 1, len(items)))
    for index, order in enumerate(counts):
        chosen[index, range(len(order)), order] = 1
    return np.array(list(counts.values()), float), chosen, 1 - chosen.cumsum(1) + chosen


def em(counts: Numbers, chosen: Numbers, left: Numbers, groups: int, seed: int) -> float:
    """EM as in Mollica (2014), with one minorisation step for the worths."""
    worths = np.random.default_rng(seed).dirichlet(np.ones(left.shape[2]), groups)
    weights, wins, is_used = np.full(groups, 1 / groups), chosen.sum(1), chosen.sum(2)[:, :, None]
    before = -np.inf
    while True:
        totals = left @ worths.T
        joint = weights * np.exp(wins @ np.log(worths.T) - (is_used * np.log(totals)).sum(1))
        now = float(counts @ np.log(joint.sum(1)))
        if not now > before + TOLERANCE:
            return max(before, now)
        members = counts[:, None] * joint / joint.sum(1, keepdims=True)
        exposure = np.tensordot(members[:, None] * is_used / totals, left, ((0, 1), (0, 1)))
        before, weights, worths = now, members.sum(0) / counts.sum(), members.T @ wins / exposure


def mixtures(binary: str, path: Path) -> None:
    options = ["--groups", f"1-{MOST_GROUPS}", "--prior", "none", "--format", "json"]
    seconds, printed = timed([binary, "fit", str(path), *options])
    ours = [it["log_likelihood"] for it in json.loads(printed)["grouping"]["candidates"]]
    stages, started = stages_of(timed([binary, "convert", str(path)])[1]), time.perf_counter()
    theirs = [
        max(em(*stages, groups, seed) for seed in range(STARTS))
        for groups in range(1, MOST_GROUPS + 1)
    ]
    peer = time.perf_counter() - started
    rows = [
        [name, f"{taken:.2f}", f"{taken / peer:.2f}", *(f"{it:.1f}" for it in found)]
        for name, taken, found in [("rankwise", seconds, ours), ("NumPy", peer, theirs)]
    ]
    counts = [str(groups) for groups in range(1, MOST_GROUPS + 1)]
    print_table("Mixtures", ["", "Time (s)", "÷ NumPy", *counts], rows)


def by_enumeration(weights: Numbers) -> Numbers:
    orders = np.array(list(permutations(range(ITEMS))), dtype=np.int8)
    chances = np.ones(len(orders))
    for place in range(ITEMS - 1):
        own = weights[orders[:, place:], place]
        chances *= own[:, 0] / own.sum(1)
    return np.stack([np.bincount(orders[:, place], chances) for place in range(ITEMS)], axis=1)


def stagewise(binary: str, path: Path) -> None:
    truth, started = np.random.default_rng(1).lognormal(size=(ITEMS, ITEMS)), time.perf_counter()
    target = by_enumeration(truth)
    peer = time.perf_counter() - started
    np.savetxt(path, target, delimiter=",")
    seconds, printed = timed([binary, "matrix", str(path), "--format", "json"])
    error = np.abs(np.array(json.loads(printed)["c_matrix"]) - truth / truth.sum(0))[:, :-1].max()
    columns = ["Fit (s)", "One P-matrix by enumeration (s)", "Ratio", "Largest error in C"]
    row = [f"{seconds:.3f}", f"{peer:.1f}", f"{seconds / peer:.4f}", f"{error:.0e}"]
    print_table(f"The C-matrix of {ITEMS} items", columns, [row])


def main() -> None:
    binary = build()
    with tempfile.TemporaryDirectory() as folder:
        ballots = Path(folder) / "ballots.csv"
        write_ballots(ballots)
        mixtures(binary, Path(sys.argv[1]) if sys.argv[1:] else ballots)
        stagewise(binary, Path(folder) / "matrix.csv")


if __name__ == "__main__":
    main()
