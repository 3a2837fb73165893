//! Fitting a data set.

use std::{ops::ControlFlow, time::Instant};

use rankwise_engine as engine;
use rankwise_engine::{
    Analyser, Rankings, SummaryOptions, Watcher, compare_groups, start_order_test,
};
use rankwise_formats::Dataset;
use rankwise_wire::{GroupTest, Grouping, Report, Settings, StartOrderTest, TwoGroupConcordance};

use crate::{
    Refusal,
    columns::{self, Rows},
    diagnosis, findings, frequencies,
    list_length::{length_model, lengths},
    members,
    publish::Fitted,
    specification::{self, for_model},
};

/// For a caller that shows no progress and never cancels.
pub const UNWATCHED: Watcher = &|_| ControlFlow::Continue(());

/// What `rankwise fit` reports, without the reader's notices.
pub fn fit(data: &Dataset, settings: &Settings, watcher: Watcher) -> Result<Report, Refusal> {
    let (given, data) = (data, for_model(data, settings)?);
    let rows = Rows::chosen(&data, settings)?;
    let rankings = rows.rankings(settings.cluster.as_deref())?;
    let analyser = specification::build(&rows, settings)?;
    let specification = analyser.specification();
    let summary = SummaryOptions {
        reference: specification.reference,
        seed: settings.seed,
        top: settings.top,
        ..SummaryOptions::default()
    };
    let comparison = test_subgroups(&rows, settings)?;
    let blanks: Vec<_> =
        settings.item_covariate.iter().filter_map(|it| rows.items_without(it)).collect();
    let Fitted { mut report, support, law, .. } =
        analysed(&data.items, &rankings, &analyser, &summary, watcher).map_err(|it| {
            Refusal::new(&it.field, [std::slice::from_ref(&it.message), &blanks].concat().join(" "))
        })?;
    report.warnings.extend(blanks);

    let starts = settings.tests.then(|| rows.numbers(columns::START_POSITION)).flatten();
    report.start_order = starts
        .and_then(|starts| start_order_test(&rankings, &starts))
        .map(|it| StartOrderTest { distance: it.distance, se: it.se, p_value: it.p_value });
    report.comparison = comparison;
    if let Some(law) = law.filter(|_| settings.tests) {
        report.frequencies = frequencies::of_orders(&rankings, &data.items, &law);
    }
    report.warnings.extend_from_slice(&data.warnings[given.warnings.len()..]);
    if specification.model.is_of_lists() {
        let lengths = lengths(rankings.iter().map(|(it, weight)| (it.ranked().len(), weight)), 0);
        report.list_length = length_model(&lengths, data.items.len(), false);
    }
    if report.groups.len() > 1 {
        let traits = members::traits(&rows, &rankings, &report)?;
        report.grouping = report.grouping.map(|it| Grouping { traits, ..it });
    }
    report.findings = findings::of(&report, specification.model, support);
    Ok(report)
}

/// The dashboard's own model, which needs no columns. It may allow for `careless` people.
pub fn fit_plain(
    names: &[String],
    rankings: &Rankings,
    top: usize,
    careless: bool,
    watcher: Watcher,
) -> Result<Fitted, Refusal> {
    if rankings.is_empty() {
        return Ok(Fitted::without_answers(names, top));
    }
    let analyser = Analyser::default().halve_tied_pairs(true).careless(careless);
    let summary = SummaryOptions { top: Some(top), ..SummaryOptions::default() };
    let mut fitted = analysed(names, rankings, &analyser, &summary, watcher)?;
    fitted.report.findings =
        findings::of(&fitted.report, analyser.specification().model, fitted.support);
    Ok(fitted)
}

fn analysed(
    names: &[String],
    rankings: &Rankings,
    analyser: &Analyser,
    summary: &SummaryOptions,
    watcher: Watcher,
) -> Result<Fitted, Refusal> {
    let started = Instant::now();
    let found = analyser
        .analyse(rankings, names, watcher)
        .map_err(|error| Refusal::new("data", error.to_string()))?;
    let support = findings::Support::of(&found, rankings, analyser.specification().model);
    let mut fitted = Fitted::new(names, analyser, found, support, summary, started, watcher)?;
    diagnosis::add_to(&mut fitted.report, rankings, names, analyser);
    Ok(fitted)
}

/// Rankings that are in both groups, or in neither, are left out of the test.
pub fn test_subgroups(rows: &Rows, settings: &Settings) -> Result<Option<GroupTest>, Refusal> {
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
