//! Routes: a JSON API for programs and islands, and pages for people.

mod api;
mod assets;
mod auth;
mod extract;
mod pages;
mod problem;
mod upload;

use std::net::SocketAddr;

use anyhow::anyhow;
use axum::{
    Router,
    extract::{ConnectInfo, DefaultBodyLimit, Request, State},
    http::{HeaderName, HeaderValue, Method, header},
    middleware::{map_request_with_state, map_response},
    response::IntoResponse,
};
use tower_http::{
    catch_panic::CatchPanicLayer, compression::CompressionLayer, csrf::CsrfLayer,
    set_header::SetResponseHeaderLayer,
};

use crate::{app::App, error::Error, throttle};

/// Room for a survey of many thousand items.
const MAX_BODY: usize = 16 << 20;
/// Anyone can become a participant, so their requests are kept small.
const MAX_PARTICIPANT_BODY: usize = 256 << 10;

pub fn router(app: App) -> anyhow::Result<Router> {
    let mut same_origin = CsrfLayer::new();
    if let Some(origin) = &app.settings.public_url {
        same_origin = same_origin.add_trusted_origin(origin)?;
    }
    let throttled = map_request_with_state(app.clone(), admit);
    let pages = pages::routes(&app)
        .layer(same_origin)
        .layer(throttled.clone())
        .layer(map_response(problem::as_page));
    let unless_set = |name: HeaderName, value| {
        SetResponseHeaderLayer::if_not_present(name, HeaderValue::from_static(value))
    };

    Ok(api::routes()
        .layer(throttled)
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

/// Styles, scripts and pictures do not come this way, since one page needs many.
async fn admit(State(app): State<App>, request: Request) -> Result<Request, Error> {
    let Some(ConnectInfo(peer)) = request.extensions().get::<ConnectInfo<SocketAddr>>() else {
        return Ok(request);
    };
    let forwarded = request.headers().get_all("x-forwarded-for").iter();
    let forwarded = forwarded.map(|value| value.to_str().unwrap_or_default());
    let client = throttle::client(peer.ip(), forwarded, &app.settings.proxies);
    app.throttles.requests.admit(&client)?;
    if request.method() == Method::POST && request.uri().path() == "/sign-in" {
        app.throttles.sign_ins_by_address.admit(&client)?;
    }
    Ok(request)
}
