//! Sending a form until the server has it. Sending one twice is harmless.

use js_sys::Promise;
use leptos::{prelude::window, task::spawn_local};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{AbortController, Headers, RequestInit, Response};

use crate::{islands::dom::pause, wire::SCREEN_HEADER};

/// Milliseconds to wait for a reply. A phone that has lost its signal may never report a failure.
const PATIENCE: i32 = 15_000;
/// Milliseconds between tries, at first and at most.
const FIRST_REST: i32 = 500;
const LONGEST_REST: i32 = 8000;

/// Returns the next screen's HTML, however long that takes.
pub async fn deliver(address: &str, form: &str, on_failure: impl Fn()) -> String {
    let mut rest = FIRST_REST;
    loop {
        if let Ok(Some(html)) = post(address, form).await {
            return html;
        }
        on_failure();
        rest_until_online(rest).await;
        rest = LONGEST_REST.min(2 * rest);
    }
}

/// `None` if the reply is not a screen.
async fn post(address: &str, form: &str) -> Result<Option<String>, JsValue> {
    let headers = Headers::new()?;
    headers.set("content-type", "application/x-www-form-urlencoded")?;
    headers.set(SCREEN_HEADER, "1")?;
    let abort = AbortController::new()?;
    let request = RequestInit::new();
    request.set_method("POST");
    request.set_headers(&headers);
    request.set_body(&form.into());
    request.set_signal(Some(&abort.signal()));
    spawn_local(async move {
        pause(PATIENCE).await;
        abort.abort();
    });

    let reply = window().fetch_with_str_and_init(address, &request);
    let response: Response = JsFuture::from(reply).await?.unchecked_into();
    if !response.headers().has(SCREEN_HEADER)? {
        return Ok(None);
    }
    Ok(JsFuture::from(response.text()?).await?.as_string())
}

async fn rest_until_online(milliseconds: i32) {
    let either = Promise::new(&mut |resolve, _| {
        _ = window().set_timeout_with_callback_and_timeout_and_arguments_0(&resolve, milliseconds);
        window().set_ononline(Some(&resolve));
    });
    _ = JsFuture::from(either).await;
}
