//! Colleagues, and the public results page.

use rankwise_wire::{Event, OpenInvitation, Role};

use crate::{
    state::App,
    storage::{Account, Invitation, NewAuditEntry, Survey},
    support::{
        clock,
        error::{Error, Result},
        ids,
    },
};

/// To a survey, or with `None` to accounts alone.
pub async fn open_invitations(app: &App, survey: Option<&Survey>) -> Result<Vec<OpenInvitation>> {
    let invitations = app.db.invitations(survey.map(|survey| survey.id.as_str())).await?;
    let open = |Invitation { id, role, expires_at, .. }| OpenInvitation {
        id,
        role,
        expires_at: clock::format(expires_at),
    };
    Ok(invitations.into_iter().map(open).collect())
}

/// `member` is an account's id. `None` removes them.
pub async fn set_role(
    app: &App,
    survey: &Survey,
    member: &str,
    role: Option<Role>,
    by: &Account,
) -> Result<()> {
    let members = app.db.members(survey).await?;
    let email = &members.iter().find(|it| it.id == member).ok_or(Error::NotFound("member"))?.email;
    let change = role.map_or("has none".into(), |role| format!("is now {}", role.name()));
    let entry = NewAuditEntry::on_survey(Some(by), Event::AccessChanged, survey)
        .with(format!("{email} {change}"));
    if !app.db.set_role(survey, member, role, entry).await? {
        return Err(Error::invalid(
            "role",
            "A survey needs an owner whose account is not disabled. Make someone else an owner first.",
        ));
    }
    Ok(())
}

/// Returns the page's code. A page that is taken down never comes back under the same one.
pub async fn publish(
    app: &App,
    survey: &Survey,
    is_public: bool,
    by: &Account,
) -> Result<Option<String>> {
    if survey.public_code.is_some() == is_public {
        return Ok(survey.public_code.clone());
    }
    let (code, event) = if is_public {
        (Some(ids::new_id()), Event::Published)
    } else {
        (None, Event::Unpublished)
    };
    app.db
        .set_public_code(survey, code.as_deref(), NewAuditEntry::on_survey(Some(by), event, survey))
        .await?;
    Ok(code)
}
