//! A participant's way through a survey: welcome, then ranking and familiarity for each task,
//! then thanks.

mod flow;
mod progress;
mod screens;

use leptos::prelude::*;
use serde::{Deserialize, Serialize};

use self::{flow::Flow, progress::Stage};
use crate::wire::Task;

/// What a survey says to its participants.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Script {
    pub survey: String,
    pub title: String,
    pub welcome: String,
    pub question: String,
    pub best_label: String,
    pub worst_label: String,
    pub subset_size: u32,
    pub tasks: u32,
    pub pictures: bool,
    /// Why nobody new can start, while those who have begun still finish.
    pub refusal: Option<String>,
}

/// With `preview`, goes through those tasks and sends nothing to the server.
#[island]
pub fn Participation(script: Script, preview: Option<Vec<Task>>) -> impl IntoView {
    let flow = Flow::new(script, preview);
    Effect::new(move || untrack(|| flow.resume()));

    move || match flow.stage.get() {
        Stage::Welcome => screens::welcome(flow).into_any(),
        Stage::Loading => screens::loading(flow).into_any(),
        Stage::Ranking(draft) => screens::ranking(flow, draft).into_any(),
        Stage::Familiarity(task) => screens::familiarity(flow, task).into_any(),
        Stage::Finished => screens::thanks(flow).into_any(),
    }
}
