//! Other views of the live results: adjusted for biases, of one group, or of two side by side.

use rankwise_engine::{Model, Watcher};
use rankwise_formats::Dataset;
use rankwise_wire::{Lens, Report, Settings};

use crate::{
    Refusal,
    biases::biases,
    columns::Rows,
    findings,
    fit::{fit, test_subgroups},
};

const NOT_ADJUSTED: &str =
    "Nothing is adjusted yet: too few answers record familiarity or start position.";

/// The results of one subgroup, or of two.
#[derive(Clone)]
#[non_exhaustive]
pub struct View {
    /// Of everyone, or of the first subgroup.
    pub report: Report,
    /// Of the second group.
    pub beside: Option<Report>,
    /// How large the biases are, and whether the groups differ.
    pub sentences: Vec<String>,
}

impl From<Report> for View {
    fn from(report: Report) -> Self {
        Self { report, beside: None, sentences: Vec::new() }
    }
}

/// The Plackett-Luce fit of the rankings that `lens` picks, with a top of so many items.
pub fn view(data: &Dataset, lens: &Lens, top: usize, watcher: Watcher) -> Result<View, Refusal> {
    let biases = if lens.adjusted { biases(data) } else { Vec::new() };
    let mut sentences = Vec::new();
    let mut of = |group: &Option<String>, letter: &str| {
        let plain = Settings {
            conditions: Vec::from_iter(group.clone()),
            top: Some(top),
            ..Settings::default()
        };
        let careless = lens.careless == Some(true) && !lens.adjusted;
        let adjusted = Settings { covariate: biases.clone(), careless, ..plain.clone() };
        let mut report = match fit(data, &adjusted, watcher) {
            Err(_) if !biases.is_empty() => fit(data, &plain, watcher),
            outcome => outcome,
        }?;
        let mut own: Vec<_> = findings::effects(&report, Model::PlackettLuce).collect();
        if lens.adjusted && own.is_empty() {
            own.push(NOT_ADJUSTED.into());
            report.warnings.push(NOT_ADJUSTED.into());
        }
        let prefix =
            if lens.beside.is_some() { format!("Subgroup {letter}. ") } else { String::new() };
        sentences.extend(own.iter().map(|sentence| format!("{prefix}{sentence}")));
        Ok(report)
    };
    let mut report = of(&lens.group, "A")?;
    let beside = lens.beside.is_some().then(|| of(&lens.beside, "B")).transpose()?;
    if beside.is_some() {
        // A group beside everyone is tested against the rest.
        let groups = lens.group.iter().chain(&lens.beside).cloned().collect();
        match test_subgroups(&Rows::all(data), &Settings { compare: groups, ..Settings::default() })
        {
            Ok(test) => report.comparison = test,
            Err(refusal) => sentences.push(refusal.message),
        }
        sentences.splice(..0, report.comparison.as_ref().map(findings::groups));
    }
    Ok(View { report, beside, sentences })
}
