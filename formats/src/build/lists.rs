//! Making open-ended lists, one at a time.

use rankwise_engine::{MAX_WEIGHT, RankingError};

use super::BuildError;
use super::column::Column;
use crate::{Cell, List, Lists};

/// Makes [`Lists`] from typed values, which it takes as a
/// [`DatasetBuilder`](crate::DatasetBuilder) does.
///
/// ```
/// use rankwise_formats::{Cell, List, ListsBuilder};
///
/// let mut builder = ListsBuilder::new(["region"]);
/// let entries = vec![("drought".into(), 1), ("pests".into(), 2)];
/// builder.add(List { label: "ana".into(), weight: 1.0, entries }, &[Cell::Text("NA")])?;
/// assert_eq!(builder.finish().covariates[0].get(0, 0), Some("NA"));
/// # Ok::<(), rankwise_formats::BuildError>(())
/// ```
#[derive(Clone, Debug)]
pub struct ListsBuilder {
    lists: Vec<List>,
    columns: Vec<Column>,
}

impl ListsBuilder {
    /// Takes the names of the covariates.
    pub fn new(columns: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { lists: Vec::new(), columns: columns.into_iter().map(Column::new).collect() }
    }

    /// Adds a list, with a value for each column. A refused list adds nothing, and nor does one of
    /// weight 0.
    pub fn add(&mut self, list: List, values: &[Cell]) -> Result<(), BuildError> {
        if !(0.0..=MAX_WEIGHT).contains(&list.weight) {
            return Err(RankingError::BadWeight(list.weight).into());
        }
        Column::check(&self.columns, [values].into_iter())?;
        if list.weight > 0.0 {
            self.columns.iter_mut().zip(values).for_each(|(column, &cell)| column.push(cell));
            self.lists.push(list);
        }
        Ok(())
    }

    /// The lists, in the order in which they were added.
    pub fn finish(self) -> Lists {
        let covariates = self.columns.into_iter().map(Column::finish).collect();
        Lists { lists: self.lists, covariates, warnings: Vec::new() }
    }
}
