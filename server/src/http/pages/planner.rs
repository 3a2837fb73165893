use axum::{
    extract::State,
    http::StatusCode,
    response::{IntoResponse, Redirect, Response},
};
use rankwise_app::pages::{self, Plan, Planner, PlannerForm};

use super::events::{Region, StreamGrant, follow};
use crate::{
    http::{auth::Session, extract::Posted, html::Html},
    services::{
        downloads::Download,
        jobs::{self, planner},
    },
    state::App,
    support::error::{Error, Result},
};

pub async fn show(State(app): State<App>, session: Session) -> Result<Html> {
    let plan = jobs::read::<Plan>(&app, &planner::key(&session.account.id)).await?;
    let form = plan.as_ref().map(|(plan, _)| plan.form.clone()).unwrap_or_default();
    Ok(Html(pages::planner(session.viewer(), Planner { form, errors: Vec::new(), plan })))
}

pub async fn start(
    State(app): State<App>,
    session: Session,
    Posted(form): Posted<PlannerForm>,
) -> Result<Response> {
    let Err(error) = planner::start(&app, &session.account.id, form.clone()).await else {
        return Ok(Redirect::to("/planner#plan").into_response());
    };
    let page = pages::planner(
        session.viewer(),
        Planner { form, errors: error.into_fields()?, plan: None },
    );
    Ok((StatusCode::UNPROCESSABLE_ENTITY, Html(page)).into_response())
}

pub async fn chart(State(app): State<App>, session: Session) -> Result<Download> {
    let plan = jobs::read::<Plan>(&app, &planner::key(&session.account.id)).await?;
    let svg = plan.and_then(|(plan, _)| pages::plan_svg(&plan)).ok_or(Error::NotFound("plan"))?;
    Ok(Download { name: "simulated-plan.svg".into(), body: svg.into() })
}

pub async fn cancel(State(app): State<App>, session: Session, _: Posted) -> Result<Redirect> {
    app.db.cancel_job(&planner::key(&session.account.id)).await?;
    Ok(Redirect::to("/planner"))
}

pub async fn events(State(app): State<App>, session: Session) -> Response {
    follow(app, StreamGrant::of(&session, None), PlanRegion(session))
}

struct PlanRegion(Session);

impl Region for PlanRegion {
    async fn render(&mut self, app: &App) -> anyhow::Result<Option<String>> {
        let plan = jobs::read(app, &planner::key(&self.0.account.id)).await?;
        Ok(plan.map(|(plan, state)| pages::plan_html(&plan, state, &self.0.viewer().csrf)))
    }
}
