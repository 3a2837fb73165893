//! A table turned round: a column for each ranking, and a row for each item or each place.

use std::collections::HashSet;

use rankwise_engine::MAX_ITEMS;

use super::wide;
use crate::error::{Fault, Result};
use crate::form::{Evidence, Form, answer_rows, is_place_word, worded_place};
use crate::mapping::Mapping;
use crate::options::Options;
use crate::quote::quoted_list;
use crate::table::{Table, Texts, heading_key, is_missing, whole_or_text, words};
use crate::{Dataset, Format, Role};

pub(super) struct Turned {
    /// The column that names the items or the places.
    names: usize,
    rankings: Vec<usize>,
    rows_are_items: bool,
}

pub(super) fn find(table: &Table) -> Option<Turned> {
    let rows = answer_rows(table);
    if !(3..=MAX_ITEMS).contains(&rows.len()) {
        return None;
    }
    let cells = |column| rows.clone().map(move |row| whole_or_text(table.cell(row, column)));
    let filled = |column| cells(column).filter(|cell| !cell.is_empty() && !is_missing(cell));
    let repeats_nothing =
        |column| filled(column).collect::<HashSet<_>>().len() == filled(column).count();
    let counts = |column| {
        (1..).zip(cells(column)).all(|(place, it)| {
            it.parse().ok().or_else(|| worded_place(it)) == Some(f64::from(place))
        })
    };
    let numbers =
        |column| rows.clone().filter_map(move |row| table.number(row, column).ok().flatten());
    // A stray word leaves a column numeric, so that it is reported and not passed over.
    let is_text = |column| 2 * numbers(column).count() < filled(column).count();

    let heads_places = words(&table.names[0]).iter().all(|it| is_place_word(it) || it == "order");
    if heads_places && counts(0) && table.names.len() > 2 {
        let rankings: Vec<_> = table.columns().skip(1).collect();
        let names: HashSet<_> = rankings.iter().flat_map(|&it| filled(it)).collect();
        let share_names = rankings
            .iter()
            .all(|&it| is_text(it) && repeats_nothing(it) && 2 * filled(it).count() > names.len());
        if share_names && (names.len() == rows.len() || rankings.len() > 2) {
            return Some(Turned { names: 0, rankings, rows_are_items: false });
        }
    }
    let names = table
        .columns()
        .find(|&it| is_text(it) && repeats_nothing(it) && filled(it).count() == rows.len())?;
    let numeric: Vec<_> =
        table.columns().filter(|&it| !is_text(it) && filled(it).next().is_some()).collect();
    let is_identifier = |column: usize| wide::is_identifier(&heading_key(&table.names[column]));
    let could_rank = |&column: &usize| {
        !is_identifier(column)
            && numbers(column).all(|it| (0.0..=rows.len() as f64).contains(&it))
            && numbers(column).any(|it| it > 1.0)
    };
    let rankings: Vec<_> = numeric.iter().copied().filter(could_rank).collect();
    // A counter is in order, and so is no evidence.
    let shuffled = rankings.iter().filter(|&&it| !counts(it)).count();
    let turned = Turned::of_ranks(names, rankings);
    let is_likely = shuffled >= 2 && 2 * turned.rankings.len() > numeric.len() && {
        let table = turned.table(table);
        let items: Vec<_> = table.columns().skip(1).collect();
        let are_strict = turned.rankings.iter().all(|&it| repeats_nothing(it));
        (are_strict || turned.rankings.len() >= 5)
            && wide::evidence(&table, &items) == Evidence::Strong
    };
    is_likely.then_some(turned)
}

impl Turned {
    pub fn of_ranks(items: usize, rankings: Vec<usize>) -> Self {
        Self { names: items, rankings, rows_are_items: true }
    }

    /// Whether no row could be a ranking: more columns than rows, each without a repeat.
    pub fn is_beyond_doubt(&self, table: &Table) -> bool {
        let rows = answer_rows(table);
        let is_strict = |&column: &usize| {
            rows.clone().map(|row| table.cell(row, column)).collect::<HashSet<_>>().len()
                == rows.len()
        };
        self.rows_are_items
            && self.rankings.len() > rows.len() + 1
            && self.rankings.iter().all(is_strict)
    }

    pub fn has_row_names(&self) -> bool {
        self.rows_are_items
    }

    pub fn mapping(&self) -> Mapping {
        let mapping = Mapping::default()
            .with(Role::Item, [self.names])
            .with(Role::Rank, self.rankings.clone());
        if self.rows_are_items { mapping } else { Mapping::default() }
    }

    /// The right way round, with the old headings in its first column.
    fn table(&self, table: &Table) -> Table {
        let people: Texts = self.rankings.iter().map(|&it| &table.names[it]).collect();
        let column = |row| {
            (
                table.cell(row, self.names).to_owned(),
                self.rankings.iter().map(|&it| table.cell(row, it)).collect(),
            )
        };
        let columns =
            [("participant".into(), people)].into_iter().chain(answer_rows(table).map(column));
        let mut turned = Table::new(
            table.header_place,
            columns.collect(),
            vec![table.header_place; self.rankings.len()],
        );
        turned.delimiter = table.delimiter;
        turned
    }

    pub fn read(&self, table: &Table, options: &Options) -> Result<Dataset> {
        table.require(self.rankings.iter().copied())?;
        if table.rows().len() > MAX_ITEMS {
            return Err(Fault::TooManyItems(table.place(MAX_ITEMS)).into());
        }
        // Faults are placed by their rows while they still have them.
        for row in answer_rows(table).filter(|_| self.rows_are_items) {
            table.filled(row, self.names)?;
            self.rankings.iter().try_for_each(|&it| table.number_or_blank(row, it).map(drop))?;
        }
        let is_read = |column| column == self.names || self.rankings.contains(&column);
        let left_out: Vec<_> = table
            .columns()
            .filter(|&it| !is_read(it))
            .map(|it| &table.names[it])
            .filter(|it| !it.is_empty())
            .collect();
        let warning = (!left_out.is_empty()).then(|| {
            format!("Each column was read as one ranking, except {}.", quoted_list(left_out))
        });
        let table = self.table(table);
        let columns: Vec<_> = table.columns().skip(1).collect();
        let reading = match self.rows_are_items {
            _ if columns.is_empty() => return Err(Fault::Empty.into()),
            true => wide::ranks(&table, &columns).into(),
            false => wide::orderings(&table, &columns, true).into(),
        };
        let mut form = Form::new(table, Format::Turned);
        form.collector.warnings.extend(warning);
        form.read_as(&reading, options)
    }
}
