//! Has the browser ask before a page is left with edits that are not saved.

use std::{cell::RefCell, rc::Rc};

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Event, EventTarget, HtmlFormElement};

use super::dom::{fields, find, listen};

/// Watches the form whose id is `edits`. `was_refused` says that even what it opens with is unsaved.
#[island]
pub fn UnsavedEdits(was_refused: bool) -> impl IntoView {
    Effect::new(move || _ = watch(was_refused));
}

fn watch(was_refused: bool) -> Option<()> {
    let form: HtmlFormElement = find(&document().document_element()?, "#edits")?;
    // Something may have been typed before this code arrived.
    let untouched: HtmlFormElement = form.clone_node_with_deep(true).ok()?.unchecked_into();
    untouched.reset();
    let saved = fields(&untouched).filter(|_| !was_refused);

    let last_sent = Rc::new(RefCell::new(None::<EventTarget>));
    let sent = last_sent.clone();
    listen(&document(), "submit", move |event: &Event| _ = sent.replace(event.target()));
    listen(&window(), "beforeunload", move |event: &Event| {
        let is_being_saved = last_sent.take().as_ref() == Some(form.as_ref());
        if !is_being_saved && fields(&form) != saved {
            event.prevent_default();
        }
    });
    Some(())
}
