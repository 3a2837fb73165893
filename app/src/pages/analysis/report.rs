//! One analysis, from the plain summary down to the command that repeats it.

use leptos::prelude::*;

use super::{ModelChoice, address, diagnostics, effects, figure, saved, section};
use crate::{
    charts::{svg_link, table_alternative},
    pages::{Home, ItemResult, JobState, Viewer, dashboard::order_table},
    text::{amount, moment},
    wire::{AnalysisState, ItemReport, Report, SavedAnalysis},
};

pub struct AnalysisView {
    pub analysis: SavedAnalysis,
    /// Those of the same subject, this one among them.
    pub all: Vec<SavedAnalysis>,
    pub models: Vec<ModelChoice>,
    pub simulated: bool,
}

pub fn analysis_html(view: &AnalysisView, home: &Home, viewer: &Viewer) -> String {
    let csrf = if viewer.may_edit() { viewer.csrf.as_str() } else { "" };
    let AnalysisView { analysis, all, models, .. } = view;
    let own = |page: &str| address(home, &analysis.id, page);
    let state = match analysis.state {
        AnalysisState::Running => JobState::Running(analysis.progress),
        AnalysisState::Cancelled => JobState::Cancelled,
        AnalysisState::Failed if analysis.problem.is_none() => JobState::Failed,
        AnalysisState::Interrupted => JobState::Interrupted,
        AnalysisState::Erased => JobState::Erased,
        AnalysisState::Done | AnalysisState::Failed => JobState::Done,
    };
    let results = analysis.report.as_ref().map(|report| {
        view! {
            {summary(report)}
            {order(report, own("/order.svg"))}
            {effects::coefficients(report, own("/coefficients.svg"))}
            {effects::dampening(report, own("/dampening.svg"))}
            {diagnostics::view(report)}
            {(all.len() > 1).then(|| saved::table("Beside other analyses", all, Some(analysis), models, home))}
        }
    });
    view! {
        <article class="report">
            <div class="field">
                <h2 dir="auto">{saved::title(analysis, models)}</h2>
                <p class="hint">"Run on " {moment(&analysis.created_at)} {view.simulated.then_some(" · Simulated data")}</p>
            </div>
            {state.view("analysis", own("/cancel"), csrf)}
            {analysis.problem.clone().map(|problem| view! { <p class="notice problem">{problem}</p> })}
            {results}
            {repeating(analysis, home)}
        </article>
    }
    .to_html()
}

fn summary(report: &Report) -> AnyView {
    let findings = report.findings.iter().map(|it| view! { <li>{it.clone()}</li> });
    let warnings =
        report.warnings.iter().map(|it| view! { <p class="notice caution">{it.clone()}</p> });
    view! {
        <section class="panel verdict">
            <h3>"Summary"</h3>
            <ul>{findings.collect_view()}</ul>
            {warnings.collect_view()}
        </section>
    }
    .into_any()
}

fn order(report: &Report, download: String) -> AnyView {
    let items: Vec<_> = report.items.iter().map(ItemResult::from).collect();
    let header =
        ["Item", "Score", "SE", "Quasi-SE", "Low", "High", "Shown"].map(String::from).into();
    let row = |item: &ItemReport| {
        let figures = [item.log_worth, item.se, item.quasi_se, item.low, item.high].map(figure);
        [item.name.clone()].into_iter().chain(figures).chain([amount(item.shown)]).collect()
    };
    let content = view! {
        {order_table(&items, report.top)}
        {table_alternative(header, report.items.iter().map(row).collect())}
        {svg_link(Some(download), "the order")}
    };
    let about =
        "The dot is an item’s score with all covariates taken out, and the line its 95% interval.";
    section("The order", about.into(), content)
}

fn repeating(analysis: &SavedAnalysis, home: &Home) -> AnyView {
    let settings = &analysis.settings;
    let cut_off = settings.until.as_deref().map_or("all the rankings".into(), |time| {
        format!("the answers up to {} that counted then", moment(time))
    });
    let facts = [("Data", cut_off), ("Seed", settings.seed.to_string())];
    let content = view! {
        {diagnostics::list(facts)}
        <pre>{analysis.command.clone()}</pre>
        <p class="hint unprinted">
            "Download " <a href=home.export("rankings.csv") download="rankings.csv">"the rankings"</a> " for that command, or "
            <a href=format!("/api/v1/analyses/{}", analysis.id) download="analysis.json">"this result as JSON"</a>
            ". The page prints as a report."
        </p>
    };
    section("To repeat it", String::new(), content)
}
