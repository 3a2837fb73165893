//! What a data set's pages have in common.

use leptos::prelude::*;

use crate::{
    pages::{
        Home, Page, Viewer,
        dashboard::{Tab, download_menu, navigation},
        fields::post_button,
        layout::Section,
    },
    text::{amount, count, date},
};

#[derive(Clone)]
pub struct DatasetSummary {
    pub id: String,
    pub title: String,
    /// The name of its file's format.
    pub format: String,
    pub items: usize,
    /// By weight.
    pub rankings: f64,
    pub created_at: i64,
}

impl DatasetSummary {
    /// Any other data set has items.
    pub fn is_open_ended(&self) -> bool {
        self.items == 0
    }

    pub(super) fn facts(&self) -> String {
        if self.is_open_ended() {
            return format!(
                "{} lists · Open-ended · {}",
                amount(self.rankings),
                date(self.created_at)
            );
        }
        let (items, rankings) = (count(self.items, "item"), amount(self.rankings));
        let noun = if self.rankings == 1.0 { "ranking" } else { "rankings" };
        format!("{items} · {rankings} {noun} · {} · {}", self.format, date(self.created_at))
    }
}

/// `content` is given the home and the CSRF token.
pub fn dataset_page(
    viewer: Viewer,
    dataset: DatasetSummary,
    tab: Tab,
    content: impl FnOnce(&Home, &str) -> AnyView + Send + 'static,
) -> Page {
    let (csrf, home) = (viewer.csrf.clone(), Home::Dataset(dataset.id.clone()));
    Page::for_researcher(
        viewer,
        Section::Data,
        &format!("{} · {}", tab.label(), dataset.title),
        move || {
            view! {
                <div class="title-row">
                    <div class="about"><h1 dir="auto">{dataset.title.clone()}</h1><p class="hint">{dataset.facts()}</p></div>
                    <div class="buttons">
                        {post_button(home.page("/survey"), &csrf, "button", "Start a survey")}
                        {download_menu(&home, dataset.is_open_ended())}
                    </div>
                </div>
                {navigation::of_dataset(&home, dataset.is_open_ended(), tab)}
                {content(&home, &csrf)}
            }
        },
    )
}
