//! The part of the dashboard that changes as answers arrive.

use leptos::prelude::*;

use super::{
    Closer, Focus, Home, Lens,
    lens::side_by_side,
    lists,
    order::{SCORES, order_table},
    settling::settling,
    verdict::verdict,
};
use crate::{
    charts::{Caption, svg_link, timeline, timeline_plot},
    text::{amount, count, grouped, precision_of, share},
    wire::{ItemReport, ListResults},
};

#[derive(Default)]
pub struct Results {
    /// Best first, then those with no data.
    pub items: Vec<ItemResult>,
    /// When each answer that counts came in: milliseconds since 1970, ascending.
    pub answered_at: Vec<i64>,
    /// `None` for a data set that does not say who answered.
    pub participants: Option<usize>,
    /// All that the estimates rest on, by weight.
    pub rankings: f64,
    /// Where its charts download from. `None` on a public page.
    pub home: Option<Home>,
    /// Answers that are left out of the estimates.
    pub excluded: usize,
    /// Pairs of items whose difference has a 95% interval that leaves out zero.
    pub settled_pairs: usize,
    /// How many items make up the top.
    pub top: usize,
    /// Whether the goal is the top, and not the whole order.
    pub best_few: bool,
    /// The share that is expected to be right, for that goal.
    pub precision: f64,
    /// Numbers of answers up to now, each with the share of pairs then in today's order.
    pub history: Vec<(usize, f64)>,
    pub closed_by: Option<Closer>,
    /// What the fit has to say about itself.
    pub warnings: Vec<String>,
    /// `None` for the plain results of everyone.
    pub focus: Option<Focus>,
    /// Of open-ended lists: for the chosen people, and for any group beside them.
    pub lists: Vec<ListResults>,
}

#[derive(Default)]
pub struct ItemResult {
    pub name: String,
    pub description: String,
    pub picture: Option<String>,
    pub retired: bool,
    pub shown: usize,
    pub estimate: Option<Estimate>,
    /// At each moment of the history.
    pub past_ranks: Vec<Option<usize>>,
}

#[derive(Clone, Copy)]
pub struct Estimate {
    pub rank: usize,
    pub rank_low: usize,
    pub rank_high: usize,
    pub top_chance: f64,
    pub log_worth: f64,
    pub low: f64,
    pub high: f64,
}

impl From<&ItemReport> for ItemResult {
    fn from(item: &ItemReport) -> Self {
        let estimate = || {
            Some(Estimate {
                rank: item.rank?,
                rank_low: item.rank_low?,
                rank_high: item.rank_high?,
                top_chance: item.top_chance?,
                log_worth: item.log_worth?,
                low: item.low?,
                high: item.high?,
            })
        };
        let shown = item.shown.round() as usize;
        Self { name: item.name.clone(), shown, estimate: estimate(), ..Self::default() }
    }
}

impl Results {
    pub(crate) fn lens(&self) -> Lens {
        self.focus.as_ref().map(|focus| focus.lens.clone()).unwrap_or_default()
    }

    pub(super) fn chart_link(&self, file: &str, chart: &str) -> Option<AnyView> {
        svg_link(self.home.as_ref().map(|home| home.export(file)), chart)
    }

    pub(super) fn is_of_a_file(&self) -> bool {
        matches!(self.home, Some(Home::Dataset(_)))
    }

    pub(super) fn pairs(&self) -> usize {
        self.items.len() * self.items.len().saturating_sub(1) / 2
    }

    /// Rounded down, so that 100 means every pair.
    pub(super) fn settled_percent(&self) -> usize {
        100 * self.settled_pairs / self.pairs().max(1)
    }
}

pub fn results_html(results: &Results) -> String {
    let view = match results.focus.as_ref().and_then(|focus| focus.problem.clone()) {
        Some(problem) => view! { <p class="notice caution">{problem}</p> }.into_any(),
        None if !results.lists.is_empty() => lists::findings(results),
        None if results.rankings == 0.0 => waiting(results),
        None => match results.focus.as_ref().filter(|focus| focus.lens.beside.is_some()) {
            Some(focus) => two_groups(results, focus),
            None => findings(results),
        },
    };
    let closed = results.closed_by.and_then(Closer::explanation);
    view! { <div class="fields">{closed.map(|text| view! { <p class="notice">{text}</p> })} {view}</div> }.to_html()
}

