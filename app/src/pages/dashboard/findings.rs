//! The part of the dashboard that changes as answers arrive.

use leptos::prelude::*;

use super::{
    Focus,
    lens::{scores_of_both, side_by_side},
    lists,
    order::{SCORES, order_table},
    results::{Results, figure},
    settling::settling,
    verdict::verdict,
};
use crate::{
    charts::{Caption, timeline, timeline_plot},
    text::{amount, count, grouped, precision_of, share},
};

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
    let closed = results.closed_by.and_then(super::stopping::why_closed);
    view! { <div class="fields">{closed.map(|text| view! { <p class="notice">{text}</p> })} {caution(results)} {view}</div> }.to_html()
}

/// Where one order does not describe the people, with the way on for those who can take it.
fn caution(results: &Results) -> Option<AnyView> {
    let home = results.home.as_ref().filter(|_| results.lists.is_empty());
    let (text, link) = match (&results.division, results.suspected_careless_share) {
        (Some(division), _) => {
            (division.in_words(), home.map(|it| (it.page("/groups"), "Look for groups")))
        }
        (None, careless) => (
            format!(
                "About {} of people answer as if at random, or by tastes that nobody shares. That draws the scores together.",
                share(careless?)
            ),
            home.map(|it| (it.page_with("", "careless=true"), "Allow for careless people")),
        ),
    };
    let link = link.map(|(address, label)| view! { " " <a href=address>{label}</a> });
    Some(view! { <p class="notice caution">{text}{link}</p> }.into_any())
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

fn two_groups(results: &Results, focus: &Focus) -> AnyView {
    view! {
        <div class="findings">
            <dl class="panel figures">
                {figure(amount(results.rankings), "Rankings in A")}
                {figure(amount(focus.rankings_beside), "Rankings in B")}
            </dl>
            {ranking(results, side_by_side(&results.items, focus))}
            {effects(focus)}
            {scores_of_both(&results.items, focus)}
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
    let careless = results.careless_share.filter(|_| results.division.is_none()).map(|it| {
        view! { <p class="hint">{format!("At the best estimate, {} of people answer at random. They count for less.", share(it))}</p> }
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
                {careless}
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
        Some(focus) => super::lens::title(&focus.lens),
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
