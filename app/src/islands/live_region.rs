//! Keeps server-rendered HTML current, so that no chart code has to reach the browser.

use leptos::{ev, prelude::*, task::spawn_local};
use wasm_bindgen::{JsCast, JsValue, closure::Closure};
use web_sys::{Element, EventSource, MessageEvent, Node};

use super::dom::{address, pause};

/// In milliseconds.
const RETRY_AFTER: i32 = 3000;

/// Patches the element whose id is `target` with each HTML event from `source`, and says whether
/// the connection is up.
#[island]
pub fn LiveRegion(source: String, target: String) -> impl IntoView {
    let connected = RwSignal::new(true);
    let visible = RwSignal::new(true);
    let attempts = RwSignal::new(0_u32);
    let stream = StoredValue::new_local(None::<EventSource>);

    Effect::new(move || {
        window_event_listener(ev::visibilitychange, move |_| visible.set(!document().hidden()));
    });
    Effect::new(move || {
        if let Some(stream) = stream.get_value() {
            stream.close();
        }
        // A browser opens only six connections to a host; tabs in the background give theirs up.
        attempts.track();
        if visible.get() {
            stream.set_value(listen(&source, target.clone(), connected, attempts).ok());
        }
    });

    view! {
        <span class="live" class:offline=move || !connected.get() role="status">
            {move || if connected.get() { "Updates live" } else { "Reconnecting…" }}
        </span>
    }
}

fn listen(
    source: &str,
    target: String,
    connected: RwSignal<bool>,
    attempts: RwSignal<u32>,
) -> Result<EventSource, JsValue> {
    let stream = EventSource::new(&address(source))?;
    let on_message = Closure::<dyn Fn(MessageEvent)>::new(move |event: MessageEvent| {
        connected.set(true);
        if let (Some(html), Some(current)) =
            (event.data().as_string(), document().get_element_by_id(&target))
            && let Ok(fresh) = document().create_element("div")
        {
            fresh.set_inner_html(&html);
            _ = patch_children(&current, &fresh);
        }
    });
    let failed = stream.clone();
    let on_error = Closure::<dyn Fn()>::new(move || {
        connected.set(false);
        // A browser tries again by itself, but not after an error page, such as a proxy's 502.
        if failed.ready_state() == EventSource::CLOSED {
            spawn_local(async move {
                pause(RETRY_AFTER).await;
                attempts.update(|count| *count += 1);
            });
        }
    });
    stream.set_onmessage(Some(on_message.into_js_value().unchecked_ref()));
    stream.set_onerror(Some(on_error.into_js_value().unchecked_ref()));
    Ok(stream)
}

/// Changes only what differs, which keeps focus, selection and scroll positions.
fn patch_children(current: &Node, fresh: &Node) -> Result<(), JsValue> {
    let mut old = current.first_child();
    let mut new = fresh.first_child();
    while let Some(wanted) = new {
        new = wanted.next_sibling();
        let Some(present) = old else {
            current.append_child(&wanted)?;
            continue;
        };
        old = present.next_sibling();
        if present.node_name() != wanted.node_name() {
            current.replace_child(&wanted, &present)?;
        } else if let (Some(present), Some(wanted)) = (present.dyn_ref(), wanted.dyn_ref()) {
            patch_attributes(present, wanted)?;
            patch_children(present, wanted)?;
        } else if present.node_value() != wanted.node_value() {
            present.set_node_value(wanted.node_value().as_deref());
        }
    }
    while let Some(surplus) = old {
        old = surplus.next_sibling();
        current.remove_child(&surplus)?;
    }
    Ok(())
}

fn patch_attributes(present: &Element, wanted: &Element) -> Result<(), JsValue> {
    let names = present.get_attribute_names().concat(&wanted.get_attribute_names());
    // Whether a <details> is open is the reader's choice.
    for name in names.iter().filter_map(|name| name.as_string()).filter(|name| name != "open") {
        match wanted.get_attribute(&name) {
            value if value == present.get_attribute(&name) => {}
            Some(value) => present.set_attribute(&name, &value)?,
            None => present.remove_attribute(&name)?,
        }
    }
    Ok(())
}
