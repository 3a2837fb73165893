//! How the order has settled: the places of today's leaders as the answers came in.

use leptos::prelude::*;

use super::{ItemResult, Results};
use crate::{
    charts::{Caption, Line, Plot, count_labels, table_alternative},
    text::{count, grouped, share},
};

const LEADERS: usize = 8;
/// The first few are drawn in the accent colour.
const HIGHLIGHTED: usize = 3;

fn leaders(results: &Results) -> Vec<&ItemResult> {
    results.items.iter().filter(|item| item.estimate.is_some()).take(LEADERS).collect()
}

fn plot(results: &Results) -> Option<Plot> {
    let (&(answers, _), leaders) = (results.history.last()?, leaders(results));
    // All lower places share one lane.
    let lanes = results.items.len().min(leaders.len() + 1);
    let y = |rank: usize| 1.0 - (rank.min(lanes) - 1) as f64 / (lanes - 1) as f64;

    let line = |(place, item): (usize, &&ItemResult)| {
        let point = |(&(then, _), rank): (&(usize, f64), &Option<usize>)| {
            Some((then as f64 / answers as f64, y((*rank)?)))
        };
        Line {
            class: if place < HIGHLIGHTED { format!("leader-{place}") } else { "follower".into() },
            label: item.name.clone(),
            points: results.history.iter().zip(&item.past_ranks).filter_map(point).collect(),
        }
    };
    let lane = |rank: usize| {
        let is_shared = rank == lanes && lanes < results.items.len();
        (y(rank), format!("{rank}{}", if is_shared { "+" } else { "" }))
    };
    Some(Plot {
        summary: "The places of the leading items against the number of answers".into(),
        class: "places",
        x_labels: count_labels(answers),
        y_labels: (1..=lanes).map(lane).collect(),
        lines: leaders.iter().enumerate().rev().map(line).collect(),
    })
}

/// `None` while there are no answers.
pub fn settling_svg(results: &Results, caption: Caption) -> Option<String> {
    let plot = plot(results)?;
    Some(plot.svg(&Caption { about: format!("{}.", plot.summary), ..caption }, "Answers"))
}

/// `None` until there are two moments to compare.
pub fn settling(results: &Results) -> Option<AnyView> {
    let &(answers, _) = results.history.last()?;
    // About three quarters of the way.
    let &(earlier, agreement) =
        results.history.iter().rfind(|(then, _)| 4 * then <= 3 * answers)?;
    let (plot, leaders) = (plot(results)?, leaders(results));
    let lanes = plot.y_labels.len();
    let name = |lane: usize| view! { <li dir="auto">{leaders.get(lane).map(|item| item.name.clone())}</li> };
    let row = |(moment, &(then, agreement)): (usize, &(usize, f64))| {
        let first = results.items.iter().find(|item| item.past_ranks[moment] == Some(1));
        vec![
            grouped(then),
            first.map(|item| item.name.clone()).unwrap_or_default(),
            share(agreement),
        ]
    };
    let header = ["Answers", "In first place", "Pairs in today’s order"].map(String::from).into();
    let sentence = format!(
        "The last {} turned round {} of all pairs. Lines that still cross are places that may yet change.",
        count(answers - earlier, "answer"),
        share(1.0 - agreement),
    );
    let section = view! {
        <section class="panel settling">
            <h3>"How the order has settled"</h3>
            <p class="hint">{sentence}</p>
            <div class="named-lines">
                {plot.view()}
                <ol aria-hidden="true">{(0..lanes).map(name).collect_view()}</ol>
                <p class="hint axis-title">"Answers"</p>
            </div>
            {table_alternative(header, results.history.iter().enumerate().map(row).collect())}
            {results.chart_link("settling.svg", "how the order has settled")}
        </section>
    };
    Some(section.into_any())
}
