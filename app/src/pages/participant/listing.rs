//! The screen on which a participant types their own items. Each field is named `entry`.

use leptos::prelude::*;

use super::{Round, Screen, screen::heading, tasks::counter};
use crate::{pages::fields::hidden, script::TaskKind};

/// Whether the task is at this screen, and not at its ranking.
pub fn is_due(screen: &Screen, round: &Round) -> bool {
    let is_back = screen.sent("choice") == ["edit"] || screen.sent("step") == ["list"];
    round.task.kind.is_open_ended() && (round.task.items.is_empty() || is_back)
}

pub fn listing(screen: &Screen, round: &Round) -> AnyView {
    let mut texts = screen.sent("entry");
    if texts.is_empty() {
        texts.extend(round.task.items.iter().map(|item| item.name.as_str()));
    }
    let error = screen.refused.iter().flat_map(|refused| &refused.errors).next();
    let entry = |index: usize| {
        // The style sheet tells an empty box by its placeholder.
        view! {
            <li>
                <input
                    type="text"
                    name="entry"
                    value=texts.get(index).copied().unwrap_or_default().to_owned()
                    placeholder=" "
                    dir="auto"
                    maxlength=TaskKind::MAX_ENTRY.to_string()
                    enterkeyhint="next"
                    aria-label=screen.language.say_with("entry", [("number", (index + 1).into())])
                />
            </li>
        }
    };
    let fields = view! {
        // Enter presses a form's first button, and would send the list after one item. Some
        // browsers pass over a button that is not drawn.
        <button type="submit" class="visually-hidden" disabled aria-hidden="true"></button>
        {hidden("list", &round.task.id)}
        {counter(screen, round)}
        {heading(round.task.question.clone())}
        <p class="lead">{screen.language.say_with("how-to-list", [("count", round.longest.into())])}</p>
        {error.map(|it| view! { <p class="notice problem" role="alert" tabindex="-1">{it.message.clone()}</p> })}
        <ul class="entries">{(0..round.longest).map(entry).collect_view()}</ul>
        <div class="action">{screen.button("button primary large", "", "continue")}</div>
    };
    screen.form("list", "screen", fields)
}
