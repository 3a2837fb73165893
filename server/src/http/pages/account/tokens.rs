use axum::{
    extract::{Path, State},
    http::StatusCode,
    response::Redirect,
};
use rankwise_app::pages::{self, TokenList};
use rankwise_wire::FieldError;
use serde::Deserialize;

use crate::{
    http::{auth::Session, extract::Posted, html::Html},
    state::App,
    storage::CredentialKind,
    support::error::Result,
};

const MAX_NAME: usize = 100;

#[derive(Deserialize)]
pub struct NewToken {
    name: String,
}

pub async fn list(State(app): State<App>, session: Session) -> Result<Html> {
    page(&app, &session, TokenList::default()).await
}

pub async fn create(
    State(app): State<App>,
    session: Session,
    Posted(form): Posted<NewToken>,
) -> Result<(StatusCode, Html)> {
    let name = form.name.replace(char::is_control, " ").trim().to_owned();
    let (status, list) = if (1..=MAX_NAME).contains(&name.chars().count()) {
        let token =
            app.db.issue_credential(CredentialKind::Api, Some(&session.account.id), &name).await?;
        (StatusCode::CREATED, TokenList { fresh: Some(token), ..TokenList::default() })
    } else {
        let errors = vec![FieldError::new(
            "name",
            format!("Give the token a name of up to {MAX_NAME} characters."),
        )];
        (StatusCode::UNPROCESSABLE_ENTITY, TokenList { name, errors, ..TokenList::default() })
    };
    Ok((status, page(&app, &session, list).await?))
}

pub async fn revoke(
    State(app): State<App>,
    session: Session,
    Path(id): Path<String>,
    _: Posted,
) -> Result<Redirect> {
    app.db.revoke_by_id(&session.account.id, &id).await?;
    Ok(Redirect::to("/tokens"))
}

async fn page(app: &App, session: &Session, list: TokenList) -> Result<Html> {
    let tokens =
        app.db.credentials(CredentialKind::Api, &session.account.id, &session.secret).await?;
    Ok(Html(pages::tokens(session.viewer(), TokenList { tokens, ..list })))
}
