//! Recruiting by oneself: one link for everyone, or one for each person.

use leptos::prelude::*;

use super::WayIn;
use crate::{
    pages::{
        editing::{Editing, introduction},
        fields::{Field, Input, copyable, csrf_field},
    },
    script::Entry,
};

pub fn open(editing: &Editing, way: &WayIn) -> AnyView {
    let about = "Anyone who has it can take part, and nothing stops them from doing so twice.";
    let head = introduction("Open link", about);
    if !way.is_in_use() {
        return ending(editing, way, head);
    }
    let about = "For a shared tablet or computer. The survey starts afresh 15 seconds after \
                 someone finishes, or two minutes after they walk away.";
    let kiosk = format!("{}?kiosk=1", way.invitation.link);
    view! {
        <section class="panel">{head} {way.invitation.link_with_code(&editing.survey)}</section>
        <section class="panel">
            {introduction("Kiosk", about)}
            <div class="field">{copyable("kiosk", "Link for the kiosk", kiosk)}</div>
        </section>
        {ending(editing, way, ending_head())}
    }
    .into_any()
}

pub fn single_use(editing: &Editing, way: &WayIn) -> AnyView {
    let about = "Each link admits one person, who can come back to it to finish. \
                 Download them for a mail merge, and again to see whom to remind.";
    let head = introduction("Single-use links", about);
    if !way.is_in_use() {
        return ending(editing, way, head);
    }
    let Editing { survey, viewer, errors, .. } = editing;
    let hint = "Up to 10,000 at a time. Earlier links stay as they are.";
    let count = Field { name: "count", label: "How many new links?", hint, errors };
    view! {
        <section class="panel">
            {head}
            {way.invitation.tally(survey)}
            <form method="post" action=survey.path("/links") class="field">
                {csrf_field(&viewer.csrf)}
                {count.input(Input::RequiredCount, &way.count)}
                <div><button class="button">"Make links"</button></div>
            </form>
        </section>
        {ending(editing, way, ending_head())}
    }
    .into_any()
}

fn ending_head() -> AnyView {
    introduction("When people finish", "Both are optional.")
}

fn ending(editing: &Editing, way: &WayIn, head: AnyView) -> AnyView {
    let field = |name, label, hint| Field { name, label, hint, errors: &editing.errors };
    let code = field("completion_code", "Completion code", "Shown to those who finish.");
    let hint = if way.form.entry == Entry::SingleUse {
        "Where they go next. In it, {code} stands for the completion code, and {id} for their link’s."
    } else {
        "Where they go next. In it, {code} stands for the completion code."
    };
    let fields = [
        head,
        code.input(Input::Optional("None"), &way.form.completion_code),
        field("return_url", "Return address", hint)
            .input(Input::Optional("None"), &way.form.return_url),
    ];
    way.form(editing, &["completion_code", "return_url"], fields.into_any())
}
