//! Form controls with their labels, hints and errors.

use leptos::prelude::*;

use crate::{
    islands::CopyButton,
    text::condition,
    wire::{Choices, FieldError},
};

pub fn csrf_field(token: &str) -> AnyView {
    hidden("csrf", token)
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

pub fn hidden(name: &'static str, value: &str) -> AnyView {
    view! { <input type="hidden" name=name value=value.to_owned() /> }.into_any()
}

/// A radio button with a line of explanation.
pub fn choice(
    name: &'static str,
    value: &'static str,
    chosen: &str,
    label: &'static str,
    hint: &'static str,
) -> AnyView {
    choice_taking(None, name, value, chosen, label, hint)
}

/// `takes` names the parts of the form that the style sheet shows while it is chosen.
pub fn choice_taking(
    takes: Option<String>,
    name: &'static str,
    value: &'static str,
    chosen: &str,
    label: &'static str,
    hint: &'static str,
) -> AnyView {
    view! {
        <label class="choice">
            <input type="radio" name=name value=value checked=value == chosen data-takes=takes />
            {explained(label, hint)}
        </label>
    }
    .into_any()
}

/// For a `bool`, with a line of explanation.
pub fn checkbox(
    name: &'static str,
    checked: bool,
    label: &'static str,
    hint: &'static str,
) -> AnyView {
    tick(name, "true", checked, explained(label, hint))
}

pub fn tick(
    name: &'static str,
    value: &str,
    checked: bool,
    label: impl IntoView + 'static,
) -> AnyView {
    view! {
        <label class="tick">
            <input type="checkbox" name=name value=value.to_owned() checked=checked />
            {label.into_any()}
        </label>
    }
    .into_any()
}

/// A name above a line about it.
pub fn explained(label: &'static str, hint: &'static str) -> AnyView {
    view! { <span class="about"><strong>{label}</strong><span class="hint">{hint}</span></span> }
        .into_any()
}

/// Text to copy, under its label.
pub fn copyable(id: &'static str, label: &str, text: String) -> impl IntoView + use<> {
    view! {
        <label for=id>{label.to_owned()}</label>
        <div class="copy-row">
            <input id=id type="text" readonly value=text />
            <CopyButton source=id.into() />
        </div>
    }
}

/// A secret that has just been made. `about` is a sentence.
pub fn shown_once(about: &str, secret: String) -> AnyView {
    let label = format!("{about} Copy it now: it is not shown again.");
    view! { <div class="notice success">{copyable("fresh", &label, secret)}</div> }.into_any()
}

/// It takes the focus, so that it is seen on a small screen and heard from a screen reader.
pub fn success(text: String) -> AnyView {
    view! { <p class="notice success" role="status" tabindex="-1" autofocus>{text}</p> }.into_any()
}

/// For a list of the class `rows`.
pub fn row(name: String, hint: String, actions: impl IntoView + 'static) -> AnyView {
    view! {
        <li>
            <span class="about"><strong dir="auto">{name}</strong><span class="hint">{hint}</span></span>
            {actions.into_any()}
        </li>
    }
    .into_any()
}

/// For HTML that Leptos does not escape.
pub fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('"', "&quot;")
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
pub enum Input<'a> {
    Required,
    /// With what stands for it when it is left empty.
    Optional(&'a str),
    Count(&'static str),
    RequiredCount,
    /// The browser lets nothing but digits through.
    Digits,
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
            Input::Required | Input::RequiredCount | Input::Digits => ("text", "off", None),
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
                placeholder=placeholder.map(str::to_owned)
                dir="auto"
                autocomplete=autocomplete
                inputmode=matches!(input, Input::Count(_) | Input::RequiredCount | Input::Digits).then_some("numeric")
                pattern=matches!(input, Input::Digits).then_some("[0-9]{1,18}")
                aria-invalid=self.invalid()
                aria-describedby=self.notes()
            />
        })
    }

    pub fn textarea(&self, rows: u32, value: &str) -> AnyView {
        // Leptos does not escape a textarea's children. Browsers drop one leading line break.
        let html = format!("\n{}", escaped(value));
        self.around(view! {
            <textarea
                id=self.name
                name=self.name
                rows=rows
                dir="auto"
                aria-invalid=self.invalid()
                aria-describedby=self.notes()
                inner_html=html
            ></textarea>
        })
    }

    /// For a form with `enctype="multipart/form-data"`.
    pub fn file(&self) -> AnyView {
        self.around(view! {
            <input id=self.name name=self.name type="file" required aria-invalid=self.invalid() aria-describedby=self.notes() />
        })
    }

    /// Each option is a value and its label.
    pub fn select(
        &self,
        options: impl Iterator<Item = (impl Into<String>, String)>,
        chosen: &str,
    ) -> AnyView {
        let option = |(value, label): (String, String)| view! { <option selected=value == chosen value=value.clone()>{label}</option> };
        let options = options.map(|(value, label)| (value.into(), label));
        self.around(view! {
            <select id=self.name name=self.name aria-invalid=self.invalid() aria-describedby=self.notes()>
                {options.map(option).collect_view()}
            </select>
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

/// A value and a label for each group, after the one for no group.
pub fn group_options(
    choices: &Choices,
    none: &str,
    chosen: &str,
) -> impl Iterator<Item = (String, String)> + use<> {
    let groups = choices.groups.iter().map(|it| (it.clone(), condition(it)));
    including([(String::new(), none.to_owned())].into_iter().chain(groups).collect(), chosen)
}
/// An analysis that came through the API may hold a value that the list lacks.
pub fn including(
    mut options: Vec<(String, String)>,
    chosen: &str,
) -> std::vec::IntoIter<(String, String)> {
    if !options.iter().any(|(value, _)| value == chosen) {
        options.push((chosen.to_owned(), chosen.to_owned()));
    }
    options.into_iter()
}

/// It takes the focus, so that it is seen on a small screen and heard from a screen reader.
pub(super) fn error_summary(errors: &[FieldError]) -> Option<AnyView> {
    let line = |FieldError { field, message }: &FieldError| match field.as_str() {
        "" => view! { <li>{message.clone()}</li> }.into_any(),
        _ => view! { <li><a href=format!("#{field}")>{message.clone()}</a></li> }.into_any(),
    };
    (!errors.is_empty()).then(|| {
        view! {
            <div class="notice problem" role="alert" tabindex="-1" autofocus>
                <strong>"Not saved yet. Everything you entered is still here."</strong>
                <ul>{errors.iter().map(line).collect_view()}</ul>
            </div>
        }
        .into_any()
    })
}
