//! A question that may be a ranking.

use super::{Likeness, Lists, RankColumns, Tasks};
use crate::Cells;
use crate::table::Table;

/// One way to read a question's cells.
pub(crate) enum Reading {
    Ranks(RankColumns),
    Lists(Lists),
    Tasks(Tasks),
}

impl From<RankColumns> for Reading {
    fn from(ranks: RankColumns) -> Self {
        Self::Ranks(ranks)
    }
}

impl From<Lists> for Reading {
    fn from(lists: Lists) -> Self {
        Self::Lists(lists)
    }
}

impl Reading {
    pub fn cells(&self) -> Cells {
        match self {
            Self::Ranks(_) | Self::Tasks(_) => Cells::Ranks,
            Self::Lists(_) => Cells::Orderings,
        }
    }

    pub fn columns(&self) -> Vec<usize> {
        match self {
            Self::Ranks(ranks) => ranks.columns(),
            Self::Lists(lists) => lists.columns(),
            Self::Tasks(tasks) => tasks.columns(),
        }
    }
}

pub(crate) struct Question {
    pub(super) code: String,
    /// Empty where the code is the text.
    pub(super) text: String,
    /// A second code that `--question` accepts.
    pub(super) alias: String,
    pub(super) readings: Vec<Reading>,
    /// Another column with the same answers.
    pub(super) copy: Option<usize>,
    ceiling: Likeness,
}

impl Question {
    pub fn new(code: &str, text: &str, reading: impl Into<Reading>) -> Self {
        let [code, text] =
            [code, text].map(|it| it.split_whitespace().collect::<Vec<_>>().join(" "));
        Self {
            code,
            text,
            alias: String::new(),
            readings: vec![reading.into()],
            copy: None,
            ceiling: Likeness::Clear,
        }
    }

    pub fn or_read_as(mut self, reading: impl Into<Reading>) -> Self {
        self.readings.push(reading.into());
        self
    }

    pub fn also_known_as(self, alias: &str) -> Self {
        Self { alias: alias.to_owned(), ..self }
    }

    pub fn with_copy_in(self, column: usize) -> Self {
        Self { copy: Some(column), ..self }
    }

    /// For a question that its format marks as something else.
    pub fn at_most(self, ceiling: Likeness) -> Self {
        Self { ceiling, ..self }
    }

    /// Whether its answers look like rankings at least this much.
    pub fn reaches(&self, likeness: Likeness, table: &Table, rows: &[usize]) -> bool {
        self.likenesses(table, rows).iter().any(|&it| it >= likeness)
    }

    pub(super) fn title(&self) -> &str {
        if self.text.is_empty() { &self.code } else { &self.text }
    }

    pub fn columns(&self) -> Vec<usize> {
        self.readings.iter().flat_map(Reading::columns).collect()
    }

    /// Of each of its readings.
    pub(super) fn likenesses(&self, table: &Table, rows: &[usize]) -> Vec<Likeness> {
        let likeness = |reading: &Reading| match reading {
            Reading::Ranks(ranks) => ranks.shape(table, rows).likeness(),
            Reading::Lists(lists) => lists.likeness(table, rows),
            Reading::Tasks(_) => Likeness::Clear,
        };
        self.readings.iter().map(|reading| likeness(reading).min(self.ceiling)).collect()
    }
}
