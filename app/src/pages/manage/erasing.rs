//! Erasing one participant, or the whole survey.

use leptos::prelude::*;

use super::{ERASING, page};
use crate::{
    pages::{
        Page, Viewer,
        editing::introduction,
        fields::{Field, Input, csrf_field, success},
        frame::SurveyHeading,
    },
    text::count,
    wire::{FieldError, Status},
};

#[derive(Default)]
pub struct Erasing {
    /// As typed.
    pub participant: String,
    pub errors: Vec<FieldError>,
    /// How many participants have just been erased.
    pub erased: Option<usize>,
}

pub fn erasing(viewer: Viewer, survey: SurveyHeading, form: Erasing) -> Page {
    page(viewer, survey, ERASING, move |survey, csrf| {
        let errors = &form.errors;
        let hint = "Their id under “Responses” or in the download, or their id at their panel.";
        let who = Field { name: "participants", label: "Participant", hint, errors };
        let of_one = "Their answers, replies, consent and identifiers go for good. The estimates follow, \
                      and saved analyses that used their answers lose their results.";
        let of_all = format!(
            "Its items, participants, analyses and {} go for good. Download what you need first.",
            count(survey.summary.answers, "answer")
        );
        let confirmation = match survey.summary.status {
            Status::Open => view! { <p class="notice">"Close the survey first."</p> }.into_any(),
            _ => view! {
                {Field { name: "title", label: "Type its title to confirm", hint: "", errors }.input(Input::Required, "")}
                <div><button class="button danger">"Delete the survey"</button></div>
            }
            .into_any(),
        };
        view! {
            {form.erased.map(|erased| success(format!("Erased {}.", count(erased, "participant"))))}
            <form method="post" action=survey.path("/erasing") class="panel">
                {introduction("Erase a participant", of_one)}
                {csrf_field(csrf)}
                {who.input(Input::Required, &form.participant)}
                <div><button class="button danger">"Erase for good"</button></div>
            </form>
            <form method="post" action=survey.path("/delete") class="panel">
                {introduction("Delete the whole survey", &of_all)}
                {csrf_field(csrf)}
                {confirmation}
            </form>
            <p class="hint">"Neither reaches backups, or files that have been downloaded."</p>
        }
        .into_any()
    })
}
