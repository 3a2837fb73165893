//! The way between the pages of a survey or a data set: four sections, each with a few pages.

use leptos::prelude::*;

use super::{home::Home, survey_heading::SurveyHeading};
use crate::wire::{Role, Status};

#[derive(Clone, Copy, PartialEq)]
pub enum Tab {
    Main,
    Coding,
    Compare,
    Describe,
    Groups,
    Analysis,
    /// Reached from the download menu.
    Downloads,
    Responses,
    DropOut,
    Recruiting,
    Stopping,
    Edit,
    Manage,
}

const RESULTS: &[Tab] = &[
    Tab::Main,
    Tab::Coding,
    Tab::Compare,
    Tab::Describe,
    Tab::Groups,
    Tab::Analysis,
    Tab::Downloads,
];
const SECTIONS: [(&str, &[Tab]); 4] = [
    ("Results", RESULTS),
    ("Fieldwork", &[Tab::Responses, Tab::DropOut, Tab::Recruiting, Tab::Stopping]),
    ("Edit", &[Tab::Edit]),
    ("Manage", &[Tab::Manage]),
];

impl Tab {
    /// The end of its address, and its name.
    fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Main => ("", "Dashboard"),
            Self::Coding => ("/coding", "Coding"),
            Self::Compare => ("/compare", "Head to head"),
            Self::Describe => ("/describe", "Describe"),
            Self::Groups => ("/groups", "Groups"),
            Self::Analysis => ("/analysis", "Analysis"),
            Self::Downloads => ("/downloads", "Downloads"),
            Self::Responses => ("/responses", "Responses"),
            Self::DropOut => ("/drop-out", "Drop-out"),
            Self::Recruiting => ("/recruiting", "Recruiting"),
            Self::Stopping => ("/stopping", "When to stop"),
            Self::Edit => ("/edit", "Edit"),
            Self::Manage => ("/colleagues", "Manage"),
        }
    }

    pub(crate) fn page(self) -> &'static str {
        self.words().0
    }

    pub(crate) fn label(self) -> &'static str {
        self.words().1
    }

    fn is_offered(self, role: Role, is_draft: bool, is_open_ended: bool) -> bool {
        match self {
            Self::Main => true,
            Self::Downloads => false,
            Self::Coding => !is_draft && is_open_ended,
            Self::Compare | Self::Describe => !is_draft && !is_open_ended,
            Self::Groups | Self::Analysis | Self::Responses | Self::DropOut => !is_draft,
            Self::Edit | Self::Recruiting | Self::Stopping => role >= Role::Editor,
            Self::Manage => role == Role::Owner,
        }
    }
}

pub(super) fn of_survey(survey: &SurveyHeading, role: Role, current: Tab) -> AnyView {
    let (is_draft, home) = (survey.summary.status == Status::Draft, survey.home());
    let offered = |tabs: &[Tab]| -> Vec<Tab> {
        tabs.iter()
            .copied()
            .filter(|tab| tab.is_offered(role, is_draft, survey.summary.is_open_ended()))
            .collect()
    };
    let link = |(name, tabs): (&'static str, &[Tab])| {
        let first = *offered(tabs).first()?;
        let name = if is_draft && first == Tab::Main { "Draft" } else { name };
        Some(
            view! { <a href=home.page(first.page()) aria-current=tabs.contains(&current).then_some("true")>{name}</a> },
        )
    };
    let own = SECTIONS
        .into_iter()
        .find(|(_, tabs)| tabs.contains(&current))
        .map(|(name, tabs)| (name, offered(tabs)));
    view! {
        <nav class="tabs" aria-label="Survey">{SECTIONS.map(link)}</nav>
        {own.filter(|(_, tabs)| tabs.len() > 1).map(|(name, tabs)| pages(name, tabs, &home, current))}
    }
    .into_any()
}

/// A data set has only results.
pub(crate) fn of_dataset(home: &Home, is_open_ended: bool, current: Tab) -> AnyView {
    let tabs =
        RESULTS.iter().copied().filter(|tab| tab.is_offered(Role::Owner, false, is_open_ended));
    pages("Data set", tabs.collect(), home, current)
}

fn pages(name: &'static str, tabs: Vec<Tab>, home: &Home, current: Tab) -> AnyView {
    let link = |tab: Tab| view! { <a href=home.page(tab.page()) aria-current=(tab == current).then_some("page")>{tab.label()}</a> };
    view! { <nav class="pages" aria-label=name>{tabs.into_iter().map(link).collect_view()}</nav> }
        .into_any()
}
