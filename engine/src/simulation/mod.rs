//! Whole studies with simulated participants, run by the same [`Study`](crate::Study) and
//! [`fit`](crate::fit()) as real ones.

mod error;
mod measures;
mod population;
mod run;
mod scenario;
mod truth;

use rayon::prelude::*;

pub use error::SimulationError;
pub use measures::{FullMeasures, Mean, Measures};
pub use population::Population;
pub use run::Progress;
pub use scenario::{Behaviour, Scenario};
pub use truth::Truth;

use run::Run;

/// How a scenario stood after some number of participants.
#[derive(Clone, Debug, PartialEq)]
pub struct Outcome {
    /// The entry of [`Scenario::report_at`] that it belongs to.
    pub rankers: usize,
    /// One for each repeat.
    pub repeats: Vec<Measures>,
}

impl Outcome {
    /// Of one measure over the repeats, as in `outcome.mean(|it| it.kendall_tau)`.
    pub fn mean(&self, measure: impl Fn(&Measures) -> f64) -> Mean {
        Mean::of(&self.repeats.iter().map(measure).collect::<Vec<_>>())
    }
}

/// An outcome for each of the scenario's `report_at`. Repeats run on rayon's current pool.
///
/// The result depends on the seed alone, and not on the threads. Repeat n has the same truth
/// under every strategy, so that comparisons are paired.
///
/// ```
/// use std::ops::ControlFlow;
/// use rankwise_engine::{Design, Scenario, Strategy, Truth, simulate};
///
/// let strategy = Strategy::Random;
/// let design = Design { items: 12, subset_size: 4, ranked: None, strategy, top: 3, seed: 1 };
/// let scenario = Scenario::new(design, Truth::Normal { sd: 1.0 }, vec![10, 100], 20);
/// let outcomes = simulate(&scenario, &|| ControlFlow::Continue(()))?;
/// let [early, late] = [0, 1].map(|at| outcomes[at].mean(|m| m.kendall_tau).value);
/// assert!(late > early);
/// # Ok::<(), rankwise_engine::SimulationError>(())
/// ```
pub fn simulate(scenario: &Scenario, progress: Progress) -> Result<Vec<Outcome>, SimulationError> {
    let outcome = |(repeats, &rankers): (Vec<FullMeasures>, &usize)| Outcome {
        rankers,
        repeats: repeats.iter().map(|it| it.measures).collect(),
    };
    let reports = Simulator::from(scenario.clone()).run(progress)?;
    Ok(reports.into_iter().zip(&scenario.report_at).map(outcome).collect())
}

/// Runs a scenario, with every option and every measure.
#[derive(Clone, Debug)]
pub struct Simulator {
    scenario: Scenario,
    allows_for_careless: bool,
}

impl From<Scenario> for Simulator {
    fn from(scenario: Scenario) -> Self {
        Self { scenario, allows_for_careless: false }
    }
}

impl Simulator {
    /// Chooses subsets and fits with the allowance for people who answer at random.
    pub fn allow_for_careless(self, allows_for_careless: bool) -> Self {
        Self { allows_for_careless, ..self }
    }

    /// What it runs.
    pub fn scenario(&self) -> &Scenario {
        &self.scenario
    }

    /// For each of the scenario's `report_at`, the measures of each repeat; see [`simulate`].
    pub fn run(&self, progress: Progress) -> Result<Vec<Vec<FullMeasures>>, SimulationError> {
        let scenario = &self.scenario;
        scenario.check()?;
        let truths = scenario.truth.for_repeats(&scenario.design, scenario.repeats)?;
        let run = |repeat| {
            Run::new(scenario, self.allows_for_careless, repeat)?.measure_at_each_report(progress)
        };
        let repeats = truths.into_par_iter().map(run).collect::<Result<Vec<_>, _>>()?;
        let at = |report: usize| repeats.iter().map(|measures| measures[report]).collect();
        Ok((0..scenario.report_at.len()).map(at).collect())
    }
}
