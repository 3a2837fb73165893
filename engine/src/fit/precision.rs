//! How much of an estimated order is expected to be right, and when that is enough to stop.

use crate::{ItemId, Rankings};

/// Below these, a fit says too little about the spread of the items to judge itself.
const LEAST_ANSWERS: f64 = 20.0;
const LEAST_MEAN_SHOWINGS: f64 = 5.0;

/// What a researcher wants to learn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// Judged by [`Precision::order`].
    WholeOrder,
    /// Judged by [`Precision::top`].
    BestFew,
}

/// The share that is right, for each goal.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Precision {
    /// Of all pairs of items, those that stand in their true order. Chance alone gives ½.
    pub order: f64,
    /// Of the estimated top k, those that are truly in it.
    pub top: f64,
}

impl Precision {
    /// Answers between two looks at the precision, where a study may stop on it.
    pub const LOOK_EVERY: usize = 10;

    /// The share that this goal is judged by.
    pub fn of(self, goal: Goal) -> f64 {
        match goal {
            Goal::WholeOrder => self.order,
            Goal::BestFew => self.top,
        }
    }

    /// Whether a study with these `rankings` and this precision may stop. It does not wait for
    /// `retired` items to be shown.
    pub fn reaches(self, goal: Goal, target: f64, rankings: &Rankings, retired: &[ItemId]) -> bool {
        let in_use = |(index, times)| (!retired.contains(&ItemId::new(index))).then_some(times);
        let shown: Vec<f64> =
            rankings.times_shown().into_iter().enumerate().filter_map(in_use).collect();
        self.of(goal) >= target
            && rankings.total_weight() >= LEAST_ANSWERS
            && shown.iter().all(|&times| times > 0.0)
            && shown.iter().sum::<f64>() >= LEAST_MEAN_SHOWINGS * shown.len() as f64
    }
}
