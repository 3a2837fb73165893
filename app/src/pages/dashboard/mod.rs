//! A survey's own pages. The main one has its link and its live results.

mod compare;
mod drop_out;
mod frame;
mod order;
mod responses;
mod results;
mod settling;
mod stopping;
mod verdict;

use leptos::prelude::*;

use self::frame::{Tab, heading, survey_page};
pub use self::{
    compare::{Comparison, Contender, Duel, compare},
    drop_out::drop_out,
    frame::{SurveyHeading, survey_path},
    responses::{DecisionForm, Responses, responses, responses_path},
    results::{Estimate, ItemResult, Results, results_html},
    stopping::{
        Closer, Forecast, ForecastPanel, ForecastRow, StopForm, Stopping, forecast_html, stopping,
    },
};
use super::{
    fields::{copyable, post_button},
    layout::{Page, Viewer, masthead},
    survey_list::{Status, SurveySummary},
};
use crate::{islands::LiveRegion, wire::picture_url};

pub struct Dashboard {
    pub heading: SurveyHeading,
    /// The participant page.
    pub link: String,
    /// Whether the link leads to this computer only.
    pub link_is_local: bool,
    pub results: Results,
}

pub fn dashboard(
    viewer: Viewer,
    Dashboard { heading, link, link_is_local, results }: Dashboard,
) -> Page {
    survey_page(viewer, heading, Tab::Main, move |heading, csrf| {
        let survey = &heading.summary;
        if survey.status == Status::Draft {
            return draft(survey, results.items, csrf);
        }
        view! {
            {(survey.status == Status::Open).then(|| share(survey, link, link_is_local))}
            {live_results(survey, &results, heading.path("/events"))}
        }
        .into_any()
    })
}

/// The demo's results, for anyone to see.
pub fn demo_dashboard(Dashboard { heading: survey, link, results, .. }: Dashboard) -> Page {
    Page::new(format!("{} · rankwise", survey.summary.title), move || {
        let take_part = view! { <a class="button primary" href=link>"Take part"</a> };
        view! {
            {masthead(().into_any())}
            <main class="workspace">
                {heading(&survey, take_part.into_any())}
                {live_results(&survey.summary, &results, "/demo/events".into())}
            </main>
        }
    })
}

fn share(survey: &SurveySummary, link: String, is_local: bool) -> AnyView {
    let qr = format!("/surveys/{}/qr.svg", survey.id);
    let hint = if is_local {
        view! {
            "This link works on this computer only. To reach other people, start rankwise with "
            <code>"--listen"</code> " and " <code>"--public-url"</code> "."
        }
        .into_any()
    } else {
        "Anyone with the link or the code can take part.".into_any()
    };
    view! {
        <section class="panel share">
            <div class="field">
                {copyable("link", "Link for participants", link)}
                <p class="hint">{hint}</p>
            </div>
            <a href=qr.clone() title="Show the code full size"><img src=qr.clone() alt="QR code of the link" /></a>
        </section>
    }
    .into_any()
}

fn live_results(survey: &SurveySummary, results: &Results, source: String) -> AnyView {
    let live = survey.status == Status::Open;
    view! {
        {survey.simulated.then(|| view! {
            <p class="notice caution">
                "This is a demo. Its participants are simulated, apart from anyone who takes part by the link."
            </p>
        })}
        <div class="section-row">
            <h2>"Results"</h2>
            {live.then(|| view! { <LiveRegion source target="results".into() /> })}
        </div>
        <div id="results" inner_html=results_html(results)></div>
    }
    .into_any()
}

fn draft(survey: &SurveySummary, items: Vec<ItemResult>, csrf: &str) -> AnyView {
    let pictures = items.iter().any(|item| item.picture.is_some());
    let item = |item: ItemResult| {
        view! {
            <li>
                {item.picture.map(|id| view! { <img src=picture_url(&id, 320) alt="" loading="lazy" /> })}
                <span dir="auto">{item.name}</span>
            </li>
        }
    };
    view! {
        <p class="notice">
            "Nobody can take part yet. Try the preview, then open the survey to get its link. \
             Once it is open, its items and wording are fixed."
        </p>
        <section class="panel">
            <h2>"Items"</h2>
            <ul class=if pictures { "picture-list" } else { "phrase-list" }>
                {items.into_iter().map(item).collect_view()}
            </ul>
        </section>
        <details class="small">
            <summary>"Delete this draft"</summary>
            {post_button(format!("/surveys/{}/delete", survey.id), csrf, "button danger", "Delete for good")}
        </details>
    }
    .into_any()
}
