//! The quick estimates that steer a study.

use crate::Rankings;
use crate::fit::{CarelessFit, LogPosterior, QuickFit};
use crate::numeric::{Matrix, Objective, Vector};
use crate::plackett_luce::Batches;

/// A new answer pays for a refit of this many places in rankings. A larger study, which one
/// answer hardly moves, waits for several.
const PLACES_PER_ANSWER: usize = 100_000;
/// The same where each person is judged anew.
const PLACES_JUDGED_PER_ANSWER: usize = 10_000;
/// Each refit goes on from the last, so a step of EM or two is enough.
const CHANCE_TOLERANCE: f64 = 0.1;

pub(super) struct Estimates {
    state: CarelessFit,
    pub allows_for_careless: bool,
    data: Batches,
    /// How many of the rankings the log-worths rest on.
    fitted: usize,
}

impl Estimates {
    pub fn new(items: usize) -> Self {
        let (state, data) =
            (CarelessFit::new(QuickFit::new(items, None)), Batches::new(&Rankings::new(items)));
        Self { state, allows_for_careless: false, data, fitted: 0 }
    }

    pub fn log_worths(&self) -> &Vector {
        &self.state.fit.log_worths
    }

    /// Takes in the rankings that were added since the last call, and moves to the mode.
    pub fn refit(&mut self, rankings: &Rankings) {
        self.data.catch_up(rankings);
        let paid =
            if self.allows_for_careless { PLACES_JUDGED_PER_ANSWER } else { PLACES_PER_ANSWER };
        if (rankings.len() - self.fitted) * paid < self.data.place_count() {
            return;
        }
        self.fitted = rankings.len();
        match self.allows_for_careless {
            true => self.data = self.state.converge(rankings, CHANCE_TOLERANCE),
            false => self.state.fit.refit(&self.data),
        }
    }

    /// The chance that someone who gave these answers is careless.
    pub fn chance_of_careless(&self, answers: &Rankings) -> f64 {
        if self.allows_for_careless { self.state.chance_of(answers) } else { 0.0 }
    }

    /// The observed information at the estimates, with the prior's.
    pub fn information(&self) -> Matrix {
        let mut log_posterior = LogPosterior::new(&self.data, Some(self.state.fit.penalty()));
        log_posterior.expand(self.log_worths());
        log_posterior.information()
    }

    /// The pairs of items that [`Self::information`] has to visit.
    pub fn pair_count(&self) -> usize {
        self.data.pair_count()
    }
}
