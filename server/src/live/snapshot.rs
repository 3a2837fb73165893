//! A model's answers at one moment. Its full fit is made on demand and away from the owner task,
//! so that no participant waits for a dashboard.

use std::sync::Arc;

use anyhow::Result;
use rankwise_app::wire::Item;
use rankwise_engine::{Design, FitOptions, ItemId, Rankings, Study, SummaryOptions};
use tokio::{sync::OnceCell, task::spawn_blocking};

use super::history::{Moment, moments};
use crate::report::Report;

#[derive(Clone, Default)]
pub struct Activity {
    /// Of the answers that count, in commit order.
    pub answered_at: Vec<i64>,
    /// With at least one answer that counts.
    pub participants: usize,
    pub excluded: usize,
}

pub struct Snapshot {
    pub items: Arc<[Item]>,
    pub activity: Activity,
    pub design: Design,
    pub rankings: Arc<Rankings>,
    report: OnceCell<Report>,
    history: OnceCell<Vec<Moment>>,
}

impl Snapshot {
    pub(super) fn new(
        items: Arc<[Item]>,
        design: Design,
        study: &Study,
        activity: Activity,
    ) -> Self {
        let rankings = Arc::new(study.rankings().clone());
        Self {
            items,
            activity,
            design,
            rankings,
            report: OnceCell::new(),
            history: OnceCell::new(),
        }
    }

    pub fn retired(&self) -> Vec<ItemId> {
        (0..self.items.len()).filter(|&index| self.items[index].retired).map(ItemId::new).collect()
    }

    /// What `rankwise fit` gives for the same answers.
    pub async fn report(&self) -> Result<&Report> {
        self.report.get_or_try_init(|| self.fit()).await
    }

    pub async fn history(&self) -> Result<&[Moment]> {
        let trace = async || {
            let (rankings, report) = (self.rankings.clone(), self.report().await?.clone());
            anyhow::Ok(spawn_blocking(move || moments(&rankings, &report)).await?)
        };
        Ok(self.history.get_or_try_init(trace).await?)
    }

    async fn fit(&self) -> Result<Report> {
        let names: Vec<String> = self.items.iter().map(|item| item.name.clone()).collect();
        if self.activity.answered_at.is_empty() {
            return Ok(Report::without_answers(&names, self.design.top));
        }
        let rankings = self.rankings.clone();
        let summary = SummaryOptions { top: Some(self.design.top), ..SummaryOptions::default() };
        let options = FitOptions::default();
        spawn_blocking(move || Report::new(&names, &rankings, &options, &summary)).await?
    }
}
