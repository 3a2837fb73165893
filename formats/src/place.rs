//! Where in a file something stands.

use std::fmt;

use serde::{Deserialize, Serialize};

/// Counted from 1, as the program that opens the file counts. Shown as `Line 3`, or with `{:#}`
/// as `line 3`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Place {
    Line(u32),
    /// Of a sheet.
    Row(u32),
    /// In a JSON list.
    Result(u32),
}

impl Place {
    pub fn number(self) -> u32 {
        let (Self::Line(number) | Self::Row(number) | Self::Result(number)) = self;
        number
    }

    pub fn unit(self) -> &'static str {
        match self {
            Self::Line(_) => "line",
            Self::Row(_) => "row",
            Self::Result(_) => "result",
        }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (first, rest) = self.unit().split_at(1);
        let first = if f.alternate() { first.to_owned() } else { first.to_uppercase() };
        write!(f, "{first}{rest} {}", self.number())
    }
}
