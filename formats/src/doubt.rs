//! Questions that only the file's owner can answer. A guess would give a wrong result that looks
//! right.

use std::fmt;

use crate::quote::excerpt;
use crate::{Cells, Unlisted};

/// Choices to spell out in a message.
const CHOICES_NAMED: usize = 20;

/// An ambiguity in a file, with the option that settles it and the values to choose from.
#[derive(Clone, Debug, PartialEq)]
#[doc(alias = "ambiguity")]
pub struct Doubt {
    /// The method of [`Reader`](crate::Reader) that settles it.
    pub option: &'static str,
    /// What is unclear, in whole sentences.
    pub cause: String,
    /// The values that the option may take for this file.
    pub choices: Vec<Choice>,
}

/// One way to settle a [`Doubt`].
#[derive(Clone, Debug, PartialEq)]
pub struct Choice {
    /// The value to give the option.
    pub value: String,
    /// What choosing it means. Empty where the value says it all.
    pub meaning: String,
}

impl Choice {
    pub(crate) fn new(value: &str, meaning: &str) -> Self {
        let meaning = if meaning == value { "" } else { meaning };
        Self { value: value.into(), meaning: meaning.into() }
    }
}

impl Doubt {
    /// `finding` says where an item is left out.
    pub(crate) fn unlisted(finding: String) -> Self {
        Self {
            option: "unlisted",
            cause: format!("{finding} The file does not say what that means."),
            choices: vec![
                Choice::new(Unlisted::NotShown.name(), "the item was not shown, or not judged"),
                Choice::new(Unlisted::Below.name(), "it was shown, and is below all those ranked"),
            ],
        }
    }

    pub(crate) fn cells(cause: String, readings: &[Cells]) -> Self {
        let choice = |cells: &Cells| match cells {
            Cells::Ranks => {
                Choice::new(cells.name(), "a column is an item, and a cell is its rank")
            }
            Cells::Orderings => Choice::new(
                cells.name(),
                "a column is a place, best first, and a cell is the item there",
            ),
        };
        Self { option: "cells", cause, choices: readings.iter().map(choice).collect() }
    }

    pub(crate) fn codes(cause: String, choices: Vec<Choice>) -> Self {
        Self { option: "codes", cause, choices }
    }

    pub(crate) fn question(cause: String, choices: Vec<Choice>) -> Self {
        Self { option: "question", cause, choices }
    }
}

impl fmt::Display for Doubt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} Choose", self.cause)?;
        for (index, Choice { value, meaning }) in
            self.choices.iter().take(CHOICES_NAMED).enumerate()
        {
            let is_word = !value.is_empty()
                && value.chars().all(|c| c.is_alphanumeric() || "-_=,".contains(c));
            let quote = if is_word { "" } else { "\"" };
            let before = if index == 0 { "" } else { " or" };
            write!(f, "{before} --{} {quote}{}{quote}", self.option, excerpt(value))?;
            if !meaning.is_empty() {
                write!(f, " ({})", excerpt(meaning))?;
            }
        }
        f.write_str(if self.choices.len() > CHOICES_NAMED { ", or another." } else { "." })
    }
}
