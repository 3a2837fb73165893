//! `ranking,item,rank`, then `weight` if it is needed, then the covariates.

use std::io;

use crate::clashes::Reserved;
use crate::{Cell, Dataset, RowWriter};

/// The header and the rows of the long layout.
pub fn write_long_rows(dataset: &Dataset, table: &mut impl RowWriter) -> io::Result<()> {
    let is_weighted = dataset.is_weighted();
    let own = ["ranking", "item", "rank"].into_iter().chain(is_weighted.then_some("weight"));
    let others = Reserved::among(&dataset.covariates, true).free_names(&dataset.covariates);
    table.header(&own.map(String::from).chain(others).collect::<Vec<_>>())?;
    let mut showing = 0;
    for (index, (ranking, weight)) in dataset.rankings.iter().enumerate() {
        let (label, mut row) = (dataset.label(index), Vec::new());
        for (item, rank) in ranking.ranks() {
            row.clear();
            row.extend([
                Cell::Numeral(&label),
                Cell::Text(&dataset.items[item.index()]),
                rank.map_or(Cell::Empty, |rank| Cell::Integer(rank as i64)),
            ]);
            row.extend(is_weighted.then_some(Cell::Number(weight)));
            row.extend(dataset.covariates.iter().map(|covariate| covariate.cell(index, showing)));
            table.row(&row)?;
            showing += 1;
        }
    }
    Ok(())
}
