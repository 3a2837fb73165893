//! The pages that a survey and a data set have in common.

use axum::extract::{Query, State};
use rankwise_app::pages;

use super::{Html, dashboard::heading_of};
use crate::{
    app::App,
    error::Result,
    http::{access::Examined, auth::Session},
    subject::Pair,
};

pub async fn compare(
    State(app): State<App>,
    examined: Examined<Session>,
    Query(pair): Query<Pair>,
) -> Result<Html> {
    let comparison = pair.compare(&*examined.subject.snapshot(&app).await?).await?;
    Ok(Html(pages::compare(
        examined.viewer(),
        heading_of(&app, &examined.subject).await?,
        comparison,
    )))
}

pub async fn describe(State(app): State<App>, examined: Examined<Session>) -> Result<Html> {
    let description = examined.subject.description(&app).await?;
    Ok(Html(pages::describe(
        examined.viewer(),
        heading_of(&app, &examined.subject).await?,
        description,
    )))
}

pub async fn downloads(State(app): State<App>, examined: Examined<Session>) -> Result<Html> {
    Ok(Html(pages::downloads(examined.viewer(), heading_of(&app, &examined.subject).await?)))
}
