//! Rankings in words, so that people can see at once whether a file was read as they meant it.

use rankwise_engine::{ItemId, Ranking};
use rankwise_formats::Dataset;
use rankwise_wire::text::{list, rankings_of};

/// Groups of one ranking, and names within a group.
const GROUPS_NAMED: usize = 12;
const NAMES: usize = 6;

/// One line with the format, the counts and the first ranking.
pub fn what_was_read(data: &Dataset) -> String {
    let counts = rankings_of(data.rankings.total_weight(), data.items.len());
    let first = data.rankings.iter().next().map(|(ranking, _)| in_words(&ranking, &data.items));
    let first = first.map(|words| format!(" The first: {words}."));
    format!("{}: {counts}.{}", data.format.title(), first.unwrap_or_default())
}

/// Such as `B, then A and C (tied); D was shown but not ranked`.
pub fn in_words(ranking: &Ranking, names: &[String]) -> String {
    let listed = |items: &[ItemId]| {
        list(&items.iter().map(|item| names[item.index()].as_str()).collect::<Vec<_>>(), NAMES)
    };
    let group = |items: &[ItemId]| listed(items) + if items.len() > 1 { " (tied)" } else { "" };
    let mut groups: Vec<_> = ranking.groups().take(GROUPS_NAMED).map(group).collect();
    groups.extend(ranking.groups().nth(GROUPS_NAMED).map(|_| "the rest".to_owned()));
    let order = groups.join(", then ");
    match ranking.unranked() {
        [] => order,
        unranked => format!(
            "{order}; {} {} shown but not ranked",
            listed(unranked),
            if unranked.len() > 1 { "were" } else { "was" }
        ),
    }
}
