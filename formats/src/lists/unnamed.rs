//! Taking rankings as lists, from which people left out what they did not think of.

use std::borrow::Cow;

use rankwise_engine::{ItemId, Listing, Rankings};

use crate::error::Fault;
use crate::limits::MAX_SHOWINGS;
use crate::{Covariate, Dataset, Dropped, ReadError};

const NOTICE: &str = "The items that a list leaves out count as unranked, so the likelihood does not \
                      compare with that of another model of the same file.";

impl Dataset {
    /// With every item that an answer leaves out unranked, and with the answers of one item.
    pub fn as_lists(&self) -> Result<Cow<'_, Self>, ReadError> {
        let (count, answers) = (self.items.len(), self.rankings.len() + self.lone.len());
        if self.rankings.showings() == count * answers {
            return Ok(Cow::Borrowed(self));
        } else if count * answers > MAX_SHOWINGS {
            return Err(Fault::TooManyShowings.into());
        }
        let given =
            self.rankings.iter().map(|(ranking, weight)| (ranking.ranks().collect(), weight));
        let lone = self.lone.iter().map(|&(item, weight)| (vec![(item, Some(1))], weight));
        // The item of each showing of the file; and of each new showing, with its old one if any.
        let (mut rankings, mut shown, mut sources) = (Rankings::new(count), Vec::new(), Vec::new());
        for (ranks, weight) in given.chain(lone) {
            let named = ranks.iter().filter_map(|&(item, rank)| Some((item, rank?)));
            let ranking =
                Listing::new(named, weight).ranking(count).expect("an answer ranks an item");
            rankings.push(&ranking, weight).expect("it was taken once before");
            let source = |item| ranks.iter().position(|it| it.0 == item).map(|at| shown.len() + at);
            sources.extend(ranking.items().iter().map(|&item| (item, source(item))));
            shown.extend(ranks.iter().map(|it| it.0));
        }
        let covariate = |it: &Covariate| match it.is_per_item() {
            true => {
                let usual = showings_of_items(it, &shown, count);
                it.picked(sources.iter().map(|(item, source)| source.or(usual[item.index()])))
            }
            false => it.picked((0..answers).map(Some)),
        };
        Ok(Cow::Owned(Self {
            rankings,
            lone: Vec::new(),
            covariates: self.covariates.iter().map(covariate).collect(),
            dropped: self.dropped.iter().filter(|it| it.reason != Dropped::LONE).cloned().collect(),
            warnings: [&self.warnings[..], &[NOTICE.into()]].concat(),
            ..self.clone()
        }))
    }
}

/// A showing of each item, if the column is a property of the items. If it is not, nothing is known
/// of an item that was left out.
fn showings_of_items(column: &Covariate, shown: &[ItemId], count: usize) -> Vec<Option<usize>> {
    let mut first = vec![None; count];
    for (showing, item) in shown.iter().enumerate().take(column.len()) {
        if column.value(0, *first[item.index()].get_or_insert(showing)) != column.value(0, showing)
        {
            return vec![None; count];
        }
    }
    first
}
