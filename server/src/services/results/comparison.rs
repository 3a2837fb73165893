//! The chance that one item beats another.

use anyhow::Result;
use rankwise_app::pages::{Comparison, Contender, Duel};
use rankwise_engine::{ItemId, Summary, is_settled};
use rankwise_report::Fitted;
use rankwise_wire::{ItemReport, Report};
use serde::Deserialize;

use crate::cache::live::Snapshot;

/// Rows and columns of the table of all pairs.
const LEADERS: usize = 12;

/// Item ids. Without them, the two best items are compared.
#[derive(Default, Deserialize)]
pub struct Pair {
    first: Option<String>,
    second: Option<String>,
}

impl Pair {
    /// `None` while there are no answers.
    pub async fn compare(self, snapshot: &Snapshot) -> Result<Option<Comparison>> {
        let Fitted { report, summary, .. } = snapshot.fitted().await?;
        Ok(summary.as_ref().map(|summary| self.among(snapshot, report, summary)))
    }

    fn among(self, snapshot: &Snapshot, report: &Report, summary: &Summary) -> Comparison {
        let ranked: Vec<&ItemReport> =
            report.items.iter().filter(|item| item.rank.is_some()).collect();
        let duel = |first: usize, second: usize| {
            let (first, second) = (ranked[first], ranked[second]);
            let chance =
                summary.chance_above(ItemId::new(first.index), ItemId::new(second.index))?;
            let gap = first.log_worth? - second.log_worth?;
            let duel = Duel {
                chance,
                settled: is_settled(chance),
                preferred_by: 1.0 / (1.0 + (-gap).exp()),
            };
            (first.index != second.index).then_some(duel)
        };
        let contender = |item: &&ItemReport| {
            let item = snapshot.items[item.index].clone();
            Contender { content: item.content(), id: item.id, name: item.name }
        };
        let items: Vec<Contender> = ranked.iter().map(contender).collect();
        let place =
            |id: Option<String>| items.iter().position(|item| Some(&item.id) == id.as_ref());
        let (first, second) = (place(self.first).unwrap_or(0), place(self.second).unwrap_or(1));
        let leaders = 0..LEADERS.min(items.len());
        Comparison {
            chosen: [first, second],
            duel: duel(first, second),
            leaders: leaders
                .clone()
                .map(|row| leaders.clone().map(|column| duel(row, column)).collect())
                .collect(),
            items,
        }
    }
}
