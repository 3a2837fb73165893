//! Questions about the participant.

use std::collections::HashSet;

use rankwise_formats::name_key;
use rankwise_wire::script::{Question, QuestionKind};

use super::check::Check;
use crate::records::columns::has_column;

const MAX_QUESTIONS: usize = 50;
const MAX_OPTIONS: usize = 300;
const MAX_NAME: usize = 40;

pub fn check(check: &mut Check, mut questions: Vec<Question>) -> Vec<Question> {
    if questions.len() > MAX_QUESTIONS {
        check.fail("questions", format!("A survey holds {MAX_QUESTIONS} questions. Ask fewer."));
        return Vec::new();
    }
    let given: HashSet<String> = questions.iter().map(|each| name_key(&each.name)).collect();
    let mut free_names = (1..).map(|n| format!("q{n}")).filter(|name| !given.contains(name));
    let mut taken = HashSet::new();
    for (index, question) in questions.iter_mut().enumerate() {
        let mut part = Check::default();
        question.name = match question.name.trim() {
            "" => free_names.next().unwrap_or_default(),
            name => name.to_owned(),
        };
        check_name(&mut part, &question.name, &mut taken);
        question.text = part.line("text", "The question", &question.text);
        if question.text.is_empty() {
            part.fail("text", "Write the question, or remove it.");
        }
        check_options(&mut part, question);
        check_limits(&mut part, question);
        check.absorb(part, &format!("questions[{index}]"), &format!("Question {}", index + 1));
    }
    questions
}

/// It becomes a column, which R and Python should take as it is.
fn check_name(check: &mut Check, name: &str, taken: &mut HashSet<String>) {
    let key = name_key(name);
    let fault = if !name.starts_with(char::is_alphabetic)
        || !name.chars().all(|c| c.is_alphanumeric() || c == '_')
        || name.chars().count() > MAX_NAME
    {
        format!(
            "Its name must start with a letter and hold up to {MAX_NAME} letters, digits and \
             underscores, such as age_group."
        )
    } else if has_column(&key) {
        format!("The downloads have a column “{key}” of their own. Choose another name.")
    } else if !taken.insert(key) {
        format!("An earlier question is called “{name}” too. Rename one.")
    } else {
        return;
    };
    check.fail("name", fault);
}

fn check_options(check: &mut Check, Question { kind, options, .. }: &mut Question) {
    options.retain(|option| !option.trim().is_empty());
    if !kind.has_options() {
        if !options.is_empty() {
            check.fail("options", "Only a choice has options. Remove them, or change its kind.");
        }
        return;
    }
    let least = if *kind == QuestionKind::OneChoice { 2 } else { 1 };
    if !(least..=MAX_OPTIONS).contains(&options.len()) {
        return check.fail("options", format!("Give it from {least} to {MAX_OPTIONS} options."));
    }
    let mut seen = HashSet::new();
    for option in options {
        *option = check.line("options", "An option", option);
        if !seen.insert(name_key(option)) {
            check.fail("options", format!("“{option}” is offered twice. Remove one."));
        }
    }
}

fn check_limits(check: &mut Check, &mut Question { kind, min, max, .. }: &mut Question) {
    if kind != QuestionKind::Number && min.or(max).is_some() {
        check.fail("min", "Only a number has limits. Remove them, or change its kind.");
    } else if min.zip(max).is_some_and(|(min, max)| min > max) {
        check.fail("min", "Its lowest number is above its highest. Swap them.");
    }
    for (field, limit) in [("min", min), ("max", max)] {
        if limit.is_some_and(|limit| !limit.is_finite()) {
            check.fail(field, "A limit must be a number, such as 18 or 0.5.");
        }
    }
}
