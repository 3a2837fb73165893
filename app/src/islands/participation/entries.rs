//! Typing an open list.

use wasm_bindgen::JsCast;
use web_sys::{HtmlElement, HtmlInputElement, KeyboardEvent};

use crate::islands::dom::{find, hit, is_composing};

/// Enter leads to the next box, or from an empty one to the button.
pub fn go_on(key: &KeyboardEvent) {
    let Some(input) =
        hit(key, ".entries input").filter(|_| key.key() == "Enter" && !is_composing(key))
    else {
        return;
    };
    key.prevent_default();
    let is_filled = !input.unchecked_ref::<HtmlInputElement>().value().is_empty();
    let next = hit(key, "li")
        .filter(|_| is_filled)
        .and_then(|own| find(&own.next_element_sibling()?, "input"));
    let next: Option<HtmlElement> =
        next.or_else(|| find(hit(key, "form")?.as_ref(), ".action button"));
    _ = next.map(|next| next.focus());
}
