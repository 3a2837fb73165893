//! What a survey's pages have in common: its heading, its buttons and the tabs between them.

use leptos::prelude::*;

use crate::{
    pages::{
        fields::post_button,
        layout::{Page, Section, Viewer},
        survey_list::{Status, SurveySummary, badges},
    },
    text::count,
};

pub struct SurveyHeading {
    pub summary: SurveySummary,
    pub question: String,
    pub subset_size: usize,
    pub tasks_per_participant: usize,
    pub strategy: &'static str,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Tab {
    Main,
    Compare,
    Stopping,
}

/// `content` is given the survey and the CSRF token.
pub fn survey_page(
    viewer: Viewer,
    survey: SurveyHeading,
    tab: Tab,
    content: impl FnOnce(&SurveySummary, &str) -> AnyView + Send + 'static,
) -> Page {
    let csrf = viewer.csrf.clone();
    Page::for_researcher(viewer, Section::Surveys, &survey.summary.title.clone(), move || {
        view! {
            {heading(&survey, actions(&survey.summary, &csrf))}
            {tabs(&survey.summary, tab)}
            {content(&survey.summary, &csrf)}
        }
    })
}

fn tabs(survey: &SurveySummary, current: Tab) -> AnyView {
    let draft = survey.status == Status::Draft;
    let link = |tab, path: &str, label: &'static str| {
        view! { <a href=format!("/surveys/{}{path}", survey.id) aria-current=(tab == current).then_some("page")>{label}</a> }
    };
    view! {
        <nav class="tabs" aria-label="Survey">
            {link(Tab::Main, "", if draft { "Draft" } else { "Dashboard" })}
            {(!draft).then(|| link(Tab::Compare, "/compare", "Compare"))}
            {link(Tab::Stopping, "/stopping", "When to stop")}
        </nav>
    }
    .into_any()
}

pub fn heading(survey: &SurveyHeading, actions: AnyView) -> AnyView {
    let design = format!(
        "{}, {} at a time · {} each · {}",
        count(survey.summary.items, "item"),
        survey.subset_size,
        count(survey.tasks_per_participant, "task"),
        survey.strategy,
    );
    view! {
        <div class="title-row">
            <div class="about">
                <div class="titled">
                    <h1 dir="auto">{survey.summary.title.clone()}</h1>
                    {badges(survey.summary.status, survey.summary.simulated)}
                </div>
                <p class="lead" dir="auto">{survey.question.clone()}</p>
                <p class="hint">{design}</p>
            </div>
            <div class="buttons">{actions}</div>
        </div>
    }
    .into_any()
}

fn actions(survey: &SurveySummary, csrf: &str) -> AnyView {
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
