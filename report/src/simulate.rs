//! Designs tried on simulated participants, as means over the repeats.

use std::ops::ControlFlow;

use rankwise_engine::{FullMeasures, Mean, Scenario, SimulationError, Simulator, Strategy};
use serde_json::{Map, Value, json};

type Measure = fn(&FullMeasures) -> Option<f64>;

/// With their names in the JSON.
const MEASURES: [(&str, Measure); 13] = [
    ("kendall_tau", |it| Some(it.measures.kendall_tau)),
    ("mse", |it| Some(it.measures.mse)),
    ("top_recall", |it| Some(it.measures.top_recall)),
    ("coverage", |it| Some(it.measures.coverage)),
    ("estimable", |it| Some(it.measures.estimable.into())),
    ("winner", |it| Some(it.winner.into())),
    ("top_three", |it| Some(it.top_three)),
    ("log_det", |it| it.log_determinant),
    ("careless_share", |it| it.careless_share),
    ("rankers_used", |it| Some(it.measures.rankers as f64)),
    ("settled", |it| Some(it.measures.settled)),
    ("expected_order_precision", |it| Some(it.measures.expected.order)),
    ("expected_top_precision", |it| Some(it.measures.expected.top)),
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
    /// Each measure's name, and its mean over the repeats, unless some repeat lacks it.
    pub means: Vec<(&'static str, Option<Mean>)>,
}

/// Runs scenarios that differ in their strategy. `progress` is called after each step.
pub fn simulate(
    simulators: &[Simulator],
    progress: &(dyn Fn(Strategy) -> ControlFlow<()> + Sync),
) -> Result<Simulation, SimulationError> {
    let mut rows = Vec::new();
    for simulator in simulators {
        let Scenario { design, report_at, .. } = simulator.scenario();
        let row = |(repeats, &rankers): (Vec<FullMeasures>, &usize)| {
            let mean =
                |measure| Some(Mean::of(&repeats.iter().map(measure).collect::<Option<Vec<_>>>()?));
            let means = MEASURES.map(|(name, measure)| (name, mean(measure))).into();
            SimulationRow { strategy: design.strategy, rankers, means }
        };
        rows.extend(
            simulator.run(&|| progress(design.strategy))?.into_iter().zip(report_at).map(row),
        );
    }
    Ok(Simulation { rows, first: simulators.first().map(|it| it.scenario().clone()) })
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
            fields.insert(name.into(), mean.map(|it| it.value).into());
            fields.insert(format!("{name}_se"), mean.and_then(|it| it.se).into());
        }
        fields
    }
}
