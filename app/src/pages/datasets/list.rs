//! The researcher's data sets, and the form that uploads another.

use leptos::prelude::*;

use crate::{
    icons::emblem,
    pages::{
        Page, Viewer,
        fields::{Field, checkbox, csrf_field},
        frame::dataset_facts,
        layout::Section,
    },
    wire::{DatasetSummary, FieldError},
};

const FORMATS: &str = "Qualtrics, LimeSurvey, Google Forms, Microsoft Forms, SurveyMonkey, SurveyJS, ODK, \
    KoboToolbox, ClimMob, PrefLib, R, logs of pairs, MaxDiff, ballots, or any table whose columns you \
    name. As text, a workbook, JSON or a zip, up to 256 MB.";

pub fn datasets(viewer: Viewer, datasets: Vec<DatasetSummary>, errors: Vec<FieldError>) -> Page {
    let csrf = viewer.csrf.clone();
    Page::for_researcher(viewer, Section::Data, "Data", move || {
        let list = if datasets.is_empty() {
            view! {
                <section class="panel empty">
                    {emblem()}
                    <h2>"Bring rankings from another tool"</h2>
                    <p class="lead">"They get the same results as a survey, and can give a new survey a head start."</p>
                </section>
            }
            .into_any()
        } else {
            view! { <ul class="survey-list">{datasets.into_iter().map(row).collect_view()}</ul> }
                .into_any()
        };
        view! {
            <h1>"Data"</h1>
            <div class="beside">
                <form class="panel" method="post" action="/datasets" enctype="multipart/form-data">
                    {csrf_field(&csrf)}
                    <div class="field">
                        <h2>"Upload rankings"</h2>
                        <p class="lead">"Give the file just as it was exported. You see how it was read before it is kept."</p>
                    </div>
                    {Field { name: "file", label: "File", hint: FORMATS, errors: &errors }.file()}
                    {checkbox("lists", false, "These are open-ended lists", "In people’s own words, with a row for each entry or numbered columns. They are kept at once, for you to code.")}
                    <button class="button primary">"Upload"</button>
                </form>
                {list}
            </div>
        }
    })
}

fn row(dataset: DatasetSummary) -> impl IntoView {
    view! {
        <li>
            <a href=format!("/datasets/{}", dataset.id)>
                <span class="cover">{emblem()}</span>
                <span class="about"><strong dir="auto">{dataset.title.clone()}</strong><span class="hint">{dataset_facts(&dataset)}</span></span>
            </a>
        </li>
    }
}
