//! How a background job stands.

use leptos::prelude::*;

use super::fields::post_button;
use crate::wire::JobState;

/// A progress bar with a button that posts to `cancel`, or why the job ended early. `noun`
/// says what kind of job it is. Someone who may only watch has no `csrf` token.
pub(super) fn job_status(
    state: JobState,
    noun: &str,
    cancel: String,
    csrf: &str,
) -> Option<AnyView> {
    let (class, text) = match state {
        JobState::Done => return None,
        JobState::Running(share) => {
            let label = if share == 0.0 { "Starting…" } else { "Working…" };
            let bar = view! {
                <div class="job">
                    <label>{label}<progress max="100" value=format!("{:.0}", 100.0 * share)></progress></label>
                    {(!csrf.is_empty()).then(|| post_button(cancel, csrf, "button", "Cancel"))}
                </div>
            };
            return Some(bar.into_any());
        }
        JobState::Cancelled => ("notice", format!("The {noun} was cancelled.")),
        JobState::Erased => (
            "notice caution",
            format!(
                "This {noun} used answers that have since been erased, so its results are gone too. Run it again."
            ),
        ),
        JobState::Failed => {
            ("notice problem", format!("The {noun} failed. The server’s log has the reason."))
        }
        JobState::Interrupted => {
            ("notice caution", format!("The server stopped during the {noun}. Start it again."))
        }
    };
    Some(view! { <p class=class>{text}</p> }.into_any())
}
