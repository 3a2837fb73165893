//! Dragging with a mouse, a pen or a finger.
//!
//! Cards move only by transform until the release, because a node that is moved in the document
//! loses its pointer capture. A finger drags at once from the grip, and after a short hold from
//! anywhere else on the card; a swipe scrolls the page as usual.

use std::time::Duration;

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, HtmlElement, PointerEvent};

use super::{
    Board,
    geometry::{self, Point},
    motion,
};

const HOLD: Duration = Duration::from_millis(220);
/// Pixels that a holding finger may wander.
const SLOP: f64 = 10.0;
/// Within this many pixels of the window's top or bottom, the page scrolls.
const EDGE: f64 = 72.0;
/// Pixels a frame, at the very edge.
const SCROLL_SPEED: f64 = 16.0;

#[derive(Clone, Copy)]
struct Press {
    pointer: i32,
    /// Tells this press from a later one with the same pointer.
    time: f64,
    from: usize,
    /// On the page.
    origin: Point,
    /// In the window.
    position: Point,
}

#[derive(Clone, Copy)]
pub struct Dragger {
    board: Board,
    press: StoredValue<Option<Press>>,
    /// While a card is lifted: its place, and the place that it would be dropped in.
    lifted: RwSignal<Option<(usize, usize)>>,
}

impl Dragger {
    pub fn new(board: Board) -> Self {
        Self { board, press: StoredValue::new(None), lifted: RwSignal::new(None) }
    }

    /// The place that the card at `place` would have if the drag ended now. Reactive.
    pub fn preview(self, place: usize) -> usize {
        self.lifted.get().map_or(place, |(from, to)| geometry::displaced(place, from, to))
    }

    pub fn press(self, from: usize, card: &HtmlElement, event: &PointerEvent) {
        if event.button() != 0 || !event.is_primary() || self.is_lifted() {
            return;
        }
        let position = position(event);
        let (pointer, time) = (event.pointer_id(), event.time_stamp());
        let origin = motion::on_page(position);
        self.press.set_value(Some(Press { pointer, time, from, origin, position }));
        _ = card.set_pointer_capture(pointer);

        if event.pointer_type() == "mouse" || is_on_grip(event) {
            self.lift(time);
        } else {
            set_timeout(move || self.lift(time), HOLD);
        }
    }

    pub fn follow(self, event: &PointerEvent) {
        let Some(mut press) = self.press_of(event) else { return };
        press.position = position(event);
        let swiped = !self.is_lifted() && travel(press).length() > SLOP;
        self.press.set_value((!swiped).then_some(press));
        if self.is_lifted() {
            self.arrange(press);
        }
    }

    pub fn release(self, event: &PointerEvent) {
        if self.press_of(event).is_some()
            && let Some((from, to)) = self.end()
        {
            self.board.shift(from, to);
        }
    }

    pub fn cancel(self) {
        if let Some((from, _)) = self.end() {
            self.board.shift(from, from);
        }
    }

    /// Stops the browser from scrolling or opening a menu under a lifted card.
    pub fn keep_from_browser(self, event: &Event) {
        if self.is_lifted() && event.cancelable() {
            event.prevent_default();
        }
    }

    fn is_lifted(self) -> bool {
        self.lifted.get_untracked().is_some()
    }

    fn press_of(self, event: &PointerEvent) -> Option<Press> {
        self.press.get_value().filter(|press| press.pointer == event.pointer_id())
    }

    /// The press made at `time`, if it goes on. Timers may outlive both it and the widget.
    fn press_at(self, time: f64) -> Option<Press> {
        self.press.try_get_value().flatten().filter(|press| press.time == time)
    }

    fn end(self) -> Option<(usize, usize)> {
        self.press.set_value(None);
        self.lifted.write().take()
    }

    fn lift(self, time: f64) {
        if let Some(press) = self.press_at(time) {
            self.lifted.set(Some((press.from, press.from)));
            self.each_frame(time);
        }
    }

    fn each_frame(self, time: f64) {
        let Some(press) = self.press_at(time) else { return };
        if let Some(list) = self.board.list.get_untracked() {
            scroll_at_edges(&list, press);
        }
        self.arrange(press);
        request_animation_frame(move || self.each_frame(time));
    }

    fn arrange(self, press: Press) {
        let Some(list) = self.board.list.get_untracked() else { return };
        let (slots, from, travel) = (motion::slots(&list), press.from, travel(press));
        let to = geometry::nearest(&slots, from, travel);
        for (place, card) in motion::cards(&list).iter().enumerate() {
            motion::set_class(card, "lifted", place == from);
            let aside = geometry::offset(&slots, place, from, to);
            motion::translate(card, if place == from { travel } else { aside });
        }
        if self.lifted.get_untracked() != Some((from, to)) {
            self.lifted.set(Some((from, to)));
        }
    }
}

fn position(event: &PointerEvent) -> Point {
    Point { x: event.client_x().into(), y: event.client_y().into() }
}

fn travel(press: Press) -> Point {
    motion::on_page(press.position) - press.origin
}

fn is_on_grip(event: &PointerEvent) -> bool {
    let target = event.target().map(JsCast::unchecked_into::<Element>);
    target.is_some_and(|target| matches!(target.closest(".grip"), Ok(Some(_))))
}

/// Scrolls towards an edge that the pointer is near, for as long as the list goes on beyond it.
fn scroll_at_edges(list: &Element, press: Press) {
    // Picking up a card that lies near an edge is not yet a wish to scroll.
    if travel(press).length() <= SLOP {
        return;
    }
    let height =
        window().inner_height().ok().and_then(|height| height.as_f64()).unwrap_or_default();
    let (bounds, y) = (list.get_bounding_client_rect(), press.position.y);
    let urge = if y < EDGE && bounds.top() < EDGE {
        y - EDGE
    } else if y > height - EDGE && bounds.bottom() > height - EDGE {
        y - (height - EDGE)
    } else {
        return;
    };
    window().scroll_by_with_x_and_y(0.0, (urge / EDGE).clamp(-1.0, 1.0) * SCROLL_SPEED);
}
