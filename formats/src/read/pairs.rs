//! Paired counts: two items, and how often each won.

use crate::collector::Collector;
use crate::error::Result;
use crate::table::Table;
use crate::{Cells, Dataset, Format, ReadOptions};

const ITEMS: [&str; 2] = ["item", "player"];
const WINS: [&str; 2] = ["win", "wins"];
const TIES: [&str; 4] = ["ties", "tie", "draws", "draw"];

/// The columns `STEM1` and `STEM2`.
fn numbered(table: &Table, stems: [&str; 2]) -> Option<[usize; 2]> {
    stems
        .iter()
        .find_map(|stem| Some([table.find(&format!("{stem}1"))?, table.find(&format!("{stem}2"))?]))
}

pub(super) fn recognises(table: &Table) -> bool {
    numbered(table, ITEMS).and(numbered(table, WINS)).is_some()
}

pub(super) fn read(mut table: Table, options: &ReadOptions) -> Result<Dataset> {
    let [items, wins] = [ITEMS, WINS].map(|stems| numbered(&table, stems).unwrap_or_default());
    let mut outcomes = vec![(wins[0], [1.0, 2.0]), (wins[1], [2.0, 1.0])];
    outcomes
        .extend(TIES.iter().find_map(|name| table.find(name)).map(|column| (column, [1.0, 1.0])));
    let used: Vec<_> =
        items.into_iter().chain(outcomes.iter().map(|(column, _)| *column)).collect();
    table.require(used.iter().copied())?;

    let mut collector = Collector::new(Format::Pairs, Cells::Ranks);
    for row in table.rows() {
        let place = table.place(row);
        let [first, second] =
            items.map(|column| collector.names.id(table.filled(row, column)?, place));
        let (first, second) = (first?, second?);
        for &(column, [of_first, of_second]) in &outcomes {
            let count = table.weight(row, column)?;
            if count > 0.0 {
                collector.add(
                    place,
                    row,
                    &[(first, Some(of_first)), (second, Some(of_second))],
                    count,
                )?;
            }
        }
    }
    collector.carry(&mut table, &used);
    collector.finish(options)
}
