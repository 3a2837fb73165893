//! A row for each ranking: its identifier, its weight if needed, a rank for each item, and the
//! covariates.

use std::io;

use crate::read::{COVARIATE_PREFIX, ITEM_PREFIX, names_need_prefix};
use crate::{Cell, Covariate, Dataset, RowWriter};

const NOT_SHOWN: Cell = Cell::Text("NA");

pub(super) fn write(dataset: &Dataset, table: &mut impl RowWriter) -> io::Result<()> {
    let (items, is_weighted) = (&dataset.items, dataset.is_weighted());
    let (per_item, per_ranking): (Vec<&Covariate>, Vec<_>) =
        dataset.covariates.iter().partition(|it| it.is_per_item());
    let prefix = if names_need_prefix(items) { ITEM_PREFIX } else { "" };
    let mut header = vec!["ranking".to_owned()];
    header.extend(is_weighted.then(|| "weight".to_owned()));
    header.extend(items.iter().map(|item| format!("{prefix}{item}")));
    for covariate in &per_item {
        header.extend(
            items.iter().map(|item| format!("{COVARIATE_PREFIX}{}:{item}", covariate.name())),
        );
    }
    header.extend(per_ranking.iter().map(|it| format!("{COVARIATE_PREFIX}{}", it.name())));
    table.header(&header)?;

    let mut first_showing = 0;
    for (index, (ranking, weight)) in dataset.rankings.iter().enumerate() {
        let label = dataset.label(index);
        let mut row = vec![Cell::Numeral(&label)];
        row.extend(is_weighted.then_some(Cell::Number(weight)));
        let (mut ranks, mut showings) = (vec![NOT_SHOWN; items.len()], vec![None; items.len()]);
        for (showing, (item, rank)) in (first_showing..).zip(ranking.ranks()) {
            // An empty cell would pass for "not shown" in R.
            ranks[item.index()] = Cell::Integer(rank.unwrap_or(ranking.ranked().len() + 1) as i64);
            showings[item.index()] = Some(showing);
        }
        row.append(&mut ranks);
        for covariate in &per_item {
            row.extend(
                showings.iter().map(|at| at.map_or(Cell::Empty, |at| covariate.cell(index, at))),
            );
        }
        row.extend(per_ranking.iter().map(|covariate| covariate.cell(index, first_showing)));
        table.row(&row)?;
        first_showing += ranking.items().len();
    }
    Ok(())
}
