"""Times the fit with two covariates beside R's survival::coxph, and prints a Markdown table.

Both run on one thread, from data in memory. A time is the least processor time of some runs.
"""

import os
import sys
from collections.abc import Iterable

import numpy as np

import engine
from tables import print_table

ITEMS, SUBSET, SIZES = 100, 10, (500, 5000)
FAMILIAR, TOP_ROW = 0.6, 0.2
RUNS, PEER_RUNS = 20, 5
LARGEST_DISAGREEMENT = 1e-5
COXPH = f"""
library(survival)
data <- read.table(file("stdin"), col.names = c("ranking", "item", "rank", "familiar", "top"))
data$item <- factor(data$item)
times <- numeric({PEER_RUNS})
for (run in seq_along(times)) {{
  times[run] <- sum(system.time(
    fit <- coxph(Surv(rank) ~ familiar + top + item + strata(ranking), data)
  )[1:2])
}}
options(digits = 12)
cat("fit", times, "\\nestimates", coef(fit)[1:2], "\\nerrors", sqrt(diag(vcov(fit)))[1:2])
"""


def measure(answers: int) -> list[str]:
    rng = np.random.default_rng(1)
    truth = rng.normal(size=ITEMS)
    items = np.array([rng.choice(ITEMS, SUBSET, replace=False) for _ in range(answers)])
    familiar = (rng.random(items.shape) < 0.7).astype(int)
    top = np.tile(np.arange(SUBSET) < SUBSET // 2, (answers, 1)).astype(int)
    liking = truth[items] + FAMILIAR * familiar + TOP_ROW * top + rng.gumbel(size=items.shape)
    order = np.argsort(-liking)
    items, familiar, top = (np.take_along_axis(it, order, 1) for it in (items, familiar, top))

    lines: list[Iterable[float]] = [truth, *items, [], familiar.ravel(), top.ravel()]
    plain, benter = (
        engine.run(["analyse", model, str(RUNS)], lines) for model in ("plackett-luce", "benter")
    )
    ranking, place = np.indices(items.shape)
    rows = np.column_stack([it.ravel() for it in (ranking, items, place + 1, familiar, top)])
    peer = engine.exchange(["Rscript", "-e", COXPH], [*rows, []])
    for name in ("estimates", "errors"):
        if np.abs(plain[name] - peer[name]).max() > LARGEST_DISAGREEMENT:
            sys.exit(f"The {name} differ: {plain[name]} here, {peer[name]} in R.")

    ours, dampened, theirs = (1000 * found["fit"].min() for found in (plain, benter, peer))
    ratios = f"{theirs / ours:.0f}×", f"{dampened / ours:.1f}×"
    return [
        f"{answers:,}",
        f"{theirs:,.0f}",
        f"{ours:.2f}",
        ratios[0],
        f"{dampened:.2f}",
        ratios[1],
    ]


def main() -> None:
    os.environ.update(OPENBLAS_NUM_THREADS="1", OMP_NUM_THREADS="1", RAYON_NUM_THREADS="1")
    columns = ["Answers", "coxph (ms)", "rankwise (ms)", "Faster by", "Benter (ms)", "Slower by"]
    print_table("Two covariates", columns, [measure(answers) for answers in SIZES])


if __name__ == "__main__":
    main()
