"""Prints the tables of docs/figures.md as Markdown, and draws its plots."""

import argparse
from dataclasses import dataclass
from pathlib import Path

from plots import MEASURES, Panel, draw
from simulations import Curve, Mean, Simulator
from tables import print_table

PLOTS = Path(__file__).resolve().parent.parent / "docs" / "figures"
# Each rule with the measure that it serves.
RULES = {"whole-order": "kendall_tau", "top-k": "top_recall"}
NORMAL, PEOPLE, UNIFORM, EQUAL = "Normal", "Real people", "Uniform worths", "Equal items"
REPEATS = 200
# The savings on these truths are the headline.
HEADLINE_REPEATS = {NORMAL: 400, PEOPLE: 400}
RANDOM_REPEATS = 600
SHORT_LIST_REPEATS = 1000
SLOW_REPEATS = {"d-optimal": 50, "e-optimal": 50}
THESIS = ["random", "d-optimal", "e-optimal", "wald", "method-1", "method-2", "method-3"]


@dataclass(frozen=True)
class Figures:
    simulator: Simulator
    truths: dict[str, str | Path]

    def adaptive(self, rule: str, truth: str) -> Curve:
        repeats = HEADLINE_REPEATS.get(truth, REPEATS)
        return self.simulator.run(rule, self.truths[truth], [50, 100, 200, 300, 500], repeats)

    def random(self, truth: str) -> Curve:
        reports = [50, 100, 200, 300, 400, 500, 800, 1400, 2500, 4000]
        return self.simulator.run("random", self.truths[truth], reports, RANDOM_REPEATS)

    def savings(self) -> None:
        rows = []
        for rule, measure in RULES.items():
            panels = []
            for truth in (NORMAL, PEOPLE, UNIFORM):
                ours, random = self.adaptive(rule, truth), self.random(truth)
                rows.append([f"`{rule}`", truth, *saving(ours, random, 300, measure)])
                panels.append(Panel(truth, measure, {rule: ours, "random": random}))
            draw(PLOTS / f"{rule}.svg", panels)
        print_table("Savings at 300 rankers", SAVING_COLUMNS, rows)

    def savings_on_a_short_list(self) -> None:
        def run(strategy: str, truth: str, reports: list[int]) -> Curve:
            return self.simulator.run(
                strategy, self.truths[truth], reports, 500, items=30, subset_size=5, top=5
            )

        rows = []
        for rule, measure in RULES.items():
            for truth in (NORMAL, UNIFORM):
                random = run("random", truth, [100, 150, 220, 400, 800, 1600])
                ours = run(rule, truth, [150])
                rows.append([f"`{rule}`", truth, *saving(ours, random, 150, measure)])
        print_table("Savings at 150 rankers: 30 items in fives, top 5", SAVING_COLUMNS, rows)

    def leaders(self) -> None:
        def short(strategy: str, reports: list[int]) -> Curve:
            return self.simulator.run(strategy, self.truths[NORMAL], reports, 2000, items=30)

        cases = [
            (30, 80, short("whole-order", [80]), short("random", [80, 120])),
            (100, 300, self.adaptive("whole-order", NORMAL), self.random(NORMAL)),
        ]
        rows = []
        for items, rankers, ours, random in cases:
            means = [
                it.at(rankers, name) for name in ("winner", "top_three") for it in (ours, random)
            ]
            saved = saving(ours, random, rankers, "kendall_tau")[-1]
            rows.append([str(items), str(rankers), *(mean.percent() for mean in means), saved])
        columns = ["Items", "Rankers", "Winner", "With `random`", "First three", "With `random`"]
        print_table("The leaders (%)", [*columns, "Saving on the whole order"], rows)

    def careless(self) -> None:
        def run(strategy: str, reports: list[int], **options: float) -> Curve:
            return self.simulator.run(
                strategy, self.truths[NORMAL], reports, 400, tasks=3, **options
            )

        rows = []
        for share in (0.2, 0.0):
            random = run("random", [100, 135, 180], careless=share)
            plain = run("whole-order", [100], careless=share)
            allowing = run("whole-order", [100], careless=share, allow_for_careless=True)
            found = allowing.at(100, "careless_share").percent()
            for name, ours, cell in (("No", plain, ""), ("Yes", allowing, found)):
                cells = saving(ours, random, 100, "kendall_tau")
                coverage = ours.at(100, "coverage").percent()
                rows.append([f"{share:.0%}", name, cells[0], cells[-1], coverage, cell])
        columns = ["Careless", "Allowance", "τ", "Saving", "Coverage (%)", "Share found (%)"]
        print_table("Careless people: 100 people of three tasks", columns, rows)

    def coverage(self) -> None:
        rows = []
        for truth in (NORMAL, PEOPLE, UNIFORM, EQUAL):
            means = [self.adaptive(rule, truth).at(500, "coverage") for rule in RULES]
            rows.append(["100 in tens, 500 answers", truth, *(mean.percent() for mean in means)])
        for truth in (NORMAL, UNIFORM, EQUAL):
            row = ["6 in threes, top 2, 40 answers", truth]
            for rule in RULES:
                curve = self.simulator.run(
                    rule,
                    self.truths[truth],
                    [40],
                    SHORT_LIST_REPEATS,
                    items=6,
                    subset_size=3,
                    top=2,
                )
                row.append(curve.at(40, "coverage").percent())
            rows.append(row)
        print_table("Coverage (%)", ["Items", "Truth", *(f"`{rule}`" for rule in RULES)], rows)

    def stopping(self) -> None:
        most, rows = 1000, []
        cases = [("whole-order", NORMAL, 0.9), ("whole-order", PEOPLE, 0.8)]
        for rule, truth, target in [*cases, ("top-k", NORMAL, 0.9), ("top-k", PEOPLE, 0.7)]:
            source = self.truths[truth]
            stopped = self.simulator.run(rule, source, [most], REPEATS, stop_at_precision=target)
            used = stopped.at(most, "rankers_used")
            size = round(used.value)
            fixed = self.simulator.run(rule, source, [size], REPEATS)
            rows.append(
                [f"`{rule}`", truth, f"{target:.0%}", used.plain(0)]
                + [precision(stopped, most, rule).percent(), precision(fixed, size, rule).percent()]
                + [stopped.at(most, "coverage").percent(), fixed.at(size, "coverage").percent()]
            )
        columns = ["Rule", "Truth", "Target", "Rankers", "Precision, stopped", "Precision, fixed"]
        print_table("Stopping (%)", [*columns, "Coverage, stopped", "Coverage, fixed"], rows)

    def robustness(self) -> None:
        behaviours: dict[str, dict[str, float]] = {
            "50 arrive together, and 20% abandon": {"together": 50, "abandon": 0.2},
            "10% answer at random": {"careless": 0.1},
        }
        rows = []
        for name, options in behaviours.items():
            for rule, measure in RULES.items():
                ours, random = (
                    self.simulator.run(strategy, self.truths[NORMAL], [300], REPEATS, **options)
                    for strategy in (rule, "random")
                )
                cells = [curve.at(300, measure).plain() for curve in (ours, random)]
                cells += [curve.at(300, "coverage").percent() for curve in (ours, random)]
                rows.append([name, f"`{rule}`", *cells])
        columns = ["Participants", "Rule", "Reaches", "`random` reaches", "Coverage (%)"]
        print_table("Robustness at 300 rankers", [*columns, "With `random`"], rows)

    def thesis(self) -> None:
        short, long = {}, {}
        uniform = self.truths[UNIFORM]
        for name in [*THESIS, "whole-order"]:
            short[name] = self.simulator.run(
                name, uniform, [70], SHORT_LIST_REPEATS, items=6, subset_size=4
            )
            reports = [20, 30, 50, 100, 200, 300]
            long[name] = self.simulator.run(name, uniform, reports, SLOW_REPEATS.get(name, REPEATS))
        rows = [
            [f"`{name}`", curve.at(70, "kendall_tau").plain(), curve.at(70, "mse").plain()]
            + [curve.at(70, "estimable").percent()]
            for name, curve in short.items()
        ]
        print_table("6 items in fours", ["Strategy", "τ", "MSE", "Estimable (%)"], rows)
        measures = ("kendall_tau", "mse")
        rows = [
            [f"`{name}`"]
            + [curve.at(count, measure).plain() for measure in measures for count in (100, 300)]
            + [curve.at(count, "estimable").percent(0) for count in (30, 100)]
            for name, curve in long.items()
        ]
        columns = ["Strategy", "τ, 100", "τ, 300", "MSE, 100", "MSE, 300", "Estimable (%), 30"]
        print_table("100 items in tens", [*columns, "Estimable (%), 100"], rows)
        panels = [Panel("", measure, long) for measure in MEASURES if measure != "top_recall"]
        draw(PLOTS / "thesis.svg", panels)


