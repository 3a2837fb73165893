//! Excluding or restoring the ticked answers.

use leptos::prelude::*;
use serde::Deserialize;

use crate::{
    pages::fields::{Field, Input},
    text::count,
    wire::{Action, FieldError},
};

#[derive(Default, Deserialize)]
pub struct DecisionForm {
    pub action: Action,
    /// Ids of responses.
    #[serde(default)]
    pub ticked: Vec<String>,
    /// Whether each ticked answer stands for all of its participant's.
    #[serde(default)]
    pub whole_participants: bool,
    #[serde(default)]
    pub reason: String,
}

pub fn past_tense(action: Action) -> &'static str {
    match action {
        Action::Exclude => "Excluded",
        Action::Restore => "Restored",
    }
}

pub fn decision_bar(form: &DecisionForm, errors: &[FieldError]) -> AnyView {
    let reason = Field { name: "reason", label: "Reason for those ticked", hint: "", errors };
    view! {
        <div class="decision" role="group" aria-label="Exclude or restore the ticked answers">
            {reason.input(Input::Required, &form.reason)}
            <label class="whole">
                <input type="checkbox" name="whole_participants" value="true" checked=form.whole_participants />
                "Also every other answer from the ticked participants"
            </label>
            <div class="buttons">
                // The first button is the one that Enter presses, and neither of these is a safe guess.
                <button disabled hidden></button>
                <button class="button danger" name="action" value=Action::Exclude.name()>"Exclude"</button>
                <button class="button" name="action" value=Action::Restore.name()>"Restore"</button>
            </div>
        </div>
    }
    .into_any()
}

/// What came of the last decision.
pub fn outcome(done: Option<(Action, usize)>, errors: &[FieldError]) -> Option<AnyView> {
    if !errors.is_empty() {
        let messages = errors.iter().map(|error| view! { <p>{error.message.clone()}</p> });
        return Some(
            view! { <div class="notice problem" role="alert">{messages.collect_view()}</div> }
                .into_any(),
        );
    }
    let (class, text) = match done? {
        (Action::Exclude, 0) => ("notice", "Nothing changed: those were excluded already.".into()),
        (Action::Restore, 0) => ("notice", "Nothing changed: those counted already.".into()),
        (action, changed) => {
            let what = format!("{} {}", past_tense(action), count(changed, "answer"));
            ("notice success", format!("{what}. The results and the downloads are up to date."))
        }
    };
    Some(view! { <p class=class role="status">{text}</p> }.into_any())
}
