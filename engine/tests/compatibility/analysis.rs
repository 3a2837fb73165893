//! What goes into an analysis, and what comes out.

use std::fmt::{Debug, Display};
use std::ops::{ControlFlow, RangeInclusive};
use std::{error::Error, str::FromStr};

use rankwise_engine::*;

public_struct!(Bootstrap {
    replicates: usize, kendall: BootstrapTest, ios: BootstrapTest,
    against_simpler: Option<BootstrapTest>,
});
implements!(Bootstrap: Clone, Copy, Debug, PartialEq);

public_struct!(BootstrapTest { observed: f64, expected: f64, p_value: f64 });
implements!(BootstrapTest: Clone, Copy, Debug, PartialEq);

public_struct!(Comparison {
    fitted: Vec<Contender>, left_out: Vec<(Specification, String)>, warnings: Vec<String>,
});
implements!(Comparison: Clone, Debug);

public_struct!(Contender {
    specification: Specification, log_likelihood: f64, parameters: usize, bic: f64,
    held_out: Option<f64>,
});
implements!(Contender: Clone, Debug);

open_enum!(AnalysisError {
    Data(String), Unsuited(String), AllBlank(Vec<String>), SameWithinRankings(String),
    Constant(String), NotOfRanker(String), NotOfItem { column: String, item: String },
    TooManyLevels(String, usize), Collinear(Vec<String>), FixedByItem(Vec<String>),
    TooFewRankers { column: String, item: String },
    TooFewAnswers { choices: usize, parameters: usize }, TooManyParameters(usize),
    Separation(Vec<String>), Flat(Vec<String>), BadLaw(String), Cancelled,
});
implements!(AnalysisError: Clone, Debug, PartialEq, Error);

public_struct!(Coefficient {
    name: String, kind: CoefficientKind, estimate: f64, se: Option<f64>,
    interval: Option<(f64, f64)>, p_value: Option<f64>,
});
implements!(Coefficient: Clone, Debug, PartialEq);

open_enum!(CoefficientKind {
    Slope,
    Indicator,
    ByItem,
    Dampening,
    Tie,
    Concentration,
    Association,
    Power,
});
implements!(CoefficientKind: Clone, Copy, Debug, PartialEq, Eq);

public_struct!(TermTest {
    term: String, degrees_of_freedom: usize, wald: (f64, f64),
    likelihood_ratio: Option<(f64, f64)>,
});
implements!(TermTest: Clone, Debug, PartialEq);

public_struct!(ListLength {
    alpha: (f64, f64), beta: (f64, f64), chances: Vec<f64>, log_likelihood: f64,
});
implements!(ListLength: Clone, Debug, PartialEq);

public_struct!(Convergence { r_hat: f64, effective_draws: f64 });
implements!(Convergence: Clone, Copy, Debug, PartialEq);

public_struct!(Criteria { dic: [f64; 2], bpic: [f64; 2] });
implements!(Criteria: Clone, Copy, Debug, PartialEq);

public_struct!(Mixture {
    groups: Vec<RankerGroup>, candidates: Vec<Candidate>, clarity: f64,
    convergence: Option<Convergence>,
});
implements!(Mixture: Clone, Debug);

public_struct!(RankerGroup {
    weight: f64, interval: (f64, f64), fit: Option<Fit>, law: Law, coefficients: Vec<Coefficient>,
    credible: Vec<Option<(f64, f64)>>, mode: Option<(f64, Law)>,
});
implements!(RankerGroup: Clone, Debug);

public_struct!(Candidate {
    groups: usize, log_likelihood: f64, parameters: usize, bic: f64, criteria: Option<Criteria>,
});
implements!(Candidate: Clone, Copy, Debug, PartialEq);

public_struct!(GroupMeans { means: Vec<f64>, p_value: f64 });
implements!(GroupMeans: Clone, Debug, PartialEq);

public_struct!(Analysis {
    fit: Option<Fit>, law: Option<Law>, mixture: Option<Mixture>, log_likelihood: f64,
    parameters: usize, stop: StopReason, errors: Option<Errors>, total_weight: f64,
    times_shown: Vec<f64>, people: Option<usize>, coefficients: Vec<Coefficient>,
    tests: Vec<TermTest>, selection: Vec<SelectionStep>, bootstrap: Option<Bootstrap>,
    basis: String, warnings: Vec<String>,
});
implements!(Analysis: Clone, Debug);

