"""Prints the maximum-likelihood Plackett-Luce log-worths of rankings.csv, centred on zero."""

import csv
import io
import math
import sys
from collections import defaultdict
from pathlib import Path

import choix

Row = dict[str, str]
Choice = tuple[int, tuple[int, ...]]


def grouped(rows: list[Row], column: str) -> dict[str, list[Row]]:
    groups = defaultdict(list)
    for row in rows:
        groups[row.get(column, "")].append(row)
    return groups


def choices(ranking: list[Row], index: dict[str, int]) -> list[Choice]:
    """Each ranked item wins against all that are not above it. For ties, that is Breslow's rule."""
    ranks = {index[row["item"]]: float(row["rank"] or math.inf) for row in ranking}
    weight = float(ranking[0].get("weight") or 1)
    if not weight.is_integer():
        sys.exit("choix takes no fractional weights. Use reproduce.R.")
    made = [
        (winner, [item for item, rank in ranks.items() if rank >= own and item != winner])
        for winner, own in ranks.items()
        if own < math.inf
    ]
    return [(winner, tuple(losers)) for winner, losers in made if losers] * int(weight)


def main() -> None:
    with Path(__file__).with_name("rankings.csv").open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file))
    # Windows would otherwise write in a code page, which lacks most letters.
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")
    output = csv.writer(sys.stdout, lineterminator="\n")
    output.writerow(["item_set", "item", "log_worth"])
    for name, of_set in grouped(rows, "item_set").items():
        index = {item: number for number, item in enumerate(grouped(of_set, "item"))}
        data = [
            c for ranking in grouped(of_set, "ranking").values() for c in choices(ranking, index)
        ]
        try:
            log_worths = choix.ilsr_top1(len(index), data, max_iter=10_000, tol=1e-10)
        except (RuntimeError, ValueError):
            sys.exit("These rankings have no maximum-likelihood estimate. See README.md.")
        for item, log_worth in zip(index, log_worths - log_worths.mean(), strict=True):
            output.writerow([name, item, log_worth])


if __name__ == "__main__":
    main()
