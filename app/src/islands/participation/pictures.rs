//! Loading pictures, now and ahead, and showing one large.

use js_sys::Date;
use leptos::prelude::document;
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, HtmlDialogElement, HtmlImageElement, HtmlTemplateElement};

use crate::islands::dom::{attribute, find, find_all, hit, pause, set_class};

const TRIES: i32 = 3;
/// Milliseconds that one try may take.
const PATIENCE: f64 = 15_000.0;

/// Waits for every card's picture, and returns the ids of the items whose pictures failed.
pub async fn load(form: &Element) -> Vec<String> {
    let cards = find_all(form, ".card");
    let mut waiting: Vec<(String, HtmlImageElement)> = cards
        .iter()
        .filter_map(|card| Some((attribute(card, "data-item"), find(card, "img")?)))
        .collect();
    for attempt in 0..TRIES {
        for (_, picture) in
            waiting.iter().filter(|(_, it)| it.complete() && it.natural_width() == 0)
        {
            picture.set_srcset(&picture.srcset());
        }
        // Polled, since `decode()` also fails for sound pictures when memory is short.
        let deadline = Date::now() + PATIENCE;
        while Date::now() < deadline && waiting.iter().any(|(_, picture)| !picture.complete()) {
            pause(16).await;
        }
        waiting.retain(|(_, picture)| !picture.complete() || picture.natural_width() == 0);
        if waiting.is_empty() || attempt + 1 == TRIES {
            break;
        }
        pause(400 << attempt).await;
    }
    waiting.into_iter().map(|(item, _)| item).collect()
}

/// Brings the next task's pictures into the cache.
pub fn load_ahead(screen: &Element) {
    if let Some(template) = find::<HtmlTemplateElement>(screen, "template")
        && let Ok(shelf) = document().create_element("div")
    {
        _ = shelf.set_attribute("hidden", "");
        shelf.set_inner_html(&template.inner_html());
        _ = template.replace_with_with_node_1(&shelf);
    }
}

/// Opens or closes the lightbox, if the click asks for that. A browser without dialogs follows the
/// link instead.
pub fn enlarge(screen: &Element, click: &Event) -> Option<()> {
    let lightbox: HtmlDialogElement = find::<Element>(screen, "dialog")?.dyn_into().ok()?;
    if hit(click, "dialog").is_some() {
        lightbox.close();
        return Some(());
    }
    let (link, card) = (hit(click, ".enlarge")?, hit(click, ".card")?);
    let (small, large) = (find::<HtmlImageElement>(&card, "img")?, HtmlImageElement::new().ok()?);
    large.set_src(&attribute(&link, "href"));
    large.set_alt(&small.alt());
    // The card's own picture stands behind it until it has loaded.
    let frame: web_sys::HtmlElement = find(&lightbox, ".large")?;
    _ = frame.style().set_property("background-image", &format!("url({})", small.current_src()));
    frame.set_inner_html("");
    frame.append_child(&large).ok()?;

    let caption: Element = find(&lightbox, "#caption")?;
    caption.set_text_content(Some(&attribute(&card, "data-name")));
    set_class(&caption, "visually-hidden", find::<Element>(&card, ".name").is_none());
    click.prevent_default();
    lightbox.show_modal().ok()
}
