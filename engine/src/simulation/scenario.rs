//! What to simulate.

use super::{SimulationError, Truth};
use crate::{Design, Goal};

/// What [`simulate`](crate::simulate) is to run.
#[derive(Clone, Debug)]
pub struct Scenario {
    /// Its seed is that of the whole simulation.
    pub design: Design,
    /// Where the answers come from.
    pub truth: Truth,
    /// Numbers of participants who answered, ascending.
    pub report_at: Vec<usize>,
    /// How many independent studies to run.
    pub repeats: usize,
    /// How participants arrive, and how well they answer.
    pub behaviour: Behaviour,
    /// A repeat that reaches this precision takes no more participants.
    pub stop_at: Option<(Goal, f64)>,
}

/// How participants come and go.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Behaviour {
    /// How many take a task before any of them answers.
    pub together: usize,
    /// The share who take a task and never answer. They do not count as rankers.
    pub abandon: f64,
    /// The share who answer at random.
    pub careless: f64,
    /// Tasks for each participant.
    pub tasks: usize,
}

impl Default for Behaviour {
    fn default() -> Self {
        Self { together: 1, abandon: 0.0, careless: 0.0, tasks: 1 }
    }
}

impl Scenario {
    /// With participants who come one by one and answer one task with care.
    pub fn new(design: Design, truth: Truth, report_at: Vec<usize>, repeats: usize) -> Self {
        Self { design, truth, report_at, repeats, behaviour: Behaviour::default(), stop_at: None }
    }

    /// How often the progress is told, at most.
    pub fn steps(&self) -> usize {
        self.repeats * self.report_at.last().unwrap_or(&0)
    }

    /// Finds the faults in the settings that a simulation would, without running one.
    pub fn check(&self) -> Result<(), SimulationError> {
        self.design.check()?;
        let Design { items, top, .. } = self.design;
        if !(1..=items).contains(&top) {
            return Err(SimulationError::Top { top, items });
        }
        self.truth.check(items)?;
        let Behaviour { together, abandon, careless, tasks } = self.behaviour;
        let has_answers = |&first: &usize| first > 0 || matches!(self.truth, Truth::Fitted(_));
        let rules = [
            (self.repeats >= 1, "There must be at least one repeat."),
            (self.report_at.first().is_some_and(has_answers), "Report after one ranker or more."),
            (self.report_at.is_sorted_by(|a, b| a < b), "The points to report at must ascend."),
            (together >= 1, "At least one participant must arrive at a time."),
            (tasks >= 1, "Each participant needs at least one task."),
            ((0.0..=0.95).contains(&abandon), "The share who abandon must be from 0 to 0.95."),
            ((0.0..=1.0).contains(&careless), "The share who are careless must be from 0 to 1."),
            (
                self.stop_at.is_none_or(|(_, target)| target > 0.0 && target <= 1.0),
                "The precision to stop at must be above 0 and at most 1.",
            ),
        ];
        rules
            .iter()
            .find(|(holds, _)| !holds)
            .map_or(Ok(()), |(_, why)| Err(SimulationError::Setting(why)))
    }
}
