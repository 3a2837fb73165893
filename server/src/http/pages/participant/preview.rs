//! The participant page for its researcher, with random subsets. Nothing is stored: the form's
//! token is the number of the screen and a seed.

use axum::{body::Bytes, extract::State, response::Response};
use rand::{SeedableRng, rngs::StdRng, seq::SliceRandom};
use rankwise_app::{
    pages::{self, Content, Exit, Refused, Screen, survey_path},
    wire::Task,
};

use super::{form::Form, request::Request, screens};
use crate::{
    app::App,
    error::{Error, Result},
    fieldwork::{self, Arrival, Stage, check_replies, consent_text, set_of, task_count},
    http::{
        access::{Access, Viewing},
        auth::Session,
    },
    ids,
    storage::ItemSet,
};

/// Takes the first request, whose body is empty, and every form after it.
pub async fn show(
    State(app): State<App>,
    access: Access<Session, Viewing>,
    request: Request,
    body: Bytes,
) -> Result<Response> {
    let (survey, form) = (&access.survey, Form::read(&body));
    let language = Arrival::new(survey, request.parameters.clone(), &request.languages).language;
    let sets = fieldwork::sets_given(survey, access.set().number - 1);
    let stages = fieldwork::stages(&survey.script, task_count(sets));

    let place = form.get("visit").split_once('.').and_then(|(index, seed)| {
        Some((
            index.parse().ok().filter(|&index: &usize| index < stages.len() - 1)?,
            seed.parse().ok()?,
        ))
    });
    let choice = form.get("choice").to_owned();
    let (index, seed, refused) = match place {
        None => (0, ids::new_seed(), None),
        Some((index, _)) if choice == "skip" => (index, ids::new_seed(), None),
        Some((index, seed)) => {
            let fault = match stages[index] {
                Stage::Questions(moment) => {
                    let replies = form.replies(&survey.script, moment);
                    check_replies(&survey.script, moment, &replies, language).err()
                }
                Stage::Ranking(number) => set_of(sets, number)
                    .filter(|set| {
                        let answer = form.answer();
                        set.ranked != answer.order.len() || !(set.ties || answer.ties.is_empty())
                    })
                    .map(|_| Error::Invalid(Vec::new())),
                _ => None,
            };
            let refused: Option<Refused> = form.refused_if(fault.map_or(Ok(()), Err))?;
            (index + usize::from(refused.is_none() && choice != "decline"), seed, refused)
        }
    };

    let stage = stages[index];
    let content = if choice == "decline" {
        Content::Declined(consent_text(&survey.script), Exit::default())
    } else {
        screens::of_stage(survey, sets, stage, task(&app, sets, stage, seed).await?, None)?
    };
    let screen = Screen {
        token: format!("{index}.{seed}"),
        progress: screens::progress(survey, sets, stage),
        refused,
        ..screens::blank(&survey.title, language, &request, content)
    };
    let back = survey_path(&survey.id, "", access.set().number);
    Ok(request.reply(screen, |screen| pages::preview(screen, back)))
}

async fn task(app: &App, sets: &[ItemSet], stage: Stage, seed: u64) -> Result<Option<Task>> {
    let (Stage::Ranking(number) | Stage::Familiarity(number)) = stage else { return Ok(None) };
    let Some(set) = set_of(sets, number) else { return Ok(None) };
    let mut items = app.db.items(set).await?;
    items.retain(|item| !item.retired);
    items.shuffle(&mut StdRng::seed_from_u64(seed.wrapping_add(number as u64)));
    items.truncate(set.subset_size);
    Ok(Some(fieldwork::describe(format!("{seed}.{number}"), number, set, items)))
}
