//! What the normal approximation at a mode leaves out, item by item.

use super::log_posterior::LogPosterior;
use super::penalty::{Penalty, SKEW, Shape};
use crate::numeric::Vector;

/// The error of Laplace's method on `∫ exp(z − exp z) dz`, to first order. That integral is an
/// item's likelihood after a single showing, the least that a fitted item has.
const STIRLING: f64 = 1.0 / 12.0;
/// Its error on the skewed shape's `∫ f`: that of Stirling's formula for `ln Γ(1 / κ²)`.
const SKEWED_STIRLING: f64 = 0.272_511;

pub(super) struct Skewness {
    pub penalty: Penalty,
    items: Vec<Item>,
}

struct Item {
    /// `v = 1 / J_ii`
    variance: f64,
    /// r, the prior's share of `J_ii`.
    prior_share: f64,
    /// q
    dominance: f64,
    /// t and u, minus the third derivatives of the log-likelihood and of the log-prior.
    third: f64,
    prior_third: f64,
}

impl Skewness {
    /// The log posterior is expanded at its mode under `penalty`.
    pub fn new(log_posterior: &LogPosterior, penalty: Penalty) -> Self {
        let rate = if penalty.shape == Shape::Skewed { SKEW / penalty.scale } else { 0.0 };
        let item = |(item, &dominance): (usize, &f64)| {
            let (total, from_prior) =
                (log_posterior.diagonal()[item], log_posterior.prior_information()[item]);
            Item {
                variance: 1.0 / total,
                prior_share: from_prior / total,
                dominance,
                third: total - from_prior - 2.0 * dominance,
                prior_third: rate * from_prior,
            }
        };
        Self {
            penalty,
            items: log_posterior.passes.dominance().iter().enumerate().map(item).collect(),
        }
    }

    /// The next term of Laplace's expansion. Each item's is about a hundredth, but they add up:
    /// without them, sparse rankings of a long list seem to show that all items are alike, and
    /// the intervals are far too narrow.
    ///
    /// The likelihood gives `v² q / 4 + v³ t (t + 2u) / 12`. The series diverges for large v, so
    /// this is capped smoothly at the larger of the two errors above. The
    /// skewed shape has a term of its own, `r² (5r − 3) / 2` times the amount by which its
    /// `ln ∫ f` exceeds the normal's.
    pub fn evidence_correction(&self) -> f64 {
        let excess = if self.penalty.shape == Shape::Skewed { SKEWED_STIRLING } else { 0.0 };
        let term = |item: &Item| {
            let Item { variance: v, prior_share: r, dominance: q, third: t, prior_third: u } =
                *item;
            let series = v * v * q / 4.0 + v.powi(3) * t * (t + 2.0 * u) / 12.0;
            series / (1.0 + series.abs() / STIRLING.max(excess))
                + excess * (r * r * (5.0 * r - 3.0) / 2.0 - 1.0)
        };
        self.items.iter().map(term).sum()
    }

    /// The mean less the mode: `−v² (t + u) / 2`, times `1 − 1 / K` for the free level.
    ///
    /// It is small beside an item's standard error, but has one sign for most items that are
    /// seldom shown, and through the centring their sum would shift those that are well known.
    /// It is capped at one standard error, and fades where v passes 1 and the series fails.
    pub fn lean(&self) -> Vector {
        let free = 1.0 - 1.0 / self.items.len() as f64;
        let lean = |&Item { variance: v, third, prior_third, .. }: &Item| {
            let lean = -0.5 * v * v * (third + prior_third);
            free * lean / (1.0 + lean * lean / v).sqrt() / (1.0 + v * v)
        };
        Vector::from_iterator(self.items.len(), self.items.iter().map(lean))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numeric::{Limits, maximise};
    use crate::plackett_luce::Batches;
    use crate::{ItemId, Ranking, Rankings};

    /// Under a flat prior, the chance that one of two items wins has a beta posterior, and the mean
    /// of its log-odds is `ψ(wins) − ψ(losses)`.
    #[test]
    fn the_lean_takes_the_mode_most_of_the_way_to_the_mean() {
        let mut rankings = Rankings::new(2);
        for (order, weight) in [([0, 1], 30.0), ([1, 0], 5.0)] {
            rankings.push(&Ranking::new(order.map(ItemId::new).to_vec()).unwrap(), weight).unwrap();
        }
        let (data, penalty) = (Batches::new(&rankings), Penalty::with_spread(Shape::Normal, 100.0));
        let mut log_posterior = LogPosterior::new(&data, Some(penalty));
        let limits = Limits { iterations: 100, tolerance: 1e-9 };
        let mode = maximise(&mut log_posterior, Vector::zeros(2), limits).point;
        let mean = &mode + Skewness::new(&log_posterior, penalty).lean();
        let exact: f64 = (5..30).map(|k| 1.0 / f64::from(k)).sum();
        let error = |log_worths: &Vector| (log_worths[0] - log_worths[1] - exact).abs();
        assert!(error(&mean) < 0.15 * error(&mode), "{} and {}", error(&mean), error(&mode));
    }
}
