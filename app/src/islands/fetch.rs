//! Requests to our own API.

use serde::de::DeserializeOwned;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{Headers, RequestInit, Response};

use crate::wire::Problem;

pub enum Failure {
    /// No reply came, or not from rankwise.
    Unreachable,
    Refused(Problem),
}

impl Failure {
    pub fn message(self) -> String {
        match self {
            Self::Unreachable => {
                "The server could not be reached. Check your connection and try again.".to_owned()
            }
            Self::Refused(problem) => problem.detail,
        }
    }
}

impl From<JsValue> for Failure {
    fn from(_: JsValue) -> Self {
        Self::Unreachable
    }
}

/// Sends a request and returns the body of a successful reply.
pub async fn send(
    method: &str,
    url: &str,
    header: (&str, &str),
    body: &JsValue,
) -> Result<String, Failure> {
    let (is_ok, text) = exchange(method, url, header, body).await?;
    if is_ok { Ok(text) } else { Err(Failure::Refused(parse(&text)?)) }
}

/// Whether the reply is a success, and its body.
pub async fn exchange(
    method: &str,
    url: &str,
    (header, value): (&str, &str),
    body: &JsValue,
) -> Result<(bool, String), JsValue> {
    let headers = Headers::new()?;
    headers.set(header, value)?;
    if body.is_string() {
        headers.set("content-type", "application/json")?;
    }
    let request = RequestInit::new();
    request.set_method(method);
    request.set_headers(&headers);
    request.set_body(body);

    let reply = leptos::prelude::window().fetch_with_str_and_init(url, &request);
    let response: Response = JsFuture::from(reply).await?.unchecked_into();
    let text = JsFuture::from(response.text()?).await?.as_string().unwrap_or_default();
    Ok((response.ok(), text))
}

pub fn parse<T: DeserializeOwned>(text: &str) -> Result<T, Failure> {
    serde_json::from_str(text).map_err(|_| Failure::Unreachable)
}
