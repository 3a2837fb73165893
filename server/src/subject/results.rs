//! What the dashboard shows.

use anyhow::Result;
use rankwise_app::pages::{Estimate, ItemResult, Results};

use super::Subject;
use crate::{app::App, report::ItemReport, strategies};

pub async fn results(app: &App, subject: &Subject) -> Result<Results> {
    let snapshot = subject.snapshot(app).await?;
    let (report, history) = (snapshot.report().await?, snapshot.history().await?);
    let item = |item: &ItemReport| ItemResult {
        name: item.name.clone(),
        description: snapshot.items[item.index].description.clone(),
        picture: snapshot.items[item.index].picture.clone(),
        retired: snapshot.items[item.index].retired,
        shown: item.shown.round() as usize,
        estimate: estimate(item),
        past_ranks: history.iter().map(|moment| moment.ranks[item.index]).collect(),
    };
    let mut answered_at = snapshot.activity.answered_at.clone();
    answered_at.sort_unstable();
    let best_few = subject.set().and_then(strategies::top_of_interest).is_some();
    let closing = if let Subject::Survey(survey, _) = subject { survey.closing() } else { None };
    Ok(Results {
        items: report.items.iter().map(item).collect(),
        answered_at,
        participants: snapshot.activity.participants,
        rankings: report.rankings,
        home: Some(subject.home()),
        excluded: snapshot.activity.excluded,
        settled_pairs: report.settled_pairs,
        top: report.top,
        best_few,
        precision: if best_few { report.top_precision } else { report.order_precision },
        history: history.iter().map(|moment| (moment.answers, moment.agreement)).collect(),
        closed_by: closing.map(|(closer, _)| closer),
        warnings: report.warnings.clone(),
    })
}

fn estimate(item: &ItemReport) -> Option<Estimate> {
    Some(Estimate {
        rank: item.rank?,
        rank_low: item.rank_low?,
        rank_high: item.rank_high?,
        top_chance: item.top_chance?,
        log_worth: item.log_worth?,
        low: item.low?,
        high: item.high?,
    })
}
