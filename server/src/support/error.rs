//! Everything that can go wrong with a request. Handlers use `?`; `http` makes the response.

use rankwise_wire::{Conflict, FieldError};

pub type Result<T, E = Error> = std::result::Result<T, E>;

#[derive(Debug)]
pub enum Error {
    Malformed(String),
    Unauthorized(&'static str),
    Forbidden(&'static str),
    /// The survey admits only people with this parameter in their link.
    Unidentified(&'static str),
    /// Also what is someone else's, so that its existence stays private. Names the kind of thing.
    NotFound(&'static str),
    Conflict(Conflict),
    Invalid(Vec<FieldError>),
    /// An edit that would change the meaning of earlier answers.
    WouldDistort(Vec<FieldError>),
    TooManyAttempts,
    Unavailable(&'static str),
    /// Logged, never sent.
    Internal(anyhow::Error),
}

impl Error {
    pub fn invalid(field: &str, message: impl Into<String>) -> Self {
        Self::Invalid(vec![FieldError::new(field, message)])
    }

    /// The messages to show in a form, or the error itself if it is not about the form's fields.
    pub fn into_fields(self) -> Result<Vec<FieldError>> {
        match self {
            Self::Invalid(errors) | Self::WouldDistort(errors) => Ok(errors),
            other => Err(other),
        }
    }
}

impl<E: Into<anyhow::Error>> From<E> for Error {
    fn from(error: E) -> Self {
        Self::Internal(error.into())
    }
}
