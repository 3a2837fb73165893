//! Keys for the coding page, whose form it also sends without a page load.

use std::{cell::Cell, rc::Rc};

use leptos::{prelude::*, task::spawn_local};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{
    Element, Event, FormData, HtmlElement, HtmlInputElement, KeyboardEvent, MouseEvent,
    UrlSearchParams,
};

use super::{
    dom::{attribute, find, find_all, hit, is_composing, listen},
    fetch,
};

const SHOWN: &str = ".categories > :not([hidden])";

/// Takes over the element whose id is `coder`.
#[island]
pub fn Coder() -> impl IntoView {
    let status = RwSignal::new(String::new());
    Effect::new(move || {
        let Some(root) = document().get_element_by_id("coder") else { return };
        let state = Rc::new(CoderState { root, status, row: Cell::new(0), busy: Cell::new(false) });
        let [keyed, clicked, typed] = [(); 3].map(|()| state.clone());
        listen(&state.root, "keydown", move |key| keyed.on_key(key));
        listen(&state.root, "click", move |click| clicked.on_click(click));
        listen(&state.root, "input", move |_: &Event| typed.filter());
        state.go_to(0);
    });
    view! { <p class="visually-hidden" role="status">{move || status.get()}</p> }
}

struct CoderState {
    root: Element,
    status: RwSignal<String>,
    /// Among those that are shown: the one that had the focus last.
    row: Cell<usize>,
    busy: Cell<bool>,
}

impl CoderState {
    fn named(&self, name: &str) -> HtmlInputElement {
        find(&self.root, &format!("[name={name}]")).expect("the page has the field")
    }

    fn rows(&self) -> Vec<HtmlElement> {
        find_all(&self.root, SHOWN)
    }

    fn tick_box(&self, row: usize) -> Option<HtmlInputElement> {
        find(self.rows().get(row)?, "input")
    }

    fn go_to(&self, row: usize) {
        self.row.set(row.min(self.rows().len().saturating_sub(1)));
        _ = self.tick_box(self.row.get()).unwrap_or_else(|| self.named("find")).focus();
    }

    fn go_to_suggestion(&self, from: usize) {
        let rows = self.rows();
        let mut turn = (from..rows.len()).chain(0..from.min(rows.len()));
        self.go_to(
            turn.find(|&row| find::<Element>(&rows[row], ".suggestion").is_some())
                .unwrap_or(self.row.get()),
        );
    }

    /// Notes the row in which something happened.
    fn follow(&self, event: &Event) {
        let own = hit(event, SHOWN);
        self.row.set(
            self.rows().iter().position(|row| Some(row) == own.as_ref()).unwrap_or(self.row.get()),
        );
    }

    /// What is ticked stays in sight.
    fn filter(&self) {
        // Rust's own tables of letter case would add 6 kB to every participant's download.
        let typed = js_sys::JsString::from(self.named("find").value());
        let wanted = String::from(typed.trim().to_lower_case());
        for row in find_all(&self.root, ".categories > li") {
            row.set_hidden(
                !attribute(&row, "data-text").contains(&wanted)
                    && find::<Element>(&row, ":checked").is_none(),
            );
        }
    }

    fn on_key(self: &Rc<Self>, event: &KeyboardEvent) {
        if event.ctrl_key() || event.meta_key() || event.alt_key() || is_composing(event) {
            return;
        }
        self.follow(event);
        let (row, field) =
            (self.row.get(), hit(event, "[type=text]").map(|it| attribute(&it, "name")));
        // With nothing ticked, a key means the row that it is pressed in.
        let choose = || {
            if find::<Element>(&self.root, ":checked").is_none() {
                self.tick_box(row).inspect(|it| it.set_checked(true));
            }
        };
        match (field.as_deref(), &*event.key().to_ascii_lowercase()) {
            // Where rows are left out, the server has to search.
            (Some("find"), "enter")
                if find::<Element>(&self.root, ".more").is_none()
                    && attribute(&self.named("find"), "value").is_empty() =>
            {
                let is_narrowed = !self.named("find").value().trim().is_empty();
                for it in
                    find_all(&self.root, &format!("{SHOWN} input")).iter().filter(|_| is_narrowed)
                {
                    it.unchecked_ref::<HtmlInputElement>().set_checked(true);
                }
                self.go_to(0);
            }
            (Some("find"), "arrowdown") => self.go_to(0),
            (Some(_), "escape") => self.go_to(row),
            (Some(_), _) => return,
            (_, "arrowdown" | "j") => self.go_to(row + 1),
            (_, "arrowup" | "k") => self.go_to(row.saturating_sub(1)),
            (_, "n") => self.go_to_suggestion(row + 1),
            (_, "a") => {
                _ = self
                    .rows()
                    .get(row)
                    .and_then(|it| find::<HtmlElement>(it, ".suggestion"))
                    .map(|it| it.click())
            }
            (_, "m") => self.named("merge").click(),
            (_, "u") => self.named("undo").click(),
            (_, "x") => {
                choose();
                self.named("set_aside").click();
            }
            (_, "r") => {
                choose();
                _ = self.named("name").focus();
            }
            (_, "/") => {
                _ = self.named("find").focus();
                self.named("find").select();
            }
            _ => return,
        }
        event.prevent_default();
    }

    /// Enter in a field also comes here, as a click on the form's first button.
    fn on_click(self: &Rc<Self>, click: &MouseEvent) {
        self.follow(click);
        let Some(button) = hit(click, "#coding button") else { return };
        click.prevent_default();
        if !self.busy.replace(true) {
            let state = self.clone();
            spawn_local(async move {
                let outcome = state.send(&button).await;
                state.busy.set(false);
                state.report(outcome.is_ok());
            });
        }
    }

    async fn send(&self, button: &Element) -> Result<(), JsValue> {
        let form: Element = find(&self.root, "#coding").ok_or(JsValue::NULL)?;
        let (data, name) =
            (FormData::new_with_form(form.unchecked_ref())?, attribute(button, "name"));
        let fields = UrlSearchParams::new_with_str_sequence_sequence(&data)?;
        fields.set(&name, &attribute(button, "value"));
        let page = document().create_element("div")?;
        page.set_inner_html(
            &fetch::exchange("POST", &attribute(&form, "action"), ("accept", "text/html"), &fields)
                .await?
                .1,
        );
        form.set_inner_html(&find::<Element>(&page, "#coding").ok_or(JsValue::NULL)?.inner_html());
        if name == "merge" || name == "set_aside" {
            self.named("find").set_value(&attribute(&self.named("find"), "value"));
        }
        self.filter();
        if name == "accept" {
            self.go_to_suggestion(self.row.get())
        } else {
            self.go_to(self.row.get())
        }
        Ok(())
    }

    fn report(&self, is_answered: bool) {
        let Some(outcome) = find::<Element>(&self.root, ".outcome") else { return };
        if !is_answered {
            outcome.set_class_name("outcome error");
            outcome.set_text_content(Some(
                "That may not be saved. Check your connection, and reload the page.",
            ));
        }
        self.status.set(outcome.text_content().unwrap_or_default());
    }
}
