//! The planner: a form, and the plan that its simulation gives.

mod plan;

use leptos::prelude::*;
use serde::{Deserialize, Serialize};

pub use self::plan::{Curve, CurvePoint, Plan, plan_html, plan_svg};
use super::{
    JobState,
    fields::{Field, Input, choice, csrf_field},
    layout::{Page, Section, Viewer},
};
use crate::{islands::LiveRegion, wire::FieldError};

/// Each with its standard deviation of log-worths, and how often the better of two typical items
/// wins under it.
const AGREEMENT: [(&str, f64, &str, &str); 3] = [
    (
        "little",
        0.5,
        "A little",
        "A matter of taste, like jokes. The better of two items wins 6 times in 10.",
    ),
    ("some", 1.0, "Fairly well", "There are clear favourites. It wins 7 times in 10."),
    ("strong", 2.0, "Strongly", "Nearly a matter of fact. It wins 8 times in 10."),
];

/// Exactly what was typed.
#[derive(Clone, Deserialize, Serialize)]
#[serde(default)]
pub struct PlannerForm {
    pub items: String,
    pub goal: String,
    pub top: String,
    pub agreement: String,
    pub target: String,
    pub participants: String,
    pub tasks: String,
}

impl Default for PlannerForm {
    fn default() -> Self {
        Self {
            items: "50".into(),
            goal: "whole-order".into(),
            top: "10".into(),
            agreement: "some".into(),
            target: "90".into(),
            participants: "300".into(),
            tasks: "1".into(),
        }
    }
}

impl PlannerForm {
    pub fn wants_best_few(&self) -> bool {
        self.goal == "top-k"
    }

    pub fn spread(&self) -> f64 {
        AGREEMENT.iter().find(|(name, ..)| *name == self.agreement).unwrap_or(&AGREEMENT[1]).1
    }
}

pub struct Planner {
    pub form: PlannerForm,
    pub errors: Vec<FieldError>,
    pub plan: Option<(Plan, JobState)>,
}

pub fn planner(viewer: Viewer, planner: Planner) -> Page {
    let csrf = viewer.csrf.clone();
    Page::for_researcher(viewer, Section::Planner, "Planner", move || {
        let plan = match &planner.plan {
            Some((plan, state)) => view! {
                <section id="plan" class="panel" inner_html=plan_html(plan, *state, &csrf)></section>
                {state.is_running().then(|| view! { <div hidden><LiveRegion source="/planner/events".into() target="plan".into() /></div> })}
            }
            .into_any(),
            None => view! {
                <section class="panel empty">
                    <h2>"No plan yet"</h2>
                    <p class="lead">"Describe your study, and rankwise runs it many times on simulated participants."</p>
                </section>
            }
            .into_any(),
        };
        view! {
            <div class="about">
                <h1>"Planner"</h1>
                <p class="lead">"How many participants do you need, and how many items should each rank?"</p>
            </div>
            <div class="beside">{form(&planner, &csrf)} {plan}</div>
        }
    })
}

fn form(Planner { form, errors, .. }: &Planner, csrf: &str) -> AnyView {
    let number = |name, label, hint, value: &str| {
        Field { name, label, hint, errors }.input(Input::RequiredCount, value)
    };
    let goal = |value, label, hint| choice("goal", value, &form.goal, label, hint);
    let agreement = AGREEMENT
        .map(|(value, _, label, hint)| choice("agreement", value, &form.agreement, label, hint));
    view! {
        <form method="post" action="/planner" class="panel">
            {csrf_field(csrf)}
            {number("items", "Items in your list", "", &form.items)}
            <fieldset>
                <legend>"What do you want to learn?"</legend>
                {goal("whole-order", "The whole order", "Precision is the share of pairs in the right order.")}
                {goal("top-k", "The best few", "Precision is the share of the top that is right.")}
            </fieldset>
            <div class="if-top">{number("top", "How many are the best few?", "", &form.top)}</div>
            <fieldset><legend>"How well will people agree?"</legend>{agreement}</fieldset>
            {number("target", "Precision wanted, in %", "", &form.target)}
            {number("participants", "Most participants to consider", "", &form.participants)}
            {number("tasks", "Tasks per participant", "", &form.tasks)}
            <button class="button primary">"Simulate"</button>
        </form>
    }
    .into_any()
}
