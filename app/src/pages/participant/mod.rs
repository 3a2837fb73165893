//! The participant's screens. Each is a plain form that works by itself; the `Participation` island
//! then swaps one for the next without a page load, and brings the cards to life.

mod cards;
mod ends;
mod listing;
mod questions;
mod tasks;

use leptos::prelude::*;

use super::layout::Page;
use crate::{
    islands::{Participation, Setup},
    language::Language,
    script::{Moment, Question},
    wire::{ConsentText, FieldError, Item, Task},
};

pub struct Screen {
    pub language: Language,
    /// The survey's.
    pub title: String,
    /// Where the form is sent.
    pub action: String,
    pub token: String,
    pub kiosk: bool,
    /// Whether anything of theirs is stored, which they could withdraw.
    pub may_withdraw: bool,
    /// Screens done, out of how many.
    pub progress: Option<(usize, usize)>,
    /// The next task's items, whose pictures can load meanwhile.
    pub upcoming: Vec<Item>,
    /// What was sent last, if it was refused.
    pub refused: Option<Refused>,
    pub content: Content,
}

pub struct Refused {
    pub fields: Vec<(String, String)>,
    pub errors: Vec<FieldError>,
}

pub enum Content {
    Welcome(Welcome),
    Consent(ConsentText),
    Questions(Moment, Vec<Question>),
    /// With the researcher's question, if they have one.
    Familiarity(Round, String),
    Ranking(Round),
    Finished(Ending),
    Declined(Option<ConsentText>, Exit),
    Withdrawn,
    /// Why they cannot go on.
    Refusal(String),
}

pub struct Welcome {
    /// Markdown.
    pub text: String,
    pub tasks: usize,
    pub minutes: usize,
    pub is_open_ended: bool,
    /// Whether the server has yet to hear of this person, who may have begun in another tab.
    pub is_stranger: bool,
}

/// A task, with the wording of its set.
pub struct Round {
    pub task: Task,
    /// How many tasks the participant has.
    pub total: usize,
    pub best_label: String,
    pub worst_label: String,
    pub hide_names: bool,
    /// How many entries an open list may have.
    pub longest: usize,
    /// Milliseconds since 1970, for timing an answer that no script has timed.
    pub shown_at: i64,
    /// False once it has been ranked.
    pub can_skip: bool,
}

pub struct Ending {
    /// Markdown.
    pub text: String,
    pub exit: Exit,
    pub is_preview: bool,
}

/// What someone leaves with.
#[derive(Default)]
pub struct Exit {
    pub code: String,
    /// An address, and the name of the place.
    pub link: Option<(String, String)>,
}

impl Screen {
    fn say(&self, message: &str) -> String {
        self.language.say(message)
    }

    /// The values that a refused form had for a field.
    fn sent(&self, name: &str) -> Vec<&str> {
        let fields = self.refused.iter().flat_map(|refused| &refused.fields);
        fields.filter(|(key, _)| key == name).map(|(_, value)| value.as_str()).collect()
    }

    /// `step` tells the server which screen the form comes from.
    fn form(
        &self,
        step: &'static str,
        class: &'static str,
        fields: impl IntoView + 'static,
    ) -> AnyView {
        let progress = self.progress.map(|(done, total)| {
            view! { <progress value=done.to_string() max=total.to_string() aria-label=self.say("progress")></progress> }
        });
        view! {
            {progress}
            <form method="post" action=self.action.clone() class=class data-step=step novalidate autocomplete="off">
                {hidden("visit", &self.token)}
                {hidden("step", step)}
                {fields.into_any()}
                {ends::withdrawal(self)}
            </form>
        }
        .into_any()
    }

    /// A button that sends the form with `choice`.
    fn button(&self, class: &'static str, choice: &'static str, message: &str) -> AnyView {
        view! { <button type="submit" class=class name="choice" value=choice>{self.say(message)}</button> }
            .into_any()
    }
}

fn hidden(name: &'static str, value: &str) -> AnyView {
    view! { <input type="hidden" name=name value=value.to_owned() /> }.into_any()
}

/// It can take the focus, so that a new screen is announced and read from its top.
fn heading(text: String) -> AnyView {
    view! { <h1 tabindex="-1" dir="auto">{text}</h1> }.into_any()
}

pub fn screen_html(screen: &Screen) -> String {
    let form = match &screen.content {
        Content::Welcome(welcome) => ends::welcome(screen, welcome),
        Content::Consent(consent) => ends::consent(screen, consent),
        Content::Questions(moment, questions) => questions::questions(screen, *moment, questions),
        Content::Familiarity(round, question) => tasks::familiarity(screen, round, question),
        Content::Ranking(round) if listing::is_due(screen, round) => {
            listing::listing(screen, round)
        }
        Content::Ranking(round) => tasks::ranking(screen, round),
        Content::Finished(ending) => ends::finished(screen, ending),
        Content::Declined(consent, exit) => ends::declined(screen, consent.as_ref(), exit),
        Content::Withdrawn => ends::withdrawn(screen),
        Content::Refusal(reason) => ends::refusal(screen, reason),
    };
    view! { {form} {cards::upcoming(&screen.upcoming)} }.to_html()
}

/// `storage_key` is where the browser may keep their place beyond the life of the tab.
pub fn participate(screen: Screen, storage_key: Option<String>, embedders: Vec<String>) -> Page {
    let (title, language) = (screen.title.clone(), screen.language);
    Page { language, embedders, ..Page::new(title, move || stage(&screen, storage_key, true)) }
}

/// `back` leads to the researcher's page.
pub fn preview(screen: Screen, back: String) -> Page {
    let language = screen.language;
    let page = Page::new(format!("Preview: {}", screen.title), move || {
        view! {
            <header class="banner" lang="en" dir="ltr">
                <span><strong>"Preview."</strong> " Nothing is recorded."</span>
                <a href=back>"Back to the survey"</a>
            </header>
            {stage(&screen, None, false)}
        }
    });
    Page { language, ..page }
}

fn stage(screen: &Screen, storage_key: Option<String>, resumes: bool) -> AnyView {
    let setup = Setup {
        storage_key,
        resumes,
        sending: screen.say("sending"),
        offline: screen.say("offline"),
        kept: screen.say("kept"),
        sent: screen.say("sent"),
        still_there: screen.kiosk.then(|| screen.say("still-there")),
    };
    view! {
        <main class="stage">
            <div id="screen" inner_html=screen_html(screen)></div>
            <Participation setup />
        </main>
    }
    .into_any()
}
