//! What a page of results is about: one item set of a survey, or a data set.

use leptos::prelude::*;

use super::{
    dataset::dataset_page, home::Home, navigation::Tab, survey::survey_page,
    survey_heading::SurveyHeading,
};
use crate::{
    pages::{Page, Viewer},
    wire::DatasetSummary,
};

pub enum Heading {
    Survey(SurveyHeading),
    Dataset(DatasetSummary),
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
