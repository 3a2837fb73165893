"""Times rankwise and choix on the same simulated rankings, and prints Markdown tables.

Both run on one thread, from rankings in memory. A time is the least processor time of some runs.
"""

import os
import sys
import time
from dataclasses import dataclass
from functools import cache

# Read when numpy is loaded.
os.environ.update(OPENBLAS_NUM_THREADS="1", OMP_NUM_THREADS="1", VECLIB_MAXIMUM_THREADS="1")

import choix
import numpy as np

import engine
from engine import Numbers
from tables import print_table

STEP_RUNS = 5
# For the surveys whose one run takes seconds.
FEW_RUNS = 2
PRIORS = ("none", "learned")
LARGEST_DISAGREEMENT = 1e-6


@dataclass(frozen=True)
class Survey:
    items: int
    subset_size: int
    answers: int

    @property
    def runs(self) -> int:
        """Short fits are repeated more, since they are more easily disturbed."""
        return max(5, min(30, 50_000 // self.answers))

    def cells(self) -> list[str]:
        return [f"{number:,}" for number in (self.items, self.subset_size, self.answers)]


SURVEY_COLUMNS = ["Items", "Subset", "Answers"]
STANDARD = Survey(100, 10, 500)
AGAINST_CHOIX = [STANDARD, Survey(100, 10, 5000), Survey(1000, 10, 10_000)]
GROWING = [Survey(100, 10, 5000), Survey(1000, 10, 10_000)]
LARGE = [
    Survey(100, 30, 500),
    Survey(100, 100, 500),
    Survey(100, 10, 100_000),
    Survey(2000, 10, 300),
    Survey(2000, 10, 10_000),
    Survey(2000, 30, 3000),
]


@cache
def simulate(survey: Survey) -> tuple[Numbers, list[tuple[int, ...]]]:
    """Normal log-worths, and Plackett-Luce rankings of random subsets."""
    rng = np.random.default_rng(1)
    truth = rng.normal(size=survey.items)
    rankings = []
    for _ in range(survey.answers):
        subset = rng.choice(survey.items, survey.subset_size, replace=False)
        liking = truth[subset] + rng.gumbel(size=survey.subset_size)
        rankings.append(tuple(subset[np.argsort(-liking)].tolist()))
    return truth, rankings


@cache
def run_engine(survey: Survey, task: str, choice: str, runs: int) -> dict[str, Numbers]:
    truth, rankings = simulate(survey)
    return engine.run([task, choice, str(runs)], [truth.tolist(), *rankings])


@cache
def choix_seconds(survey: Survey) -> float:
    """Also checks that rankwise finds the same maximum."""
    rankings, times = simulate(survey)[1], []
    for _ in range(survey.runs):
        started = time.process_time()
        theirs = choix.ilsr_rankings(survey.items, rankings)
        times.append(time.process_time() - started)
    ours = run_engine(survey, "fit", "none", survey.runs)["log_worths"]
    gap = np.abs(ours - (theirs - theirs.mean())).max()
    if not gap < LARGEST_DISAGREEMENT:
        sys.exit(f"The estimates differ from choix's by {gap:.1e} on {survey}.")
    return min(times)


def milliseconds(seconds: float) -> str:
    return f"{seconds * 1e3:,.{2 if seconds < 0.01 else 1 if seconds < 0.1 else 0}f}"


def compare_fits() -> None:
    rows = []
    for survey in AGAINST_CHOIX:
        theirs = choix_seconds(survey)
        row = [*survey.cells(), milliseconds(theirs)]
        for prior in PRIORS:
            ours = run_engine(survey, "fit", prior, survey.runs)["fit"].min()
            row += [milliseconds(ours), f"{theirs / ours:.0f}×"]
        rows.append(row)
    columns = ["choix (ms)", "No prior (ms)", "Faster by", "Learned prior (ms)", "Faster by"]
    print_table("A fit with standard errors, against choix without", SURVEY_COLUMNS + columns, rows)


def compare_steps() -> None:
    rows = []
    for strategy in ("whole-order", "top-k", "random"):
        ours = run_engine(STANDARD, "step", strategy, STEP_RUNS)["step"].mean()
        rows.append(
            [f"`{strategy}`", milliseconds(ours), f"1/{choix_seconds(STANDARD) / ours:.0f}"]
        )
    columns = ["Strategy", "Mean step (ms)", "Share of one choix fit"]
    print_table("A refit plus a selection: 100 items in tens, from 500 answers on", columns, rows)


def measure_growth() -> None:
    rows = []
    for survey in GROWING:
        tenfold = Survey(survey.items, survey.subset_size, 10 * survey.answers)
        for prior in PRIORS:
            small, large = (run_engine(size, "fit", prior, size.runs) for size in (survey, tenfold))
            row = [f"{survey.items:,}", f"{survey.answers:,} → {tenfold.answers:,}", f"`{prior}`"]
            for name, unit in (("fit", 1e-3), ("peak_bytes", 1e6)):
                before, after = small[name].min() / unit, large[name].min() / unit
                row += [f"{before:.1f} → {after:.1f}", f"{after / before:.1f}×"]
            rows.append(row)
    columns = ["Items", "Answers", "Prior", "Time (ms)", "Growth", "Peak memory (MB)", "Growth"]
    print_table("A fit with standard errors, at ten times the answers", columns, rows)


def measure_large_surveys() -> None:
    rows = []
    for survey in LARGE:
        steps = run_engine(survey, "step", "whole-order", FEW_RUNS)["step"]
        fitted = run_engine(survey, "fit", "learned", FEW_RUNS)
        times = [steps.mean(), steps.max(), fitted["fit"].min(), fitted["summary"].min()]
        rows.append([*survey.cells(), *map(milliseconds, times)])
    columns = ["Mean step (ms)", "Slowest step (ms)", "Fit (ms)", "Summary (ms)"]
    print_table("Surveys under `whole-order` and the learned prior", SURVEY_COLUMNS + columns, rows)


if __name__ == "__main__":
    compare_fits()
    compare_steps()
    measure_growth()
    measure_large_surveys()
