//! A survey's own page: what can be done with it, its link, and its live results.

mod order;
mod results;
mod verdict;

use leptos::prelude::*;

pub use self::results::{Estimate, ItemResult, Results, results_html};
use super::{
    fields::post_button,
    layout::{Page, Section, Viewer, masthead},
    survey_list::{Status, badges},
};
use crate::{
    islands::{CopyButton, LiveRegion},
    text::count,
    wire::picture_url,
};

pub struct Dashboard {
    pub id: String,
    pub title: String,
    pub question: String,
    pub status: Status,
    pub simulated: bool,
    pub subset_size: usize,
    pub tasks_per_participant: usize,
    pub strategy: &'static str,
    /// The participant page.
    pub link: String,
    /// Whether the link leads to this computer only.
    pub link_is_local: bool,
    pub results: Results,
}

pub fn dashboard(viewer: Viewer, survey: Dashboard) -> Page {
    let csrf = viewer.csrf.clone();
    Page::for_researcher(viewer, Section::Surveys, &survey.title.clone(), move || {
        let top = heading(&survey, actions(&survey, &csrf));
        if survey.status == Status::Draft {
            return view! { {top} {draft(survey, &csrf)} }.into_any();
        }
        let events = format!("/surveys/{}/events", survey.id);
        view! {
            {top}
            {(survey.status == Status::Open).then(|| share(&survey))}
            {live_results(survey, events)}
        }
        .into_any()
    })
}

/// The demo's results, for anyone to see.
pub fn demo_dashboard(survey: Dashboard) -> Page {
    Page::new(format!("{} · rankwise", survey.title), move || {
        let take_part =
            view! { <a class="button primary" href=survey.link.clone()>"Take part"</a> };
        view! {
            {masthead(().into_any())}
            <main class="workspace">
                {heading(&survey, take_part.into_any())}
                {live_results(survey, "/demo/events".into())}
            </main>
        }
    })
}

fn heading(survey: &Dashboard, actions: AnyView) -> AnyView {
    let design = format!(
        "{}, {} at a time · {} each · {}",
        count(survey.results.items.len(), "item"),
        survey.subset_size,
        count(survey.tasks_per_participant, "task"),
        survey.strategy,
    );
    view! {
        <div class="title-row">
            <div class="about">
                <div class="titled">
                    <h1 dir="auto">{survey.title.clone()}</h1>
                    {badges(survey.status, survey.simulated)}
                </div>
                <p class="lead" dir="auto">{survey.question.clone()}</p>
                <p class="hint">{design}</p>
            </div>
            <div class="buttons">{actions}</div>
        </div>
    }
    .into_any()
}

fn actions(survey: &Dashboard, csrf: &str) -> AnyView {
    let path = |action: &str| format!("/surveys/{}/{action}", survey.id);
    let post = |action, class, label| post_button(path(action), csrf, class, label);
    let by_status = match survey.status {
        Status::Draft => vec![
            view! { <a class="button" href=path("edit")>"Edit"</a> }.into_any(),
            post("open", "button primary", "Open survey"),
        ],
        Status::Open => vec![post("close", "button", "Close survey"), downloads(&survey.id)],
        Status::Closed => vec![post("open", "button", "Reopen"), downloads(&survey.id)],
    };
    view! {
        <a class="button" href=path("preview")>"Preview"</a>
        {post("duplicate", "button", "Duplicate")}
        {by_status}
    }
    .into_any()
}

fn downloads(survey: &str) -> AnyView {
    let file = |name: &str, label: &'static str, hint: &'static str| {
        view! {
            <a class="about" href=format!("/api/v1/surveys/{survey}/export/{name}") download>
                <strong>{label}</strong>
                <span class="hint">{hint}</span>
            </a>
        }
    };
    view! {
        <details class="menu">
            <summary class="button primary">"Download"</summary>
            <div>
                {file("rankings.csv", "Rankings", "The answers behind the estimates, as CSV")}
                {file("estimates.csv", "Estimates", "One row for each item, as CSV")}
                {file("all-rankings.csv", "Every answer", "Also those left out, with the reason")}
            </div>
        </details>
    }
    .into_any()
}

fn share(survey: &Dashboard) -> AnyView {
    let qr = format!("/surveys/{}/qr.svg", survey.id);
    let hint = if survey.link_is_local {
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
                <label for="link">"Link for participants"</label>
                <div class="copy-row">
                    <input id="link" type="text" readonly value=survey.link.clone() />
                    <CopyButton source="link".into() />
                </div>
                <p class="hint">{hint}</p>
            </div>
            <a href=qr.clone() title="Show the code full size"><img src=qr.clone() alt="QR code of the link" /></a>
        </section>
    }
    .into_any()
}

fn live_results(survey: Dashboard, source: String) -> AnyView {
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
        <div id="results" inner_html=results_html(&survey.results)></div>
    }
    .into_any()
}

fn draft(survey: Dashboard, csrf: &str) -> AnyView {
    let pictures = survey.results.items.iter().any(|item| item.picture.is_some());
    let item = |item: ItemResult| {
        view! {
            <li>
                {item.picture.map(|id| view! { <img src=picture_url(&id, "medium") alt="" loading="lazy" /> })}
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
                {survey.results.items.into_iter().map(item).collect_view()}
            </ul>
        </section>
        <details class="small">
            <summary>"Delete this draft"</summary>
            {post_button(format!("/surveys/{}/delete", survey.id), csrf, "button danger", "Delete for good")}
        </details>
    }
    .into_any()
}
