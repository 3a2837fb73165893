//! A survey's own pages. The main one has its link and its live results.

mod coding;
mod column_counts;
mod compare;
mod describe;
mod downloads;
mod drop_out;
mod findings;
mod invitation;
mod lens;
mod lists;
mod order;
mod public;
mod responses;
mod results;
mod settling;
mod stopping;
mod verdict;

use leptos::prelude::*;

pub use self::{
    coding::{CodingForm, coding, coding_path},
    compare::{Comparison, Contender, Duel, compare, compare_svg},
    describe::{MOST_PLACES, describe, positions_svg, wins_svg},
    downloads::downloads,
    drop_out::{drop_out, drop_out_svg},
    findings::{results_html, timeline_svg},
    invitation::Invitation,
    lists::risk_map_svg,
    order::order_svg,
    public::{PublicResults, public_results},
    responses::{DecisionForm, Responses, responses, responses_path},
    results::{Estimate, Focus, ItemResult, Results},
    settling::settling_svg,
    stopping::{Forecast, ForecastPanel, ForecastRow, StopForm, Stopping, forecast_html, stopping},
};
pub(super) use self::{lens::lens_controls, order::order_table};
use super::{
    content::{Placement, content},
    fields::post_button,
    frame::{SurveyHeading, Tab, survey_page, survey_title},
    layout::{Page, Viewer, masthead},
};
use crate::{
    islands::LiveRegion,
    wire::{Choices, Role, Status, SurveySummary},
};

pub struct Dashboard {
    pub heading: SurveyHeading,
    pub invitation: Invitation,
    pub results: Results,
    pub choices: Choices,
}

pub fn dashboard(
    viewer: Viewer,
    Dashboard { heading, invitation, results, choices }: Dashboard,
) -> Page {
    let role = viewer.role;
    survey_page(viewer, heading, Tab::Main, move |heading, csrf| {
        let survey = &heading.summary;
        if survey.status == Status::Draft {
            return draft(heading, results.items, role, csrf);
        }
        let (home, lens) = (heading.home(), results.lens());
        view! {
            {(survey.status == Status::Open && role >= Role::Editor).then(|| invitation.share_panel(heading))}
            {live_results(survey, &results, lens_controls(&lens, &choices, &home), home.page_with("/events", &lens::query(&lens)))}
        }
        .into_any()
    })
}

/// The demo's results, for anyone to see.
pub fn demo_dashboard(Dashboard { heading: survey, invitation, results, .. }: Dashboard) -> Page {
    Page::new(format!("{} · rankwise", survey.summary.title), move || {
        let take_part = view! { <a class="button primary" href=invitation.link>"Take part"</a> };
        view! {
            {masthead(().into_any())}
            <main class="workspace">
                {survey_title(&survey, take_part.into_any())}
                {live_results(&survey.summary, &results, None, "/demo/events".into())}
            </main>
        }
    })
}

fn live_results(
    survey: &SurveySummary,
    results: &Results,
    controls: Option<AnyView>,
    source: String,
) -> AnyView {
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
        {controls}
        <div id="results" inner_html=results_html(results)></div>
    }
    .into_any()
}

fn draft(survey: &SurveyHeading, items: Vec<ItemResult>, role: Role, csrf: &str) -> AnyView {
    let is_open_ended = survey.summary.is_open_ended();
    let has_files = items.iter().any(|item| item.content.file().is_some());
    let item = |item: ItemResult| {
        view! {
            <li>
                {content(&item.content, Placement::Tile)}
                <span dir="auto">{item.name} {item.retired.then_some(" (retired)")}</span>
                {(!item.description.is_empty()).then(|| view! { " "<span class="hint" dir="auto">{item.description}</span> })}
            </li>
        }
    };
    let advice = view! {
        <p class="notice">
            "Nobody can take part yet. Add " <a href=survey.path("/texts")>"a welcome and consent"</a> " or "
            <a href=survey.path("/questions")>"questions about the participant"</a>
            " if you need them, try the preview, then open the survey to get its link. \
             Once someone has begun, the task and the questions are fixed"
            {if is_open_ended { "." } else { ", but you can still add and retire items." }}
        </p>
    };
    let removal = view! {
        <details class="small">
            <summary>"Delete this draft"</summary>
            {post_button(survey.path("/delete"), csrf, "button danger", "Delete for good")}
        </details>
    };
    view! {
        {(role >= Role::Editor).then_some(advice)}
        <section class="panel">
            <h2>"Items"</h2>
            {is_open_ended.then(|| view! { <p class="lead">"People type their own. You then merge the spellings, and read the risk map."</p> })}
            {(!is_open_ended).then(|| view! {
                <ul class=if has_files { "picture-list" } else { "phrase-list" }>{items.into_iter().map(item).collect_view()}</ul>
            })}
        </section>
        {(role == Role::Owner).then_some(removal)}
    }
    .into_any()
}
