//! Making a data set, a ranking at a time.

use std::collections::HashMap;

use rankwise_engine::{ItemId, MAX_ITEMS, MAX_WEIGHT, Ranking, RankingError, Rankings};

use super::BuildError;
use super::column::Column;
use crate::table::Texts;
use crate::{Cell, Dataset, Format};

/// Makes a [`Dataset`] from typed values, under none of the limits on a file's size.
///
/// Names are taken as they are. [`Cell::Empty`] and an empty text are absent, and any other text
/// is a value, even `NA`. A column with a [`Cell::Text`] is text, whatever it looks like. Give a
/// [`Cell::Numeral`] for text that should count as a number if its whole column does.
///
/// A column has one value for each ranking, unless it differs between the items of one.
///
/// ```
/// use rankwise_formats::{Cell, DatasetBuilder};
///
/// let mut builder = DatasetBuilder::new(["region", "price"]);
/// let tea = [Cell::Text("NA"), Cell::Number(2.5)];
/// let milk = [Cell::Text("NA"), Cell::Empty];
/// builder.add("ana", 1.0, &[("Tea", Some(1), tea), ("Milk", Some(2), milk)])?;
/// let dataset = builder.finish();
///
/// let [region, price] = &dataset.covariates[..] else { unreachable!() };
/// assert_eq!((region.is_per_item(), region.get(0, 0)), (false, Some("NA")));
/// assert_eq!((price.get(0, 0), price.get(0, 1)), (Some("2.5"), None));
/// # Ok::<(), rankwise_formats::BuildError>(())
/// ```
#[derive(Clone, Debug)]
pub struct DatasetBuilder {
    items: Vec<String>,
    ids: HashMap<String, ItemId>,
    rankings: Rankings,
    labels: Texts,
    columns: Vec<Column>,
}

impl DatasetBuilder {
    /// Takes the names of the covariates.
    pub fn new(columns: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self {
            items: Vec::new(),
            ids: HashMap::new(),
            rankings: Rankings::new(0),
            labels: Texts::default(),
            columns: columns.into_iter().map(Column::new).collect(),
        }
    }

    /// Adds a ranking that `weight` people gave, with an identifier of its own.
    ///
    /// Each item shown has its name, its rank, and a value for each column. Lower ranks are better,
    /// equal ones tie, and `None` is below all others. A refused ranking adds nothing, and nor does
    /// one of weight 0.
    pub fn add<'a>(
        &mut self,
        label: &str,
        weight: f64,
        shown: &[(&str, Option<usize>, impl AsRef<[Cell<'a>]>)],
    ) -> Result<(), BuildError> {
        if !(0.0..=MAX_WEIGHT).contains(&weight) {
            return Err(RankingError::BadWeight(weight).into());
        } else if !self.labels.has_room(label.len() + 1) {
            return Err(BuildError::TooMuchText);
        }
        let rows: Vec<&[Cell]> = shown.iter().map(|(.., values)| values.as_ref()).collect();
        Column::check(&self.columns, rows.iter().copied())?;
        let (ids, new_items) = self.identify(shown.iter().map(|(name, ..)| *name))?;
        let ranks = shown.iter().map(|(_, rank, _)| rank.map(|rank| rank as f64));
        let ranking = Ranking::from_ranks(ids.iter().copied().zip(ranks))?;
        if weight == 0.0 {
            return Ok(());
        }

        for name in new_items {
            self.ids.insert(name.to_owned(), ItemId::new(self.items.len()));
            self.items.push(name.to_owned());
        }
        let by_id: HashMap<_, _> = ids.into_iter().zip(rows).collect();
        let rows: Vec<_> = ranking.items().iter().map(|id| by_id[id]).collect();
        for (at, column) in self.columns.iter_mut().enumerate() {
            column.add(rows.iter().map(|row| row[at]), self.rankings.sizes());
        }
        self.labels.push(label);
        self.rankings.widen(self.items.len());
        Ok(self.rankings.push(&ranking, weight)?)
    }

    /// The data set, with its items in order of first appearance. It may hold no ranking.
    pub fn finish(self) -> Dataset {
        Dataset {
            format: Format::Long,
            question: None,
            sheets: Vec::new(),
            items: self.items,
            rankings: self.rankings,
            lone: Vec::new(),
            covariates: self.columns.into_iter().map(Column::finish).collect(),
            dropped: Vec::new(),
            warnings: Vec::new(),
            labels: Some(self.labels),
        }
    }

    /// The id of each name, and the names that would be new.
    fn identify<'n>(
        &self,
        names: impl Iterator<Item = &'n str>,
    ) -> Result<(Vec<ItemId>, Vec<&'n str>), BuildError> {
        let (mut ids, mut new) = (Vec::new(), Vec::new());
        for name in names {
            ids.push(self.ids.get(name).copied().unwrap_or_else(|| {
                let at = new.iter().position(|it| *it == name).unwrap_or(new.len());
                new.extend((at == new.len()).then_some(name));
                ItemId::new(self.items.len() + at)
            }));
            if self.items.len() + new.len() > MAX_ITEMS {
                return Err(BuildError::TooManyItems);
            }
        }
        Ok((ids, new))
    }
}
