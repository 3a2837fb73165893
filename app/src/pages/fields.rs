//! Form controls with their labels, hints and errors.

use leptos::prelude::*;

use crate::{islands::CopyButton, wire::FieldError};

pub fn csrf_field(token: &str) -> impl IntoView + use<> {
    view! { <input type="hidden" name="csrf" value=token.to_owned() /> }
}

/// A button that posts to `action`.
pub fn post_button(
    action: String,
    csrf: &str,
    class: &'static str,
    label: &'static str,
) -> AnyView {
    view! {
        <form method="post" action=action>
            {csrf_field(csrf)}
            <button class=class>{label}</button>
        </form>
    }
    .into_any()
}

/// A radio button with a line of explanation.
pub fn choice(
    name: &'static str,
    value: &'static str,
    chosen: &str,
    label: &'static str,
    hint: &'static str,
) -> AnyView {
    view! {
        <label class="choice">
            <input type="radio" name=name value=value checked=value == chosen />
            <span class="about"><strong>{label}</strong><span class="hint">{hint}</span></span>
        </label>
    }
    .into_any()
}

/// Text to copy, under its label.
pub fn copyable(id: &'static str, label: &'static str, text: String) -> impl IntoView {
    view! {
        <label for=id>{label}</label>
        <div class="copy-row">
            <input id=id type="text" readonly value=text />
            <CopyButton source=id.into() />
        </div>
    }
}

pub fn messages(name: &str, errors: &[FieldError]) -> Vec<AnyView> {
    let own = errors.iter().filter(|error| error.field == name);
    own.map(|error| view! { <p class="error">{error.message.clone()}</p> }.into_any()).collect()
}

pub struct Field<'a> {
    pub name: &'static str,
    pub label: &'static str,
    pub hint: &'a str,
    pub errors: &'a [FieldError],
}

/// What kind of text an input takes.
#[derive(Clone, Copy)]
pub enum Input {
    Required,
    /// With what stands for it when it is left empty.
    Optional(&'static str),
    Count(&'static str),
    RequiredCount,
    /// Optional.
    DateTime,
    Email,
    /// With its `autocomplete` value.
    Password(&'static str),
}

impl Field<'_> {
    pub fn input(&self, input: Input, value: &str) -> AnyView {
        let (kind, autocomplete, placeholder) = match input {
            Input::DateTime => ("datetime-local", "off", None),
            Input::Required | Input::RequiredCount => ("text", "off", None),
            Input::Optional(default) | Input::Count(default) => ("text", "off", Some(default)),
            Input::Email => ("email", "username", None),
            Input::Password(purpose) => ("password", purpose, None),
        };
        self.around(view! {
            <input
                id=self.name
                name=self.name
                type=kind
                value=value.to_owned()
                required=placeholder.is_none() && !matches!(input, Input::DateTime)
                placeholder=placeholder
                autocomplete=autocomplete
                inputmode=matches!(input, Input::Count(_) | Input::RequiredCount).then_some("numeric")
                aria-invalid=self.invalid()
                aria-describedby=self.notes()
            />
        })
    }

    pub fn textarea(&self, rows: u32, value: &str) -> AnyView {
        // Leptos does not escape a textarea's children. Browsers drop one leading line break.
        let escaped = format!("\n{}", value.replace('&', "&amp;").replace('<', "&lt;"));
        self.around(view! {
            <textarea
                id=self.name
                name=self.name
                rows=rows
                aria-invalid=self.invalid()
                aria-describedby=self.notes()
                inner_html=escaped
            ></textarea>
        })
    }

    fn invalid(&self) -> Option<&'static str> {
        self.errors.iter().any(|error| error.field == self.name).then_some("true")
    }

    fn notes(&self) -> String {
        format!("{}-notes", self.name)
    }

    fn around(&self, control: impl IntoView + 'static) -> AnyView {
        let hint =
            (!self.hint.is_empty()).then(|| view! { <p class="hint">{self.hint.to_owned()}</p> });
        view! {
            <div class="field">
                <label for=self.name>{self.label}</label>
                {control.into_any()}
                <div id=self.notes()>{messages(self.name, self.errors)} {hint}</div>
            </div>
        }
        .into_any()
    }
}