public_struct!(SelectionStep { term: String, p_value: f64, threshold: f64, added: bool });
implements!(SelectionStep: Clone, Debug, PartialEq);

public_struct!(Specification {
    model: Model, prior: Prior, ties: TieRule, breaking: Breaking, breaking_power: f64,
    triplet: Triplet, groups: Option<RangeInclusive<usize>>, sampling: Option<Sampling>,
    covariates: Vec<Covariate>, select: bool, reference: Option<ItemId>, likelihood_ratios: bool,
    bootstrap: usize, seed: u64,
});
implements!(Specification: Clone, Debug, Default);

public_struct!(Sampling { chains: usize, draws: usize });
implements!(Sampling: Clone, Copy, Debug, PartialEq, Eq, Default);

closed_enum!(TieRule { Efron, Breslow, Davidson, Random });
implements!(TieRule: Clone, Copy, Debug, Default, PartialEq, Eq, FromStr<Err = String>);

closed_enum!(Breaking { Full, Adjacent, Top(usize) });
implements!(Breaking: Clone, Copy, Debug, Default, PartialEq, Eq, FromStr<Err = String>, Display);

public_struct!(Covariate { name: String, role: Role, values: Values });
implements!(Covariate: Clone, Debug);

closed_enum!(Role { Varying, OfRanker, OfItem });
implements!(Role: Clone, Copy, Debug, PartialEq, Eq);

closed_enum!(Values {
    Numbers(Vec<Option<f64>>), Categories { levels: Vec<String>, codes: Vec<Option<usize>> },
});
implements!(Values: Clone, Debug);

const _: for<'a> fn(Watcher<'a>) -> &'a (dyn Fn(f64) -> ControlFlow<()> + Sync) = |same| same;
const _: for<'a> fn(&'a (dyn Fn(f64) -> ControlFlow<()> + Sync)) -> Watcher<'a> = |same| same;

const _: usize = MAX_GROUPS;
const _: fn(&Rankings, &[String], &Specification, Watcher) -> Result<Analysis, AnalysisError> =
    analyse;
const _: fn(
    &Rankings,
    &[String],
    Prior,
    RangeInclusive<usize>,
    u64,
    Watcher,
) -> Result<Comparison, AnalysisError> = compare_models;
const _: fn(&Rankings, &[Vec<f64>], &[Option<f64>]) -> Option<GroupMeans> = group_means;
const _: [fn(&Analysis) -> f64; 2] = [Analysis::aic, Analysis::bic];
const _: fn(&TermTest) -> f64 = TermTest::p_value;
const _: fn(&[f64], usize, bool) -> Option<ListLength> = ListLength::fit;
const _: &[TieRule] = TieRule::ALL;
const _: fn(TieRule) -> &'static str = TieRule::name;

#[test]
fn rules_for_ties_keep_their_names() {
    let rules = [TieRule::Efron, TieRule::Breslow, TieRule::Davidson, TieRule::Random];
    for (rule, name) in rules.into_iter().zip(["efron", "breslow", "davidson", "random"]) {
        assert_eq!((rule.name(), name.parse()), (name, Ok(rule)));
        assert!(TieRule::ALL.contains(&rule), "{name}");
    }
}

#[test]
fn ways_of_breaking_keep_their_names() {
    let ways = [Breaking::Full, Breaking::Adjacent, Breaking::Top(3)];
    for (way, name) in ways.into_iter().zip(["full", "adjacent", "top-3"]) {
        assert_eq!((way.to_string(), name.parse()), (name.to_owned(), Ok(way)));
    }
}

#[test]
fn an_analysis_keeps_its_defaults_and_its_reach() {
    let it = Specification::default();
    assert_eq!(
        (it.model, it.prior, it.ties),
        (Model::PlackettLuce, Prior::Learned, TieRule::Efron)
    );
    assert_eq!((it.breaking, it.breaking_power), (Breaking::Full, 0.0));
    assert_eq!((it.groups, it.sampling, it.reference), (None, None, None));
    assert_eq!((it.select, it.likelihood_ratios, it.bootstrap, it.seed), (false, false, 0, 0));
    const { assert!(MAX_GROUPS >= 10) };
}
