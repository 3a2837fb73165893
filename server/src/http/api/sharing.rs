//! Colleagues, and the public results page. All of it is for a survey's owners.

use axum::{
    Json,
    extract::{Path, State},
    http::StatusCode,
};
use rankwise_wire::{Member, OpenInvitation, Role};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::{
    http::{
        access::{Access, Owning},
        auth::Researcher,
        extract::{IgnoredBody, JsonBody, Origin},
    },
    services::surveys::sharing,
    state::App,
    support::error::{Error, Result},
};

type Owner = Access<Researcher, Owning>;

#[derive(Serialize, ToSchema)]
pub struct Members {
    members: Vec<Member>,
    invitations: Vec<OpenInvitation>,
}

#[derive(Deserialize, ToSchema)]
pub struct RoleChoice {
    role: Role,
}

#[derive(Serialize, ToSchema)]
pub struct SharedLink {
    link: String,
}

/// List a survey's members, and the invitations that are open
#[utoipa::path(get, path = "/api/v1/surveys/{id}/members", tag = "sharing", security(("researcher" = [])),
    params(("id" = String, Path)), responses((status = OK, description = "All of them", body = Members)))]
pub async fn members(
    State(app): State<App>,
    Access { survey, .. }: Owner,
) -> Result<Json<Members>> {
    let invitations = sharing::open_invitations(&app, Some(&survey)).await?;
    Ok(Json(Members { members: app.db.members(&survey).await?, invitations }))
}

/// Change a member's role
#[utoipa::path(put, path = "/api/v1/surveys/{id}/members/{member}", tag = "sharing", security(("researcher" = [])),
    params(("id" = String, Path), ("member" = String, Path)), request_body = RoleChoice,
    responses((status = NO_CONTENT, description = "It is changed")))]
pub async fn set_role(
    State(app): State<App>,
    Access { survey, asker, .. }: Owner,
    Path((_, member)): Path<(String, String)>,
    JsonBody(RoleChoice { role }): JsonBody<RoleChoice>,
) -> Result<StatusCode> {
    sharing::set_role(&app, &survey, &member, Some(role), &asker.0)
        .await
        .map(|()| StatusCode::NO_CONTENT)
}

/// Remove a member
#[utoipa::path(delete, path = "/api/v1/surveys/{id}/members/{member}", tag = "sharing", security(("researcher" = [])),
    params(("id" = String, Path), ("member" = String, Path)),
    responses((status = NO_CONTENT, description = "They have no access")))]
pub async fn remove_member(
    State(app): State<App>,
    Access { survey, asker, .. }: Owner,
    Path((_, member)): Path<(String, String)>,
    _: IgnoredBody,
) -> Result<StatusCode> {
    sharing::set_role(&app, &survey, &member, None, &asker.0).await.map(|()| StatusCode::NO_CONTENT)
}

/// Invite a colleague
///
/// The link lets one person in, within a week, and is not shown again.
#[utoipa::path(post, path = "/api/v1/surveys/{id}/invitations", tag = "sharing", security(("researcher" = [])),
    params(("id" = String, Path)), request_body = RoleChoice,
    responses((status = CREATED, description = "The link to send", body = SharedLink)))]
pub async fn invite(
    State(app): State<App>,
    Access { survey, asker, .. }: Owner,
    origin: Origin,
    JsonBody(RoleChoice { role }): JsonBody<RoleChoice>,
) -> Result<(StatusCode, Json<SharedLink>)> {
    let secret = app.db.invite(&asker.0, Some((&survey, role))).await?;
    Ok((StatusCode::CREATED, Json(SharedLink { link: origin.invitation_link(&secret) })))
}

/// Revoke an invitation
#[utoipa::path(delete, path = "/api/v1/surveys/{id}/invitations/{invitation}", tag = "sharing",
    security(("researcher" = [])), params(("id" = String, Path), ("invitation" = String, Path)),
    responses((status = NO_CONTENT, description = "Its link no longer works")))]
pub async fn revoke_invitation(
    State(app): State<App>,
    Access { survey, .. }: Owner,
    Path((_, invitation)): Path<(String, String)>,
    _: IgnoredBody,
) -> Result<StatusCode> {
    let revoked = app.db.revoke_invitation(Some(&survey.id), &invitation).await?;
    revoked.then_some(StatusCode::NO_CONTENT).ok_or(Error::NotFound("invitation"))
}

/// Publish the results
///
/// Anyone with the link sees the estimates, and nothing else. Sending it again gives the same link.
#[utoipa::path(put, path = "/api/v1/surveys/{id}/public-results", tag = "sharing", security(("researcher" = [])),
    params(("id" = String, Path)), responses((status = OK, description = "The page", body = SharedLink)))]
pub async fn publish(
    State(app): State<App>,
    Access { survey, asker, .. }: Owner,
    origin: Origin,
    _: IgnoredBody,
) -> Result<Json<SharedLink>> {
    let code = sharing::publish(&app, &survey, true, &asker.0).await?;
    Ok(Json(SharedLink { link: origin.results_link(&code.unwrap_or_default()) }))
}

/// Take the public results down
#[utoipa::path(delete, path = "/api/v1/surveys/{id}/public-results", tag = "sharing", security(("researcher" = [])),
    params(("id" = String, Path)), responses((status = NO_CONTENT, description = "The link no longer works")))]
pub async fn unpublish(
    State(app): State<App>,
    Access { survey, asker, .. }: Owner,
    _: IgnoredBody,
) -> Result<StatusCode> {
    sharing::publish(&app, &survey, false, &asker.0).await.map(|_| StatusCode::NO_CONTENT)
}
