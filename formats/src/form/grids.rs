//! Columns headed `Question [Row]`.

use std::collections::HashSet;

use super::ItemColumn;
use super::ordinals::ordinal;
use crate::grouping::group_by_key;
use crate::name_key;
use crate::table::Table;

pub(crate) struct Grid {
    pub question: String,
    pub rows: Vec<ItemColumn>,
}

impl Grid {
    /// Its columns, best first, if their headings count the places from 1.
    pub fn places(&self) -> Option<Vec<usize>> {
        // LimeSurvey numbers the rows of other grids SQ001, SQ002 and so on.
        let place = |row: &ItemColumn| ordinal(&row.name).filter(|_| !row.name.contains("00"));
        let mut places = self
            .rows
            .iter()
            .map(|row| Some((place(row)?, row.column)))
            .collect::<Option<Vec<_>>>()?;
        places.sort_by(|a, b| a.0.total_cmp(&b.0));
        let counts = (1..).zip(&places).all(|(expected, (place, _))| f64::from(expected) == *place);
        counts.then(|| places.into_iter().map(|(_, column)| column).collect())
    }
}

/// Those with two or more columns, which need not be adjacent.
pub(crate) fn grids(table: &Table) -> Vec<Grid> {
    let mut splits: Vec<_> = table.names.iter().map(|name| split(name)).collect();
    // Where a row's brackets do not match, a neighbour shows where the question ends.
    let alone: HashSet<usize> = (group_by_key(keyed(&splits)).into_iter())
        .filter_map(|(_, columns)| (columns.len() == 1).then(|| columns[0].column))
        .collect();
    for column in table.columns().chain(table.columns().rev()) {
        if splits[column].is_none() || alone.contains(&column) {
            let neighbours =
                [column.wrapping_sub(1), column + 1].map(|it| splits.get(it).copied().flatten());
            let adopted = neighbours.into_iter().flatten().find_map(|(question, _)| {
                let row =
                    table.names[column].strip_prefix(question)?.trim_start().strip_prefix('[')?;
                Some((question, row.strip_suffix(']')?.trim()))
            });
            splits[column] = adopted.or(splits[column]);
        }
    }
    let mut grids = Vec::new();
    for (_, columns) in group_by_key(keyed(&splits)) {
        let question = splits[columns[0].column].unwrap_or_default().0;
        // Two questions may have the same text. The second starts where the first row comes again.
        let first = columns[0].name.clone();
        let parts = columns.chunk_by(|_, next| next.name != first).filter(|rows| rows.len() >= 2);
        grids.extend(parts.map(|rows| Grid { question: question.to_owned(), rows: rows.to_vec() }));
    }
    grids
}

fn keyed(splits: &[Option<(&str, &str)>]) -> impl Iterator<Item = (String, ItemColumn)> {
    splits.iter().enumerate().filter_map(|(column, split)| {
        let (question, row) = (*split)?;
        Some((name_key(question), ItemColumn::new(row, column)))
    })
}

/// At the bracket that matches the last one, since both parts may hold brackets.
fn split(heading: &str) -> Option<(&str, &str)> {
    // LimeSurvey can put the code before the text: `Q3[1]. Question [Rank 1]`.
    let code = heading.split_once("]. ").map(|(code, _)| code).filter(|code| !code.contains(' '));
    let inner = code.or(heading.strip_suffix(']'))?;
    let mut depth = 1;
    let start = inner.rfind(|c| {
        depth += i32::from(c == ']') - i32::from(c == '[');
        depth == 0
    })?;
    Some((inner[..start].trim_end(), inner[start + 1..].trim())).filter(|(_, row)| !row.is_empty())
}
