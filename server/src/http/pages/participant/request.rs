//! What a request for the participant page says in its address and its headers.

use std::{collections::BTreeMap, convert::Infallible};

use axum::{
    extract::FromRequestParts,
    http::{header, request::Parts},
    response::{self, IntoResponse, Response},
};
use rankwise_app::pages::{Page, Screen, screen_html};
use rankwise_wire::SCREEN_HEADER;
use url::form_urlencoded::{Serializer, parse};

use crate::{http::html::Html, state::App};

/// The parameter that carries the token of a participant without the island.
const TOKEN: &str = "visit";

pub struct Request {
    path: String,
    /// The query, without the token.
    pub parameters: BTreeMap<String, String>,
    /// Empty if the address has none.
    pub token: String,
    /// The `Accept-Language` header.
    pub languages: String,
    pub is_from_island: bool,
}

impl FromRequestParts<App> for Request {
    type Rejection = Infallible;

    async fn from_request_parts(parts: &mut Parts, _: &App) -> Result<Self, Infallible> {
        let query = parts.uri.query().unwrap_or_default();
        let mut parameters = BTreeMap::new();
        // A panel may add its real parameters to a link that holds placeholders for them.
        parameters.extend(parse(query.as_bytes()).into_owned());
        let languages = parts.headers.get(header::ACCEPT_LANGUAGE).and_then(|it| it.to_str().ok());
        Ok(Self {
            path: parts.uri.path().to_owned(),
            token: parameters.remove(TOKEN).unwrap_or_default(),
            parameters,
            languages: languages.unwrap_or_default().to_owned(),
            is_from_island: parts.headers.contains_key(SCREEN_HEADER),
        })
    }
}

impl Request {
    /// The same page, with this token unless it is empty.
    pub fn address_with(&self, token: &str) -> String {
        let token = (!token.is_empty()).then_some((TOKEN, token));
        let query = Serializer::new(String::new())
            .extend_pairs(&self.parameters)
            .extend_pairs(token)
            .finish();
        if query.is_empty() { self.path.clone() } else { format!("{}?{query}", self.path) }
    }

    /// The screen alone for the island, or else the page that `page` makes of it.
    pub fn reply(&self, screen: Screen, page: impl FnOnce(Screen) -> Page) -> Response {
        if !self.is_from_island {
            return Html(page(screen)).into_response();
        }
        let headers = [(SCREEN_HEADER, "1"), ("content-security-policy", "default-src 'none'")];
        (headers, response::Html(screen_html(&screen))).into_response()
    }
}
