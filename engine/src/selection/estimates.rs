//! The quick estimates that steer a study.

use crate::Rankings;
use crate::fit::{LogPosterior, Penalty, SPREAD_RANGE, Shape};
use crate::numeric::{Limits, Matrix, Objective, Vector, maximise};
use crate::plackett_luce::Batches;

const LIMITS: Limits = Limits { iterations: 50, tolerance: 0.01 };
const SPREAD_UPDATES: usize = 12;
/// The spread is left alone when it would change by less than this share.
const SPREAD_TOLERANCE: f64 = 0.05;
/// A new answer pays for a refit of this many places in rankings. A larger study, which one
/// answer hardly moves, waits for several.
const PLACES_PER_ANSWER: usize = 100_000;

/// The mode under one normal prior, whose spread follows the data. Items with no data sit at 0.
pub(super) struct Estimates {
    pub log_worths: Vector,
    spread: f64,
    data: Batches,
    /// How many of the rankings the log-worths rest on.
    fitted: usize,
}

impl Estimates {
    pub fn new(items: usize) -> Self {
        let data = Batches::new(&Rankings::new(items));
        Self { log_worths: Vector::zeros(items), spread: 1.0, data, fitted: 0 }
    }

    /// Takes in the rankings that were added since the last call, and moves to the mode.
    ///
    /// The spread s follows the fixed point of the marginal likelihood, with the information J
    /// taken as diagonal and one imagined item at distance 1 to keep it off zero:
    ///
    /// `s² = (1 + Σ λ_i²) / (1 + Σ (1 − 1 / (s² J_ii)))`
    pub fn refit(&mut self, rankings: &Rankings) {
        self.data.catch_up(rankings);
        if (rankings.len() - self.fitted) * PLACES_PER_ANSWER < self.data.place_count() {
            return;
        }
        self.fitted = rankings.len();
        let mut log_posterior = LogPosterior::new(&self.data, None);
        for updates in 0.. {
            log_posterior.penalty = Some(self.penalty());
            self.log_worths = maximise(&mut log_posterior, self.log_worths.clone(), LIMITS).point;
            let determined = log_posterior.determined().sum();
            let spread = ((1.0 + self.log_worths.norm_squared()) / (1.0 + determined))
                .sqrt()
                .clamp(*SPREAD_RANGE.start(), *SPREAD_RANGE.end());
            if updates == SPREAD_UPDATES || (spread / self.spread - 1.0).abs() < SPREAD_TOLERANCE {
                break;
            }
            self.spread = spread;
        }
    }

    /// The observed information at the estimates, with the prior's.
    pub fn information(&self) -> Matrix {
        let mut log_posterior = LogPosterior::new(&self.data, Some(self.penalty()));
        log_posterior.expand(&self.log_worths);
        log_posterior.information()
    }

    /// The pairs of items that [`Self::information`] has to visit.
    pub fn pair_count(&self) -> usize {
        self.data.pair_count()
    }

    fn penalty(&self) -> Penalty {
        Penalty { shape: Shape::Normal, scale: self.spread }
    }
}
