//! Sentences about groups of rankers.

use rankwise_wire::{
    Grouping, RankerGroup, Report,
    text::{list, share},
};

use super::orders::MOST_NAMES;

/// A lead in BIC that is too small to count on (Kass and Raftery, 1995).
const CLOSE: f64 = 6.0;
const NAMED: usize = 3;

pub fn findings(report: &Report) -> Vec<String> {
    let Some(grouping) = &report.grouping else { return Vec::new() };
    let count = report.groups.len();
    let opening = match (count, grouping.candidates.len()) {
        (1, 1) => return Vec::new(),
        (1, _) => "People form one group: there is no sign of camps that rank differently. A small or mild one may need more answers to show.".into(),
        (_, 1) => format!("People were divided into {count} groups, as asked. That does not show that the groups are real."),
        _ => format!("People fall into {count} groups."),
    };
    let rivals =
        grouping.candidates.iter().filter(|it| it.groups != count && it.bic < report.bic + CLOSE);
    let rival = rivals.min_by(|a, b| a.bic.total_cmp(&b.bic)).map(|it| match it.groups {
        1 => "One group would do nearly as well.".into(),
        groups => format!("{groups} groups would do nearly as well."),
    });
    let mut sentences: Vec<_> = [opening].into_iter().chain(rival).collect();
    if count > 1 {
        sentences.extend((1..).zip(&report.groups).filter_map(portrait));
        sentences.extend(differences(grouping));
    }
    sentences
}

fn portrait((number, group): (usize, &RankerGroup)) -> Option<String> {
    let (order, size) = (group.order(), share(group.weight));
    Some(format!(
        "Group {number}, {size} of people, puts {} first and {} last.",
        order.first()?,
        order.last()?
    ))
}

fn differences(
    Grouping { dividing, traits, clarity, .. }: &Grouping,
) -> impl Iterator<Item = String> {
    let items: Vec<_> = dividing.iter().take(NAMED).map(|it| it.name.as_str()).collect();
    let mut columns: Vec<_> =
        traits.iter().filter(|it| it.differs).map(|it| format!("“{}”", it.column)).collect();
    columns.dedup();
    let columns: Vec<_> = columns.iter().map(String::as_str).collect();
    let sentences = [
        Some(match items.is_empty() {
            true => "They share one order, and differ in how closely they keep to it.".into(),
            false => format!("They are furthest apart on {}.", list(&items, NAMED)),
        }),
        (!traits.is_empty()).then(|| match columns.is_empty() {
            true => "They show no clear difference in what else is known of them.".into(),
            false => format!("They also differ in {}.", list(&columns, MOST_NAMES)),
        }),
        Some(format!(
            "The likeliest group is the right one for about {} of people.",
            share(*clarity)
        )),
    ];
    sentences.into_iter().flatten()
}
