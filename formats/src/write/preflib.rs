//! PrefLib's current format: a header, then each distinct order with its count.

use std::io::{self, Write};

use rankwise_engine::{ItemId, Ranking};

use crate::Dataset;
use crate::grouping::group_by_key;
use crate::read::{LAST_GROUP_IS_UNRANKED, LEFT_OUT_WAS_NOT_SHOWN};

fn is_complete(dataset: &Dataset) -> bool {
    dataset.rankings.showings() == dataset.rankings.len() * dataset.items.len()
}

pub(super) fn data_type(dataset: &Dataset) -> &'static str {
    let has_braces =
        dataset.rankings.iter().any(|(it, _)| it.has_ties() || it.unranked().len() > 1);
    match (has_braces, is_complete(dataset)) {
        (false, true) => "soc",
        (false, false) => "soi",
        (true, true) => "toc",
        (true, false) => "toi",
    }
}

/// Whether some orders end in unranked items, and none in a real tie.
pub(super) fn braces_at_the_end_are_unranked(dataset: &Dataset) -> bool {
    let ends_in_a_tie = |it: &Ranking| {
        it.unranked().is_empty() && it.groups().last().is_some_and(|last| last.len() > 1)
    };
    let any = |test: &dyn Fn(&Ranking) -> bool| {
        dataset.rankings.iter().any(|(ranking, _)| test(&ranking))
    };
    any(&|ranking| ranking.unranked().len() > 1) && !any(&ends_in_a_tie)
}

pub(super) fn write(dataset: &Dataset, mut output: impl Write) -> io::Result<()> {
    let weights =
        group_by_key(dataset.rankings.iter().map(|(ranking, weight)| (order(&ranking), weight)));
    let mut orders: Vec<(String, f64)> =
        weights.into_iter().map(|(order, all)| (order, all.iter().sum())).collect();
    orders.sort_by(|a, b| b.1.total_cmp(&a.1));

    let notes = [
        (!is_complete(dataset), LEFT_OUT_WAS_NOT_SHOWN),
        (braces_at_the_end_are_unranked(dataset), LAST_GROUP_IS_UNRANKED),
    ];
    let description: Vec<_> =
        notes.into_iter().filter_map(|(holds, note)| holds.then_some(note)).collect();
    let data_type = data_type(dataset);
    let fields = [
        ("FILE NAME", format!("rankings.{data_type}")),
        ("TITLE", one_line(dataset.question.as_deref().unwrap_or("Rankings"))),
        ("DESCRIPTION", description.join(" ")),
        ("DATA TYPE", data_type.to_owned()),
        ("MODIFICATION TYPE", "original".to_owned()),
        ("RELATES TO", String::new()),
        ("RELATED FILES", String::new()),
        ("PUBLICATION DATE", String::new()),
        ("MODIFICATION DATE", String::new()),
        ("NUMBER ALTERNATIVES", dataset.items.len().to_string()),
        ("NUMBER VOTERS", dataset.rankings.total_weight().to_string()),
        ("NUMBER UNIQUE ORDERS", orders.len().to_string()),
    ];
    for (key, value) in fields {
        writeln!(output, "# {key}: {value}")?;
    }
    for (number, name) in (1..).zip(&dataset.items) {
        writeln!(output, "# ALTERNATIVE NAME {number}: {}", one_line(name))?;
    }
    for (order, count) in orders {
        writeln!(output, "{count}: {order}")?;
    }
    output.flush()
}

/// Such as `3,{1,4},2`.
fn order(ranking: &Ranking) -> String {
    let group = |items: &[ItemId]| {
        let numbers =
            items.iter().map(|item| (item.index() + 1).to_string()).collect::<Vec<_>>().join(",");
        if items.len() > 1 { format!("{{{numbers}}}") } else { numbers }
    };
    let groups = ranking.groups().chain([ranking.unranked()]).filter(|items| !items.is_empty());
    groups.map(group).collect::<Vec<_>>().join(",")
}

fn one_line(text: &str) -> String {
    text.replace(|c: char| c.is_control() || ['\u{2028}', '\u{2029}'].contains(&c), " ")
}