fn waiting(results: &Results) -> AnyView {
    view! {
        <section class="panel empty">
            <h3>"No answers yet"</h3>
            <p class="lead">"The order of your items appears here with the first answer, and sharpens with each one after it."</p>
            {exclusions(results)}
        </section>
    }
    .into_any()
}

pub(super) fn figure(value: String, label: &'static str) -> AnyView {
    view! { <div><dt>{label}</dt><dd>{value}</dd></div> }.into_any()
}

fn two_groups(results: &Results, focus: &Focus) -> AnyView {
    view! {
        <div class="findings">
            <dl class="panel figures">
                {figure(amount(results.rankings), "Rankings in A")}
                {figure(amount(focus.rankings_beside), "Rankings in B")}
            </dl>
            {ranking(results, side_by_side(&results.items, focus))}
            {effects(focus)}
        </div>
    }
    .into_any()
}

fn effects(focus: &Focus) -> Option<AnyView> {
    let sentences = focus.sentences.iter().map(|it| view! { <li>{it.clone()}</li> }).collect_view();
    let panel = view! { <section class="panel verdict"><h3>"What sways people"</h3><ul>{sentences}</ul></section> };
    (!focus.sentences.is_empty()).then(|| panel.into_any())
}

fn findings(results: &Results) -> AnyView {
    let sentences = verdict(results).into_iter().map(|sentence| view! { <li>{sentence}</li> });
    let precision = format!(
        "Precision is the expected share {}.",
        precision_of(results.best_few.then_some(results.top))
    );
    let (label, answers) = match results.is_of_a_file() || results.focus.is_some() {
        true => ("Rankings", results.rankings),
        false => ("Answers", results.answered_at.len() as f64),
    };
    let head_start = (results.rankings > answers).then(|| {
        let text = format!(
            "These results include a head start of {} earlier rankings.",
            amount(results.rankings - answers)
        );
        view! { <p class="hint">{text}</p> }
    });
    let people = match results.participants {
        Some(people) => figure(grouped(people), "Participants"),
        None => figure(grouped(results.items.len()), "Items"),
    };
    let pace = timeline(&results.answered_at).map(|chart| {
        view! {
            <section class="panel pace">
                <h3>"Answers over time"</h3>
                {chart}
                {results.chart_link("timeline.svg", "answers over time")}
            </section>
        }
    });
    let warnings = results.warnings.iter().map(|warning| view! { <p>{warning.clone()}</p> });
    let notes = (!results.warnings.is_empty()).then(|| {
        view! { <details class="small"><summary>"Notes on the fit"</summary>{warnings.collect_view()}</details> }
    });
    view! {
        <div class="findings">
            <dl class="panel figures">
                {figure(amount(answers), label)}
                {people}
                {figure(share(results.precision), "Precision")}
                {figure(format!("{}%", results.settled_percent()), "Pairs told apart")}
            </dl>
            {results.focus.as_ref().and_then(effects)}
            <section class="panel verdict">
                <h3>"What is not yet known"</h3>
                <ul>{sentences.collect_view()}</ul>
                <p class="hint">{precision}</p>
                {exclusions(results)}
                {head_start}
                {notes}
            </section>
            {ranking(results, order_table(&results.items, results.top))}
            {settling(results)}
            {pace}
        </div>
    }
    .into_any()
}

fn ranking(results: &Results, table: AnyView) -> AnyView {
    let title = match &results.focus {
        Some(focus) => focus.lens.title(),
        None if results.is_of_a_file() => "The order".into(),
        None => "The order so far".into(),
    };
    view! {
        <section class="panel ranking">
            <h3 dir="auto">{title}</h3>
            <p class="hint">{SCORES}</p>
            {table}
            {results.focus.is_none().then(|| results.chart_link("order.svg", "the order"))}
        </section>
    }
    .into_any()
}

fn exclusions(results: &Results) -> Option<AnyView> {
    let text = format!("Excluded from these results: {}.", count(results.excluded, "answer"));
    (results.excluded > 0).then(|| view! { <p class="hint">{text}</p> }.into_any())
}

/// `None` while there are no answers.
pub fn timeline_svg(results: &Results, caption: Caption) -> Option<String> {
    let plot = timeline_plot(&results.answered_at)?;
    Some(plot.svg(
        &Caption { about: format!("The running total: {}.", plot.summary), ..caption },
        "Time",
    ))
}
