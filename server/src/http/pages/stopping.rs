//! "When to stop": the forecast, and the rules that close a survey.

use axum::{
    extract::State,
    http::StatusCode,
    response::{IntoResponse, Redirect, Response},
};
use rankwise_app::pages::{self, ForecastPanel, StopForm, Stopping, survey_path};
use rankwise_wire::{FieldError, text::in_utc};

use super::{
    dashboard::heading,
    events::{Region, StreamGrant, follow},
};
use crate::{
    http::{
        access::{Access, Editing},
        auth::Session,
        extract::Posted,
        html::Html,
    },
    rules::strategies,
    services::{
        jobs::{self, forecast},
        surveys::stopping::Stop,
    },
    state::App,
    support::{error::Result, form_numbers},
};

type Editor = Access<Session, Editing>;

pub async fn show(State(app): State<App>, access: Editor) -> Result<Html> {
    let rules = access.survey.stop;
    let form = StopForm {
        participants: rules.participants.map(|quota| quota.to_string()).unwrap_or_default(),
        answers: rules.answers.map(|answers| answers.to_string()).unwrap_or_default(),
        date: rules.date.map(|date| in_utc(date, "%Y-%m-%dT%H:%M")).unwrap_or_default(),
        precision: rules
            .precision
            .map(|share| ((1000.0 * share).round() / 10.0).to_string())
            .unwrap_or_default(),
    };
    page(&app, &access, form, Vec::new()).await
}

pub async fn save(
    State(app): State<App>,
    access: Editor,
    Posted(form): Posted<StopForm>,
) -> Result<Response> {
    let stop = Stop {
        participants: form_numbers::whole(&form.participants),
        answers: form_numbers::whole(&form.answers),
        date: form_numbers::given(&form.date).map(str::to_owned),
        precision: form_numbers::decimal(&form.precision).map(|percent| percent / 100.0),
    };
    match stop.check(Some(&access.survey)) {
        Ok(rules) => {
            app.db.set_stop_rules(&access.survey.id, rules).await?;
            Ok(back(&access).into_response())
        }
        Err(errors) => {
            Ok((StatusCode::UNPROCESSABLE_ENTITY, page(&app, &access, form, errors).await?)
                .into_response())
        }
    }
}

pub async fn start_forecast(State(app): State<App>, access: Editor, _: Posted) -> Result<Redirect> {
    forecast::start(&app, &access.asker.account.id, access.set()).await?;
    Ok(back(&access))
}

pub async fn cancel_forecast(
    State(app): State<App>,
    access: Editor,
    _: Posted,
) -> Result<Redirect> {
    app.db.cancel_job(&forecast::key(&access.asker.account.id, access.set())).await?;
    Ok(back(&access))
}

pub async fn events(State(app): State<App>, access: Editor) -> Response {
    follow(app, StreamGrant::of(&access.asker, Some(&access.survey)), ForecastRegion(access))
}

fn back(access: &Editor) -> Redirect {
    Redirect::to(&survey_path(&access.survey.id, "/stopping", access.set().number))
}

async fn page(app: &App, access: &Editor, form: StopForm, errors: Vec<FieldError>) -> Result<Html> {
    let stopping = Stopping { form, errors, forecast: panel(app, access).await? };
    Ok(Html(pages::stopping(
        access.viewer(),
        heading(app, &access.survey, access.set()).await?,
        stopping,
    )))
}

async fn panel(app: &App, access: &Editor) -> anyhow::Result<ForecastPanel> {
    let (asker, set) = (&access.asker, access.set());
    Ok(ForecastPanel {
        survey: access.survey.id.clone(),
        set: set.number,
        csrf: asker.viewer().csrf,
        top: strategies::top_of_interest(set),
        answers_missing: forecast::LEAST_ANSWERS.saturating_sub(set.answers),
        forecast: jobs::read(app, &forecast::key(&asker.account.id, set)).await?,
    })
}

struct ForecastRegion(Editor);

impl Region for ForecastRegion {
    async fn render(&mut self, app: &App) -> anyhow::Result<Option<String>> {
        if !self.0.reread(app).await? {
            return Ok(None);
        }
        Ok(Some(pages::forecast_html(&panel(app, &self.0).await?)))
    }
}
