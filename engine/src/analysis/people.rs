//! What follows from few people giving many rankings each.

use super::frame::Frame;
use crate::Rankings;
use crate::data::People;

/// With fewer, the intervals cannot be trusted to hold for other people.
const FEW: f64 = 5.0;
/// Someone outweighs the rest from this share of the rankings, and this multiple of the others' mean.
const HEAVY: (f64, f64) = (0.2, 4.0);
/// A property of the rankers can be tested if this many people, in effect, carry its variation.
const FEWEST_CARRIERS: f64 = 3.0;

pub(super) fn cautions(rankings: &Rankings, is_weighed_by_person: bool) -> Option<String> {
    if !rankings.has_repeaters() {
        return None;
    }
    let people = People::of(rankings);
    let (count, total) = (people.count(), rankings.total_weight());
    let most = people.answers(rankings).into_iter().fold(0.0, f64::max);
    let is_heavy = most >= HEAVY.0 * total && most * (count - 1.0) >= HEAVY.1 * (total - most);
    Some(if count < 1.5 {
        "All the rankings are by one person. The results are theirs, and say nothing of anyone else.".into()
    } else if is_heavy && !is_weighed_by_person {
        format!(
            "One participant of {count:.0} gave {:.0}% of the rankings, so the results lean on that person. \
             To count each person once, use --weight-by person.",
            (100.0 * most / total).floor()
        )
    } else if count < FEW {
        format!(
            "The rankings are by only {count:.0} people, so the intervals may not hold for others. Ask ten or more."
        )
    } else {
        return None;
    })
}

/// Gives each person the same weight: the harmonic mean of their numbers of rankings, with which the
/// weights stand for as much information as they hold.
pub(super) fn weighed_by_person(rankings: &Rankings) -> Rankings {
    let people = People::of(rankings);
    let answers = people.answers(rankings);
    let each = people.count()
        / people.sizes.iter().zip(&answers).map(|(size, own)| size / own).sum::<f64>();
    rankings.scaled(|index| each / answers[people.of_ranking[index]])
}

/// Whether enough people differ in a term for their own tastes to be told from its effect. With z a
/// person's centred value, `(Σ z²)² / Σ z⁴` people carry it.
pub(super) fn can_test(frame: &Frame, term: usize) -> bool {
    let mut columns = frame.of_rankers.iter().filter(|column| column.term == term).peekable();
    if columns.peek().is_none() || !frame.rankings.has_repeaters() {
        return true;
    }
    let (rankings, people) = (&frame.rankings, People::of(&frame.rankings));
    let answers = people.answers(rankings);
    columns.all(|column| {
        let mean = |of: &dyn Fn(f64) -> f64| {
            let totals = people.totals(rankings, column.values.iter().map(|&it| of(it)));
            totals.into_iter().zip(&answers).map(|(total, own)| total / own).collect::<Vec<_>>()
        };
        let sum = |values: &[f64], power| {
            values.iter().zip(&people.sizes).map(|(it, size)| size * it.powi(power)).sum::<f64>()
        };
        let centre = sum(&mean(&|value| value), 1) / people.count();
        let squares = mean(&|value| (value - centre).powi(2));
        sum(&squares, 1).powi(2) >= FEWEST_CARRIERS * sum(&squares, 2)
            && people.count() >= (frame.of_rankers.len() + 3) as f64
    })
}
