//! Deciding how a wide table is to be read, or that it holds no rankings.

use std::collections::HashSet;

use super::columns::{
    candidates, evidence, numeric_columns, shape, without_strangers, worded_columns,
};
use super::headings::{ITEM_PREFIX, unprefixed};
use super::questions::{Group, groups};
use super::readings::{could_be_orderings, named_ranks, orderings, ranks};
use crate::error::{Fault, Result};
use crate::form::{
    Evidence, ItemColumn, Question, Reading, is_place_word, numbered_runs, place_runs, place_stem,
};
use crate::options::Options;
use crate::quote::quoted_list;
use crate::table::{Table, heading_key, is_missing, whole_or_text};
use crate::{Cells, Doubt};

pub(crate) enum Plan {
    /// With its warnings.
    One(Reading, Vec<String>),
    Several(Vec<Question>),
}

impl Plan {
    pub fn columns(&self) -> Vec<usize> {
        match self {
            Self::One(reading, _) => reading.columns(),
            Self::Several(questions) => questions.iter().flat_map(Question::columns).collect(),
        }
    }
}

/// Columns that may be one ranking, and what their headings make of them.
#[derive(Clone)]
struct Run {
    columns: Vec<usize>,
    headings: Headings,
}

#[derive(Clone, Copy, PartialEq)]
enum Headings {
    Items,
    /// Such as `V1`, `V2`.
    Numbered,
    /// Such as `1st choice`, over numbers.
    Places,
    PlacesOverNames,
}

impl Run {
    /// Columns of numbers, which are items unless their headings only count them.
    fn of(table: &Table, columns: Vec<usize>) -> Self {
        let names: Vec<_> = columns.iter().map(|&it| table.names[it].clone()).collect();
        match numbered_runs(&names).into_iter().find(|run| run.len() == columns.len()) {
            Some(run) => Self {
                columns: run.iter().map(|&at| columns[at]).collect(),
                headings: Headings::Numbered,
            },
            None => Self { columns, headings: Headings::Items },
        }
    }

    fn is_worded(&self) -> bool {
        matches!(self.headings, Headings::Places | Headings::PlacesOverNames)
    }

    /// The readings that its cells bear out.
    fn plausible(&self, table: &Table) -> Vec<Cells> {
        let columns = &self.columns;
        let are_ranks = self.headings != Headings::PlacesOverNames
            && evidence(table, columns) >= Evidence::Fair;
        // "First name" and "Second name" have to show more than "First choice" does.
        let says_so = || {
            let stem = place_stem(&table.names[columns[0]]);
            (self.is_worded() && stem.split(' ').any(is_place_word))
                || (self.headings == Headings::PlacesOverNames && stem.is_empty())
        };
        let are_orderings = self.headings != Headings::Items
            && ((are_ranks && shape(table, columns).mostly_repeats_nothing())
                || could_be_orderings(table, columns, says_so()));
        [(are_ranks, Cells::Ranks), (are_orderings, Cells::Orderings)]
            .into_iter()
            .filter_map(|(is_plausible, cells)| is_plausible.then_some(cells))
            .collect()
    }

    fn reading(&self, table: &Table, cells: Cells) -> Reading {
        match cells {
            Cells::Ranks if self.headings != Headings::PlacesOverNames => {
                ranks(table, &self.columns).into()
            }
            _ => orderings(table, &self.columns, self.is_worded()).into(),
        }
    }

    fn question(&self, table: &Table, title: &str) -> Option<Question> {
        let mut readings = self.plausible(table).into_iter().map(|it| self.reading(table, it));
        let first = Question::new(title, "", readings.next()?);
        Some(readings.fold(first, Question::or_read_as))
    }

    fn headings(&self, table: &Table) -> String {
        quoted_list(self.columns.iter().map(|&column| &table.names[column]))
    }
}

