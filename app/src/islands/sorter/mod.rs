//! The ranking widget: cards that are put in order by dragging, by buttons or from the keyboard.

mod drag;
mod geometry;
mod motion;

use leptos::{ev, html, prelude::*, task};
use web_sys::{HtmlElement, KeyboardEvent, PointerEvent};

use self::drag::Dragger;
use crate::{
    icons::{self, icon},
    wire::{Item, picture_url},
};

/// The order of the cards, and the one way to change it.
#[derive(Clone, Copy)]
pub struct Board {
    items: StoredValue<Vec<Item>>,
    /// Indices into `items`, best first.
    pub order: RwSignal<Vec<usize>>,
    pub moves: RwSignal<u32>,
    announcement: RwSignal<String>,
    list: NodeRef<html::Ol>,
}

impl Board {
    pub fn new(items: Vec<Item>, order: Vec<usize>, moves: u32) -> Self {
        Self {
            items: StoredValue::new(items),
            order: RwSignal::new(order),
            moves: RwSignal::new(moves),
            announcement: RwSignal::default(),
            list: NodeRef::new(),
        }
    }

    /// How many cards stand in a row, once they are on the screen. Reactive.
    pub fn columns(self) -> Option<usize> {
        self.list.get().map(|list| geometry::columns(&motion::slots(&list)))
    }

    fn len(self) -> usize {
        self.items.read_value().len()
    }

    fn place_of(self, item: usize) -> usize {
        self.order.read().iter().position(|&other| other == item).unwrap_or_default()
    }

    /// Moves the card at place `from` to place `to`; every card glides from where it appears now.
    fn shift(self, from: usize, to: usize) {
        let Some(list) = self.list.get_untracked() else { return };
        let glide = motion::Glide::from_here(&list);
        if from != to && to < self.len() {
            let item = self.order.write().remove(from);
            self.order.write().insert(to, item);
            *self.moves.write() += 1;
            let name = &self.items.read_value()[item].name;
            self.announcement.set(format!("{name}, place {} of {}", to + 1, self.len()));
        }
        task::spawn_local(async move {
            task::tick().await;
            glide.finish();
        });
    }

    fn on_key(self, item: usize, event: &KeyboardEvent) {
        let (from, last) = (self.place_of(item), self.len() - 1);
        let row = self.columns().unwrap_or(1);
        let to = match event.key().as_str() {
            "ArrowLeft" => from.saturating_sub(1),
            "ArrowRight" => from + 1,
            "ArrowUp" => from.saturating_sub(row),
            "ArrowDown" => from + row,
            "Home" => 0,
            "End" => last,
            _ => return,
        };
        event.prevent_default();
        self.shift(from, to.min(last));
    }
}

/// A grid of pictures or a list of phrases, between the labels of its two ends.
#[component]
pub fn Sorter(board: Board, best: String, worst: String) -> impl IntoView {
    let dragger = Dragger::new(board);
    let escape = window_event_listener(ev::keydown, move |event| {
        if event.key() == "Escape" {
            dragger.cancel();
        }
    });
    on_cleanup(move || escape.remove());
    let pictures = board.items.read_value().iter().any(|item| item.picture.is_some());

    view! {
        <div class=if pictures { "sorter pictures" } else { "sorter phrases" }>
            <p class="end best">{best}</p>
            <ol
                class="cards"
                data-count=board.len().to_string()
                node_ref=board.list
                on:pointermove=move |event| dragger.follow(&event)
                on:pointerup=move |event| dragger.release(&event)
                on:pointercancel=move |_| dragger.cancel()
                on:touchmove=move |event| dragger.keep_from_browser(&event)
                on:contextmenu=move |event| dragger.keep_from_browser(&event)
            >
                <For each=move || board.order.get() key=|&item| item let:item>
                    {card(board, dragger, item)}
                </For>
            </ol>
            <p class="end worst">{worst}</p>
            <p id="sorter-keys" hidden>"Move it with the arrow keys, Home and End."</p>
            <p class="visually-hidden" role="status">{move || board.announcement.get()}</p>
        </div>
    }
}

fn card(board: Board, dragger: Dragger, item: usize) -> impl IntoView {
    let Item { name, picture, .. } = board.items.read_value()[item].clone();
    let element = NodeRef::<html::Li>::new();
    let press = move |event: PointerEvent| {
        if let Some(element) = element.get_untracked() {
            dragger.press(board.place_of(item), &HtmlElement::from(element), &event);
        }
    };
    let step = |label: &str, class: &'static str, path, by: isize| {
        let target =
            move || board.place_of(item).checked_add_signed(by).filter(|&to| to < board.len());
        view! {
            // Not `disabled`, which would drop the focus when the card reaches an end.
            <button
                type="button"
                class=class
                aria-label=format!("Move {name} {label}")
                aria-disabled=move || target().is_none().to_string()
                on:pointerdown=|event| event.stop_propagation()
                on:click=move |_| {
                    if let Some(to) = target() {
                        board.shift(board.place_of(item), to);
                    }
                }
            >
                {icon(path)}
            </button>
        }
    };
    let earlier = step("up", "icon-button earlier", icons::UP, -1);
    let later = step("down", "icon-button later", icons::DOWN, 1);
    let grip_label = format!("Reorder {name}");

    view! {
        <li class="card" node_ref=element on:pointerdown=press on:keydown=move |event| board.on_key(item, &event)>
            <span class="place">{move || (dragger.preview(board.place_of(item)) + 1).to_string()}</span>
            {picture.map(|id| view! { <img src=picture_url(&id, "medium") alt="" draggable="false" /> })}
            <span class="name" dir="auto">{name}</span>
            <span class="controls">
                {earlier}
                <button type="button" class="icon-button grip" aria-label=grip_label aria-describedby="sorter-keys">
                    {icon(icons::GRIP)}
                </button>
                {later}
            </span>
        </li>
    }
}
