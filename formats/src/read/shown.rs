//! A row for each task, with the items that it showed, and their picks, ranks or scores.

use crate::collector::{Collector, Entry};
use crate::error::Result;
use crate::form::{answer_rows, position_among};
use crate::mapping::Mapping;
use crate::options::Options;
use crate::table::{Table, is_missing, whole_or_text};
use crate::{Cells, Dataset, Format, Role, name_key};

/// Rows that show how the picks are written.
const SAMPLE: usize = 2000;

/// The items of a row with their ranks, or the reason for dropping it.
type Answer<'t> = Result<Vec<(&'t str, Option<f64>)>, &'static str>;

/// How a pick points to its item.
#[derive(Clone, Copy, PartialEq)]
enum Picks {
    /// By a name that the item columns hold too.
    Among,
    /// By a name that they do not.
    Beside,
    ByPosition,
    ByPositionFromZero,
}

/// The best is first, the worst is last, and the rest are in no known order.
pub(super) fn read_picks(table: Table, mapping: &Mapping, options: &Options) -> Result<Dataset> {
    let shown = mapping.all(Role::Item);
    let ends: Vec<_> = [Role::Best, Role::Worst].iter().filter_map(|&it| mapping.one(it)).collect();
    let picks = picks(&table, &shown, &ends);
    let format = if ends.len() == 2 { Format::BestWorst } else { Format::Tasks };
    let mut dataset = read(table, format, mapping, options, |table, row| {
        Ok(picked(table, row, &shown, &ends, picks))
    })?;
    dataset.warnings.extend(shown.is_empty().then(|| {
        "No column holds the other items that were shown, so each row is a pair: the best over the worst. \
         That overstates how far items are apart."
            .into()
    }));
    Ok(dataset)
}

/// Without item columns, the headings are the items.
pub(super) fn read_numbers(table: Table, mapping: &Mapping, options: &Options) -> Result<Dataset> {
    let (shown, are_ranks) = (mapping.all(Role::Item), mapping.one(Role::Rank).is_some());
    let numbers = mapping.all(if are_ranks { Role::Rank } else { Role::Score });
    let format = if shown.is_empty() { Format::Wide } else { Format::Tasks };
    read(table, format, mapping, options, |table, row| {
        let mut entries = Vec::new();
        for (index, &column) in numbers.iter().enumerate() {
            let number =
                table.number_or_blank(row, column)?.map(|it| if are_ranks { it } else { 0.0 - it });
            match shown.get(index) {
                Some(&item) => entries.extend(filled(table, row, item).map(|name| (name, number))),
                None => entries.extend(number.map(|_| (table.names[column].as_str(), number))),
            }
        }
        Ok(Ok(entries))
    })
}

fn read(
    mut table: Table,
    format: Format,
    mapping: &Mapping,
    options: &Options,
    answer: impl for<'t> Fn(&'t Table, usize) -> Result<Answer<'t>>,
) -> Result<Dataset> {
    let (mut collector, mut entries) = (Collector::new(format, Cells::Ranks), Vec::<Entry>::new());
    let (weight, answers) = (mapping.one(Role::Weight), answer_rows(&table));
    for row in table.rows() {
        let place = table.place(row);
        match if answers.contains(&row) {
            answer(&table, row)?
        } else {
            Err("a row of totals or means")
        } {
            Ok(named) => {
                entries.clear();
                for (name, rank) in named {
                    entries.push((collector.names.id(name, place)?, rank));
                }
                collector.add(
                    place,
                    row,
                    &entries,
                    weight.map_or(Ok(1.0), |it| table.weight(row, it))?,
                )?;
            }
            Err(reason) => collector.drop_answer(place, reason),
        }
    }
    collector.carry_beside(&mut table, mapping);
    collector.finish(options)
}

fn filled(table: &Table, row: usize, column: usize) -> Option<&str> {
    Some(whole_or_text(table.cell(row, column))).filter(|cell| !["", "NA"].contains(cell))
}

fn headings<'t>(table: &'t Table, shown: &[usize]) -> Vec<&'t str> {
    shown.iter().map(|&it| table.names[it].as_str()).collect()
}

fn by_name(table: &Table, row: usize, shown: &[usize], pick: &str) -> Option<usize> {
    let exact = shown.iter().position(|&it| filled(table, row, it) == Some(pick));
    exact.or_else(|| shown.iter().position(|&it| name_key(table.cell(row, it)) == name_key(pick)))
}

fn picks(table: &Table, shown: &[usize], ends: &[usize]) -> Picks {
    let rows = table.rows().take(SAMPLE);
    let cells = rows
        .flat_map(|row| ends.iter().filter_map(move |&it| Some((row, filled(table, row, it)?))));
    let cells = cells.filter(|(_, pick)| !is_missing(pick));
    let among =
        cells.clone().filter(|&(row, pick)| by_name(table, row, shown, pick).is_some()).count();
    let (all, headings) = (cells.clone().count(), headings(table, shown));
    let are_positions =
        cells.clone().all(|(_, it)| it == "0" || position_among(it, &headings).is_some());
    let from_zero = cells.clone().any(|(_, it)| it == "0")
        && cells.clone().all(|(_, it)| it != shown.len().to_string());
    match () {
        () if 10 * among <= 9 * all && are_positions && from_zero => Picks::ByPositionFromZero,
        () if 10 * among <= 9 * all && are_positions => Picks::ByPosition,
        () if 2 * among > all => Picks::Among,
        () => Picks::Beside,
    }
}

fn picked<'t>(
    table: &'t Table,
    row: usize,
    shown: &[usize],
    ends: &[usize],
    picks: Picks,
) -> Answer<'t> {
    let mut names: Vec<_> = shown.iter().map(|&column| filled(table, row, column)).collect();
    let mut positions = Vec::new();
    for &end in ends {
        let pick = filled(table, row, end).ok_or(if ends.len() == 2 {
            "no best or no worst"
        } else {
            "nothing chosen"
        })?;
        let position = match picks {
            Picks::Among => by_name(table, row, shown, pick),
            Picks::ByPosition => position_among(pick, &headings(table, shown)),
            Picks::ByPositionFromZero => pick.parse().ok(),
            Picks::Beside => {
                names.push(Some(pick));
                Some(names.len() - 1)
            }
        };
        let is_shown = |&position: &usize| names.get(position).is_some_and(Option::is_some);
        positions.push(position.filter(is_shown).ok_or("a pick that was not among the items")?);
    }
    if matches!(positions[..], [best, worst] if names[best] == names[worst]) {
        return Err("the best is also the worst");
    }
    let rank = |position: usize| match positions.iter().position(|&it| it == position) {
        Some(0) => Some(1.0),
        Some(_) => Some(3.0),
        None => (ends.len() == 2).then_some(2.0),
    };
    Ok(names
        .iter()
        .enumerate()
        .filter_map(|(position, name)| Some(((*name)?, rank(position))))
        .collect())
}
