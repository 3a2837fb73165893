//! What the columns of a table are, as its owner names them.

use std::fmt;
use std::str::FromStr;

use crate::quote::excerpt;

/// What a column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// The item that won a comparison.
    Winner,
    /// The item that lost it.
    Loser,
    /// One item of a pair.
    First,
    /// The other.
    Second,
    /// Which of the pair won, by side or by name.
    Outcome,
    /// The first item's score. The higher wins.
    FirstScore,
    /// The second item's score.
    SecondScore,
    /// How often the first item won.
    FirstWins,
    /// How often the second item won.
    SecondWins,
    /// How often the pair tied, or whether it did.
    Ties,
    /// What tells one ranking's rows from another's. Several columns may.
    Ranking,
    /// An item that was shown.
    Item,
    /// An item's rank, where the lowest is best.
    Rank,
    /// An item's score, where the highest is best.
    Score,
    /// The item that was picked as the best, or a flag on its row.
    Best,
    /// Likewise for the worst.
    Worst,
    /// The item in one place. The columns are named best first.
    Place,
    /// A whole ranking in one cell, best first.
    List,
    /// In a long table, what the items were ranked by. Questions are never pooled.
    Question,
    /// Who answered.
    Participant,
    /// How many people gave the answer.
    Weight,
}

const ROLES: [(Role, &str, &str); 21] = [
    (Role::Winner, "winner", "Winner"),
    (Role::Loser, "loser", "Loser"),
    (Role::First, "first", "First of the pair"),
    (Role::Second, "second", "Second of the pair"),
    (Role::Outcome, "outcome", "Which one won"),
    (Role::FirstScore, "first-score", "Score of the first"),
    (Role::SecondScore, "second-score", "Score of the second"),
    (Role::FirstWins, "first-wins", "Wins of the first"),
    (Role::SecondWins, "second-wins", "Wins of the second"),
    (Role::Ties, "ties", "Ties"),
    (Role::Ranking, "ranking", "Which ranking"),
    (Role::Item, "item", "Item"),
    (Role::Rank, "rank", "Rank (1 is best)"),
    (Role::Score, "score", "Score (high is best)"),
    (Role::Best, "best", "Best, or chosen"),
    (Role::Worst, "worst", "Worst"),
    (Role::Place, "place", "Item in this place"),
    (Role::List, "list", "List, best first"),
    (Role::Question, "question", "Question"),
    (Role::Participant, "participant", "Participant"),
    (Role::Weight, "weight", "Number of people"),
];

impl Role {
    /// Every role: those of pairs, then those of rankings, then those of either.
    pub fn all() -> impl Iterator<Item = Self> {
        ROLES.iter().map(|(role, ..)| *role)
    }

    /// As `--columns` and [`FromStr`] take it.
    pub fn name(self) -> &'static str {
        ROLES[self as usize].1
    }

    /// Its name for people.
    pub fn title(self) -> &'static str {
        ROLES[self as usize].2
    }
}

impl FromStr for Role {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let name = text.trim().to_lowercase().replace('_', "-");
        Self::all().find(|role| role.name() == name).ok_or_else(|| {
            let roles: Vec<_> = Self::all().map(Self::name).collect();
            format!("\"{}\" is no role; give one of {}", excerpt(text), roles.join(", "))
        })
    }
}

/// The roles of a table's columns, written `ROLE=HEADING,…`.
///
/// A heading may also be a column's number, as in `#3`, or a range, as in `Tea..Milk`.
///
/// ```
/// use rankwise_formats::{Columns, Role};
///
/// let columns = Columns::default().with(Role::Winner, "kept").with(Role::Loser, "no, thanks");
/// assert_eq!("winner=kept,loser=no, thanks".parse(), Ok(columns));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Columns(Vec<(Role, String)>);

impl Columns {
    /// Adds a column. A role that takes several may be given again.
    #[must_use]
    pub fn with(mut self, role: Role, heading: impl Into<String>) -> Self {
        self.0.push((role, heading.into()));
        self
    }

    /// Each role with its heading, in the order given.
    pub fn iter(&self) -> impl Iterator<Item = (Role, &str)> {
        self.0.iter().map(|(role, heading)| (*role, heading.as_str()))
    }
}

impl FromStr for Columns {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mut columns = Vec::<(Role, String)>::new();
        for part in text.split(',') {
            let is_word =
                |it: &str| it.trim().chars().all(|c| c.is_alphabetic() || "-_".contains(c));
            match (part.split_once('=').filter(|(role, _)| is_word(role)), columns.last_mut()) {
                (Some((role, heading)), _) => columns.push((role.parse()?, heading.into())),
                // The comma belongs to the heading.
                (None, Some((_, heading))) => heading.extend([",", part]),
                (None, None) => return Err("give ROLE=HEADING, as in winner=Chosen".into()),
            }
        }
        Ok(Self(columns.into_iter().map(|(role, it)| (role, it.trim().to_owned())).collect()))
    }
}

impl fmt::Display for Columns {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let parts: Vec<_> = self.iter().map(|(role, it)| format!("{}={it}", role.name())).collect();
        f.write_str(&parts.join(","))
    }
}

#[cfg(test)]
mod tests {
    use super::Role;

    #[test]
    fn each_role_has_its_own_name() {
        Role::all().for_each(|role| assert_eq!(role.name().parse(), Ok(role)));
    }
}
