//! Quick and rough estimates, for steering a study and for the steps of EM.

use super::{LogPosterior, Penalty, SPREAD_RANGE, Shape};
use crate::Rankings;
use crate::numeric::{Limits, Vector, maximise};
use crate::plackett_luce::{Batches, TieMethod, TiedChances};

const LIMITS: Limits = Limits { iterations: 50, tolerance: 0.01 };
const SPREAD_UPDATES: usize = 12;
/// The spread is left alone when it would change by less than this share.
const SPREAD_TOLERANCE: f64 = 0.05;

/// The mode under one normal prior. Items with no data sit at 0.
#[derive(Clone)]
pub(crate) struct QuickFit {
    pub log_worths: Vector,
    /// Of the information, with the prior's.
    pub diagonal: Vector,
    spread: f64,
    learns_spread: bool,
}

impl QuickFit {
    /// Before any rankings. Without a `spread`, it follows the data.
    pub fn new(items: usize, spread: Option<f64>) -> Self {
        let (learns_spread, spread) = (spread.is_none(), spread.unwrap_or(1.0));
        let diagonal = Vector::from_element(items, spread.powi(-2));
        Self { log_worths: Vector::zeros(items), diagonal, spread, learns_spread }
    }

    pub fn of(rankings: &Rankings) -> Self {
        let mut fit = Self::new(rankings.item_count(), None);
        fit.refit(&Batches::new(rankings));
        fit
    }

    /// The spread s follows the fixed point of the marginal likelihood, with the information J
    /// taken as diagonal and one imagined item at distance 1 to keep it off zero:
    ///
    /// `s² = (1 + Σ λ_i²) / (1 + Σ (1 − 1 / (s² J_ii)))`
    pub fn refit(&mut self, data: &Batches) {
        let mut log_posterior = LogPosterior::new(data, None);
        for updates in 0.. {
            log_posterior.penalty = Some(self.penalty());
            self.log_worths = maximise(&mut log_posterior, self.log_worths.clone(), LIMITS).point;
            let determined = log_posterior.determined().sum();
            let spread = ((1.0 + self.log_worths.norm_squared()) / (1.0 + determined))
                .sqrt()
                .clamp(*SPREAD_RANGE.start(), *SPREAD_RANGE.end());
            let is_settled = (spread / self.spread - 1.0).abs() < SPREAD_TOLERANCE;
            if !self.learns_spread || updates == SPREAD_UPDATES || is_settled {
                break;
            }
            self.spread = spread;
        }
        self.diagonal = log_posterior.diagonal().clone();
    }

    pub fn penalty(&self) -> Penalty {
        Penalty { shape: Shape::Normal, scale: self.spread }
    }

    /// The log-probability of each ranking as the other rankings would have foreseen it. The fit
    /// holds it with the weight w that `held` gives for its index.
    ///
    /// A fit favours the rankings that it was made from, by much where items are seldom shown. So
    /// each item, with slope s and bend h in this ranking, goes back by `δ = −w s v`, for its variance
    /// `v = 1 / (J − w h)` without the ranking, and is averaged over that variance:
    ///
    /// `ln P + Σ (s δ − h δ² / 2 + (s − h δ)² v / 2 (1 + h v) − ln(1 + h v) / 2)`
    pub fn log_predictions(
        &self,
        rankings: &Rankings,
        ties: TieMethod,
        held: impl Fn(usize) -> f64,
    ) -> Vec<f64> {
        let (mut chances, least) = (TiedChances::default(), self.spread.powi(-2));
        let mut predictions = Vec::with_capacity(rankings.len());
        for (index, seen) in rankings.observations().enumerate() {
            let mut value = chances.replace(seen, ties, self.log_worths.as_slice());
            let weight = held(index);
            for (item, (slope, bend)) in
                seen.items.iter().zip(chances.slopes().zip(chances.bends()))
            {
                let variance = 1.0 / (self.diagonal[item.index()] - weight * bend).max(least);
                let (back, ratio) = (-weight * slope * variance, 1.0 + bend * variance);
                value += back * (slope - 0.5 * bend * back)
                    + 0.5 * ((slope - bend * back).powi(2) * variance / ratio - ratio.ln());
            }
            // The expansion fails for an item of which next to nothing is known.
            predictions.push(value.min(0.0));
        }
        predictions
    }
}
