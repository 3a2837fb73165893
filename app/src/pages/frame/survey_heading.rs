//! What the head of a page says of its survey.

use super::home::{Home, survey_path};
use crate::{script::TaskKind, wire::SurveySummary};

#[derive(Clone)]
pub struct SurveyHeading {
    pub summary: SurveySummary,
    /// Also true for a day after a rule has closed it.
    pub lets_people_finish: bool,
    /// The names of its item sets.
    pub sets: Vec<String>,
    /// The set that is being looked at, from 1. What follows is about that set.
    pub set: usize,
    pub question: String,
    pub items: usize,
    pub task: TaskKind,
    pub subset_size: usize,
    pub ranked: usize,
    pub tasks_per_participant: usize,
    pub strategy: &'static str,
}

impl SurveyHeading {
    /// The address of one of the survey's pages, for the same set.
    pub fn path(&self, page: &str) -> String {
        survey_path(&self.summary.id, page, self.set)
    }

    pub fn home(&self) -> Home {
        Home::Set(self.summary.id.clone(), self.set)
    }
}
