//! Signing in, and making the first account.

use leptos::prelude::*;

use super::{
    fields::{Field, Input},
    layout::Page,
};
use crate::{icons::emblem, wire::FieldError};

pub const MIN_PASSWORD_LENGTH: usize = 10;

#[derive(Default)]
pub struct SignInForm {
    pub email: String,
    pub errors: Vec<FieldError>,
}

pub fn sign_in(form: SignInForm) -> Page {
    let password = Input::Password("current-password");
    credentials("Sign in to rankwise", None, form, (password, String::new()), "Sign in")
}

pub fn first_account(form: SignInForm) -> Page {
    let lead = "Create your account. It lives on this server only.";
    let password =
        (Input::Password("new-password"), format!("At least {MIN_PASSWORD_LENGTH} characters."));
    credentials("Welcome to rankwise", Some(lead), form, password, "Create account")
}

fn credentials(
    title: &'static str,
    lead: Option<&'static str>,
    form: SignInForm,
    (password, hint): (Input<'static>, String),
    submit: &'static str,
) -> Page {
    Page::new(title, move || {
        let errors = &form.errors;
        view! {
            <main class="stage">
                <section class="screen centred">
                    {emblem()}
                    <h1>{title}</h1>
                    {lead.map(|lead| view! { <p class="lead">{lead}</p> })}
                    <form method="post" class="panel narrow">
                        {Field { name: "email", label: "Email", hint: "", errors }.input(Input::Email, &form.email)}
                        {Field { name: "password", label: "Password", hint: &hint, errors }.input(password, "")}
                        <button class="button primary">{submit}</button>
                    </form>
                </section>
            </main>
        }
    })
}
