//! A statistic's values in simulated data, with a line at its value in the real data.

use super::{Line, Plot, count_labels};
use crate::wire::Histogram;

pub fn histogram(Histogram { low, high, counts }: &Histogram, observed: f64) -> Plot {
    let most = counts.iter().copied().fold(1, usize::max);
    // A margin keeps a line at either end in view.
    let x = |share: f64| 0.03 + 0.94 * share;
    let edge = |bin: usize| x(bin as f64 / counts.len() as f64);
    let top = |(bin, &count): (usize, &usize)| {
        [bin, bin + 1].map(|at| (edge(at), count as f64 / most as f64))
    };
    let outline = [(x(0.0), 0.0)]
        .into_iter()
        .chain(counts.iter().enumerate().flat_map(top))
        .chain([(x(1.0), 0.0)]);
    let width = (high - low).max(1e-9);
    let decimals = (1.0 - width.log10()).ceil().clamp(0.0, 4.0) as usize;
    let found = x((observed - low) / width);
    let line = |class: &str, points| Line { class: class.into(), label: String::new(), points };
    Plot {
        summary: format!(
            "The observed {observed:.decimals$}, among simulated values from {low:.decimals$} to {high:.decimals$}."
        ),
        class: "curves",
        x_labels: [0.0, 0.5, 1.0]
            .map(|share| (x(share), format!("{:.decimals$}", low + share * width)))
            .into(),
        y_labels: count_labels(most),
        lines: vec![
            line("area", outline.collect()),
            line("main", vec![(found, 0.0), (found, 1.0)]),
        ],
    }
}
