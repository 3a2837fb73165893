//! How a background job stands.

use leptos::prelude::*;

use super::fields::post_button;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum JobState {
    /// With the share that is done.
    Running(f64),
    Done,
    Cancelled,
    Failed,
    /// Its server stopped.
    Interrupted,
    /// It used answers that have been erased since.
    Erased,
}

impl JobState {
    pub(super) fn is_running(self) -> bool {
        matches!(self, Self::Running(_))
    }

    /// A progress bar with a button that posts to `cancel`, or why the job ended early. `noun`
    /// says what kind of job it is. Someone who may only watch has no `csrf` token.
    pub(super) fn view(self, noun: &str, cancel: String, csrf: &str) -> Option<AnyView> {
        let (class, text) = match self {
            Self::Done => return None,
            Self::Running(share) => {
                let label = if share == 0.0 { "Starting…" } else { "Working…" };
                let bar = view! {
                    <div class="job">
                        <label>{label}<progress max="100" value=format!("{:.0}", 100.0 * share)></progress></label>
                        {(!csrf.is_empty()).then(|| post_button(cancel, csrf, "button", "Cancel"))}
                    </div>
                };
                return Some(bar.into_any());
            }
            Self::Cancelled => ("notice", format!("The {noun} was cancelled.")),
            Self::Erased => (
                "notice caution",
                format!(
                    "This {noun} used answers that have since been erased, so its results are gone too. Run it again."
                ),
            ),
            Self::Failed => {
                ("notice problem", format!("The {noun} failed. The server’s log has the reason."))
            }
            Self::Interrupted => {
                ("notice caution", format!("The server stopped during the {noun}. Start it again."))
            }
        };
        Some(view! { <p class=class>{text}</p> }.into_any())
    }
}
