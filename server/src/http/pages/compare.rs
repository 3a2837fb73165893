//! The chance that one item beats another.

use axum::extract::{Query, State};
use rankwise_app::pages::{self, Comparison, Contender, Duel};
use rankwise_engine::{ItemId, is_settled};
use serde::Deserialize;

use super::{Html, dashboard::heading};
use crate::{
    app::App,
    error::Result,
    http::auth::{Owned, Session},
    report::ItemReport,
};

/// Rows and columns of the table of all pairs.
const LEADERS: usize = 12;

/// Item ids. Without them, the two best items are compared.
#[derive(Deserialize)]
pub struct Pair {
    first: Option<String>,
    second: Option<String>,
}

pub async fn show(
    State(app): State<App>,
    owned: Owned<Session>,
    Query(pair): Query<Pair>,
) -> Result<Html> {
    let snapshot = app.live.snapshot(owned.set()).await?;
    let report = snapshot.report().await?;
    let comparison = report.summary.as_ref().map(|summary| {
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
            Contender { id: item.id, name: item.name, picture: item.picture }
        };
        let items: Vec<Contender> = ranked.iter().map(contender).collect();
        let place =
            |id: Option<String>| items.iter().position(|item| Some(&item.id) == id.as_ref());
        let (first, second) = (place(pair.first).unwrap_or(0), place(pair.second).unwrap_or(1));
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
    });
    Ok(Html(pages::compare(
        owned.asker.viewer(),
        heading(&app, &owned.survey, owned.set()).await?,
        comparison,
    )))
}
