//! What the answers do not yet tell, in plain sentences.

use super::Results;
use crate::text::{count, grouped, list};

const MOST_NAMES: usize = 4;
/// As for the rank intervals.
const DOUBT: f64 = 0.025;

pub fn verdict(results: &Results) -> Vec<String> {
    let ranked =
        || results.items.iter().filter_map(|item| Some((item.name.as_str(), item.estimate?)));
    let unseen = results.items.iter().filter(|item| item.estimate.is_none());
    let unseen: Vec<&str> = unseen.map(|item| item.name.as_str()).collect();
    let open_pairs = results.pairs() - results.settled_pairs;

    let on_average = if results.division.is_some() { " on average" } else { "" };
    let mut sentences = Vec::new();
    if !unseen.is_empty() {
        let names = list(&unseen, MOST_NAMES);
        sentences.push(format!("Nobody has ranked {names} yet, so any place may change."));
    }
    if results.settled_pairs == 0 {
        sentences.push("No two items can be told apart yet. The order shown may be chance.".into());
        return sentences;
    }
    if open_pairs == 0 {
        return vec![format!(
            "Very little: every item can be told apart from every other{on_average}."
        )];
    }
    let contenders: Vec<&str> =
        ranked().filter(|(_, e)| e.rank_low == 1).map(|(name, _)| name).collect();
    match contenders.as_slice() {
        [leader] if unseen.is_empty() && ranked().any(|(_, e)| e.rank_high == 1) => {
            sentences.push(format!(
                "{leader} is clearly first{on_average}, but the places below are not all settled."
            ));
        }
        [leader] if unseen.is_empty() => {
            sentences.push(format!("{leader} leads, but first place is open."))
        }
        [] | [_] => {}
        several => {
            sentences.push(format!("First place is open between {}.", list(several, MOST_NAMES)));
        }
    }
    let chances = || ranked().map(|(_, e)| e.top_chance);
    let sure = chances().filter(|&chance| chance > 1.0 - DOUBT).count();
    let contending = chances().filter(|chance| (DOUBT..=1.0 - DOUBT).contains(chance)).count();
    if results.top > 1 && sure < results.top && sure + contending > results.top {
        let places = count(results.top - sure, "open place");
        sentences
            .push(format!("{contending} items contend for {places} in the top {}.", results.top));
    }
    let mut spans: Vec<usize> = ranked().map(|(_, e)| e.rank_high - e.rank_low + 1).collect();
    spans.sort_unstable();
    if let Some(&span) = spans.get(spans.len() / 2).filter(|&&span| span > 1) {
        sentences.push(format!("A typical item could be in any of {span} places."));
    }
    let pairs = count(results.pairs(), "pair");
    sentences
        .push(format!("{} of the {pairs} of items cannot be told apart.", grouped(open_pairs)));
    sentences
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::pages::{Estimate, ItemResult};

    /// Items A, B, C… with these rank intervals.
    fn verdict_of(places: &[Option<(usize, usize)>], settled_pairs: usize) -> Vec<String> {
        let item = |(name, places): (char, &Option<(usize, usize)>)| ItemResult {
            name: name.to_string(),
            description: String::new(),
            content: Default::default(),
            retired: false,
            shown: 1,
            past_ranks: Vec::new(),
            estimate: places.map(|(rank_low, rank_high)| Estimate {
                rank: rank_low,
                rank_low,
                rank_high,
                top_chance: (3.0 - rank_low as f64).max(0.0) / (1 + rank_high - rank_low) as f64,
                log_worth: 0.0,
                low: 0.0,
                high: 0.0,
            }),
        };
        verdict(&Results {
            items: ('A'..).zip(places).map(item).collect(),
            settled_pairs,
            top: 2,
            ..Results::default()
        })
    }

    #[test]
    fn a_contested_first_place_names_the_contenders() {
        assert_eq!(
            verdict_of(&[Some((1, 2)), Some((1, 2)), Some((3, 3))], 2),
            [
                "First place is open between A and B.",
                "A typical item could be in any of 2 places.",
                "1 of the 3 pairs of items cannot be told apart.",
            ]
        );
    }

    #[test]
    fn the_contenders_for_the_top_are_counted() {
        let sentences = verdict_of(&[Some((1, 1)), Some((2, 3)), Some((2, 3)), Some((4, 4))], 5);
        assert_eq!(sentences[1], "2 items contend for 1 open place in the top 2.");
    }

    #[test]
    fn nobody_is_called_first_while_an_item_is_unseen() {
        assert_eq!(
            verdict_of(&[Some((1, 1)), Some((2, 2)), None], 1),
            [
                "Nobody has ranked C yet, so any place may change.",
                "2 of the 3 pairs of items cannot be told apart."
            ]
        );
    }

    #[test]
    fn the_two_extremes_are_said_plainly() {
        assert!(verdict_of(&[Some((1, 2)), Some((1, 2))], 0)[0].contains("may be chance"));
        assert!(verdict_of(&[Some((1, 1)), Some((2, 2))], 1)[0].starts_with("Very little"));
    }
}
