use std::time::Duration;

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::HtmlInputElement;

/// Copies the text of the input whose id is `source`.
#[island]
pub fn CopyButton(source: String) -> impl IntoView {
    let label = RwSignal::new("Copy");
    let copy = move |_| {
        let Some(input) = document().get_element_by_id(&source) else { return };
        let input: HtmlInputElement = input.unchecked_into();
        input.select();
        leptos::task::spawn_local(async move {
            // Browsers withhold the clipboard from plain HTTP; the text then stays selected.
            let copied = window().is_secure_context()
                && JsFuture::from(window().navigator().clipboard().write_text(&input.value()))
                    .await
                    .is_ok();
            label.set(if copied { "Copied" } else { "Selected" });
            set_timeout(move || label.set("Copy"), Duration::from_secs(2));
        });
    };
    view! {
        <button type="button" class="button" aria-live="polite" on:click=copy>
            {move || label.get()}
        </button>
    }
}
