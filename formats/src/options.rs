//! What a file may leave open.

use std::str::FromStr;

use crate::{Codes, Columns, Encoding};

/// What a [`Reader`](crate::Reader) has been told.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Options {
    pub unlisted: Option<Unlisted>,
    pub cells: Option<Cells>,
    pub question: Option<String>,
    pub sheet: Option<String>,
    pub columns: Option<Columns>,
    pub codes: Codes,
    pub encoding: Option<Encoding>,
}

/// Some of what a [`Reader`](crate::Reader) can be told, for [`read`](crate::read()).
#[derive(Clone, Debug, Default, PartialEq)]
pub struct ReadOptions {
    /// What it means that an answer leaves an item out.
    pub unlisted: Option<Unlisted>,
    /// Whether the cells hold ranks or items.
    pub cells: Option<Cells>,
    /// Part of the code or text of a question, a trait or an item set, in any letter case.
    pub question: Option<String>,
    /// The name of a sheet, or of a file in an archive.
    pub sheet: Option<String>,
}

/// What it means that an answer leaves an item out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unlisted {
    /// Not shown or not judged, so the answer says nothing about it.
    NotShown,
    /// Shown, and thought worse than every item ranked.
    Below,
}

/// What the cells of a row hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cells {
    /// Each column is an item, and its cell is that item's rank.
    Ranks,
    /// Each column is a place, and its cell is the item in that place.
    Orderings,
}

impl Unlisted {
    /// As `--unlisted` and [`FromStr`] take it.
    pub fn name(self) -> &'static str {
        match self {
            Self::NotShown => "not-shown",
            Self::Below => "below",
        }
    }
}

impl Cells {
    /// As `--cells` and [`FromStr`] take it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Ranks => "ranks",
            Self::Orderings => "orderings",
        }
    }
}

impl FromStr for Unlisted {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let found = [Self::NotShown, Self::Below].into_iter().find(|it| it.name() == text);
        found.ok_or("give `not-shown` or `below`")
    }
}

impl FromStr for Cells {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let found = [Self::Ranks, Self::Orderings].into_iter().find(|it| it.name() == text);
        found.ok_or("give `ranks` or `orderings`")
    }
}
