//! Familiarity, start positions and the participants' replies, counted (Vanichbuncha, 2017, 2.6.2).

use std::collections::{HashMap, HashSet};

use rankwise_engine::Values;
use rankwise_formats::{Covariate, Dataset};
use rankwise_wire::{ColumnCounts, FamiliarShare, ReplyCount, ReplyTable};

use crate::{
    biases::FAMILIAR,
    choices::{Kinds, kinds, properties_of_people},
    columns::{Rows, START_POSITION},
    condition::number,
};

/// Of the table of start positions against places.
const MOST_PLACES: usize = 30;

/// What `rankwise describe` says of the columns beside the rankings.
pub fn column_counts(data: &Dataset) -> ColumnCounts {
    let rows = Rows::all(data);
    let numbers = |name| match rows.values(name, false) {
        Ok(Values::Numbers(numbers)) => Some(numbers),
        _ => None,
    };
    let is_flag = |it: &Vec<Option<f64>>| it.iter().flatten().all(|&it| it == 0.0 || it == 1.0);
    let mut counts = ColumnCounts { replies: replies(&rows), ..ColumnCounts::default() };
    if let Some(familiar) = numbers(FAMILIAR).filter(is_flag) {
        (counts.familiarity_by_item, counts.familiarity_by_place) = familiarity(data, &familiar);
    }
    if let Some(starts) = numbers(START_POSITION) {
        counts.start_positions = start_positions(data, &starts);
    }
    counts
}

/// Visits each showing's index and item with a place and a weight. Tied items share their places, and
/// an unranked one has none.
fn for_each_place(data: &Dataset, mut visit: impl FnMut(usize, usize, Option<usize>, f64)) {
    let mut showing = 0;
    for (ranking, weight) in data.rankings.iter() {
        let first = showing;
        for group in ranking.groups() {
            let places = showing - first..showing - first + group.len();
            for item in group {
                let share = weight / group.len() as f64;
                places.clone().for_each(|place| visit(showing, item.index(), Some(place), share));
                showing += 1;
            }
        }
        for item in ranking.unranked() {
            visit(showing, item.index(), None, weight);
            showing += 1;
        }
    }
}

fn familiarity(
    data: &Dataset,
    familiar: &[Option<f64>],
) -> (Vec<FamiliarShare>, Vec<FamiliarShare>) {
    let mut by_item = vec![(0.0, 0.0); data.items.len()];
    let mut by_place = by_item.clone();
    for_each_place(data, |showing, item, place, weight| {
        let Some(value) = familiar[showing] else { return };
        for sums in
            [Some(&mut by_item[item]), place.map(|it| &mut by_place[it])].into_iter().flatten()
        {
            *sums = (sums.0 + weight, sums.1 + weight * value);
        }
    });
    let row = |(name, (asked, known)): (String, (f64, f64))| {
        (asked > 0.0).then(|| FamiliarShare { name, asked, familiar: known / asked })
    };
    let mut items: Vec<_> = data.items.iter().cloned().zip(by_item).filter_map(row).collect();
    items.sort_by(|a, b| b.familiar.total_cmp(&a.familiar));
    (items, (1_usize..).map(|place| place.to_string()).zip(by_place).filter_map(row).collect())
}

fn start_positions(data: &Dataset, starts: &[Option<f64>]) -> Vec<Vec<f64>> {
    let size = data.rankings.sizes().max().unwrap_or(0).min(MOST_PLACES);
    let mut counts = vec![vec![0.0; size]; size];
    // Other tools count positions from 0.
    let first = starts.iter().flatten().copied().fold(1.0, f64::min);
    for_each_place(data, |showing, _, place, weight| {
        let row = starts[showing].and_then(|start| counts.get_mut((start - first) as usize));
        row.zip(place)
            .and_then(|(row, place)| row.get_mut(place))
            .into_iter()
            .for_each(|it| *it += weight);
    });
    counts
}

fn replies(rows: &Rows) -> Vec<ReplyTable> {
    let (data, people) = (rows.data, rows.people(None).ok().flatten());
    let mut seen = HashSet::new();
    // Each person's first ranking, with the number of people that it stands for.
    let first = |(ranking, (_, weight)): (usize, (_, f64))| match people
        .and_then(|it| it.get(ranking, 0))
    {
        Some(person) => seen.insert(person).then_some((ranking, 1.0)),
        None => Some((ranking, weight)),
    };
    let firsts: Vec<_> = data.rankings.iter().enumerate().filter_map(first).collect();
    properties_of_people(data).filter_map(|column| reply_table(data, column, &firsts)).collect()
}

/// `None` for a column with one value, or with identifiers or free text.
fn reply_table(data: &Dataset, column: &Covariate, people: &[(usize, f64)]) -> Option<ReplyTable> {
    let mut by_cell = HashMap::<Option<&str>, f64>::new();
    people
        .iter()
        .for_each(|&(ranking, count)| *by_cell.entry(column.get(ranking, 0)).or_default() += count);
    let blank = by_cell.remove(&None).unwrap_or(0.0);
    let mut take = |reply: String, holds: &dyn Fn(&str) -> bool| {
        let own = by_cell.extract_if(|cell, _| cell.is_some_and(holds));
        ReplyCount { reply, people: own.fold(0.0, |total, (_, people)| total + people) }
    };
    let replies: Vec<_> = match kinds(data, column) {
        Kinds::Values(values) => {
            values.into_iter().map(|it| take(it.into(), &|cell| cell == it)).collect()
        }
        Kinds::Numbers { median, is_least } => {
            let is_low = |cell: &str| {
                number(cell).is_some_and(|it| it < median || (is_least && it == median))
            };
            let [low, high] = if is_least { ["≤", ">"] } else { ["<", "≥"] }
                .map(|sign| format!("{sign} {median}"));
            vec![take(low, &is_low), take(high, &|cell| number(cell).is_some())]
        }
    };
    let other = by_cell.values().fold(0.0, |total, people| total + people);
    let is_grouped = replies.iter().any(|it| it.people > 1.0);
    is_grouped.then(|| ReplyTable { column: column.name().into(), replies, other, blank })
}
