//! The items in order: a table with an interval chart running down it.

use leptos::prelude::*;

use super::{Estimate, ItemResult};
use crate::{
    charts::{Caption, Scale, bar, intervals_svg},
    pages::content::{Placement, content},
    text::{chance, grouped, signed},
};

pub const SCORES: &str = "The dot is the best estimate of an item’s score, its log-worth, and the line its \
    95% interval. Zero is average. An item one point ahead of another is put before it 73% of the time.";

pub fn order_table(items: &[ItemResult], top: usize) -> AnyView {
    let estimates = items.iter().filter_map(|item| item.estimate);
    let scale = Scale::covering(estimates.flat_map(|estimate| [estimate.low, estimate.high]));
    let most_shown = items.iter().map(|item| item.shown).max().unwrap_or_default();
    view! {
        <table class="order">
            <thead>
                <tr>
                    <th class="rank"><span class="visually-hidden">"Placement"</span></th>
                    <th class="item">"Item"</th>
                    <th class="chart"><span class="visually-hidden">"Score"</span>{scale.axis()}</th>
                    <th class="places">"Likely place"</th>
                    <th class="top">{if top == 1 { "Is first".into() } else { format!("In top\u{a0}{top}") }}</th>
                    <th class="shown">"Shown"</th>
                </tr>
            </thead>
            <tbody>{items.iter().map(|item| row(item, scale, most_shown)).collect_view()}</tbody>
        </table>
    }
    .into_any()
}

pub fn order_svg(items: &[ItemResult], caption: Caption) -> String {
    let interval = |it: Estimate| [it.low, it.log_worth, it.high];
    let rows: Vec<_> =
        items.iter().map(|item| (item.name.as_str(), item.estimate.map(interval))).collect();
    intervals_svg(
        &Caption { about: "Log-worths with 95% intervals. Zero is average.".into(), ..caption },
        &rows,
    )
}

impl ItemResult {
    pub(crate) fn name_cell(&self) -> AnyView {
        let shown = content(&self.content, Placement::Row);
        let retired = self.retired.then(|| view! { <span class="badge">"Retired"</span> });
        view! { <th class="item" scope="row"><div>{shown}<span dir="auto">{self.name.clone()}</span>{retired}</div></th> }.into_any()
    }
}

fn row(item: &ItemResult, scale: Scale, most_shown: usize) -> AnyView {
    let chart = match item.estimate {
        Some(Estimate { log_worth, low, high, .. }) => {
            let figures = format!("{} ({} to {})", signed(log_worth), signed(low), signed(high));
            view! {
                <td class="chart" title=figures.clone()>
                    {scale.interval(low, log_worth, high)}
                    <span class="visually-hidden">{figures.clone()}</span>
                </td>
            }
            .into_any()
        }
        None => view! { <td class="chart hint">"No data yet"</td> }.into_any(),
    };
    let chance_of_top = item.estimate.map(|estimate| estimate.top_chance);
    let places = item.estimate.map(|estimate| match (estimate.rank_low, estimate.rank_high) {
        (low, high) if low == high => low.to_string(),
        (low, high) => format!("{low}–{high}"),
    });
    view! {
        <tr>
            <td class="rank">{item.estimate.map(|estimate| estimate.rank)}</td>
            {item.name_cell()}
            {chart}
            <td class="places">{places}</td>
            <td class="top" class:likely=chance_of_top.is_some_and(|chance| chance >= 0.5)>{chance_of_top.map(chance)}</td>
            <td class="shown">{grouped(item.shown)}{bar(item.shown, most_shown)}</td>
        </tr>
    }
    .into_any()
}
