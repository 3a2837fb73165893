//! Whether a table that names no tool holds rankings. Any columns of small numbers look a little
//! like ranks, so rows are compared with rows made of cells from different rows: what survives that
//! shuffle says nothing about a row.

use std::collections::HashSet;

/// Fewer rows can show nothing, and are taken at their word.
const FEWEST_TELLING_ROWS: usize = 5;
/// The ways to number ties: 1 2 2 3, or 1 2 2 4, or 1 2.5 2.5 4, or 1 3 3 4. Each gives a group's
/// rank from the number of items before it, its size, and the number of groups before it.
const TIES: [fn(f64, f64, f64) -> f64; 4] = [
    |_, _, groups| groups + 1.0,
    |before, _, _| before + 1.0,
    |before, size, _| before + (size + 1.0) / 2.0,
    |before, size, _| before + size,
];
const SHUFFLED_ROWS: usize = 400;
/// The log of the likelihood ratio at which chance is ruled out: about one table in a thousand.
const ENOUGH: f64 = 4.5;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Evidence {
    None,
    /// They could be ranks, and they could be ratings.
    Weak,
    /// They look like ranks, but are too few or too alike to rule out chance.
    Fair,
    Strong,
}

/// Each row has a cell for each item, and at least one rank.
pub(crate) fn of_ranks(rows: &[Vec<Option<f64>>]) -> Evidence {
    let Some(width) = rows.first().map(Vec::len) else { return Evidence::None };
    let sorted: Vec<_> = rows.iter().map(|row| in_order(row)).collect();
    let share = |test: &dyn Fn(&[f64]) -> bool| share_of(&sorted, test);
    let is_strict = |ranks: &[f64]| (1..).zip(ranks).all(|(place, rank)| f64::from(place) == *rank);
    let strict_among = |fewest: usize| share(&|ranks| ranks.len() >= fewest && is_strict(ranks));
    if strict_among(1) >= 0.95 || strict_among(3) >= 0.75 || strict_among(4) >= 0.5 {
        return Evidence::Strong;
    }

    let low = |ranks: &[f64]| counts_places(ranks) || ties_the_rest(ranks, width);
    let high = counts_to_last_places;
    let is_valid: &dyn Fn(&[f64]) -> bool = if share(&low) >= share(&high) { &low } else { &high };
    let (valid, orders) = (share(is_valid), share(&|ranks| ranks.first() < ranks.last()));
    let (distinct, has_first) = (share(&repeats_nothing), share(&|ranks| ranks[0] < 2.0));
    let largest = sorted.iter().filter_map(|ranks| ranks.last().copied()).fold(0.0, f64::max);
    if rows.len() < FEWEST_TELLING_ROWS {
        let has_gaps = distinct > 0.5 && has_first > 0.5 && largest <= 3.0 * width as f64;
        return match (valid == 1.0 && orders > 0.0, has_gaps) {
            (true, _) => Evidence::Strong,
            (false, true) => Evidence::Fair,
            (false, false) => Evidence::None,
        };
    }
    let shuffled: Vec<_> =
        shuffled(rows).iter().map(|row| in_order(row)).filter(|it| !it.is_empty()).collect();
    let stands_out = |test: &dyn Fn(&[f64]) -> bool| {
        beats_chance(rows.len(), share(test), share_of(&shuffled, test))
    };
    if valid >= 0.5 && orders >= 0.5 && (width > 2 || valid >= 0.9) && stands_out(is_valid) {
        if valid >= 0.95 || distinct > 0.5 || valid - share_of(&shuffled, is_valid) >= 0.7 {
            return Evidence::Strong;
        } else if valid >= 0.8 {
            return Evidence::Weak;
        }
    }
    if is_mostly_ordered(&sorted, width) {
        return Evidence::Fair;
    }
    // Ranks among more items than the file has kept.
    let has_gaps =
        distinct >= 0.95 && width > 2 && share(&|it| it.iter().all(|it| it.fract() == 0.0)) == 1.0;
    match has_gaps && stands_out(&repeats_nothing) {
        true if has_first > 0.5 => Evidence::Strong,
        true if largest <= 2.0 * width as f64 => Evidence::Weak,
        false
            if valid == 1.0
                && orders >= 0.8
                && width > 4
                && (0..width).all(|it| takes_three_ranks(rows, it)) =>
        {
            Evidence::Weak
        }
        _ => Evidence::None,
    }
}

/// Whether all rows number their ties in one way, and tie few enough to be rankings.
fn is_mostly_ordered(sorted: &[Vec<f64>], width: usize) -> bool {
    let levels: usize = sorted.iter().map(|ranks| ranks.chunk_by(|a, b| a == b).count()).sum();
    let all: usize = sorted.iter().map(Vec::len).sum();
    let seldom_ties = share_of(sorted, &repeats_nothing) >= 0.7;
    TIES.iter().any(|&way| share_of(sorted, &|ranks| follows(ranks, way)) == 1.0)
        && if width > 2 { 3 * levels >= 2 * all } else { seldom_ties }
        && (width == 2 || sorted.iter().flatten().any(|&rank| rank > 2.0))
}

