//! Collects the faults of a request. After one, its methods return a stand-in so that checking can
//! go on.

use std::ops::RangeInclusive;

use rankwise_wire::{FieldError, text::grouped};

use crate::support::error::{Error, Result};

/// Characters in a title, a question, a label or a name.
pub const MAX_LINE: usize = 500;
/// More messages about one field than this would bury the form.
const MAX_ERRORS: usize = 20;

#[derive(Default)]
pub struct Check {
    pub errors: Vec<FieldError>,
}

impl Check {
    pub fn fail(&mut self, field: &str, message: impl Into<String>) {
        if self.errors.iter().filter(|error| error.field == field).count() < MAX_ERRORS {
            self.errors.push(FieldError::new(field, message));
        }
    }

    /// Takes in the faults of a part, which programs know as `path` and people as `label`.
    pub fn absorb(&mut self, part: Check, path: &str, label: &str) {
        self.errors.extend(part.errors.into_iter().map(|FieldError { field, message }| {
            FieldError { field: format!("{path}.{field}"), message: format!("{label}: {message}") }
        }));
    }

    pub fn finish<T>(self, checked: T) -> Result<T> {
        if self.errors.is_empty() { Ok(checked) } else { Err(Error::Invalid(self.errors)) }
    }

    pub fn text(&mut self, field: &str, what: &str, text: &str, most: usize) -> String {
        let text =
            text.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}').replace("\r\n", "\n");
        if text.chars().count() > most {
            let most = grouped(most);
            self.fail(field, format!("{what} is too long. Keep it to {most} characters."));
        } else if text.contains(|c: char| c.is_control() && !c.is_whitespace()) {
            let message = format!("{what} holds an invisible control character. Type it afresh.");
            self.fail(field, message);
        }
        text
    }

    /// Line breaks become spaces, as they would in a form's field.
    pub fn line(&mut self, field: &str, what: &str, text: &str) -> String {
        self.text(field, what, text, MAX_LINE).replace(['\n', '\r'], " ")
    }

    pub fn number(
        &mut self,
        field: &str,
        what: &str,
        number: i64,
        range: RangeInclusive<usize>,
    ) -> usize {
        usize::try_from(number).ok().filter(|number| range.contains(number)).unwrap_or_else(|| {
            let (least, most) = (*range.start(), grouped(*range.end()));
            self.fail(field, format!("{what} must be a whole number from {least} to {most}."));
            least
        })
    }
}

pub(super) fn file_refusal(problems: Vec<String>) -> Error {
    Error::Invalid(problems.into_iter().map(|problem| FieldError::new("file", problem)).collect())
}
