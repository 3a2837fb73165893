//! What simulated participants really think.

use rand::distr::Open01;
use rand::{RngExt, SeedableRng, rngs::StdRng};
use rand_distr::StandardNormal;

use super::{Population, SimulationError};
use crate::{Design, FitOptions, Rankings, fit};

/// Wider than this, everybody gives the same order anyway.
const WIDEST_SD: f64 = 100.0;

/// What simulated participants really think. Random log-worths are drawn afresh for each repeat.
#[derive(Clone, Debug)]
pub enum Truth {
    /// Worths uniform between 0 and 1, so that log-worths have a long tail of weak items.
    Uniform,
    /// Normal log-worths.
    Normal {
        /// Their standard deviation, from 0 to 100.
        sd: f64,
    },
    /// All items have one worth, so that every order is as likely.
    Equal,
    /// Each participant answers as one of these people did.
    Population(Population),
    /// A study goes on from these answers, with log-worths drawn from their fit: a forecast.
    Fitted(Rankings),
}

/// One repeat's truth and its own source of chance.
pub(super) struct RepeatTruth {
    pub log_worths: Vec<f64>,
    pub seed: u64,
}

impl Truth {
    pub(super) fn check(&self, wanted: usize) -> Result<(), SimulationError> {
        let found = match self {
            Self::Normal { sd } if !(0.0..=WIDEST_SD).contains(sd) => {
                return Err(SimulationError::Setting(
                    "The truth's standard deviation must be from 0 to 100.",
                ));
            }
            Self::Population(population) => population.item_count(),
            Self::Fitted(rankings) => rankings.item_count(),
            _ => wanted,
        };
        if found == wanted { Ok(()) } else { Err(SimulationError::ItemCount { found, wanted }) }
    }

    pub(super) fn for_repeats(
        &self,
        design: &Design,
        repeats: usize,
    ) -> Result<Vec<RepeatTruth>, SimulationError> {
        let mut rng = StdRng::seed_from_u64(design.seed);
        let mut truth_rng = StdRng::seed_from_u64(rng.random());
        let mut each_item = |value: &dyn Fn(&mut StdRng) -> f64| {
            (0..repeats)
                .map(|_| (0..design.items).map(|_| value(&mut truth_rng)).collect())
                .collect()
        };
        let truths: Vec<Vec<f64>> = match self {
            Self::Uniform => each_item(&|rng| rng.sample::<f64, _>(Open01).ln()),
            Self::Normal { sd } => each_item(&|rng| sd * rng.sample::<f64, _>(StandardNormal)),
            Self::Equal => each_item(&|_| 0.0),
            Self::Population(people) => vec![people.log_worths(design)?; repeats],
            Self::Fitted(rankings) => {
                fit(rankings, &FitOptions::default())?.plausible_truths(repeats, rng.random())?
            }
        };
        Ok(truths
            .into_iter()
            .map(|log_worths| RepeatTruth { log_worths, seed: rng.random() })
            .collect())
    }
}
