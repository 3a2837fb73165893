//! Keeping the names of covariates apart, from each other and from the long layout's columns.

use std::collections::HashSet;

use crate::Covariate;
use crate::download::is_download;
use crate::table::heading_key;

const RESERVED: [&str; 4] = ["ranking", "item", "rank", "weight"];
const ITEM_SET: &str = "item_set";

/// Which names are taken.
#[derive(Clone, Copy)]
pub(crate) struct Reserved {
    /// Gives the same for names that a reader would confuse.
    key: fn(&str) -> String,
    /// In a long table, the first column of that name is the item set, and keeps it.
    may_be_item_set: bool,
}

impl Reserved {
    pub const IN_LISTS: Self = Self { key: heading_key, may_be_item_set: false };

    pub fn among(covariates: &[Covariate], may_be_item_set: bool) -> Self {
        let names: Vec<_> = covariates.iter().map(Covariate::name).collect();
        let key = if is_download(&names) { str::to_ascii_lowercase } else { heading_key };
        Self { key, may_be_item_set }
    }

    /// A name for each: its own, or that with a suffix such as `_2`.
    pub fn free_names(self, covariates: &[Covariate]) -> Vec<String> {
        let reserved = RESERVED.into_iter().chain((!self.may_be_item_set).then_some(ITEM_SET));
        let mut taken: HashSet<String> = reserved.map(self.key).collect();
        let (item_set, mut used) = ((self.key)(ITEM_SET), HashSet::new());
        let free_name = |covariate: &Covariate| {
            let mut name = covariate.name().to_owned();
            for copy in 2.. {
                let key = (self.key)(&name);
                if !taken.contains(&key) && used.insert(name.to_lowercase()) {
                    taken.extend((key == item_set).then_some(key));
                    break;
                }
                name = format!("{}_{copy}", covariate.name());
            }
            name
        };
        covariates.iter().map(free_name).collect()
    }

    pub fn rename(self, covariates: &mut [Covariate]) {
        let names = self.free_names(covariates);
        let is_download = is_download(&names);
        for (covariate, name) in covariates.iter_mut().zip(names) {
            let question = question_behind(&name).filter(|_| is_download).map(String::from);
            covariate.rename(name, question);
        }
    }
}

/// The files of open-ended lists have a question such as `weight_` under `weight__2`.
fn question_behind(column: &str) -> Option<&str> {
    let question = column.strip_suffix("_2")?;
    let is_near = |ours: &str| {
        heading_key(ours) == heading_key(question) && !ours.eq_ignore_ascii_case(question)
    };
    RESERVED.into_iter().chain([ITEM_SET]).any(is_near).then_some(question)
}