pub(crate) fn plan(table: &Table, options: &Options) -> Result<Plan> {
    let is_ours = heading_key(&table.names[0]) == "ranking";
    let item = |column: usize| {
        Some(ItemColumn::new(unprefixed(&table.names[column], ITEM_PREFIX)?, column))
    };
    let prefixed: Vec<_> = table.columns().filter_map(item).collect();
    if is_ours && prefixed.len() >= 2 {
        return Ok(Plan::One(named_ranks(table, prefixed).into(), Vec::new()));
    }
    let numeric = numeric_columns(table);
    check_header(table, &numeric)?;
    let placed: Vec<_> =
        place_runs(&table.names).into_iter().map(|it| of_places(it, &numeric)).collect();
    let questions = placed.iter().filter_map(|run| {
        let (first, stem) =
            (&table.names[run.columns[0]], place_stem(&table.names[run.columns[0]]));
        run.question(table, if stem.is_empty() { first } else { &stem })
    });
    let questions: Vec<_> = if placed.len() > 1 { questions.collect() } else { Vec::new() };
    if questions.len() > 1 {
        return Ok(Plan::Several(questions));
    }

    let candidates = candidates(table, &numeric);
    let whole = shape(table, &candidates);
    let all = Run::of(table, candidates.clone());
    if is_ours
        && candidates.len() > 1
        && whole.is_mostly_gapless()
        && placed.is_empty()
        && all.headings == Headings::Items
    {
        return Ok(Plan::One(
            all.reading(table, options.cells.unwrap_or(Cells::Ranks)),
            Vec::new(),
        ));
    }
    let is_one = whole.is_mostly_gapless() && whole.mostly_repeats_nothing();
    let mut groups = if is_one { Vec::new() } else { groups(table, &candidates) };
    let (kept, worded) = (without_strangers(table, &candidates), || worded_columns(table));
    if groups.is_empty() && whole.answered == 0 {
        groups = self::groups(table, &worded());
    }
    if groups.len() > 1 && !placed.iter().any(|run| run.headings == Headings::PlacesOverNames) {
        return Ok(Plan::Several(
            groups.into_iter().filter_map(|it| question(table, it)).collect(),
        ));
    }

    // Two items that happen to be numbered, among others that are not, are just items.
    let numbered = numbered_runs(&table.names).into_iter().max_by_key(Vec::len);
    let numbered =
        numbered.filter(|run| kept.iter().filter(|it| !run.contains(it)).count() < run.len());
    let mut runs = placed;
    runs.extend(numbered.map(|columns| Run { columns, headings: Headings::Numbered }));
    runs.push(Run::of(table, kept));
    let last_resorts = groups.iter().map(Group::columns).chain(std::iter::once_with(worded));
    let mut all = runs.iter().cloned().chain(last_resorts.map(|columns| Run::of(table, columns)));
    let found = all.find_map(|run| {
        let plausible = if run.columns.len() < 2 { Vec::new() } else { run.plausible(table) };
        (!plausible.is_empty()).then_some((run, plausible))
    });
    // Dummy variables have a 1 and zeros too, and order nothing unless the zeros are below.
    let are_dummies = |run: &Run| {
        let is_flag = |&column: &usize| {
            table.column(column).iter().all(|it| ["0", "1"].contains(&whole_or_text(it)))
        };
        options.unlisted.is_none() && run.columns.iter().all(is_flag)
    };
    match (found.filter(|(run, _)| !are_dummies(run)), options.cells) {
        (Some((run, plausible)), _) => settled(table, &run, &plausible, &candidates, options),
        (None, Some(_)) if runs[0].columns.len() >= 2 => {
            settled(table, &runs[0], &[], &candidates, options)
        }
        (None, _) => {
            Err(match runs.iter().find(|run| evidence(table, &run.columns) == Evidence::Weak) {
                Some(run) => {
                    let cause = format!(
                        "The numbers under {} could be ranks with ties or gaps, where 1 is the best. They could \
                     also be ratings, which rankwise does not read as ranks.",
                        run.headings(table)
                    );
                    Fault::Unconvincing(Doubt::cells(cause, &[Cells::Ranks])).into()
                }
                None => Fault::NoRanks(String::new()).into(),
            })
        }
    }
}

fn of_places(columns: Vec<usize>, numeric: &[usize]) -> Run {
    let are_numbers = columns.iter().all(|column| numeric.contains(column));
    Run {
        columns,
        headings: if are_numbers { Headings::Places } else { Headings::PlacesOverNames },
    }
}

