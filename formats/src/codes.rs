//! What a file's own words and numbers for an outcome mean, as its owner explains them.

use std::fmt;
use std::str::FromStr;

use crate::name_key;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Meaning {
    First,
    Second,
    Tie,
    Skip,
    Best,
    Worst,
}

const NAMES: [(Meaning, &str); 6] = [
    (Meaning::First, "first"),
    (Meaning::Second, "second"),
    (Meaning::Tie, "tie"),
    (Meaning::Skip, "skip"),
    (Meaning::Best, "best"),
    (Meaning::Worst, "worst"),
];

impl Meaning {
    pub fn opposite(self) -> Self {
        match self {
            Self::First => Self::Second,
            Self::Second => Self::First,
            Self::Best => Self::Worst,
            Self::Worst => Self::Best,
            Self::Tie | Self::Skip => self,
        }
    }
}

/// What the codes in a file mean, written `CODE=MEANING,…`, as in `f=first,j=second` or `2=best`.
///
/// The outcome of a pair is `first`, `second`, `tie` or `skip`. A pick is `best` or `worst`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Codes(Vec<(String, Meaning)>);

impl Codes {
    pub(crate) fn meaning(&self, code: &str) -> Option<Meaning> {
        let same = |known: &str| match (known.parse::<f64>(), code.parse::<f64>()) {
            (Ok(known), Ok(code)) => known == code,
            _ => name_key(known) == name_key(code),
        };
        self.0.iter().rev().find(|(known, _)| same(known)).map(|(_, meaning)| *meaning)
    }

    pub(crate) fn with(&self, code: &str, meaning: Meaning) -> Self {
        Self([&self.0[..], &[(code.to_owned(), meaning)]].concat())
    }
}

impl FromStr for Codes {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        const FORM: &str = "give CODE=MEANING, where the meaning is `first`, `second`, `tie`, `skip`, `best` or `worst`";
        let (mut codes, mut pending) = (Vec::new(), String::new());
        // A code may hold commas and equals signs.
        for part in text.split(',') {
            pending.push_str(part);
            let explained = pending.rsplit_once('=').and_then(|(code, name)| {
                let found = NAMES.iter().find(|(_, it)| it.eq_ignore_ascii_case(name.trim()))?;
                Some((code.trim().to_owned(), found.0))
            });
            match explained {
                Some(_) => pending.clear(),
                None if part.contains('=') => return Err(FORM),
                None => pending.push(','),
            }
            codes.extend(explained);
        }
        if pending.is_empty() { Ok(Self(codes)) } else { Err(FORM) }
    }
}

impl fmt::Display for Codes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let part =
            |(code, meaning): &(String, Meaning)| format!("{code}={}", NAMES[*meaning as usize].1);
        f.write_str(&self.0.iter().map(part).collect::<Vec<_>>().join(","))
    }
}