/// Whether the cells could be the items in each place. `is_worded` says that the headings call
/// them places, and `are_names` that they are no numbers.
pub(crate) fn holds_orderings(
    rows: &[Vec<Option<&str>>],
    is_worded: bool,
    are_names: bool,
) -> bool {
    let listed = |rows: &[Vec<Option<&str>>]| -> Vec<Vec<String>> {
        rows.iter().map(|row| row.iter().flatten().map(|it| it.to_string()).collect()).collect()
    };
    let repeats_nothing = |list: &[String]| list.iter().collect::<HashSet<_>>().len() == list.len();
    let lists = listed(rows);
    let distinct = share_of(&lists, &repeats_nothing);
    if rows.len() < FEWEST_TELLING_ROWS {
        return distinct >= 0.5;
    }
    let placed = rows
        .iter()
        .flat_map(|row| row.iter().enumerate().filter_map(|(at, it)| Some((at, (*it)?))));
    let names: HashSet<_> = placed.clone().map(|(_, name)| name).collect();
    let is_reused = 10 * names.len() <= 9 * placed.clone().count();
    let moves = 10 * placed.collect::<HashSet<_>>().len() >= 11 * names.len();
    match (is_worded, are_names) {
        (true, true) => distinct > 0.5 && is_reused && (moves || names.len() == rows[0].len()),
        (false, true) => distinct >= 0.9 && is_reused && moves,
        (_, false) => {
            let by_chance = || share_of(&listed(&shuffled(rows)), &repeats_nothing);
            names.iter().all(|name| name.parse::<u64>().is_ok())
                && distinct >= 0.95
                && is_reused
                && moves
                && (is_worded || beats_chance(rows.len(), distinct, by_chance()))
        }
    }
}

/// Whether sorted ranks count from 1, with ties as in 1 2 2 3, or 1 2 2 4, or 1 2.5 2.5 4.
pub(crate) fn counts_places(ranks: &[f64]) -> bool {
    !ranks.is_empty() && TIES[..3].iter().any(|&way| follows(ranks, way))
}

/// Likewise, with ties as in 1 3 3 4.
pub(super) fn counts_to_last_places(ranks: &[f64]) -> bool {
    follows(ranks, TIES[3])
}

/// As in 1 2 5 5 5, where a form gives the last place to all that were passed over.
fn ties_the_rest(ranks: &[f64], width: usize) -> bool {
    width > 2
        && counts_places(&ranks[..ranks.partition_point(|&rank| rank < width as f64)])
        && ranks.last() == Some(&(width as f64))
}

fn follows(ranks: &[f64], expected: fn(f64, f64, f64) -> f64) -> bool {
    let mut before = 0.0;
    ranks.chunk_by(|a, b| a == b).enumerate().all(|(groups, group)| {
        let size = group.len() as f64;
        before += size;
        group[0] == expected(before - size, size, groups as f64)
    })
}

fn takes_three_ranks(rows: &[Vec<Option<f64>>], column: usize) -> bool {
    rows.iter().filter_map(|row| row[column].map(f64::to_bits)).collect::<HashSet<_>>().len() >= 3
}

fn repeats_nothing(ranks: &[f64]) -> bool {
    ranks.windows(2).all(|pair| pair[0] != pair[1])
}

fn in_order(row: &[Option<f64>]) -> Vec<f64> {
    let mut ranks: Vec<_> = row.iter().flatten().copied().collect();
    ranks.sort_unstable_by(f64::total_cmp);
    ranks
}

fn share_of<T>(rows: &[Vec<T>], test: &dyn Fn(&[T]) -> bool) -> f64 {
    rows.iter().filter(|row| test(row)).count() as f64 / rows.len().max(1) as f64
}

/// Each cell comes from a row of its own. The choice is fixed, so that a file always reads alike.
fn shuffled<T: Copy>(rows: &[Vec<T>]) -> Vec<Vec<T>> {
    let mut state = 1u64;
    let mut any_row = move || {
        state =
            state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (state >> 33) as usize % rows.len()
    };
    let row = |_| (0..rows[0].len()).map(|column| rows[any_row()][column]).collect();
    (0..SHUFFLED_ROWS).map(row).collect()
}

/// `n · (p ln(p/q) + (1 − p) ln((1 − p)/(1 − q))) ≥ ENOUGH`, for a share `p` of `n` rows that chance
/// would make `q`.
fn beats_chance(rows: usize, share: f64, by_chance: f64) -> bool {
    // A share from so few shuffled rows cannot be told from 0 or 1.
    let margin = 0.5 / SHUFFLED_ROWS as f64;
    let by_chance = by_chance.clamp(margin, 1.0 - margin);
    let term = |p: f64, q: f64| if p > 0.0 { p * (p / q).ln() } else { 0.0 };
    share > by_chance
        && rows as f64 * (term(share, by_chance) + term(1.0 - share, 1.0 - by_chance)) >= ENOUGH
}
