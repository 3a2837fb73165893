//! What the exports of survey tools share: a row for each respondent, and several questions of
//! which one is the ranking. A format's module says which columns might be one; this module
//! picks it and reads it.

mod choice;
mod evidence;
mod grids;
mod likeness;
mod lists;
mod omitted;
mod ordinals;
mod places;
mod question;
mod ranks;
mod rows;
mod shape;
mod tasks;

pub(crate) use choice::choose_by_name;
pub(crate) use evidence::{Evidence, counts_places};
pub(crate) use grids::{Grid, grids};
pub(crate) use likeness::Likeness;
pub(crate) use lists::{Lists, NEXT, TIED_WITH_LAST, is_ballot_mark};
pub(crate) use omitted::Omitted;
pub(crate) use ordinals::{is_place_word, worded_place};
pub(crate) use places::{numbered_runs, place_runs, place_stem, position_among};
pub(crate) use question::{Question, Reading};
pub(crate) use ranks::{ItemColumn, RankColumns, says_no_rank};
pub(crate) use rows::{Form, answer_rows};
pub(crate) use shape::RankShape;
pub(crate) use tasks::{Task, Tasks};

use crate::error::Result;
use crate::options::Options;
use crate::table::Table;
use crate::{Dataset, Format};

impl Form {
    /// Reads the one of these questions that is a ranking, or that the options name.
    pub fn read(self, questions: Vec<Question>, options: &Options) -> Result<Dataset> {
        self.read_or(questions, options, None)
    }

    /// Likewise, but if none is, `otherwise` gets the rows that are answers.
    pub fn read_or(
        mut self,
        questions: Vec<Question>,
        options: &Options,
        otherwise: Option<fn(Table, &Options) -> Result<Dataset>>,
    ) -> Result<Dataset> {
        if self.rows.is_empty() {
            return self.collector.finish(options);
        }
        let (question, reading) = match (choice::choose(&self, &questions, options), otherwise) {
            (Err(refusal), Some(otherwise)) if !choice::has_ranking(&self, &questions) => {
                let names_a_tool = self.format != Format::SurveyJs || !questions.is_empty();
                return match self.read_plainly(|table| otherwise(table, options)) {
                    Err(other) if other.finds_no_rankings() && names_a_tool => {
                        Err(refusal.with_advice_of(other))
                    }
                    outcome => outcome,
                };
            }
            (chosen, _) => chosen?,
        };
        self.collector.question = Some(question.title().to_owned());
        // Columns that a format added for its other questions are no covariates.
        let added = self.table.columns().filter(|&column| {
            self.table.names[column].is_empty()
                && questions.iter().any(|it| it.columns().contains(&column))
        });
        let unwanted = added.chain(question.copy).collect();
        self.read_without(reading, unwanted, options)
    }

    pub fn read_as(self, reading: &Reading, options: &Options) -> Result<Dataset> {
        self.read_without(reading, Vec::new(), options)
    }

    /// `used` are other columns that are no covariates.
    pub fn read_without(
        mut self,
        reading: &Reading,
        mut used: Vec<usize>,
        options: &Options,
    ) -> Result<Dataset> {
        self.collector.cells = reading.cells();
        self.table.require(self.weight)?;
        match reading {
            Reading::Ranks(ranks) => ranks.collect(&mut self, options)?,
            Reading::Lists(lists) => lists.collect(&mut self, options)?,
            Reading::Tasks(tasks) => tasks.collect(&mut self, options)?,
        }
        let Self { mut table, mut collector, weight, label, .. } = self;
        collector.labels =
            label.map(|it| collector.kept_rows().map(|row| table.cell(row, it)).collect());
        used.extend(reading.columns().into_iter().chain(weight).chain(label));
        collector.carry(&mut table, &used);
        collector.finish(options)
    }
}
