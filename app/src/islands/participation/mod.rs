//! Carries a participant from one screen to the next without a page load. The server renders every
//! screen and decides which is next; this adds what a plain form cannot do.

mod connection;
mod entries;
mod fields;
mod flow;
mod kiosk;
mod memory;
mod pictures;

use leptos::prelude::*;
use serde::{Deserialize, Serialize};

/// The texts are in the participant's language.
#[derive(Clone, Deserialize, Serialize)]
pub struct Setup {
    /// Where local storage may keep their place.
    pub storage_key: Option<String>,
    /// False if a reload is to start afresh.
    pub resumes: bool,
    pub sending: String,
    pub offline: String,
    pub kept: String,
    pub sent: String,
    /// Given at a kiosk.
    pub still_there: Option<String>,
}

/// Takes over the element whose id is `screen`, and says how the connection stands.
#[island]
pub fn Participation(setup: Setup) -> impl IntoView {
    let status = RwSignal::new(String::new());
    Effect::new(move || flow::Flow::begin(setup.clone(), status));
    view! {
        <div class="connection" role="status">
            <p hidden=move || status.read().is_empty()>{move || status.get()}</p>
        </div>
    }
}