SAVING_COLUMNS = ["Rule", "Truth", "Reaches", "`random` reaches", "`random` needs", "Saving"]


def saving(ours: Curve, random: Curve, rankers: int, measure: str) -> list[str]:
    reached = ours.at(rankers, measure)
    needed = random.rankers_to_match(reached, measure)
    ratio = Mean(needed.value / rankers, needed.se / rankers)
    cells = [reached.plain(), random.at(rankers, measure).plain(), f"{needed.value:,.0f}"]
    return [*cells, f"**{ratio.plain(2 if ratio.se < 0.1 else 1)}**"]


def precision(curve: Curve, rankers: int, rule: str) -> Mean:
    """The share of the top that is right, or of the pairs, which is (1 + τ) / 2."""
    mean = curve.at(rankers, RULES[rule])
    return mean if rule == "top-k" else Mean((1 + mean.value) / 2, mean.se / 2)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary", type=Path, help="a release build of rankwise")
    parser.add_argument("population", type=Path, help="complete rankings of 100 items")
    cache = Path.home() / ".cache" / "rankwise-figures"
    parser.add_argument("--cache", type=Path, default=cache, help="default: %(default)s")
    arguments = parser.parse_args()
    for path in (arguments.binary, arguments.population):
        if not path.is_file():
            parser.error(f"there is no file {path}")
    truths = {NORMAL: "normal:1", PEOPLE: arguments.population, UNIFORM: "uniform", EQUAL: "equal"}
    figures = Figures(Simulator(arguments.binary, arguments.cache), truths)
    figures.savings()
    figures.leaders()
    figures.careless()
    figures.coverage()
    figures.thesis()
    figures.stopping()
    figures.robustness()
    figures.savings_on_a_short_list()


if __name__ == "__main__":
    main()
