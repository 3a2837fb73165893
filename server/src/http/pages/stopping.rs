//! "When to stop": the forecast, and the rules that close a survey.

use axum::{
    extract::State,
    http::StatusCode,
    response::{IntoResponse, Redirect, Response},
};
use rankwise_app::{
    pages::{self, ForecastPanel, StopForm, Stopping, survey_path},
    text::in_utc,
    wire::FieldError,
};

use super::{
    Html,
    dashboard::heading,
    events::{Region, follow},
};
use crate::{
    app::App,
    error::Result,
    http::{
        auth::{Owned, Session},
        extract::Posted,
    },
    jobs::{self, forecast},
    stopping::Stop,
    strategies, typed,
};

pub async fn show(State(app): State<App>, owned: Owned<Session>) -> Result<Html> {
    let rules = owned.survey.stop;
    let form = StopForm {
        participants: rules.participants.map(|quota| quota.to_string()).unwrap_or_default(),
        answers: rules.answers.map(|answers| answers.to_string()).unwrap_or_default(),
        date: rules.date.map(|date| in_utc(date, "%Y-%m-%dT%H:%M")).unwrap_or_default(),
        precision: rules
            .precision
            .map(|share| ((1000.0 * share).round() / 10.0).to_string())
            .unwrap_or_default(),
    };
    page(&app, &owned, form, Vec::new()).await
}

pub async fn save(
    State(app): State<App>,
    owned: Owned<Session>,
    Posted(form): Posted<StopForm>,
) -> Result<Response> {
    let stop = Stop {
        participants: typed::whole(&form.participants),
        answers: typed::whole(&form.answers),
        date: typed::given(&form.date).map(str::to_owned),
        precision: typed::decimal(&form.precision).map(|percent| percent / 100.0),
    };
    match stop.check(Some(&owned.survey)) {
        Ok(rules) => {
            app.db.set_stop_rules(&owned.survey.id, rules).await?;
            Ok(back(&owned).into_response())
        }
        Err(errors) => {
            Ok((StatusCode::UNPROCESSABLE_ENTITY, page(&app, &owned, form, errors).await?)
                .into_response())
        }
    }
}

pub async fn start_forecast(
    State(app): State<App>,
    owned: Owned<Session>,
    _: Posted,
) -> Result<Redirect> {
    forecast::start(&app, &owned.asker.account.id, owned.set()).await?;
    Ok(back(&owned))
}

pub async fn cancel_forecast(
    State(app): State<App>,
    owned: Owned<Session>,
    _: Posted,
) -> Result<Redirect> {
    app.db.cancel_job(&forecast::key(&owned.asker.account.id, owned.set())).await?;
    Ok(back(&owned))
}

pub async fn events(State(app): State<App>, owned: Owned<Session>) -> Response {
    follow(app, ForecastRegion(owned))
}

fn back(owned: &Owned<Session>) -> Redirect {
    Redirect::to(&survey_path(&owned.survey.id, "/stopping", owned.set().number))
}

async fn page(
    app: &App,
    owned: &Owned<Session>,
    form: StopForm,
    errors: Vec<FieldError>,
) -> Result<Html> {
    let stopping = Stopping { form, errors, forecast: panel(app, owned).await? };
    Ok(Html(pages::stopping(
        owned.asker.viewer(),
        heading(app, &owned.survey, owned.set()).await?,
        stopping,
    )))
}

async fn panel(app: &App, owned: &Owned<Session>) -> anyhow::Result<ForecastPanel> {
    let (asker, set) = (&owned.asker, owned.set());
    Ok(ForecastPanel {
        survey: owned.survey.id.clone(),
        set: set.number,
        csrf: asker.viewer().csrf,
        top: strategies::top_of_interest(set),
        answers_missing: forecast::LEAST_ANSWERS.saturating_sub(set.answers),
        forecast: jobs::read(app, &forecast::key(&asker.account.id, set)).await?,
    })
}

struct ForecastRegion(Owned<Session>);

impl Region for ForecastRegion {
    async fn render(&mut self, app: &App) -> anyhow::Result<Option<String>> {
        if !self.0.reread(app).await? {
            return Ok(None);
        }
        Ok(Some(pages::forecast_html(&panel(app, &self.0).await?)))
    }
}
