//! One screen for each stage.

use leptos::{html, prelude::*};

use super::{
    flow::Flow,
    progress::{Draft, Stage},
};
use crate::{
    icons::{self, icon},
    islands::sorter::{Board, Sorter},
    wire::{FEW_ITEMS, Item, Task, minutes_to_rank, picture_url},
};

pub fn welcome(flow: Flow) -> impl IntoView {
    let script = flow.script.get_value();
    let things = if script.pictures { "pictures" } else { "items" };
    let (size, open) = (script.subset_size, script.refusal.is_none());
    let outline = match script.tasks {
        1 => format!("You will see {size} {things} and put them in order."),
        tasks => format!("You will see {tasks} sets of {size} {things} and put each set in order."),
    };
    let duration = match minutes_to_rank(size * script.tasks) {
        1 => "It takes about a minute, and needs no account.".to_owned(),
        minutes => format!("It takes about {minutes} minutes, and needs no account."),
    };
    view! {
        <section class="screen centred">
            {icons::emblem()}
            <h1 dir="auto">{script.title}</h1>
            {(!script.welcome.is_empty()).then(|| view! { <p class="welcome" dir="auto">{script.welcome}</p> })}
            <p class="lead">{script.refusal.unwrap_or_else(|| format!("{outline} {duration}"))}</p>
            {open.then(|| action(flow, || "Start", move || flow.start()))}
        </section>
    }
}

pub fn loading(flow: Flow) -> impl IntoView {
    view! {
        <section class="screen centred">
            {move || match flow.error.read().is_some() {
                true => action(flow, || "Try again", move || flow.load_task()).into_any(),
                false => view! { <p class="spinner" role="status">"Loading…"</p> }.into_any(),
            }}
        </section>
    }
}

pub fn ranking(flow: Flow, draft: Draft) -> impl IntoView {
    let script = flow.script.get_value();
    let board = Board::new(draft.task.items.clone(), draft.order.clone(), draft.moves);
    let (number, size) = (draft.task.number, draft.order.len());
    let draft = StoredValue::new(draft);
    Effect::new(move || {
        draft.update_value(|draft| {
            draft.order = board.order.get();
            draft.moves = board.moves.get();
            draft.columns = draft.columns.or_else(|| board.columns().map(|count| count as u32));
        });
        flow.save(Stage::Ranking(draft.get_value()));
    });

    // The confirmation is a second button, so that a double click cannot give it.
    let asked = RwSignal::new(false);
    let untouched = move || board.moves.get() == 0 && size > FEW_ITEMS;
    let send = move || flow.send_ranking(draft.get_value());
    let finish = move || if untouched() { asked.set(true) } else { send() };
    let confirmation = move || {
        let button = NodeRef::<html::Button>::new();
        button.on_load(|button| _ = button.focus());
        (asked.get() && untouched()).then(|| {
            view! {
                <div class="notice confirm">
                    <p>"You have not moved anything, so this order is still random."</p>
                    <button type="button" class="button" node_ref=button on:click=move |_| send()>
                        "This really is my order"
                    </button>
                </div>
            }
        })
    };

    view! {
        <section class="screen" class:wide=script.pictures>
            {heading(flow, Some(number), script.question)}
            <p class="lead">
                <span class="for-mouse">"Drag the cards into order, or use their arrows."</span>
                <span class="for-touch">"Hold a card and drag it, or use its arrows."</span>
            </p>
            <Sorter board best=script.best_label worst=script.worst_label />
            {action(flow, || "Done", finish)}
            <div role="alert">{confirmation}</div>
        </section>
    }
}

pub fn familiarity(flow: Flow, task: Task) -> impl IntoView {
    let pictures = flow.script.read_value().pictures;
    let unfamiliar = RwSignal::new(Vec::<String>::new());
    let choice = move |Item { id, name, picture }: Item| {
        let toggle = move |event| {
            unfamiliar.write().retain(|other| *other != id);
            if event_target_checked(&event) {
                unfamiliar.write().push(id.clone());
            }
        };
        view! {
            <label class="card">
                <input type="checkbox" on:change=toggle />
                {picture.map(|id| view! { <img src=picture_url(&id, "medium") alt="" /> })}
                <span class="name" dir="auto">{name}</span>
            </label>
        }
    };
    let label = move || if unfamiliar.read().is_empty() { "I knew them all" } else { "Continue" };
    let (number, count, items) = (task.number, task.items.len().to_string(), task.items.clone());

    view! {
        <section class="screen" class:wide=pictures>
            {heading(flow, Some(number), "Were any of these new to you?".into())}
            <p class="lead">"Your order is in. Now mark any that you did not know before."</p>
            <div class=if pictures { "chooser pictures" } else { "chooser phrases" }>
                <div class="cards" data-count=count role="group" aria-label="New to me">
                    {items.into_iter().map(choice).collect_view()}
                </div>
            </div>
            {action(flow, label, move || flow.send_familiarity(task.clone(), unfamiliar.get_untracked()))}
        </section>
    }
}

pub fn thanks(flow: Flow) -> impl IntoView {
    let text = if flow.is_preview() {
        "That is the end of the preview. Nothing was recorded."
    } else {
        "Your answers are saved. You can close this page."
    };
    view! {
        <section class="screen centred">
            <div class="seal">{icon(icons::CHECK)}</div>
            {heading(flow, None, "Thank you".into())}
            <p class="lead">{text}</p>
        </section>
    }
}

/// Takes the focus, so that a new screen is announced and read from its top.
fn heading(flow: Flow, task: Option<u32>, text: String) -> impl IntoView {
    let element = NodeRef::<html::H1>::new();
    element.on_load(|element| {
        _ = element.focus();
        window().scroll_to_with_x_and_y(0.0, 0.0);
    });
    let tasks = flow.script.read_value().tasks;
    let counter = task.filter(|_| tasks > 1).map(|number| format!("Set {number} of {tasks}"));
    view! {
        {counter.map(|counter| view! { <p class="eyebrow">{counter}</p> })}
        <h1 tabindex="-1" dir="auto" node_ref=element>{text}</h1>
    }
}

/// The button that leads on, under the reason why it failed last time.
fn action(
    flow: Flow,
    label: impl Fn() -> &'static str + Send + 'static,
    on_click: impl Fn() + 'static,
) -> impl IntoView {
    view! {
        <div class="action">
            <div role="alert">
                {move || flow.error.get().map(|message| view! { <p class="notice problem">{message}</p> })}
            </div>
            <button
                type="button"
                class="button primary large"
                aria-disabled=move || flow.busy.get().to_string()
                // The second click of a double click may land on the next screen's button.
                on:click=move |event| if event.detail() < 2 { on_click() }
            >
                {label}
            </button>
        </div>
    }
}
