//! Getting into an account, and looking after it.

mod admin;
mod entry;
mod invitations;
mod security;
mod tokens;

use axum::{
    Router,
    routing::{get, post},
};

use crate::state::App;

/// The routes at which a password can be tried.
pub const PASSWORD_FORMS: [&str; 3] = ["/sign-in", "/invitations/{secret}", "/account"];

pub fn routes() -> Router<App> {
    Router::new()
        .route("/setup/{secret}", get(entry::setup_form).post(entry::set_up))
        .route("/sign-in", get(entry::sign_in_form).post(entry::sign_in))
        .route("/sign-out", post(entry::sign_out))
        .route("/password/{secret}", get(entry::password_form).post(entry::set_password))
        .route("/invitations/{secret}", get(invitations::show).post(invitations::enter))
        .route("/invitations/{secret}/accept", post(invitations::accept))
        .route("/account", get(security::show).post(security::change_password))
        .route("/sessions/{credential}/revoke", post(security::revoke))
        .route("/tokens", get(tokens::list).post(tokens::create))
        .route("/tokens/{credential}/revoke", post(tokens::revoke))
        .route("/accounts", get(admin::list))
        .route("/accounts/{account}", post(admin::change))
        .route("/accounts/invitations", post(admin::invite))
        .route("/accounts/invitations/{invitation}/revoke", post(admin::revoke_invitation))
        .route("/audit-log", get(admin::audit_log))
}
