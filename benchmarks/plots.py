"""Small SVG plots of simulated curves."""

from dataclasses import dataclass
from pathlib import Path

import matplotlib
from matplotlib.figure import Figure

from simulations import Curve

COLOURS = {
    "random": "#555555",
    "whole-order": "#0072b2",
    "top-k": "#d55e00",
    "d-optimal": "#009e73",
    "e-optimal": "#e69f00",
    "wald": "#cc79a7",
    "method-1": "#56b4e9",
    "method-2": "#332288",
    "method-3": "#882255",
}
MEASURES = {
    "kendall_tau": "Kendall τ",
    "top_recall": "Top-10 recall",
    "mse": "Mean squared error",
    "estimable": "Share estimable",
}
TICKS = [30, 100, 300, 1000, 3000]


@dataclass(frozen=True)
class Panel:
    title: str
    measure: str
    curves: dict[str, Curve]


def draw(path: Path, panels: list[Panel]) -> None:
    """Panels side by side, with bands of two standard errors."""
    # The salt and the missing date keep the file the same from run to run.
    matplotlib.rcParams.update({"font.size": 9, "svg.fonttype": "none", "svg.hashsalt": "rankwise"})
    figure = Figure(figsize=(8.4, 3.0), layout="constrained")
    for position, panel in enumerate(panels, start=1):
        axes = figure.add_subplot(1, len(panels), position)
        for strategy, curve in panel.curves.items():
            rankers, colour = list(curve.rows), COLOURS[strategy]
            means = [curve.at(count, panel.measure) for count in rankers]
            low, high = ([mean.value + z * mean.se for mean in means] for z in (-2, 2))
            axes.fill_between(rankers, low, high, color=colour, alpha=0.15, linewidth=0)
            label = strategy if position == 1 else None
            axes.plot(rankers, [mean.value for mean in means], color=colour, label=label)
        axes.set(title=panel.title, xscale="log", ylabel=MEASURES[panel.measure])
        axes.set_xlabel("Simulated rankers")
        left, right = axes.get_xlim()
        ticks = [tick for tick in TICKS if left <= tick <= right]
        axes.set_xticks(ticks, [f"{tick:,}" for tick in ticks])
        axes.minorticks_off()
        axes.grid(color="#e8e8e8")
        axes.spines[["top", "right"]].set_visible(False)
    figure.legend(
        loc="outside lower center",
        ncols=len(COLOURS),
        frameon=False,
        columnspacing=1,
        handlelength=1,
    )
    path.parent.mkdir(parents=True, exist_ok=True)
    figure.savefig(path, metadata={"Date": None})
