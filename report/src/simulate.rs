//! Designs tried on simulated participants, as means over the repeats.

use std::ops::ControlFlow;

use rankwise_engine as engine;
use rankwise_engine::{Mean, Measures, Outcome, Scenario, SimulationError, Strategy};
use serde_json::{Map, Value, json};

type Measure = fn(&Measures) -> f64;

/// With their names in the JSON.
const MEASURES: [(&str, Measure); 9] = [
    ("kendall_tau", |m| m.kendall_tau),
    ("mse", |m| m.mse),
    ("top_recall", |m| m.top_recall),
    ("coverage", |m| m.coverage),
    ("estimable", |m| m.estimable.into()),
    ("rankers_used", |m| m.rankers as f64),
    ("settled", |m| m.settled),
    ("expected_order_precision", |m| m.expected.order),
    ("expected_top_precision", |m| m.expected.top),
];

/// What `rankwise simulate` reports.
#[non_exhaustive]
pub struct Simulation {
    /// Scenario by scenario, one for each number of rankers.
    pub rows: Vec<SimulationRow>,
    first: Option<Scenario>,
}

/// How one strategy has done after so many rankers.
#[non_exhaustive]
pub struct SimulationRow {
    /// What chose the subsets.
    pub strategy: Strategy,
    /// How many had answered, unless the study stopped sooner.
    pub rankers: usize,
    /// Each measure's name, and its mean over the repeats.
    pub means: Vec<(&'static str, Mean)>,
}

/// Runs scenarios that differ in their strategy. `progress` is called after each step.
pub fn simulate(
    scenarios: &[Scenario],
    progress: &(dyn Fn(Strategy) -> ControlFlow<()> + Sync),
) -> Result<Simulation, SimulationError> {
    let mut rows = Vec::new();
    for scenario in scenarios {
        let strategy = scenario.design.strategy;
        let row = |outcome: &Outcome| SimulationRow {
            strategy,
            rankers: outcome.rankers,
            means: MEASURES.map(|(name, measure)| (name, outcome.mean(measure))).into(),
        };
        rows.extend(engine::simulate(scenario, &|| progress(strategy))?.iter().map(row));
    }
    Ok(Simulation { rows, first: scenarios.first().cloned() })
}

impl Simulation {
    /// `truth` says in words where the true order came from.
    pub fn to_json(&self, truth: &str) -> Value {
        let design = self.first.as_ref().map(|it| it.design);
        json!({
            "simulated": true,
            "items": design.map(|it| it.items),
            "subset_size": design.map(|it| it.subset_size),
            "ranked": design.map(|it| it.ranked.unwrap_or(it.subset_size)),
            "top": design.map(|it| it.top),
            "truth": truth,
            "repeats": self.first.as_ref().map(|it| it.repeats),
            "seed": design.map(|it| it.seed),
            "results": self.rows.iter().map(SimulationRow::to_json).collect::<Vec<_>>(),
        })
    }
}

impl SimulationRow {
    fn to_json(&self) -> Map<String, Value> {
        let mut fields = Map::from_iter([
            ("strategy".into(), self.strategy.name().into()),
            ("rankers".into(), self.rankers.into()),
        ]);
        for &(name, mean) in &self.means {
            fields.insert(name.into(), mean.value.into());
            fields.insert(format!("{name}_se"), mean.se.into());
        }
        fields
    }
}