fn question(table: &Table, group: Group) -> Option<Question> {
    match Run::of(table, group.columns()) {
        Run { headings: Headings::Items, .. } => {
            Some(Question::new(&group.title, "", named_ranks(table, group.items)))
        }
        numbered => numbered.question(table, &group.title),
    }
}

fn settled(
    table: &Table,
    run: &Run,
    plausible: &[Cells],
    candidates: &[usize],
    options: &Options,
) -> Result<Plan> {
    let cells = match (run.headings, options.cells) {
        (Headings::PlacesOverNames, _) => Cells::Orderings,
        (_, Some(cells)) => cells,
        (Headings::Items, None) => Cells::Ranks,
        (_, None) => {
            let cause = format!(
                "The headings {} do not say whether a column is an item or a place.",
                run.headings(table)
            );
            return Err(Doubt::cells(cause, plausible).into());
        }
    };
    let mut warnings = Vec::new();
    let could_be = || match cells {
        Cells::Ranks => evidence(table, &run.columns) == Evidence::Weak,
        Cells::Orderings => could_be_orderings(table, &run.columns, false),
    };
    if !plausible.contains(&cells) && !could_be() {
        warnings.push(format!(
            "The cells under {} do not look like {}, and were read so only because of --cells. Check the \
             first ranking before you trust the results.",
            run.headings(table),
            cells.name()
        ));
    }
    if cells == Cells::Ranks
        && options.cells.is_none()
        && evidence(table, &run.columns) == Evidence::Fair
    {
        warnings.push(format!(
            "The numbers under {} were read as ranks, where 1 is the best. With their ties or gaps, these \
             rows cannot show that they are not ratings or codes.",
            run.headings(table)
        ));
    }
    let left_out: Vec<_> = candidates.iter().filter(|it| !run.columns.contains(it)).collect();
    if run.headings == Headings::Items && !left_out.is_empty() {
        warnings.push(format!(
            "The numbers under {} do not fit the ranks of the other columns, so they were kept as covariates, not as items.",
            quoted_list(left_out.into_iter().map(|&it| &table.names[it]))
        ));
    }
    let has_one_zero = |row| {
        run.columns.iter().filter(|&&it| matches!(table.number(row, it), Ok(Some(0.0)))).count()
            == 1
    };
    if cells == Cells::Ranks && table.rows().all(has_one_zero) {
        warnings.push("Every row has one 0, which was read as an item left out. If ranks count from 0, add 1 to each.".into());
    }
    Ok(Plan::One(run.reading(table, cells), warnings))
}

/// A first line that is an answer would be lost as a header: small numbers out of order, or the
/// names that the other rows put in other orders.
fn check_header(table: &Table, numeric: &[usize]) -> Result<()> {
    let are_ranks = |columns: &mut dyn Iterator<Item = usize>| {
        let named: Vec<_> =
            columns.map(|it| &table.names[it]).filter(|name| !name.is_empty()).collect();
        let small = |name: &&String| {
            name.parse::<f64>().map_or(is_missing(name), |it| it <= named.len() as f64)
        };
        let ascends =
            named.windows(2).all(|pair| pair[0].parse::<f64>().ok() < pair[1].parse().ok());
        named.iter().all(small) && !ascends
    };
    let comes_below =
        |name: &String| table.rows().take(2).all(|row| table.row(row).any(|cell| cell == name));
    let are_names =
        numeric.is_empty() && table.rows().len() > 1 && table.names.iter().all(comes_below);
    let mut seen = HashSet::new();
    let are_counts = table.names.iter().all(|it| it.parse::<f64>().is_ok())
        && !table.names.iter().all(|it| seen.insert(it));
    let has_corner = table.names[0].is_empty();
    if are_names
        || are_counts
        || (!has_corner
            && (are_ranks(&mut table.columns()) || are_ranks(&mut numeric.iter().copied())))
    {
        return Err(Fault::NoHeader(
            table.header_place,
            if are_names { "an answer" } else { "numbers" },
        )
        .into());
    }
    Ok(())
}
