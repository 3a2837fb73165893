//! One simulated study, participant by participant.

use std::collections::VecDeque;
use std::ops::ControlFlow;

use rand::{RngExt, SeedableRng, rngs::StdRng};

use super::measures::Measures;
use super::truth::RepeatTruth;
use super::{Scenario, SimulationError, Truth};
use crate::{Assignment, Design, ItemId, Precision, Strategy, Study, sample_ranking};

/// A progress callback.
///
/// Hears of each participant who has answered, from any thread, and may end the simulation.
#[doc(alias("ProgressCallback"))]
pub type Progress<'a> = &'a (dyn Fn() -> ControlFlow<()> + Sync);

/// An abandoned task counts as out until this many more people have answered.
const LEASE: usize = 20;

pub(super) struct Run<'a> {
    scenario: &'a Scenario,
    log_worths: Vec<f64>,
    study: Study,
    rng: StdRng,
    rankers: usize,
    /// The first tasks of people who have arrived and will answer.
    arrived: VecDeque<Assignment>,
    /// Each with the number of rankers at which its lease ends.
    abandoned: VecDeque<(usize, Assignment)>,
}

impl<'a> Run<'a> {
    pub fn new(scenario: &'a Scenario, repeat: RepeatTruth) -> Result<Self, SimulationError> {
        let mut rng = StdRng::seed_from_u64(repeat.seed);
        let mut study = Study::new(Design { seed: rng.random(), ..scenario.design })?;
        if let Truth::Fitted(so_far) = &scenario.truth {
            so_far.iter().try_for_each(|(ranking, _)| study.record(&ranking, None))?;
        }
        let (arrived, abandoned) = Default::default();
        Ok(Self {
            scenario,
            log_worths: repeat.log_worths,
            study,
            rng,
            rankers: 0,
            arrived,
            abandoned,
        })
    }

    /// A study that has stopped keeps its last measures.
    pub fn measure_at_each_report(
        mut self,
        progress: Progress,
    ) -> Result<Vec<Measures>, SimulationError> {
        let mut reports = Vec::new();
        let mut stopped = None;
        for &rankers in &self.scenario.report_at {
            while self.rankers < rankers && stopped.is_none() {
                self.next_ranker()?;
                if progress().is_break() {
                    return Err(SimulationError::Cancelled);
                }
                stopped = self.measures_if_precise_enough()?;
            }
            reports.push(stopped.map_or_else(|| self.measure(), Ok)?);
        }
        Ok(reports)
    }

    fn measures_if_precise_enough(&self) -> Result<Option<Measures>, SimulationError> {
        let due =
            self.scenario.stop_at.filter(|_| self.rankers.is_multiple_of(Precision::LOOK_EVERY));
        let Some((goal, target)) = due else { return Ok(None) };
        let measures = self.measure()?;
        Ok(measures.expected.reaches(goal, target, self.study.rankings(), &[]).then_some(measures))
    }

    fn measure(&self) -> Result<Measures, SimulationError> {
        Ok(Measures::take(&self.study, &self.log_worths, self.scenario.design.top, self.rankers)?)
    }

    fn next_ranker(&mut self) -> Result<(), SimulationError> {
        let mut task = loop {
            match self.arrived.pop_front() {
                Some(task) => break task,
                None => self.next_wave()?,
            }
        };
        let behaviour = self.scenario.behaviour;
        let careless = self.rng.random_bool(behaviour.careless);
        let person = match &self.scenario.truth {
            Truth::Population(people) => Some((people, people.pick(&mut self.rng))),
            _ => None,
        };
        let mut seen = Vec::new();
        for number in 1..=behaviour.tasks {
            // The start order is already a random one.
            let mut order = task.items.clone();
            match person {
                _ if careless => {}
                Some((people, person)) => people.sort(person, &mut order),
                None => order = sample_ranking(&order, &self.log_worths, &mut self.rng),
            }
            self.study.release(&task);
            self.study.record(&self.scenario.design.answer(order)?, task.slot)?;
            self.study.attribute_last(self.rankers as u32);
            if number < behaviour.tasks {
                seen.extend(&task.items);
                task = self.choose(&seen)?;
            }
        }
        self.rankers += 1;
        Ok(())
    }

    fn next_wave(&mut self) -> Result<(), SimulationError> {
        while let Some((_, task)) = self.abandoned.pop_front_if(|(ends, _)| *ends <= self.rankers) {
            self.study.release(&task);
        }
        for _ in 0..self.scenario.behaviour.together {
            let task = self.choose(&[])?;
            if self.rng.random_bool(self.scenario.behaviour.abandon) {
                self.abandoned.push_back((self.rankers + LEASE, task));
            } else {
                self.arrived.push_back(task);
            }
        }
        Ok(())
    }

    fn choose(&mut self, seen: &[ItemId]) -> Result<Assignment, SimulationError> {
        let strategy = self.scenario.design.strategy;
        // These never look at the estimates, so a refit would change nothing.
        if strategy != Strategy::Random && !strategy.works_in_rounds() {
            self.study.refit()?;
        }
        Ok(self.study.choose(seen, self.rng.random()))
    }
}
