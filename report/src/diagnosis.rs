//! Warnings where one order does not describe the people.

use std::time::Instant;

use rankwise_engine::{Analyser, Diagnosis, Model, Rankings, Role};
use rankwise_wire::{Division, Report, text::share};

pub fn add_to(report: &mut Report, rankings: &Rankings, names: &[String], analyser: &Analyser) {
    let specification = analyser.specification();
    let model = specification.model;
    // These are made for people who differ, or who put an item at either end.
    let is_modelled = report.groups.len() > 1
        || specification.groups.as_ref().is_some_and(|counts| *counts.end() > 1)
        || specification.covariates.iter().any(|it| it.role == Role::OfRanker)
        || model.is_extended()
        || model == Model::Stagewise;
    if is_modelled {
        return;
    }
    let started = Instant::now();
    let found = Diagnosis::of(rankings, specification.seed);
    let items = found.dividing.iter().map(|item| names[item.index()].clone()).collect();
    report.division = found.minority.map(|minority| Division { items, minority });
    if let Some(division) = &report.division {
        let not_careless =
            report.careless_share.map(|_| " They agree with each other, so they are not careless.");
        let (words, not_careless) = (division.in_words(), not_careless.unwrap_or_default());
        report.warnings.push(format!("{words}{not_careless} Look for groups (--groups 1-5)."));
    }
    let could_allow = model == Model::PlackettLuce
        && specification.covariates.is_empty()
        && report.careless_share.is_none();
    report.suspected_careless_share = found.careless_share.filter(|_| could_allow);
    report.warnings.extend(report.suspected_careless_share.map(|careless| {
        format!(
            "About {} of people answer as if at random, or by tastes that nobody shares. That draws the scores \
             together. Allow for careless people (--careless).",
            share(careless)
        )
    }));
    report.seconds.checks = started.elapsed().as_secs_f64();
}
