//! Routes: a JSON API for programs and islands, and pages for people.

mod api;
mod assets;
mod auth;
mod extract;
mod pages;
mod problem;
mod upload;

use anyhow::anyhow;
use axum::{
    Router,
    extract::DefaultBodyLimit,
    http::{HeaderName, HeaderValue, header},
    middleware::map_response,
    response::IntoResponse,
};
use tower_http::{
    catch_panic::CatchPanicLayer, compression::CompressionLayer, csrf::CsrfLayer,
    set_header::SetResponseHeaderLayer,
};

use crate::{app::App, error::Error};

/// Room for a survey of many thousand items.
const MAX_BODY: usize = 16 << 20;
/// Anyone can become a participant, so their requests are kept small.
const MAX_PARTICIPANT_BODY: usize = 256 << 10;

pub fn router(app: App) -> anyhow::Result<Router> {
    let mut same_origin = CsrfLayer::new();
    if let Some(origin) = &app.settings.public_url {
        same_origin = same_origin.add_trusted_origin(origin)?;
    }
    let pages = pages::routes(&app).layer(same_origin).layer(map_response(problem::as_page));
    let unless_set = |name: HeaderName, value| {
        SetResponseHeaderLayer::if_not_present(name, HeaderValue::from_static(value))
    };

    Ok(api::routes()
        .layer(map_response(problem::as_json))
        .merge(pages)
        .merge(assets::routes())
        .layer(DefaultBodyLimit::max(MAX_BODY))
        .layer(CatchPanicLayer::custom(|_| {
            Error::Internal(anyhow!("a handler panicked")).into_response()
        }))
        .layer(CompressionLayer::new())
        .layer(unless_set(header::CACHE_CONTROL, "no-store"))
        .layer(unless_set(header::X_CONTENT_TYPE_OPTIONS, "nosniff"))
        .layer(unless_set(header::REFERRER_POLICY, "same-origin"))
        .with_state(app))
}
