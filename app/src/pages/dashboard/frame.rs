//! What a survey's pages have in common: its heading, its buttons and the tabs between them.

use leptos::prelude::*;

use super::{Home, download_menu};
use crate::{
    pages::{
        fields::post_button,
        layout::{Page, Section, Viewer},
        survey_list::{Status, SurveySummary, badges},
    },
    script::TaskKind,
    text::count,
    wire::Role,
};

#[derive(Clone)]
pub struct SurveyHeading {
    pub summary: SurveySummary,
    /// The names of its item sets.
    pub sets: Vec<String>,
    /// The set that is being looked at, from 1. What follows is about that set.
    pub set: usize,
    pub question: String,
    pub items: usize,
    pub task: TaskKind,
    pub subset_size: usize,
    pub ranked: usize,
    pub tasks_per_participant: usize,
    pub strategy: &'static str,
}

impl SurveyHeading {
    /// The address of one of the survey's pages, for the same set.
    pub fn path(&self, page: &str) -> String {
        survey_path(&self.summary.id, page, self.set)
    }

    pub fn home(&self) -> Home {
        Home::Set(self.summary.id.clone(), self.set)
    }
}

/// `page` is empty, or starts with a slash.
pub fn survey_path(survey: &str, page: &str, set: usize) -> String {
    let query = if set > 1 { format!("?set={set}") } else { String::new() };
    format!("/surveys/{survey}{page}{query}")
}

#[derive(Clone, Copy, PartialEq)]
pub enum Tab {
    Main,
    Coding,
    Compare,
    Describe,
    Groups,
    Analysis,
    Responses,
    DropOut,
    Edit,
    Recruiting,
    Stopping,
    Manage,
    /// Reached from the download menu.
    Downloads,
}

impl Tab {
    const ALL: &[Self] = &[
        Self::Main,
        Self::Coding,
        Self::Compare,
        Self::Describe,
        Self::Groups,
        Self::Analysis,
        Self::Responses,
        Self::DropOut,
        Self::Edit,
        Self::Recruiting,
        Self::Stopping,
        Self::Manage,
    ];

    pub(crate) fn page(self) -> &'static str {
        match self {
            Self::Main => "",
            Self::Coding => "/coding",
            Self::Compare => "/compare",
            Self::Describe => "/describe",
            Self::Groups => "/groups",
            Self::Analysis => "/analysis",
            Self::Downloads => "/downloads",
            Self::Responses => "/responses",
            Self::DropOut => "/drop-out",
            Self::Edit => "/edit",
            Self::Recruiting => "/recruiting",
            Self::Stopping => "/stopping",
            Self::Manage => "/colleagues",
        }
    }

    pub(crate) fn suits(self, is_open_ended: bool) -> bool {
        match self {
            Self::Coding => is_open_ended,
            Self::Compare | Self::Describe => !is_open_ended,
            _ => true,
        }
    }

    fn least_role(self) -> Role {
        match self {
            Self::Edit | Self::Recruiting | Self::Stopping => Role::Editor,
            Self::Manage => Role::Owner,
            _ => Role::Viewer,
        }
    }

    /// `None` if a survey in that state has no such tab.
    pub(crate) fn label(self, status: Status) -> Option<&'static str> {
        let is_draft = status == Status::Draft;
        match self {
            Self::Main => Some(if is_draft { "Draft" } else { "Dashboard" }),
            Self::Coding => (!is_draft).then_some("Coding"),
            Self::Compare => (!is_draft).then_some("Compare"),
            Self::Describe => (!is_draft).then_some("Describe"),
            Self::Groups => (!is_draft).then_some("Groups"),
            Self::Analysis => (!is_draft).then_some("Analysis"),
            Self::Downloads => Some("Downloads"),
            Self::Responses => (!is_draft).then_some("Responses"),
            Self::DropOut => (!is_draft).then_some("Drop-out"),
            Self::Edit => Some("Edit"),
            Self::Recruiting => Some("Recruiting"),
            Self::Stopping => Some("When to stop"),
            Self::Manage => Some("Manage"),
        }
    }
}

