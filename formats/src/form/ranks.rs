//! Questions with a column for each item, whose cells are ranks.

use rankwise_engine::ItemId;

use super::ordinals::ordinal;
use super::{Evidence, Form, Omitted, RankShape, evidence};
use crate::error::{Fault, Result};
use crate::options::Options;
use crate::quote::excerpt;
use crate::table::{Synonyms, Table, Texts, heading_key, is_missing};
use crate::{Covariate, Doubt, Unlisted};

/// Answers by which a question is judged.
const SAMPLE: usize = 2000;
const EVIDENCE_SAMPLE: usize = 500;
const DISPLAY_POSITION: &str = "start_position";
/// As [`heading_key`] gives them, without apostrophes.
const NOT_JUDGED: Synonyms = Synonyms(
    "noopinion dontknow donotknow idontknow notsure unsure notjudged notshown notseen nottried \
     nevertried cantsay cantjudge cannotjudge abstain",
);
const NOT_RANKED: Synonyms = Synonyms("unranked notranked norank noanswer skipped");

/// Whether a cell says in words that its item has no rank.
pub(crate) fn says_no_rank(cell: &str) -> bool {
    let key = word_key(cell);
    NOT_JUDGED.has(&key) || NOT_RANKED.has(&key)
}

fn word_key(cell: &str) -> String {
    heading_key(cell).replace(['\'', '’'], "")
}

#[derive(Clone)]
pub(crate) struct ItemColumn {
    pub name: String,
    pub column: usize,
}

impl ItemColumn {
    pub fn new(name: &str, column: usize) -> Self {
        Self { name: name.to_owned(), column }
    }
}

pub(crate) struct RankColumns {
    pub items: Vec<ItemColumn>,
    /// What an empty cell means, and what 0 or `NA` does.
    blank: Omitted,
    pub missing: Omitted,
    /// The format's own mark for an item shown and not ranked.
    pub below_mark: Option<&'static str>,
    pub any_word_is_missing: bool,
    /// Covariates that have a column for each item.
    details: Vec<(String, Vec<Option<usize>>)>,
}

#[derive(Clone, Copy)]
enum Mark {
    Rank(f64),
    Omitted(Omitted),
}

impl RankColumns {
    pub fn new(items: Vec<ItemColumn>, blank: Omitted) -> Self {
        Self {
            items,
            blank,
            missing: Omitted::Unclear,
            below_mark: None,
            any_word_is_missing: false,
            details: Vec::new(),
        }
    }

    /// `column` holds the covariate `name` for the item with this index.
    pub fn add_detail(&mut self, name: &str, item: usize, column: usize) {
        let index = self.details.iter().position(|(known, _)| known == name).unwrap_or_else(|| {
            self.details.push((name.to_owned(), vec![None; self.items.len()]));
            self.details.len() - 1
        });
        self.details[index].1[item] = Some(column);
    }

    /// `column` is filled in the rows where the item was shown.
    pub fn add_display_position(&mut self, item: usize, column: usize) {
        self.add_detail(DISPLAY_POSITION, item, column);
    }

    pub(super) fn columns(&self) -> Vec<usize> {
        let details =
            self.details.iter().flat_map(|(_, columns)| columns.iter().flatten().copied());
        self.items.iter().map(|item| item.column).chain(details).collect()
    }

    pub fn shape(&self, table: &Table, rows: &[usize]) -> RankShape {
        let (mut shape, mut marks, mut ranks) = (RankShape::default(), Vec::new(), Vec::new());
        for &row in rows {
            if shape.answered + shape.unreadable == SAMPLE {
                break;
            }
            if self.read_marks(table, row, &mut marks).is_err() {
                shape.unreadable += 1;
                continue;
            }
            ranks.clear();
            ranks.extend(marks.iter().filter_map(|mark| mark.rank()));
            shape.add(&mut ranks, self.items.len());
        }
        shape
    }

    pub fn evidence(&self, table: &Table, rows: &[usize]) -> Evidence {
        let (mut answers, mut unreadable, mut marks) = (Vec::new(), 0, Vec::new());
        for &row in rows {
            if answers.len() + unreadable == EVIDENCE_SAMPLE {
                break;
            }
            if self.read_marks(table, row, &mut marks).is_err() {
                unreadable += 1;
            } else if marks.iter().any(|mark| mark.rank().is_some()) {
                answers.push(marks.iter().map(|mark| mark.rank()).collect());
            }
        }
        // A few stray cells are worth a message of their own.
        if unreadable > 1 + answers.len() / 4 {
            Evidence::None
        } else {
            evidence::of_ranks(&answers)
        }
    }

    /// For each item, the column that [`Self::add_display_position`] was given, if all have one.
    pub fn display_positions(&self) -> Option<Vec<usize>> {
        self.details.iter().find(|(name, _)| name == DISPLAY_POSITION)?.1.iter().copied().collect()
    }

