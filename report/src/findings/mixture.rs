//! Sentences about groups of rankers.

use rankwise_wire::{
    GroupCount, Grouping, RankerGroup, Report,
    text::{list, share},
};

use super::orders::MOST_NAMES;

/// A lead in BIC that is too small to count on (Kass and Raftery, 1995).
const CLOSE: f64 = 6.0;
const NAMED: usize = 3;
/// A group that keeps to its order in fewer pairs has hardly any.
const INDIFFERENT: f64 = 0.6;

pub fn findings(report: &Report) -> Vec<String> {
    let Some(grouping) = &report.grouping else { return Vec::new() };
    let (count, has_camps) = (report.groups.len(), grouping.camps == Some(true));
    let opening = match (count, grouping.candidates.len()) {
        (1, 1) => return Vec::new(),
        (1, _) => "People form one group: there is no sign of camps that rank differently. A small or mild one may need more answers to show.".into(),
        (_, 1) => format!("People were divided into {count} groups, as asked. That does not show that the groups are real."),
        _ if has_camps => format!("People fall into {count} groups."),
        _ => format!("There is no clear sign of camps. {count} groups fit better than one, but one shared order explains as much."),
    };
    let best = grouping.candidates.iter().filter_map(|it| it.held_out).fold(f64::MIN, f64::max);
    let is_close = |it: &&GroupCount| match it.held_out.zip(it.held_out_se) {
        Some((own, se)) => it.groups < count && best - own < 2.0 * se,
        None => it.groups != count && it.bic < report.bic + CLOSE,
    };
    let rival = grouping.candidates.iter().find(is_close).map(|it| match it.groups {
        1 => "One group would do nearly as well.".into(),
        groups => format!("{groups} groups would do nearly as well."),
    });
    let mut sentences: Vec<_> = [opening].into_iter().chain(rival).collect();
    if count > 1 {
        let tells_orders = has_camps || grouping.candidates.len() == 1;
        sentences.extend(
            (1..).zip(&report.groups).filter_map(|(number, it)| portrait(number, it, tells_orders)),
        );
        sentences.extend(differences(grouping, has_camps));
    }
    sentences
}

fn portrait(number: usize, group: &RankerGroup, tells_order: bool) -> Option<String> {
    let (order, size, strength) = (group.order(), share(group.weight), group.strength?);
    let firmness =
        format!("keeps to its order in {} of pairs, where chance gives 50%", share(strength));
    if strength < INDIFFERENT {
        return Some(format!(
            "Group {number}, {size} of people, is nearly indifferent: it {firmness}."
        ));
    }
    if !tells_order {
        return Some(format!("Group {number}, {size} of people, {firmness}."));
    }
    let (first, last) = (order.first()?, order.last()?);
    let places = |name: &str| {
        let item =
            group.items.iter().find(|it| it.name == name).filter(|_| group.centre.is_none())?;
        item.rank_low.zip(item.rank_high)
    };
    let is_sure = |name| places(name).is_some_and(|(low, high)| low == high);
    let top = if is_sure(first) { "first" } else { "near the top" };
    let bottom = if is_sure(last) { "last" } else { "near the bottom" };
    Some(format!(
        "Group {number}, {size} of people, puts {first} {top} and {last} {bottom}. It {firmness}."
    ))
}

fn differences(
    Grouping { dividing, traits, clarity, .. }: &Grouping,
    has_camps: bool,
) -> impl Iterator<Item = String> {
    let items: Vec<_> = dividing.iter().take(NAMED).map(|it| it.name.as_str()).collect();
    let mut columns: Vec<_> =
        traits.iter().filter(|it| it.differs).map(|it| format!("“{}”", it.column)).collect();
    columns.dedup();
    let columns: Vec<_> = columns.iter().map(String::as_str).collect();
    let sentences = [
        match items.is_empty() {
            true => Some("They share one order, and differ in how closely they keep to it.".into()),
            false => {
                has_camps.then(|| format!("They are furthest apart on {}.", list(&items, NAMED)))
            }
        },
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
