//! Who has which role in a survey, and invitations to it.

use leptos::prelude::*;

use super::{COLLEAGUES, page};
use crate::{
    pages::{
        Page, Viewer,
        editing::introduction,
        fields::{choice, csrf_field, messages, post_button, row, shown_once},
        frame::SurveyHeading,
    },
    text::moment,
    wire::{FieldError, Member, OpenInvitation, Role},
};

pub struct Colleagues {
    pub members: Vec<Member>,
    pub invitations: Vec<OpenInvitation>,
    /// The link of an invitation that was just made.
    pub fresh: Option<String>,
    pub errors: Vec<FieldError>,
}

/// Its name, and what it allows.
fn describe(role: Role) -> (&'static str, &'static str) {
    match role {
        Role::Viewer => ("Viewer", "Sees and downloads the results, without panel identifiers."),
        Role::Editor => (
            "Editor",
            "Also edits, opens and closes the survey, excludes answers and runs analyses.",
        ),
        Role::Owner => ("Owner", "Also invites colleagues, publishes the results and erases data."),
    }
}

pub fn colleagues(viewer: Viewer, survey: SurveyHeading, list: Colleagues) -> Page {
    let own = viewer.email.clone();
    page(viewer, survey, COLLEAGUES, move |survey, csrf| {
        let is_alone = list.members.len() == 1;
        let member = |Member { id, email, role }: &Member| {
            let name = if *email == own { format!("{email} (you)") } else { email.clone() };
            let form = (!is_alone)
                .then(|| role_form(survey.path(&format!("/colleagues/{id}")), email, *role, csrf));
            row(name, describe(*role).0.into(), form)
        };
        let invited = |OpenInvitation { id, role, expires_at }: &OpenInvitation| {
            let revoke = post_button(
                survey.path(&format!("/invitations/{id}/revoke")),
                csrf,
                "button danger",
                "Revoke",
            );
            row(
                "Invitation".into(),
                format!("{} · Open until {}", describe(*role).0, moment(expires_at)),
                revoke,
            )
        };
        let offer = |&role: &Role| {
            choice("role", role.name(), Role::default().name(), describe(role).0, describe(role).1)
        };
        let about = "The link lets one person in, within a week. They make an account with it if they have none.";
        view! {
            {list.fresh.map(|link| shown_once("Send this link to your colleague.", link))}
            <section class="panel">
                <h2>"Colleagues"</h2>
                {messages("role", &list.errors)}
                <ul class="rows">
                    {list.members.iter().map(member).collect_view()}
                    {list.invitations.iter().map(invited).collect_view()}
                </ul>
            </section>
            <form method="post" action=survey.path("/invitations") class="panel">
                {introduction("Invite a colleague", about)}
                {csrf_field(csrf)}
                <fieldset><legend class="visually-hidden">"Role"</legend>{Role::ALL.iter().map(offer).collect_view()}</fieldset>
                <div><button class="button primary">"Make a link"</button></div>
            </form>
        }
        .into_any()
    })
}

fn role_form(action: String, email: &str, held: Role, csrf: &str) -> AnyView {
    let option = |&role: &Role| view! { <option value=role.name() selected=role == held>{describe(role).0}</option> };
    view! {
        <form method="post" action=action class="copy-row">
            {csrf_field(csrf)}
            <select name="role" aria-label=format!("Role of {email}")>
                {Role::ALL.iter().map(option).collect_view()}
                <option value="">"No access"</option>
            </select>
            <button class="button">"Change"</button>
        </form>
    }
    .into_any()
}
