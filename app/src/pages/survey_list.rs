use leptos::prelude::*;

use super::{
    content::{Placement, content},
    layout::{Page, Section, Viewer},
};
use crate::{
    icons::emblem,
    text::{count, date},
    wire::{Status, SurveySummary},
};

pub(super) fn badges(status: Status, simulated: bool) -> impl IntoView {
    let (class, label) = match status {
        Status::Draft => ("badge", "Draft"),
        Status::Open => ("badge open", "Open"),
        Status::Closed => ("badge", "Closed"),
    };
    view! {
        <span class="badges">
            <span class=class>{label}</span>
            {simulated.then(|| view! { <span class="badge caution">"Simulated"</span> })}
        </span>
    }
}

pub fn survey_list(viewer: Viewer, surveys: Vec<SurveySummary>) -> Page {
    Page::for_researcher(viewer, Section::Surveys, "Surveys", move || {
        let new_survey = || {
            view! {
                <div class="buttons">
                    <a class="button" href="/surveys/import">"Import"</a>
                    <a class="button primary" href="/surveys/new">"New survey"</a>
                </div>
            }
        };
        if surveys.is_empty() {
            return view! {
                <section class="empty">
                    {emblem()}
                    <h1>"Make your first survey"</h1>
                    <p class="lead">
                        "Paste a list or drop some pictures. Each participant puts a few of them in order, \
                         and rankwise works out the order of them all."
                    </p>
                    {new_survey()}
                </section>
            }
            .into_any();
        }
        view! {
            <div class="title-row"><h1>"Surveys"</h1>{new_survey()}</div>
            <ul class="survey-list">{surveys.into_iter().map(row).collect_view()}</ul>
        }
        .into_any()
    })
}

fn row(survey: SurveySummary) -> impl IntoView {
    let items =
        if survey.is_open_ended() { "Open-ended".into() } else { count(survey.items, "item") };
    let answers = count(survey.answers, "answer");
    let cover = content(&survey.cover, Placement::Row).unwrap_or_else(|| emblem().into_any());
    view! {
        <li>
            <a href=format!("/surveys/{}", survey.id)>
                <span class="cover">{cover}</span>
                <span class="about">
                    <strong dir="auto">{survey.title}</strong>
                    <span class="hint">{format!("{items} · {answers} · {}", date(survey.created_at))}</span>
                </span>
                {badges(survey.status, survey.simulated)}
            </a>
        </li>
    }
}
