//! What a page of results is about: one item set of a survey, or a data set.

use leptos::prelude::*;

use super::{
    Tab,
    frame::{SurveyHeading, survey_page, survey_path},
};
use crate::pages::{DatasetSummary, Page, Viewer, datasets::dataset_page};

pub enum Heading {
    Survey(SurveyHeading),
    Dataset(DatasetSummary),
}

/// Where its pages and its downloads are.
#[derive(Clone)]
pub enum Home {
    /// A survey's id, and the number of one of its sets.
    Set(String, usize),
    Dataset(String),
}

impl Home {
    /// `page` is empty, or starts with a slash.
    pub fn page(&self, page: &str) -> String {
        match self {
            Self::Set(survey, set) => survey_path(survey, page, *set),
            Self::Dataset(id) => format!("/datasets/{id}{page}"),
        }
    }

    /// `query` is encoded already, and may be empty.
    pub fn page_with(&self, page: &str, query: &str) -> String {
        let address = self.page(page);
        let joint = if address.contains('?') { '&' } else { '?' };
        if query.is_empty() { address } else { format!("{address}{joint}{query}") }
    }

    pub fn export(&self, file: &str) -> String {
        format!("/api/v1{}", self.page(&format!("/export/{file}")))
    }

    /// Keeps a form that is sent as a query at the same set.
    pub(crate) fn set_field(&self) -> Option<AnyView> {
        let Self::Set(_, set) = self else { return None };
        Some(view! { <input type="hidden" name="set" value=set.to_string() /> }.into_any())
    }
}

impl Heading {
    pub(crate) fn is_open_ended(&self) -> bool {
        match self {
            Self::Survey(survey) => survey.summary.is_open_ended(),
            Self::Dataset(dataset) => dataset.is_open_ended(),
        }
    }

    /// `content` is given the home and the CSRF token.
    pub(crate) fn page(
        self,
        viewer: Viewer,
        tab: Tab,
        content: impl FnOnce(&Home, &str) -> AnyView + Send + 'static,
    ) -> Page {
        match self {
            Self::Survey(survey) => {
                survey_page(viewer, survey, tab, |survey, csrf| content(&survey.home(), csrf))
            }
            Self::Dataset(dataset) => dataset_page(viewer, dataset, tab, content),
        }
    }
}

/// For a page that has nothing to show until there are answers.
pub(crate) fn nothing_yet(title: &'static str, text: &'static str) -> AnyView {
    view! { <section class="panel empty"><h2>{title}</h2><p class="lead">{text}</p></section> }
        .into_any()
}
