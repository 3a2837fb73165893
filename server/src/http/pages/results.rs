//! The pages that a survey and a data set have in common.

use axum::extract::{Query, State};
use rankwise_app::pages;

use super::{Html, dashboard::heading_of};
use crate::{
    app::App,
    error::Result,
    http::auth::{Examined, Session},
    subject::Pair,
};

pub async fn compare(
    State(app): State<App>,
    Examined { asker, subject }: Examined<Session>,
    Query(pair): Query<Pair>,
) -> Result<Html> {
    let comparison = pair.compare(&*subject.snapshot(&app).await?).await?;
    Ok(Html(pages::compare(asker.viewer(), heading_of(&app, &subject).await?, comparison)))
}

pub async fn describe(
    State(app): State<App>,
    Examined { asker, subject }: Examined<Session>,
) -> Result<Html> {
    let description = subject.description(&app).await?;
    Ok(Html(pages::describe(asker.viewer(), heading_of(&app, &subject).await?, description)))
}

pub async fn downloads(
    State(app): State<App>,
    Examined { asker, subject }: Examined<Session>,
) -> Result<Html> {
    Ok(Html(pages::downloads(asker.viewer(), heading_of(&app, &subject).await?)))
}
