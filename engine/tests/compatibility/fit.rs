//! The plain model and its fit.

use std::error::Error;
use std::fmt::{Debug, Display};

use rand::{Rng, SeedableRng, rngs::StdRng};
use rankwise_engine::*;

public_struct!(Response { ranking: &'static Ranking, person: usize, excluded: bool });
implements!(Response<'static>: Clone, Copy, Debug);

closed_enum!(Errors {
    Independent, Sandwich { units: usize, by_person: bool },
    DesignEffect { units: usize, by_person: bool, factor: f64 },
});
implements!(Errors: Clone, Copy, Debug, PartialEq);

public_struct!(GroupTest { statistic: f64, p_value: f64, permutations: usize, people: [usize; 2] });
implements!(GroupTest: Clone, Copy, Debug, PartialEq);

implements!(Fit: Clone, Debug);

closed_enum!(Prior { Learned, None, Normal { sd: f64 } });
implements!(Prior: Clone, Copy, Debug, Default, PartialEq);

implements!(WarmStart: Clone, Debug, PartialEq);

public_struct!(FitOptions {
    prior: Prior, ties: Ties, start: Option<WarmStart>, max_iterations: usize, tolerance: f64,
});
implements!(FitOptions: Clone, Debug, Default);

closed_enum!(Goal { WholeOrder, BestFew });
implements!(Goal: Clone, Copy, Debug, PartialEq, Eq);

public_struct!(Precision { order: f64, top: f64 });
implements!(Precision: Clone, Copy, Debug, Default, PartialEq);

closed_enum!(FitError {
    NoRankings, NoMaximum(Separation), TooManyItems(usize), BadPrior { sd: f64 },
    ReferenceHasNoData(ItemId), Singular,
});
implements!(FitError: Clone, Debug, PartialEq, Display, Error);

closed_enum!(FitWarning {
    RestsOnPrior(Separation), NoData(Vec<ItemId>), NotConverged(StopReason),
});
implements!(FitWarning: Clone, Debug, PartialEq);

public_struct!(SummaryOptions {
    reference: Option<ItemId>, seed: u64, draws: usize, top: Option<usize>,
});
implements!(SummaryOptions: Clone, Debug, Default);

public_fields!(Summary {
    items: Vec<Option<ItemEstimate>>, settled_pairs: usize, pairs: usize, top: usize,
    precision: Precision,
});
implements!(Summary: Clone, Debug, PartialEq);

public_struct!(ItemEstimate {
    rank: usize, log_worth: f64, se: f64, quasi_se: Option<f64>, low: f64, high: f64, worth: f64,
    rank_low: usize, rank_high: usize, top_chance: f64,
});
implements!(ItemEstimate: Clone, Copy, Debug, PartialEq);

closed_enum!(Ties { Efron, Breslow });
implements!(Ties: Clone, Copy, Debug, Default, PartialEq, Eq);

closed_enum!(StopReason { Converged, IterationLimit { step: f64 }, NoProgress { step: f64 } });
implements!(StopReason: Clone, Copy, Debug, PartialEq, Display);

const _: usize = MAX_ITEMS;
const _: fn(&Rankings, &FitOptions) -> Result<Fit, FitError> = fit;
const _: fn(&Fit) -> Vec<Option<f64>> = Fit::log_worths;
const _: fn(&Fit) -> Result<Errors, FitError> = Fit::errors;
const _: fn(&Fit) -> Result<Vec<Option<f64>>, FitError> = Fit::standard_errors;
const _: fn(&Fit) -> WarmStart = Fit::warm_start;
const _: [fn(&Fit) -> f64; 2] = [Fit::log_likelihood, Fit::total_weight];
const _: fn(&Fit) -> usize = Fit::parameters;
const _: fn(&Fit) -> StopReason = Fit::stop_reason;
const _: fn(&Fit) -> &[FitWarning] = Fit::warnings;
const _: fn(&Fit) -> bool = Fit::has_maximum;
const _: fn(&Fit) -> Option<f64> = Fit::prior_spread;
const _: fn(&Fit, &SummaryOptions) -> Result<Summary, FitError> = Fit::summary;
const _: fn(&FitError, &[String]) -> String = FitError::describe;
const _: fn(&FitWarning, &[String]) -> String = FitWarning::describe;
const _: fn(&StopReason) -> bool = StopReason::is_converged;

const _: fn(usize) -> usize = SummaryOptions::default_top;
const _: fn(&Summary, ItemId, ItemId) -> Option<f64> = Summary::chance_above;
const _: fn(f64) -> bool = is_settled;
const _: usize = Precision::LOOK_EVERY;
const _: fn(Precision, Goal) -> f64 = Precision::of;
const _: fn(Precision, Goal, f64, &Rankings, &[ItemId]) -> bool = Precision::reaches;

const _: fn(usize, &[Response<'_>]) -> Result<Vec<Option<f64>>, RankingError> = agreement;
const _: fn(&Rankings, &[bool], u64) -> Result<Option<GroupTest>, FitError> = compare_groups;
const _: fn(&Rankings, f64, &[usize]) -> Vec<Vec<Option<f64>>> = history;
const _: fn(&[f64], Option<usize>) -> Vec<Vec<f64>> = expected_information;
const _: fn(&Ranking, &[f64]) -> f64 = log_probability;

#[test]
fn a_ranking_is_drawn_with_any_generator() {
    fn sampler<R: Rng>() -> fn(&[ItemId], &[f64], &mut R) -> Vec<ItemId> {
        sample_ranking
    }
    let [a, b] = [0, 1].map(ItemId::new);
    assert_eq!(sampler()(&[a, b], &[-50.0, 50.0], &mut StdRng::seed_from_u64(1)), [b, a]);
}

#[test]
fn a_fit_keeps_its_defaults_and_its_reach() {
    let (fit, summary) = (FitOptions::default(), SummaryOptions::default());
    assert_eq!((fit.prior, fit.ties, fit.start), (Prior::Learned, Ties::Efron, None));
    assert_eq!((summary.reference, summary.seed, summary.top), (None, 0, None));
    const { assert!(MAX_ITEMS >= 5000) };
}
