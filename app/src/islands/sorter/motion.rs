//! Measuring cards and moving them by transform. The style sheet supplies the transitions.

use leptos::prelude::{document, window};
use web_sys::{Element, FocusOptions, HtmlElement, ScrollIntoViewOptions, ScrollLogicalPosition};

use super::geometry::{Point, Slot};
use crate::islands::dom::{find_all, set_class};

/// Where each card lies in the list, whatever transform it is under.
pub fn slots(cards: &[HtmlElement]) -> Vec<Slot> {
    let slot = |card: &HtmlElement| Slot {
        corner: Point { x: card.offset_left().into(), y: card.offset_top().into() },
        height: card.offset_height().into(),
    };
    cards.iter().map(slot).collect()
}

/// Turns a point of the window into one of the page.
pub fn on_page(point: Point) -> Point {
    let (x, y) = (window().scroll_x(), window().scroll_y());
    point + Point { x: x.unwrap_or_default(), y: y.unwrap_or_default() }
}

pub fn translate(card: &HtmlElement, by: Point) {
    let value = format!("translate({}px,{}px)", by.x.round() as i32, by.y.round() as i32);
    _ = card.style().set_property("transform", &value);
}

/// Scrolls no further than it takes to bring the element into view.
pub fn reveal(element: &Element) {
    let options = ScrollIntoViewOptions::new();
    options.set_block(ScrollLogicalPosition::Nearest);
    element.scroll_into_view_with_scroll_into_view_options(&options);
}

pub fn focus_in_place(element: &HtmlElement) {
    let options = FocusOptions::new();
    options.set_prevent_scroll(true);
    _ = element.focus_with_options(&options);
}

/// Moves the other cards around the one with the focus, which would lose it if it were moved.
pub fn reorder(list: &Element, cards: &[HtmlElement]) {
    if find_all(list, ".card") == cards {
        return;
    }
    let focused = document().active_element();
    let anchor = cards.iter().position(|card| card.contains(focused.as_deref())).unwrap_or(0);
    for card in &cards[..anchor] {
        _ = list.insert_before(card, Some(&cards[anchor]));
    }
    for card in &cards[anchor + 1..] {
        _ = list.append_child(card);
    }
}

fn apparent_position(card: &HtmlElement) -> Point {
    let bounds = card.get_bounding_client_rect();
    on_page(Point { x: bounds.x(), y: bounds.y() })
}

/// Carries the cards' positions across a change of their order in the document.
pub struct Glide<'a>(Vec<(&'a HtmlElement, Point)>);

impl<'a> Glide<'a> {
    pub fn from_here(cards: &'a [HtmlElement]) -> Self {
        Self(cards.iter().map(|card| (card, apparent_position(card))).collect())
    }

    /// Call once the document has its new order. The page scrolls to where `follow` will land.
    pub fn finish(self, follow: Option<&HtmlElement>) {
        for (card, _) in &self.0 {
            set_class(card, "still", true);
            translate(card, Point::default());
        }
        if let Some(card) = follow {
            reveal(card);
        }
        let offsets: Vec<Point> =
            self.0.iter().map(|&(card, start)| start - apparent_position(card)).collect();
        for (&(card, _), offset) in self.0.iter().zip(offsets) {
            translate(card, offset);
        }
        for (card, _) in &self.0 {
            // Measuring makes the browser take in the start before the transition is back on.
            apparent_position(card);
            set_class(card, "still", false);
            set_class(card, "lifted", false);
            translate(card, Point::default());
        }
    }
}
