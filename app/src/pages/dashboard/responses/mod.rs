//! Every answer, with what speaks for and against it, and the form that excludes and restores.

mod browsing;
mod decision;
mod table;

use leptos::prelude::*;

pub use self::{browsing::responses_path, decision::DecisionForm};
use self::{
    browsing::{Place, controls, pager},
    decision::{decision_bar, outcome},
    table::table,
};
use crate::{
    pages::{
        fields::csrf_field,
        frame::{SurveyHeading, Tab, survey_page},
        layout::{Page, Viewer},
    },
    text::{count, duration, list},
    wire::{
        Action, FieldError, MissingPicture, ResponseFilter, ResponseList, ResponseQuery,
        ResponseSummary, SkippedTasks,
    },
};

/// How many pictures that did not load are named.
const NAMED_PICTURES: usize = 20;

pub struct Responses {
    pub query: ResponseQuery,
    pub list: ResponseList,
    pub form: DecisionForm,
    pub errors: Vec<FieldError>,
    /// What has just been done, and to how many answers.
    pub done: Option<(Action, usize)>,
}

pub fn responses(viewer: Viewer, survey: SurveyHeading, page: Responses) -> Page {
    let may_edit = viewer.may_edit();
    survey_page(viewer, survey, Tab::Responses, move |survey, csrf| {
        let content = if page.list.summary.total == 0 {
            waiting()
        } else {
            review(survey, may_edit.then_some(csrf), &page)
        };
        view! { {outcome(page.done, &page.errors)} {skips(&page.list.skipped)} {content} }
            .into_any()
    })
}

fn waiting() -> AnyView {
    view! {
        <section class="panel empty">
            <h2>"No answers yet"</h2>
            <p class="lead">"Each answer appears here with the time that it took, so that you can leave out careless ones."</p>
        </section>
    }
    .into_any()
}

/// Without the `csrf` token, the list can only be read.
fn review(survey: &SurveyHeading, csrf: Option<&str>, page: &Responses) -> AnyView {
    let Responses { query, list, form, errors, .. } = page;
    let place = Place { survey, query };
    let answers = if list.responses.is_empty() {
        view! { <p class="lead nothing">{no_match(query)}</p> }.into_any()
    } else {
        view! {
            <form method="post" action=place.path()>
                {csrf.map(csrf_field)}
                {table(place, &list.responses, csrf.map(|_| &form.ticked[..]))}
                {pager(place, list)}
                {csrf.map(|_| decision_bar(form, errors))}
            </form>
        }
        .into_any()
    };
    view! {
        <section class="panel review">
            <h2 class="visually-hidden">"Responses"</h2>
            {controls(place, &list.summary)}
            {rules(&list.summary, survey.summary.is_open_ended())}
            {answers}
        </section>
    }
    .into_any()
}

fn no_match(query: &ResponseQuery) -> &'static str {
    match query.filter {
        _ if !query.participant.trim().is_empty() => {
            "No answer in this list is from that participant. Give their whole id."
        }
        ResponseFilter::Excluded => "No answer is excluded.",
        ResponseFilter::All | ResponseFilter::Flagged => "No answer is flagged.",
    }
}

fn rules(summary: &ResponseSummary, is_open_ended: bool) -> AnyView {
    let median = summary.median_seconds.map(|it| format!("; the median is {}", duration(it)));
    let fast = format!(
        "Took under {}{}. It counts until you exclude it.",
        duration(summary.fast_below_seconds),
        median.unwrap_or_default()
    );
    if is_open_ended {
        return view! { <dl class="rules hint"><div><dt>"Fast"</dt><dd>{fast}</dd></div></dl> }
            .into_any();
    }
    view! {
        <dl class="rules hint">
            <div>
                <dt>"Untouched"</dt>
                <dd>"Sent in the order that it was shown in, with nothing moved. It is excluded until you restore it."</dd>
            </div>
            <div><dt>"Fast"</dt><dd>{fast}</dd></div>
            <div>
                <dt>"Agreement"</dt>
                <dd>
                    "Pairs in the same order as everyone else’s; chance gives 50%. \
                     Disagreeing is an opinion, so it never flags or excludes an answer."
                </dd>
            </div>
            <div>
                <dt>"Careless"</dt>
                <dd>"The chance that the person answers at random, from all their answers. A rare taste can look the same, so it excludes nobody."</dd>
            </div>
        </dl>
    }
    .into_any()
}

fn skips(skipped: &SkippedTasks) -> Option<AnyView> {
    let name = |it: &MissingPicture| format!("{} (in {})", it.item.name, count(it.tasks, "task"));
    let names: Vec<String> = skipped.pictures.iter().map(name).collect();
    let names = list(&names.iter().map(String::as_str).collect::<Vec<_>>(), NAMED_PICTURES);
    let text = format!(
        "{} skipped because pictures did not load{}{names}.",
        count(skipped.tasks, "task"),
        if names.is_empty() { "" } else { ": " },
    );
    (skipped.tasks > 0).then(|| view! { <p class="notice caution">{text}</p> }.into_any())
}
