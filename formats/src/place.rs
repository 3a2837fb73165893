//! Where in a file something stands.

use std::fmt;

use serde::{Deserialize, Serialize};

/// Where in a file something stands.
///
/// Counted from 1, as the program that opens the file counts. Shown as `Line 3`, or with `{:#}`
/// as `line 3`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Place {
    /// A line of a text.
    Line(u32),
    /// A row of a sheet.
    Row(u32),
    /// An entry of a JSON list.
    Result(u32),
}

impl Place {
    /// Its number, from 1.
    pub fn number(self) -> u32 {
        let (Self::Line(number) | Self::Row(number) | Self::Result(number)) = self;
        number
    }

    /// What is counted: `line`, `row` or `result`.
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
