use leptos::prelude::*;

use super::layout::Page;
use crate::{
    islands::{Participation, Script},
    wire::Task,
};

pub fn participate(script: Script) -> Page {
    Page::new(script.title.clone(), move || stage(script, None))
}

pub fn preview(script: Script, tasks: Vec<Task>) -> Page {
    Page::new(format!("Preview: {}", script.title), move || {
        let back = format!("/surveys/{}", script.survey);
        view! {
            <header class="banner">
                <span><strong>"Preview."</strong> " Nothing is recorded."</span>
                <a href=back>"Back to the survey"</a>
            </header>
            {stage(script, Some(tasks))}
        }
    })
}

fn stage(script: Script, preview: Option<Vec<Task>>) -> impl IntoView {
    view! {
        <main class="stage">
            <noscript>
                <p class="notice problem">"This survey needs JavaScript. Please turn it on and reload."</p>
            </noscript>
            <Participation script preview />
        </main>
    }
}
