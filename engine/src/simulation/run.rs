//! One simulated study, participant by participant.

use std::collections::VecDeque;
use std::ops::ControlFlow;

use rand::{RngExt, SeedableRng, rngs::StdRng};

use super::measures::FullMeasures;
use super::truth::RepeatTruth;
use super::{Scenario, SimulationError, Truth};
use crate::{Assignment, Design, Fitter, History, Precision, Strategy, Study, sample_ranking};

/// A progress callback.
///
/// Hears of each participant who has answered, from any thread, and may end the simulation.
#[doc(alias("ProgressCallback"))]
pub type Progress<'a> = &'a (dyn Fn() -> ControlFlow<()> + Sync);

/// An abandoned task counts as out until this many more people have answered.
const LEASE: usize = 20;

pub(super) struct Run<'a> {
    scenario: &'a Scenario,
    fitter: Fitter,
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
    pub fn new(
        scenario: &'a Scenario,
        allows_for_careless: bool,
        repeat: RepeatTruth,
    ) -> Result<Self, SimulationError> {
        let mut rng = StdRng::seed_from_u64(repeat.seed);
        let mut study = Study::new(Design { seed: rng.random(), ..scenario.design })?;
        if allows_for_careless {
            study = study.allow_for_careless();
        }
        if let Truth::Fitted(so_far) = &scenario.truth {
            so_far.iter().try_for_each(|(ranking, _)| study.record(&ranking, None))?;
        }
        let (arrived, abandoned) = Default::default();
        Ok(Self {
            scenario,
            fitter: Fitter::new().careless(allows_for_careless),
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
    ) -> Result<Vec<FullMeasures>, SimulationError> {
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

    fn measures_if_precise_enough(&self) -> Result<Option<FullMeasures>, SimulationError> {
        let due =
            self.scenario.stop_at.filter(|_| self.rankers.is_multiple_of(Precision::LOOK_EVERY));
        let Some((goal, target)) = due else { return Ok(None) };
        let found = self.measure()?;
        Ok(found
            .measures
            .expected
            .reaches(goal, target, self.study.rankings(), &[])
            .then_some(found))
    }

    fn measure(&self) -> Result<FullMeasures, SimulationError> {
        Ok(FullMeasures::take(
            &self.study,
            &self.fitter,
            &self.log_worths,
            self.scenario.design.top,
            self.rankers,
        )?)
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
        let mut history = History::new();
        for number in 1..=behaviour.tasks {
            // The start order is already a random one.
            let mut order = task.items.clone();
            match person {
                _ if careless => {}
                Some((people, person)) => people.sort(person, &mut order),
                None => order = sample_ranking(&order, &self.log_worths, &mut self.rng),
            }
            self.study.release(&task);
            let answer = self.scenario.design.answer(order)?;
            self.study.record(&answer, task.slot)?;
            self.study.attribute_last(self.rankers as u32);
            if number < behaviour.tasks {
                history.add_task(&task.items);
                history.add_answer(answer);
                task = self.choose(&history)?;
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
            let task = self.choose(&History::new())?;
            if self.rng.random_bool(self.scenario.behaviour.abandon) {
                self.abandoned.push_back((self.rankers + LEASE, task));
            } else {
                self.arrived.push_back(task);
            }
        }
        Ok(())
    }

    fn choose(&mut self, history: &History) -> Result<Assignment, SimulationError> {
        let strategy = self.scenario.design.strategy;
        // These never look at the estimates, so a refit would change nothing.
        if strategy != Strategy::Random && !strategy.works_in_rounds() {
            self.study.refit()?;
        }
        Ok(self.study.choose_for(history, self.rng.random()))
    }
}
