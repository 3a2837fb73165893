//! Choosing subsets, for real and for simulated participants.

use std::fmt::{Debug, Display};
use std::{error::Error, hash::Hash, ops::ControlFlow, str::FromStr};

use rankwise_engine::*;

public_struct!(Design {
    items: usize, subset_size: usize, ranked: Option<usize>, strategy: Strategy, top: usize,
    seed: u64,
});
implements!(Design: Clone, Copy, Debug, PartialEq, Eq);

closed_enum!(DesignError {
    ItemCount(usize), SubsetSize { subset_size: usize, items: usize },
    Ranked { ranked: usize, subset_size: usize }, NeedsCompleteRankings(Strategy),
    NeedsFixedItems(Strategy), TooFewLeft { subset_size: usize }, UnknownItem(ItemId),
});
implements!(DesignError: Clone, Copy, Debug, PartialEq, Eq, Error);

public_struct!(Slot { chain: u32, round: u32, index: u32 });
implements!(Slot: Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash);

public_struct!(Assignment { items: Vec<ItemId>, slot: Option<Slot>, strategy: Strategy });
implements!(Assignment: Clone, Debug, PartialEq, Eq);

closed_enum!(Strategy {
    WholeOrder,
    TopK,
    Random,
    DOptimal,
    EOptimal,
    Wald,
    Method1,
    Method2,
    Method3,
});
implements!(Strategy: Clone, Copy, Debug, PartialEq, Eq, Hash, Display);
implements!(Strategy: FromStr<Err = UnknownStrategy>);

implements!(UnknownStrategy: Clone, Debug, PartialEq, Eq, Error);

implements!(Study:);

public_struct!(Measures {
    rankers: usize,
    kendall_tau: f64,
    mse: f64,
    top_recall: f64,
    coverage: f64,
    estimable: bool,
    expected: Precision,
    settled: f64,
});
implements!(Measures: Clone, Copy, Debug, PartialEq);

public_struct!(Mean { value: f64, se: Option<f64> });
implements!(Mean: Clone, Copy, Debug, PartialEq);

public_struct!(Outcome { rankers: usize, repeats: Vec<Measures> });
implements!(Outcome: Clone, Debug, PartialEq);

implements!(Population: Clone, Debug);

public_struct!(Scenario {
    design: Design, truth: Truth, report_at: Vec<usize>, repeats: usize, behaviour: Behaviour,
    stop_at: Option<(Goal, f64)>,
});
implements!(Scenario: Clone, Debug);

public_struct!(Behaviour { together: usize, abandon: f64, careless: f64, tasks: usize });
implements!(Behaviour: Clone, Copy, Debug, PartialEq, Default);

closed_enum!(SimulationError {
    Design(DesignError), Fit(FitError), Ranking(RankingError), Setting(&'static str),
    Top { top: usize, items: usize }, ItemCount { found: usize, wanted: usize },
    Incomplete { number: usize, ranked: usize, items: usize }, Cancelled,
});
implements!(SimulationError: Clone, Debug, PartialEq, Error);

closed_enum!(Truth {
    Uniform, Normal { sd: f64 }, Equal, Population(Population), Fitted(Rankings),
});
implements!(Truth: Clone, Debug);
implements!(SimulationError: From<DesignError>, From<FitError>, From<RankingError>);

const _: [Strategy; 9] = Strategy::ALL;
const _: fn(Strategy) -> &'static str = Strategy::name;
const _: fn(Strategy) -> bool = Strategy::works_in_rounds;

const _: fn(Design) -> Result<Study, DesignError> = Study::new;
const _: fn(&mut Study, &[ItemId], u64) -> Assignment = Study::choose;
const _: [fn(&mut Study, &Assignment); 2] = [Study::hold, Study::release];
const _: fn(&mut Study, &Ranking, Option<Slot>) -> Result<(), RankingError> = Study::record;
const _: fn(&mut Study, u32) = Study::attribute_last;
const _: fn(&mut Study, Vec<f64>) = Study::correct;
const _: fn(&mut Study, &Ranking, f64) -> Result<(), RankingError> = Study::record_earlier;
const _: fn(&mut Study, ItemId) -> Result<(), DesignError> = Study::retire;
const _: fn(&mut Study) -> Result<(), FitError> = Study::refit;
const _: fn(&Study) -> &Rankings = Study::rankings;
const _: fn(&Study) -> Option<WarmStart> = Study::warm_start;

const _: for<'a> fn(Progress<'a>) -> &'a (dyn Fn() -> ControlFlow<()> + Sync) = |same| same;
const _: for<'a> fn(&'a (dyn Fn() -> ControlFlow<()> + Sync)) -> Progress<'a> = |same| same;

const _: fn(&Scenario, Progress) -> Result<Vec<Outcome>, SimulationError> = simulate;
const _: fn(Design, Truth, Vec<usize>, usize) -> Scenario = Scenario::new;
const _: fn(&Scenario) -> usize = Scenario::steps;
const _: fn(&Scenario) -> Result<(), SimulationError> = Scenario::check;
const _: fn(&Rankings) -> Result<Population, SimulationError> = Population::new;
const _: fn(&Population) -> usize = Population::item_count;
const _: fn(&Measures) -> Precision = Measures::achieved;

#[test]
fn strategies_keep_their_names() {
    for (strategy, name) in [
        (Strategy::WholeOrder, "whole-order"),
        (Strategy::TopK, "top-k"),
        (Strategy::Random, "random"),
        (Strategy::DOptimal, "d-optimal"),
        (Strategy::EOptimal, "e-optimal"),
        (Strategy::Wald, "wald"),
        (Strategy::Method1, "method-1"),
        (Strategy::Method2, "method-2"),
        (Strategy::Method3, "method-3"),
    ] {
        assert_eq!((strategy.name(), name.parse()), (name, Ok(strategy)));
        assert_eq!(strategy.to_string(), name);
        assert!(Strategy::ALL.contains(&strategy), "{name}");
    }
}

#[test]
fn a_new_scenario_has_careful_people_who_come_one_by_one() {
    let strategy = Strategy::Random;
    let design = Design { items: 4, subset_size: 2, ranked: None, strategy, top: 1, seed: 1 };
    let scenario = Scenario::new(design, Truth::Equal, vec![10], 2);
    assert_eq!(
        scenario.behaviour,
        Behaviour { together: 1, abandon: 0.0, careless: 0.0, tasks: 1 }
    );

    fn mean<F: Fn(&Measures) -> f64>() -> fn(&Outcome, F) -> Mean {
        Outcome::mean
    }
    let outcomes = simulate(&scenario, &|| ControlFlow::Continue(())).unwrap();
    assert_eq!(mean()(&outcomes[0], |it: &Measures| it.rankers as f64).value, 10.0);
}
