//! The wasm entry point. Linking the app exports its islands.

use rankwise_app as _;

#[wasm_bindgen::prelude::wasm_bindgen]
pub fn hydrate() {
    leptos::mount::hydrate_islands();
}