/// `content` is given the survey and the CSRF token.
pub fn survey_page(
    viewer: Viewer,
    survey: SurveyHeading,
    tab: Tab,
    content: impl FnOnce(&SurveyHeading, &str) -> AnyView + Send + 'static,
) -> Page {
    let Viewer { csrf, role, .. } = viewer.clone();
    let part = tab.label(survey.summary.status).filter(|_| tab != Tab::Main);
    let title = part.map(|part| format!("{part} · ")).unwrap_or_default() + &survey.summary.title;
    Page::for_researcher(viewer, Section::Surveys, &title, move || {
        view! {
            {heading(&survey, actions(&survey, role, &csrf))}
            {tabs(&survey, role, tab)}
            {set_switch(&survey, tab)}
            {content(&survey, &csrf)}
        }
    })
}

fn tabs(survey: &SurveyHeading, role: Role, current: Tab) -> AnyView {
    let link = |&tab: &Tab| {
        let label = tab
            .label(survey.summary.status)
            .filter(|_| role >= tab.least_role() && tab.suits(survey.summary.is_open_ended()))?;
        Some(
            view! { <a href=survey.path(tab.page()) aria-current=(tab == current).then_some("page")>{label}</a> },
        )
    };
    view! { <nav class="tabs" aria-label="Survey">{Tab::ALL.iter().filter_map(link).collect_view()}</nav> }
        .into_any()
}

fn set_switch(survey: &SurveyHeading, tab: Tab) -> Option<AnyView> {
    let link = |(number, name): (usize, &String)| {
        let address = survey_path(&survey.summary.id, tab.page(), number);
        view! { <a href=address aria-current=(number == survey.set).then_some("true") dir="auto">{name.clone()}</a> }
    };
    let links = (1..).zip(&survey.sets).map(link).collect_view();
    // These tabs are about all sets, or have a menu of their own.
    (survey.sets.len() > 1
        && !matches!(tab, Tab::DropOut | Tab::Edit | Tab::Recruiting | Tab::Manage))
    .then(|| view! { <nav class="sets" aria-label="Item set">{links}</nav> }.into_any())
}

pub fn heading(survey: &SurveyHeading, actions: AnyView) -> AnyView {
    let (items, tasks) = (count(survey.items, "item"), count(survey.tasks_per_participant, "task"));
    let with = |task: &str| format!("{items}, {task} · {tasks} each · {}", survey.strategy);
    let design = match survey.task {
        TaskKind::RankAll => with(&format!("{} at a time", survey.subset_size)),
        TaskKind::RankTop => with(&format!("the best {} of {}", survey.ranked, survey.subset_size)),
        TaskKind::Pair => with("one of two"),
        TaskKind::BestWorst => with("best and worst of three"),
        TaskKind::OpenList => {
            format!("Open-ended · up to {} items in each list", survey.subset_size)
        }
    };
    view! {
        <div class="title-row">
            <div class="about">
                <div class="titled">
                    <h1 dir="auto">{survey.summary.title.clone()}</h1>
                    {badges(survey.summary.status, survey.summary.simulated)}
                </div>
                <p class="lead" dir="auto">{survey.question.clone()}</p>
                <p class="hint">{design}</p>
            </div>
            <div class="buttons">{actions}</div>
        </div>
    }
    .into_any()
}

fn actions(heading: &SurveyHeading, role: Role, csrf: &str) -> AnyView {
    let survey = &heading.summary;
    let path = |action: &str| heading.path(&format!("/{action}"));
    let post = |action, class, label| post_button(path(action), csrf, class, label);
    let by_status = match survey.status {
        Status::Draft => post("open", "button primary", "Open survey"),
        Status::Open => post("close", "button", "Close survey"),
        Status::Closed => post("open", "button", "Reopen"),
    };
    view! {
        <a class="button" href=path("preview")>"Preview"</a>
        {(role >= Role::Editor).then(|| [post("duplicate", "button", "Duplicate"), by_status])}
        {(survey.status != Status::Draft).then(|| download_menu(&heading.home(), survey.is_open_ended()))}
    }
    .into_any()
}
