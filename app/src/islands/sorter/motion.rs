//! Measuring cards and moving them by transform. The style sheet supplies the transitions.

use leptos::prelude::{document, window};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};

use super::geometry::{Point, Slot};

pub fn cards(list: &Element) -> Vec<HtmlElement> {
    let children = list.children();
    (0..children.length()).filter_map(|i| children.item(i)).map(JsCast::unchecked_into).collect()
}

/// Where each place is in the list, whatever transforms its card is under.
pub fn slots(list: &Element) -> Vec<Slot> {
    let slot = |card: &HtmlElement| Slot {
        corner: Point { x: card.offset_left().into(), y: card.offset_top().into() },
        height: card.offset_height().into(),
    };
    cards(list).iter().map(slot).collect()
}

/// Turns a point of the window into one of the page.
pub fn on_page(point: Point) -> Point {
    let window = window();
    point
        + Point {
            x: window.scroll_x().unwrap_or_default(),
            y: window.scroll_y().unwrap_or_default(),
        }
}

pub fn translate(card: &HtmlElement, by: Point) {
    let value = format!("translate({}px,{}px)", by.x.round() as i32, by.y.round() as i32);
    _ = card.style().set_property("transform", &value);
}

pub fn set_class(card: &HtmlElement, class: &str, on: bool) {
    _ = card.class_list().toggle_with_force(class, on);
}

fn apparent_position(card: &HtmlElement) -> Point {
    let bounds = card.get_bounding_client_rect();
    on_page(Point { x: bounds.x(), y: bounds.y() })
}

/// Carries the cards' positions and the focus across a change of their order in the document.
pub struct Glide {
    starts: Vec<(HtmlElement, Point)>,
    focused: Option<HtmlElement>,
}

impl Glide {
    pub fn from_here(list: &Element) -> Self {
        let starts = cards(list).into_iter().map(|card| (card.clone(), apparent_position(&card)));
        let focused = document().active_element().filter(|element| list.contains(Some(element)));
        Self { starts: starts.collect(), focused: focused.map(JsCast::unchecked_into) }
    }

    /// Call once the document has its new order.
    pub fn finish(self) {
        for (card, _) in &self.starts {
            set_class(card, "still", true);
            translate(card, Point::default());
        }
        if let Some(focused) = &self.focused {
            // Focusing afresh also scrolls the card into view.
            _ = focused.blur();
            _ = focused.focus();
        }
        for (card, start) in &self.starts {
            translate(card, *start - apparent_position(card));
        }
        for (card, _) in &self.starts {
            // Measuring makes the browser take in the start before the transition is back on.
            apparent_position(card);
            set_class(card, "still", false);
            set_class(card, "lifted", false);
            translate(card, Point::default());
        }
    }
}
