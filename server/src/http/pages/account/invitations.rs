//! Following an invitation.

use axum::{
    Form,
    extract::{FromRequestParts, Path, State},
    http::request::Parts,
    response::{Redirect, Response},
};
use rankwise_app::pages::{self, Page, SignInForm, Viewer};

use super::entry::{self, Credentials};
use crate::{
    http::{auth::Session, extract::Posted, html::Html},
    services::accounts,
    state::App,
    storage::{Account, Guest, Invitation, Survey},
    support::error::{Error, Result},
};

const SPENT: Error =
    Error::Forbidden("This invitation has expired or has been used. Ask for a new one.");

/// The invitation in the path.
pub struct Offer {
    secret: String,
    invitation: Invitation,
    survey: Option<Survey>,
}

impl FromRequestParts<App> for Offer {
    type Rejection = Error;

    async fn from_request_parts(parts: &mut Parts, app: &App) -> Result<Self> {
        let Path::<String>(secret) =
            Path::from_request_parts(parts, app).await.map_err(|_| SPENT)?;
        let invitation = app.db.invitation(&secret).await?.ok_or(SPENT)?;
        let survey = match &invitation.survey_id {
            Some(id) => Some(app.db.survey(id).await?.ok_or(SPENT)?),
            None => None,
        };
        Ok(Self { secret, invitation, survey })
    }
}

impl Offer {
    fn page(&self, form: SignInForm, viewer: Option<Viewer>) -> Page {
        let Invitation { sender, role, .. } = &self.invitation;
        let offer = match &self.survey {
            Some(survey) => {
                format!("{sender} invites you to “{}”, as {}.", survey.title, role.name())
            }
            None => format!("{sender} invites you to run surveys on this server."),
        };
        pages::invitation(offer, form, viewer, format!("/invitations/{}/accept", self.secret))
    }

    fn destination(&self) -> String {
        self.survey.as_ref().map_or("/".into(), |survey| format!("/surveys/{}", survey.id))
    }

    async fn take(&self, app: &App, guest: Guest) -> Result<Account> {
        app.db.accept(&self.invitation, self.survey.as_ref(), guest).await?.ok_or(SPENT)
    }
}

pub async fn show(offer: Offer, session: Result<Session>) -> Html {
    Html(offer.page(SignInForm::default(), session.ok().as_ref().map(Session::viewer)))
}

/// For someone who is not signed in.
pub async fn enter(
    State(app): State<App>,
    offer: Offer,
    Form(form): Form<Credentials>,
) -> Result<Response> {
    let outcome = async {
        offer.take(&app, accounts::identify_guest(&app, &form.email, form.password).await?).await
    };
    let outcome = outcome.await;
    entry::enter(&app, outcome, &offer.destination(), form.email, |form| offer.page(form, None))
        .await
}

pub async fn accept(
    State(app): State<App>,
    session: Session,
    offer: Offer,
    _: Posted,
) -> Result<Redirect> {
    offer.take(&app, Guest::Known(session.account)).await?;
    Ok(Redirect::to(&offer.destination()))
}