    fn read_marks(&self, table: &Table, row: usize, marks: &mut Vec<Mark>) -> Result<()> {
        let positions = self
            .details
            .iter()
            .find(|(name, _)| self.below_mark.is_some() && name == DISPLAY_POSITION);
        let was_shown = |item: usize| {
            let position = table.cell(row, positions?.1[item]?);
            Some(!position.is_empty() && !is_missing(position) && Some(position) != self.below_mark)
        };
        let is_recorded =
            positions.is_some() && (0..self.items.len()).any(|item| was_shown(item) == Some(true));
        marks.clear();
        for (index, item) in self.items.iter().enumerate() {
            marks.push(
                match (self.mark(table, row, item)?, was_shown(index).filter(|_| is_recorded)) {
                    (Mark::Omitted(_), Some(true)) => {
                        Mark::Omitted(Omitted::Known(Unlisted::Below))
                    }
                    (Mark::Omitted(_), Some(false)) => {
                        Mark::Omitted(Omitted::Known(Unlisted::NotShown))
                    }
                    (mark, _) => mark,
                },
            );
        }
        Ok(())
    }

    fn mark(&self, table: &Table, row: usize, item: &ItemColumn) -> Result<Mark> {
        let text = table.cell(row, item.column);
        if text.is_empty() {
            return Ok(Mark::Omitted(self.blank));
        }
        match table.number(row, item.column)?.or_else(|| ordinal(text)) {
            Some(rank) if rank >= 1.0 => Ok(Mark::Rank(rank)),
            Some(0.0) => Ok(Mark::Omitted(self.missing)),
            Some(number) if self.below_mark.is_some_and(|mark| mark.parse() == Ok(number)) => {
                Ok(Mark::Omitted(Omitted::Known(Unlisted::Below)))
            }
            None if self.any_word_is_missing || is_missing(text) => Ok(Mark::Omitted(self.missing)),
            None if NOT_JUDGED.has(&word_key(text)) => {
                Ok(Mark::Omitted(Omitted::Known(Unlisted::NotShown)))
            }
            None if says_no_rank(text) => Ok(Mark::Omitted(self.blank)),
            _ => {
                let (value, item) = (excerpt(text), excerpt(&item.name));
                Err(Fault::BadRank { place: table.place(row), value, item }.into())
            }
        }
    }

    pub(super) fn collect(&self, form: &mut Form, options: &Options) -> Result<()> {
        form.table.require(self.items.iter().map(|item| item.column))?;
        self.name_items(form)?;
        // The option answers what is unclear. Only where nothing is does it overrule a custom.
        let overruling = options.unlisted.filter(|_| !self.leaves_doubt(form));
        let (mut marks, mut entries) = (Vec::new(), Vec::new());
        for row in std::mem::take(&mut form.rows) {
            self.read_marks(&form.table, row, &mut marks)?;
            entries.clear();
            let is_answered = marks.iter().any(|mark| mark.rank().is_some());
            for (index, &mark) in marks.iter().enumerate().filter(|_| is_answered) {
                let meaning = match mark {
                    Mark::Rank(_) | Mark::Omitted(Omitted::Known(Unlisted::Below)) => {
                        Unlisted::Below
                    }
                    Mark::Omitted(Omitted::Known(Unlisted::NotShown)) => Unlisted::NotShown,
                    Mark::Omitted(omitted) => {
                        form.collector.heeds_unlisted = true;
                        match omitted {
                            Omitted::Assumed(custom) => overruling.unwrap_or(custom),
                            _ => options
                                .unlisted
                                .ok_or_else(|| self.doubt(&form.table, row, index))?,
                        }
                    }
                };
                entries.extend(
                    (meaning == Unlisted::Below).then(|| (ItemId::new(index), mark.rank())),
                );
            }
            form.add(row, &entries)?;
        }
        self.carry_details(form);
        Ok(())
    }

    /// Gives each item its index as its id.
    fn name_items(&self, form: &mut Form) -> Result<()> {
        for (index, ItemColumn { name, .. }) in self.items.iter().enumerate() {
            if form.collector.names.id(name, form.table.header_place)?.index() != index {
                return Err(Fault::RepeatedColumn(excerpt(name)).into());
            }
        }
        Ok(())
    }

    fn leaves_doubt(&self, form: &Form) -> bool {
        let mut marks = Vec::new();
        form.rows.iter().any(|&row| {
            self.read_marks(&form.table, row, &mut marks).is_ok()
                && marks.iter().any(|mark| mark.rank().is_some())
                && marks.iter().any(|mark| matches!(mark, Mark::Omitted(Omitted::Unclear)))
        })
    }

    fn doubt(&self, table: &Table, row: usize, item: usize) -> Doubt {
        let (place, name) = (table.place(row), excerpt(&self.items[item].name));
        Doubt::unlisted(match table.cell(row, self.items[item].column) {
            "" => format!("{place} gives \"{name}\" no rank."),
            text => format!("{place} has \"{}\" for \"{name}\".", excerpt(text)),
        })
    }

    fn carry_details(&self, Form { table, collector, .. }: &mut Form) {
        for (name, columns) in &self.details {
            let mut values = Texts::default();
            for ((ranking, _), &row) in collector.rankings.iter().zip(&collector.rows) {
                for item in ranking.items() {
                    values.push(columns[item.index()].map_or("", |column| table.cell(row, column)));
                }
            }
            collector.covariates.push(Covariate::new(name, true, values, table.delimiter));
        }
    }
}

impl Mark {
    fn rank(self) -> Option<f64> {
        match self {
            Self::Rank(rank) => Some(rank),
            Self::Omitted(_) => None,
        }
    }
}
