//! Joining a survey: by the open link, a single-use link, or from a panel.

use std::collections::BTreeMap;

use anyhow::Context;
use rankwise_app::language::Language;
use rankwise_wire::script::Entry;

use super::{ParticipantSession, require_open, require_time_to_finish};
use crate::{
    rules::panels,
    state::App,
    storage::{NewParticipant, Survey},
    support::{
        error::{Error, Result},
        ids,
    },
};

const MAX_IDENTIFIER: usize = 200;
const MAX_LINKS_AT_ONCE: usize = 10_000;

#[derive(Clone, Default)]
pub struct Arrival {
    /// The query of the link that they came by.
    pub parameters: BTreeMap<String, String>,
    /// The token that their welcome screen holds, so that sending it twice makes one participant.
    pub token: Option<String>,
    pub language: Language,
    pub simulated: bool,
}

impl Arrival {
    /// `accepted` is the browser's `Accept-Language`.
    pub fn new(survey: &Survey, parameters: BTreeMap<String, String>, accepted: &str) -> Self {
        let language = Self::language_of(&parameters, survey.script.language.as_deref(), accepted);
        Self { parameters, language, ..Self::default() }
    }

    /// The link's, or else the survey's, or else the browser's.
    pub fn language_of(
        parameters: &BTreeMap<String, String>,
        of_survey: Option<&str>,
        accepted: &str,
    ) -> Language {
        let wishes = [parameters.get("lang").map(String::as_str), of_survey];
        let chosen = wishes.into_iter().flatten().find_map(Language::from_tag);
        chosen.or(Language::accepted(accepted)).unwrap_or_default()
    }

    /// Whatever the letter case of its name.
    fn parameter(&self, name: &str) -> Option<&str> {
        let mut parameters = self.parameters.iter();
        parameters.find(|(key, _)| key.eq_ignore_ascii_case(name)).map(|(_, value)| value.trim())
    }

    pub fn at_kiosk(&self, survey: &Survey) -> bool {
        survey.script.recruiting.entry == Entry::Open && self.parameter("kiosk") == Some("1")
    }

    /// A placeholder that the panel has not filled in would be the same for everyone.
    fn identifier(&self, name: &str) -> Option<&str> {
        let is_placeholder = |value: &str| value.contains(['{', '}', '%', '$', '\u{fffd}']);
        self.parameter(name).filter(|value| {
            (1..=MAX_IDENTIFIER).contains(&value.len())
                && !is_placeholder(value)
                && !value.contains(char::is_control)
        })
    }
}

/// Returns the participant and their token. Someone with an identifier is the same participant
/// every time, and has yet to [`start`](ParticipantSession::start); anyone else has started.
pub async fn join(
    app: &App,
    survey: &Survey,
    arrival: &Arrival,
) -> Result<(ParticipantSession, String)> {
    let entry = survey.script.recruiting.entry;
    let identifier = identify(app, survey, arrival).await?;
    let held = match identifier {
        // Knowing the identifier is what lets a person resume, so the token need be no more secret.
        Some(id) => Some(ids::hash(&format!("{}:{}:{id}", survey.id, entry.name()))),
        None => arrival.token.clone().filter(|it| ids::is_secret(it)),
    };
    let (may_be_known, token) = (held.is_some(), held.unwrap_or_else(ids::new_secret));
    let find = async || -> Result<_> {
        let participant =
            app.db.participant_by_token(&token).await?.filter(|it| it.survey_id == survey.id);
        Ok(participant.map(|participant| ParticipantSession {
            app: app.clone(),
            survey: survey.clone(),
            participant,
        }))
    };
    if may_be_known && let Some(session) = find().await? {
        return Ok((session, token));
    }
    require_open(survey)?;
    let sent = |&name: &&'static str| Some((name, arrival.identifier(name)?));
    let parameters: BTreeMap<_, _> =
        panels::further_parameters(entry).iter().filter_map(sent).collect();
    let new = NewParticipant {
        survey: &survey.id,
        token: &token,
        simulated: arrival.simulated,
        entry,
        kiosk: arrival.at_kiosk(survey),
        external_id: identifier,
        parameters: serde_json::to_string(&parameters)?,
        language: arrival.language.code(),
        started: identifier.is_none(),
    };
    app.db.insert_participant(new).await?;
    Ok((find().await?.context("a token belongs to another survey")?, token))
}

async fn identify<'a>(app: &App, survey: &Survey, arrival: &'a Arrival) -> Result<Option<&'a str>> {
    let entry = survey.script.recruiting.entry;
    let Some(name) = panels::id_parameter(entry) else { return Ok(None) };
    match arrival.identifier(name) {
        Some(id) if entry != Entry::SingleUse || app.db.has_link(&survey.id, id).await? => {
            Ok(Some(id))
        }
        _ => Err(Error::Unidentified(name)),
    }
}

/// Returns the codes of that many new single-use links.
pub async fn make_links(app: &App, survey: &Survey, count: i64) -> Result<Vec<String>> {
    let fault = match usize::try_from(count) {
        _ if survey.script.recruiting.entry != Entry::SingleUse => {
            "This survey is not entered by single-use links. Change its recruiting first."
        }
        Ok(count @ 1..=MAX_LINKS_AT_ONCE) => {
            return Ok(app.db.insert_links(&survey.id, count).await?);
        }
        _ => "Make from 1 to 10,000 links at a time.",
    };
    Err(Error::invalid("count", fault))
}

impl ParticipantSession {
    /// Whether they may go past the welcome. A panel has promised a place to those whom it sent in
    /// time, while a link may have been opened by a mail scanner.
    pub(super) fn may_start(&self) -> Result<()> {
        match self.participant.entry.panel_name() {
            Some(_) => require_time_to_finish(&self.survey),
            None => require_open(&self.survey),
        }
    }

    pub async fn start(&self, language: Language) -> Result<()> {
        if self.participant.started_at.is_none() {
            self.may_start()?;
            self.app.db.start(&self.participant, language.code()).await?;
        }
        Ok(())
    }
}
