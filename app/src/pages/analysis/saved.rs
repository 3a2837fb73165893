//! The analyses that have been run, side by side.

use leptos::prelude::*;

use super::parts::address;
use crate::{
    pages::frame::Home,
    text::{amount, condition, moment},
    wire::{AnalysisState, ModelChoice, Report, SavedAnalysis},
};

pub fn title(analysis: &SavedAnalysis, models: &[ModelChoice]) -> String {
    let settings = &analysis.settings;
    let name = settings.model.as_deref().unwrap_or_default();
    let model = models.iter().find(|model| model.name == name).map_or(name, |model| model.title);
    let mut title = model.to_owned();
    title.extend(settings.form.iter().map(|form| format!(", form {form}")));
    title.extend(settings.marginal.iter().map(|marginal| format!(", {marginal}")));
    if let Some(groups) = &settings.groups {
        title = format!("Groups ({}) by {title}", groups.replace('-', " to "));
    }
    title.extend(settings.distance.iter().map(|distance| format!(", {distance} distance")));
    title.extend(settings.shared.iter().map(|part| format!(", shared {part}")));
    title.extend(settings.bayes.then_some(", Bayesian"));
    title.extend(settings.careless.then_some(", allowing for careless people"));
    title.extend(settings.weight_by.iter().map(|unit| format!(", by {unit}")));
    let covariates: Vec<_> = settings.covariates().map(condition).collect();
    if !covariates.is_empty() {
        title += if settings.select { ", selecting from " } else { " with " };
        title += &covariates.join(", ");
    }
    title.extend(settings.conditions.iter().map(|group| format!(", for {}", condition(group))));
    title
}

/// Whether their likelihoods are of the same thing.
fn are_comparable(one: &SavedAnalysis, other: &SavedAnalysis) -> bool {
    let shown = |report: &Report| {
        let mut shown: Vec<_> =
            report.items.iter().map(|it| (it.name.clone(), it.shown.to_bits())).collect();
        shown.sort();
        shown
    };
    let (Some(first), Some(second)) = (&one.report, &other.report) else { return false };
    (&one.settings.conditions, &one.settings.until)
        == (&other.settings.conditions, &other.settings.until)
        && (&first.basis, first.rankings) == (&second.basis, second.rankings)
        && shown(first) == shown(second)
}

/// Criteria are given as differences from those of `current`, or else from the newest report's.
pub fn table(
    heading: &'static str,
    analyses: &[SavedAnalysis],
    current: Option<&SavedAnalysis>,
    models: &[ModelChoice],
    home: &Home,
) -> AnyView {
    let base = current.or(analyses.iter().find(|it| it.report.is_some()));
    let row = |analysis: &SavedAnalysis| {
        let own = analysis.report.as_ref();
        let other =
            base.filter(|base| are_comparable(base, analysis)).and_then(|it| it.report.as_ref());
        let gap = |of: fn(&Report) -> f64| match own.zip(other) {
            _ if base.is_some_and(|base| base.id == analysis.id) => "0".to_owned(),
            Some((own, other)) => format!("{:+.1}", of(own) - of(other)).replace('-', "−"),
            None => "–".to_owned(),
        };
        let state = match analysis.state {
            AnalysisState::Done => "",
            AnalysisState::Running => " · running",
            AnalysisState::Cancelled => " · cancelled",
            AnalysisState::Failed => " · failed",
            AnalysisState::Interrupted => " · interrupted",
            AnalysisState::Erased => " · erased with a participant",
        };
        let size = own.map(|it| {
            format!(" · {} rankings · {} parameters", amount(it.rankings), it.parameters)
        });
        let is_current = current.is_some_and(|it| it.id == analysis.id);
        view! {
            <tr>
                <th scope="row">
                    <a href=address(home, &analysis.id, "") aria-current=is_current.then_some("page") dir="auto">{title(analysis, models)}</a>
                    <p class="hint">{moment(&analysis.created_at)} {size} {state}</p>
                </th>
                <td>{gap(|report| report.aic)}</td>
                <td>{gap(|report| report.bic)}</td>
            </tr>
        }
    };
    let about = format!(
        "AIC and BIC as differences from {}. Lower is better, and under 2 is no real difference. \
         A dash marks other data or another kind of likelihood, which do not compare.{}",
        if current.is_some() { "this analysis" } else { "the newest result" },
        match analyses.iter().filter_map(|it| it.report.as_ref()).any(|it| it.centre.is_some()) {
            true => " Both are too kind to a model that searches for an order, such as Mallows.",
            false => "",
        }
    );
    view! {
        <section class="panel">
            <div class="field"><h2>{heading}</h2><p class="hint">{about}</p></div>
            <table class="plain analyses">
                <thead><tr><th>"Analysis"</th><th>"AIC"</th><th>"BIC"</th></tr></thead>
                <tbody>{analyses.iter().map(row).collect_view()}</tbody>
            </table>
        </section>
    }
    .into_any()
}
