//! Other views of the live results: adjusted for biases, of one group, or of two side by side.

use rankwise_app::{
    pages::Lens,
    wire::{Report, Settings},
};
use rankwise_engine::{Model, Values};
use rankwise_formats::Dataset;

use super::{Refusal, UNWATCHED, columns::Rows, compare, findings, run};

pub const FAMILIAR: &str = "familiar";
pub const TOP_ROW: &str = "start_row=1";
pub const FIRST_SHOWN: &str = "start_position=1";

const NOT_ADJUSTED: &str =
    "Nothing is adjusted yet: too few answers record familiarity or start position.";

pub struct View {
    pub report: Report,
    /// Of the second group.
    pub beside: Option<Report>,
    /// How large the biases are, and whether the groups differ.
    pub sentences: Vec<String>,
}

/// The covariates to adjust for, as far as the data record them. Where all items stand in one row,
/// the first takes the place of the top row.
pub fn biases(data: &Dataset) -> Vec<String> {
    let rows = Rows::all(data);
    let varies = |term: &&str| {
        let Ok(Values::Numbers(values)) = rows.values(term, false) else { return false };
        let of = |(_, span): &(usize, std::ops::Range<usize>)| &values[span.clone()];
        let mut whole = rows.spans.iter().map(of).filter(|values| !values.contains(&None));
        whole.any(|values| values.iter().any(|value| *value != values[0]))
    };
    let position = [TOP_ROW, FIRST_SHOWN].into_iter().find(varies);
    Some(FAMILIAR).filter(varies).into_iter().chain(position).map(String::from).collect()
}

pub fn view(data: &Dataset, lens: &Lens, top: usize) -> Result<View, Refusal> {
    let biases = if lens.adjusted { biases(data) } else { Vec::new() };
    let mut sentences = Vec::new();
    let mut of = |group: &Option<String>, letter: &str| {
        let plain = Settings {
            conditions: Vec::from_iter(group.clone()),
            top: Some(top),
            ..Settings::default()
        };
        let adjusted = Settings { covariate: biases.clone(), ..plain.clone() };
        let mut report = match run(data, &adjusted, UNWATCHED) {
            Err(_) if !biases.is_empty() => run(data, &plain, UNWATCHED),
            outcome => outcome,
        }?
        .report;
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
        match compare(&Rows::all(data), &Settings { compare: groups, ..Settings::default() }) {
            Ok(test) => report.comparison = test,
            Err(refusal) => sentences.push(refusal.message),
        }
        sentences.splice(..0, report.comparison.as_ref().map(findings::groups));
    }
    Ok(View { report, beside, sentences })
}
