//! What only a survey's owners may do.

mod colleagues;
mod erasing;

use leptos::prelude::*;

pub use self::{
    colleagues::{Colleagues, colleagues},
    erasing::{Erasing, erasing},
};
use super::{
    Page, Viewer, audit,
    editing::{introduction, menu_group, menu_link, with_menu},
    fields::{copyable, post_button},
    frame::{SurveyHeading, Tab, survey_page},
};
use crate::wire::AuditEntry;

/// A page's address within the survey, and its name.
type Part = (&'static str, &'static str);

const COLLEAGUES: Part = ("/colleagues", "Colleagues");
const PUBLISHING: Part = ("/public-results", "Public results");
const ERASING: Part = ("/erasing", "Erasing");
const AUDIT_LOG: Part = ("/audit-log", "Audit log");

pub fn survey_audit_log(viewer: Viewer, survey: SurveyHeading, entries: Vec<AuditEntry>) -> Page {
    page(viewer, survey, AUDIT_LOG, move |_, _| audit::panel(&entries, false))
}

/// `link` leads to the public page, if there is one.
pub fn publishing(viewer: Viewer, survey: SurveyHeading, link: Option<String>) -> Page {
    page(viewer, survey, PUBLISHING, move |survey, csrf| {
        let about = "A page for anyone who has its link, with the title, the question and the order \
                     of the items. It shows nothing about participants, and does not lead to the survey.";
        let state = match link {
            Some(link) => view! {
                <div class="field">{copyable("link", "Link to the results", link.clone())}</div>
                <div class="buttons">
                    <a class="button" href=link>"See the page"</a>
                    {post_button(survey.path("/public-results/remove"), csrf, "button danger", "Take it down")}
                </div>
            }
            .into_any(),
            None => view! {
                <p class="notice">"The results are private. People who see them before they take part may be swayed."</p>
                {post_button(survey.path("/public-results"), csrf, "button primary", "Publish the results")}
            }
            .into_any(),
        };
        view! { <section class="panel">{introduction("Public results", about)} {state}</section> }
            .into_any()
    })
}

/// `content` is given the survey and the CSRF token.
fn page(
    viewer: Viewer,
    survey: SurveyHeading,
    current: Part,
    content: impl FnOnce(&SurveyHeading, &str) -> AnyView + Send + 'static,
) -> Page {
    survey_page(viewer, survey, Tab::Manage, move |survey, csrf| {
        let links = |parts: [Part; 2]| {
            parts.map(|it| menu_link(survey.path(it.0), it.1, it == current)).into()
        };
        let menu = [
            menu_group("Sharing", links([COLLEAGUES, PUBLISHING])),
            menu_group("Privacy", links([ERASING, AUDIT_LOG])),
        ];
        with_menu(menu.into_any(), content(survey, csrf))
    })
}
