//! From a data set and some settings to a report, for `rankwise fit`, the API and the pages alike.

mod choices;
mod columns;
mod condition;
mod findings;
mod groups;
mod law;
pub mod lens;
mod members;
mod report;
pub mod saved;
mod specification;

use std::{borrow::Cow, ops::ControlFlow, time::Instant};

use rankwise_app::wire::{
    FieldError, GroupTest, Grouping, Settings, StartOrderTest, TwoGroupConcordance,
};
use rankwise_engine::{
    self as engine, Model, Rankings, Specification, SummaryOptions, Watcher, analyse,
    compare_groups, start_order_test,
};
use rankwise_formats::Dataset;

use self::columns::Rows;
pub use self::{
    choices::choices,
    columns::{meeting, with_people},
    law::law_of,
    members::memberships_csv,
    report::{Fitted, matrices},
    specification::{as_meant, group_counts, model_of, prior},
};
use crate::lists;

/// The setting at fault, with the cause and the remedy.
type Refusal = FieldError;

pub const UNWATCHED: Watcher = &|_| ControlFlow::Continue(());

pub fn run(data: &Dataset, settings: &Settings, watcher: Watcher) -> Result<Fitted, Refusal> {
    let (given, data) = (data, for_model(data, settings)?);
    let rows = Rows::chosen(&data, settings)?;
    let rankings = rows.rankings(settings.cluster.as_deref())?;
    let specification = specification::build(&rows, settings)?;
    let summary = SummaryOptions {
        reference: specification.reference,
        seed: settings.seed,
        top: settings.top,
        ..SummaryOptions::default()
    };
    let comparison = compare(&rows, settings)?;
    let mut fitted = fit(&data.items, &rankings, &specification, &summary, watcher)?;

    let starts = settings.tests.then(|| rows.numbers(columns::START_POSITION)).flatten();
    fitted.report.start_order = starts
        .and_then(|starts| start_order_test(&rankings, &starts))
        .map(|it| StartOrderTest { distance: it.distance, se: it.se, p_value: it.p_value });
    fitted.report.comparison = comparison;
    fitted.report.warnings.extend_from_slice(&data.warnings[given.warnings.len()..]);
    if specification.model == Model::SelectionPreference {
        let lengths =
            lists::lengths(rankings.iter().map(|(it, weight)| (it.ranked().len(), weight)), 0);
        fitted.report.list_length = lists::length_model(&lengths, data.items.len(), false);
    }
    if fitted.report.groups.len() > 1 {
        let traits = members::traits(&rows, &rankings, &fitted.report)?;
        fitted.report.grouping = fitted.report.grouping.map(|it| Grouping { traits, ..it });
    }
    fitted.report.findings = findings::of(&fitted.report, specification.model);
    Ok(fitted)
}

fn for_model<'a>(data: &'a Dataset, settings: &Settings) -> Result<Cow<'a, Dataset>, Refusal> {
    match model_of(settings)? {
        Model::SelectionPreference => {
            data.as_lists().map_err(|it| Refusal::new("model", it.to_string()))
        }
        _ => Ok(Cow::Borrowed(data)),
    }
}

/// The dashboard's own model, which needs no columns.
pub fn plain(names: &[String], rankings: &Rankings, top: usize) -> Result<Fitted, Refusal> {
    if rankings.is_empty() {
        return Ok(Fitted::without_answers(names, top));
    }
    let specification = Specification::default();
    let summary = SummaryOptions { top: Some(top), ..SummaryOptions::default() };
    let mut fitted = fit(names, rankings, &specification, &summary, UNWATCHED)?;
    fitted.report.findings = findings::of(&fitted.report, specification.model);
    Ok(fitted)
}

fn fit(
    names: &[String],
    rankings: &Rankings,
    specification: &Specification,
    summary: &SummaryOptions,
    watcher: Watcher,
) -> Result<Fitted, Refusal> {
    let started = Instant::now();
    let analysis = analyse(rankings, names, specification, watcher)
        .map_err(|error| Refusal::new("data", error.to_string()))?;
    Fitted::new(names, specification, analysis, summary, started)
        .map_err(|error| Refusal::new("data", error.describe(names)))
}

/// Rankings that are in both groups, or in neither, are left out of the test.
fn compare(rows: &Rows, settings: &Settings) -> Result<Option<GroupTest>, Refusal> {
    let refuse = |message: String| Refusal::new("compare", message);
    let meets = |text: &String| rows.meeting("compare", text);
    let (first, second, groups) = match &settings.compare[..] {
        [] => return Ok(None),
        [one] => {
            let first = meets(one)?;
            let rest = first.iter().map(|it| it.map(|meets| !meets)).collect();
            (first, rest, vec![one.clone(), "the rest".into()])
        }
        [one, other] => (meets(one)?, meets(other)?, settings.compare.clone()),
        _ => return Err(refuse("Compare two subgroups at a time.".into())),
    };
    let sides = first.iter().zip(second).map(|(&a, b)| (a == Some(true), b == Some(true)));
    let overlap = sides.clone().any(|(a, b)| a && b);
    let is_first: Vec<_> = sides.clone().filter(|(a, b)| a != b).map(|(a, _)| a).collect();
    if let Some(side) = [true, false].iter().position(|side| !is_first.contains(side)) {
        let (group, other) = (&groups[side], &groups[1 - side]);
        let fault = if overlap {
            format!("Everyone in “{group}” is also in “{other}”.")
        } else {
            format!("Nobody is in “{group}” to compare with “{other}”.")
        };
        return Err(refuse(format!("{fault} Choose other subgroups.")));
    }
    let rankings = rows.only(sides.map(|(a, b)| a != b)).rankings(settings.cluster.as_deref())?;
    let test = compare_groups(&rankings, &is_first, settings.seed)
        .map_err(|error| refuse(error.describe(&rows.data.items)))?
        .ok_or_else(|| refuse("The weights stand for too many people to deal out.".into()))?;
    Ok(Some(GroupTest {
        groups,
        people: test.people.into(),
        statistic: test.statistic,
        permutations: test.permutations,
        p_value: test.p_value,
        concordance: engine::TwoGroupConcordance::of(&rankings, &is_first)
            .map(|it| TwoGroupConcordance { l: it.l, w: it.w, z: it.z, p_value: it.p_value }),
    }))
}
