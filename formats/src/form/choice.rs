//! Picking the question to read, and the way to read it.

use super::{Evidence, Form, Likeness, Question, Reading};
use crate::error::{Fault, Result};
use crate::options::Options;
use crate::quote::{excerpt, quoted_list};
use crate::{Cells, Choice, Doubt, name_key};

struct Candidate<'a> {
    question: &'a Question,
    /// Of each reading.
    likenesses: Vec<Likeness>,
    best: Likeness,
    choice: Choice,
}

pub(super) fn choose<'a>(
    form: &Form,
    questions: &'a [Question],
    options: &Options,
) -> Result<(&'a Question, &'a Reading)> {
    let candidates = candidates(form, questions);
    if candidates.is_empty() {
        return Err(Fault::NoQuestion(form.format.title()).into());
    }
    let mut found: Vec<_> = match options.question.as_deref() {
        Some(wanted) => named(&candidates, wanted)?,
        None => candidates.iter().collect(),
    };
    let best = found.iter().map(|candidate| candidate.best).max();
    found.retain(|candidate| Some(candidate.best) == best);
    let choices = || found.iter().map(|candidate| candidate.choice.clone()).collect();
    let is_asked_for = options.question.is_some() || options.cells.is_some();
    match found[..] {
        [only] if only.best > Likeness::OnRequest || is_asked_for => {
            Ok((only.question, reading(form, only, options)?))
        }
        _ if best == Some(Likeness::OnRequest) && !is_asked_for => {
            let could_be =
                |it: &&&Candidate| it.question.readings.iter().any(|it| could_be_ranks(form, it));
            let possible: Vec<_> =
                found.iter().filter(could_be).map(|it| it.choice.clone()).collect();
            if possible.is_empty() {
                return Err(Fault::Ratings(quoted_list(
                    found.iter().map(|it| it.question.title()),
                ))
                .into());
            }
            let cause = "No question in the file is clearly a ranking. Some could be ratings, or rankings with many ties.";
            Err(Fault::Unconvincing(Doubt::question(cause.into(), possible)).into())
        }
        _ => {
            Err(Doubt::question("The file holds several ranking questions.".into(), choices())
                .into())
        }
    }
}

pub(super) fn has_ranking(form: &Form, questions: &[Question]) -> bool {
    questions.iter().any(|it| it.reaches(Likeness::Possible, &form.table, &form.rows))
}

/// Whether to offer a reading that looks more like ratings or ticked boxes.
fn could_be_ranks(form: &Form, reading: &Reading) -> bool {
    matches!(reading, Reading::Ranks(ranks) if ranks.evidence(&form.table, &form.rows) > Evidence::None)
}

fn candidates<'a>(form: &Form, questions: &'a [Question]) -> Vec<Candidate<'a>> {
    let mut candidates = Vec::<Candidate>::new();
    for question in questions {
        let likenesses = question.likenesses(&form.table, &form.rows);
        let best = likenesses.iter().copied().max().unwrap_or(Likeness::Unlike);
        if best == Likeness::Unlike {
            continue;
        }
        let twins = candidates.iter().filter(|other| other.question.code == question.code).count();
        let code = if twins == 0 {
            question.code.clone()
        } else {
            format!("{} ({})", question.code, twins + 1)
        };
        candidates.push(Candidate {
            question,
            likenesses,
            best,
            choice: Choice::new(&code, &question.text),
        });
    }
    candidates
}

fn named<'a, 'b>(candidates: &'a [Candidate<'b>], wanted: &str) -> Result<Vec<&'a Candidate<'b>>> {
    let choices: Vec<_> = candidates.iter().map(|candidate| candidate.choice.clone()).collect();
    let has_code = choices.iter().any(|choice| name_key(&choice.value) == name_key(wanted));
    let by_alias = candidates.iter().find(|it| {
        !has_code && !wanted.is_empty() && it.question.alias.eq_ignore_ascii_case(wanted)
    });
    match by_alias {
        Some(candidate) => Ok(vec![candidate]),
        None => Ok(choose_by_name(&choices, wanted, "ranking question")?
            .into_iter()
            .map(|it| &candidates[it])
            .collect()),
    }
}

/// The indices of the choices that match best, of which there is at least one. A whole code goes
/// before a whole text, and that before a part of either.
pub(crate) fn choose_by_name(choices: &[Choice], wanted: &str, kind: &str) -> Result<Vec<usize>> {
    let key = name_key(wanted);
    let tests: [&dyn Fn(&Choice) -> bool; 4] = [
        &|choice| choice.value == wanted,
        &|choice| name_key(&choice.value) == key,
        &|choice| !key.is_empty() && name_key(&choice.meaning) == key,
        &|choice| [&choice.value, &choice.meaning].iter().any(|text| name_key(text).contains(&key)),
    ];
    let matches = tests
        .iter()
        .map(|test| (0..choices.len()).filter(|&it| test(&choices[it])).collect::<Vec<_>>());
    let cause = || format!("The file has no {kind} \"{}\".", excerpt(wanted));
    matches
        .into_iter()
        .find(|found| !found.is_empty())
        .ok_or_else(|| Doubt::question(cause(), choices.to_vec()).into())
}

fn reading<'a>(form: &Form, candidate: &Candidate<'a>, options: &Options) -> Result<&'a Reading> {
    let all = || candidate.question.readings.iter().zip(candidate.likenesses.iter().copied());
    let usable = || all().filter(|(_, likeness)| *likeness > Likeness::Unlike);
    if let Some((reading, _)) = usable().find(|(reading, _)| Some(reading.cells()) == options.cells)
    {
        return Ok(reading);
    }
    let likely: Vec<_> =
        usable().filter(|(_, it)| *it > Likeness::OnRequest).map(|(reading, _)| reading).collect();
    let title = excerpt(candidate.question.title());
    match (&likely[..], usable().next()) {
        ([only], _) => Ok(only),
        ([], Some((Reading::Lists(lists), _))) if lists.is_in_one_cell() => {
            Ok(&candidate.question.readings[0])
        }
        ([], _) if usable().any(|(reading, _)| could_be_ranks(form, reading)) => {
            let cause = format!("The answers to \"{title}\" repeat their numbers, as ratings do.");
            Err(Doubt::cells(cause, &[Cells::Ranks]).into())
        }
        ([], _) => Err(Fault::Ratings(quoted_list([title])).into()),
        _ => {
            let cause = format!("In \"{title}\", both the headings and the cells could be places.");
            Err(Doubt::cells(cause, &[Cells::Ranks, Cells::Orderings]).into())
        }
    }
}
