//! The tests, and how the fit went.

use leptos::prelude::*;

use super::parts::{figure, p_figure, section};
use crate::{
    charts::{histogram, table},
    text::{amount, count},
    wire::{BootstrapTest, ChiSquared, Histogram, OrderFrequency, Report, SelectionStep, TermTest},
};

pub fn view(report: &Report) -> AnyView {
    let prior =
        report.prior_spread.map_or("none".into(), |it| format!("normal, with a spread of {it:.2}"));
    let facts = [
        ("Rankings", amount(report.rankings)),
        ("Parameters", report.parameters.to_string()),
        ("Log-likelihood", format!("{}, of {}", figure(Some(report.log_likelihood)), report.basis)),
        ("AIC, BIC", format!("{:.1}, {:.1}", report.aic, report.bic)),
        ("Prior", prior),
        ("Standard errors", report.errors.clone()),
        ("The fit", report.stop_reason.clone()),
    ];
    let tables = [
        (
            "Terms",
            &["Term", "df", "Wald χ²", "p", "Ratio χ²", "p"][..],
            report.tests.iter().map(term).collect(),
        ),
        (
            "Forward selection",
            &["Best left", "p", "Needed", "Added"],
            report.selection.iter().map(step).collect(),
        ),
        ("Tests of fit", &["Test", "Found", "Expected", "p"], of_fit(report)),
        (
            "The commonest orders",
            &["Order", "Observed", "Fitted"],
            report.frequencies.iter().map(frequency).collect(),
        ),
    ];
    let titled = |(title, header, rows): (&'static str, &[&str], Vec<Vec<String>>)| {
        let header = header.iter().map(|&it| it.to_owned()).collect();
        (!rows.is_empty()).then(|| {
            view! { <div class="field"><h4>{title}</h4><div class="scroller" tabindex="0" role="group" aria-label=title>{table(header, rows)}</div></div> }
        })
    };
    let replicates = report.bootstrap.map(|it| {
        format!(" The tests of fit rest on {}.", count(it.replicates, "simulated data set"))
    });
    let about = format!(
        "A small p says that a term matters, or that the model misses something. The term “items” asks whether they differ at all.{}",
        replicates.unwrap_or_default()
    );
    let about = if tables.iter().all(|it| it.2.is_empty()) { String::new() } else { about };
    section("Diagnostics", about, view! { {tables.map(titled)} {histograms(report)} {list(facts)} })
}

fn histograms(report: &Report) -> Option<AnyView> {
    let bootstrap = report.bootstrap.filter(|_| !report.histograms.is_empty())?;
    let tests = [("Kendall distance", bootstrap.kendall), ("IOS", bootstrap.ios)];
    let chart = |((title, test), counts): ((&'static str, BootstrapTest), &Histogram)| {
        view! { <div>{histogram(counts, test.observed).view()}<p class="hint axis-title">{title}</p></div> }
    };
    let content = view! {
        <div class="field">
            <h4>"The simulated data sets"</h4>
            <p class="hint">"The line marks your data. If the model fits, it lies among the rest."</p>
            <div class="halves">{tests.into_iter().zip(&report.histograms).map(chart).collect_view()}</div>
        </div>
    };
    Some(content.into_any())
}

fn frequency(it: &OrderFrequency) -> Vec<String> {
    vec![it.order.join(" › "), amount(it.observed), format!("{:.1}", it.expected)]
}

pub fn list(facts: impl IntoIterator<Item = (&'static str, String)>) -> AnyView {
    let fact = |(name, value)| view! { <dt>{name}</dt><dd>{value}</dd> };
    view! { <dl class="particulars">{facts.into_iter().map(fact).collect_view()}</dl> }.into_any()
}

fn term(test: &TermTest) -> Vec<String> {
    let cells = |test: Option<ChiSquared>| {
        [
            test.map_or("–".into(), |it| format!("{:.1}", it.statistic)),
            p_figure(test.map(|it| it.p_value)),
        ]
    };
    [[test.term.clone(), test.df.to_string()], cells(Some(test.wald)), cells(test.likelihood_ratio)]
        .concat()
}

fn step(step: &SelectionStep) -> Vec<String> {
    let added = if step.added { "Yes" } else { "No" };
    vec![
        step.term.clone(),
        p_figure(Some(step.p_value)),
        figure(Some(step.threshold)),
        added.into(),
    ]
}

fn of_fit(report: &Report) -> Vec<Vec<String>> {
    let start_order = report.start_order.map(|it| BootstrapTest {
        observed: it.distance,
        expected: 0.5,
        p_value: it.p_value,
    });
    let tests = [
        ("Kendall distance", report.bootstrap.map(|it| it.kendall)),
        ("IOS", report.bootstrap.map(|it| it.ios)),
        ("Gain over Plackett-Luce", report.bootstrap.and_then(|it| it.against_simpler)),
        ("Distance from the start order", start_order),
    ];
    let row = |name: &str, found, expected, p| {
        vec![name.into(), figure(Some(found)), figure(expected), p_figure(Some(p))]
    };
    let groups = report
        .comparison
        .as_ref()
        .map(|it| row("Two subgroups alike", it.statistic, None, it.p_value));
    let rows = tests.into_iter().filter_map(|(name, test)| {
        test.map(|it| row(name, it.observed, Some(it.expected), it.p_value))
    });
    let concordance = report.comparison.as_ref().and_then(|it| it.concordance);
    let concordance =
        concordance.map(|it| row("Two subgroups’ correlation", it.w, Some(0.0), it.p_value));
    rows.chain(groups).chain(concordance).collect()
}
