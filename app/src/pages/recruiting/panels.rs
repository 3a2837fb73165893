//! The steps that join a survey to a recruitment panel.

use leptos::prelude::*;

use super::{EntryForm, WayIn, way_in::label};
use crate::{
    pages::{
        editing::{Editing, introduction},
        fields::{Field, Input},
    },
    script::Entry,
};

/// An instruction, and the field that it fills.
struct Step<'a> {
    text: &'static str,
    name: &'static str,
    label: &'static str,
    input: Input<'a>,
    value: &'a str,
}

/// What to do with our link, and what to bring back.
fn instructions(form: &EntryForm) -> (&'static str, Vec<Step<'_>>) {
    let required =
        |text, name, label, value| Step { text, name, label, input: Input::Required, value };
    let code = |text| required(text, "completion_code", "Completion code", &form.completion_code);
    let address = |text, label| required(text, "return_url", label, &form.return_url);
    match form.entry {
        Entry::Prolific => (
            "In your Prolific study, give this as the study’s address, and have Prolific IDs recorded by URL parameters.",
            vec![
                code("Copy the study’s completion code from Prolific."),
                Step {
                    text: "If you ask for consent, add a second code in Prolific for people who do not give it.",
                    name: "declined_code",
                    label: "Code for those who decline",
                    input: Input::Optional("None"),
                    value: &form.declined_code,
                },
            ],
        ),
        Entry::Sona => (
            "In SONA, add an online external study, and give this as its Study URL.",
            vec![address(
                "SONA then shows two completion URLs. Copy the client-side one, with webstudy_credit.aspx in it.",
                "Completion URL",
            )],
        ),
        Entry::Qualtrics => (
            "In the Qualtrics survey that comes first, have the end of the survey redirect to this address.",
            vec![address(
                "In the Qualtrics survey that comes next, declare rid as embedded data, and copy its link. rid joins the three sets of answers.",
                "Link of the next survey",
            )],
        ),
        _ => (
            "In your Connect project, give this as the project’s address. Connect adds each person’s ID to it.",
            vec![code(
                "Copy the code from the project’s completion redirect. It stands between /project/ and /complete.",
            )],
        ),
    }
}

pub fn steps(editing: &Editing, way: &WayIn) -> AnyView {
    let (first, steps) = instructions(&way.form);
    let panel = label(way.form.entry);
    let about = format!(
        "Each person’s ID is saved as they arrive. They take part once, and go back to {panel} when they finish."
    );
    let step = |&Step { text, name, label, input, value }: &Step| {
        let field = Field { name, label, hint: "", errors: &editing.errors };
        view! { <li><p>{text}</p>{field.input(input, value)}</li> }
    };
    let fields = view! {
        {introduction(panel, &about)}
        <ol class="steps">
            <li><p>{first}</p>{way.invitation.link_field()}</li>
            {steps.iter().map(step).collect_view()}
        </ol>
    };
    let asked: Vec<_> = steps.iter().map(|step| step.name).collect();
    way.form(editing, &asked, fields.into_any())
}
