//! Whether two groups of people order the items alike.

use rand::seq::SliceRandom;
use rand::{SeedableRng, rngs::StdRng};

use super::dependence::{Score, by_unit, scores};
use super::{FitError, FitOptions, Prior, fit};
use crate::Rankings;
use crate::data::People;
use crate::plackett_luce::TieMethod;

const PERMUTATIONS: usize = 999;
/// Entries of scores that all permutations together may visit. Larger data get fewer, down to 199.
const WORK: usize = 400_000_000;
const FEWEST_PERMUTATIONS: usize = 199;
/// Any estimates that ignore the groups give a valid test.
const PRIOR: Prior = Prior::Normal { sd: 2.0 };
/// People that the weights may stand for.
const MOST_PEOPLE: f64 = 2_000_000.0;

/// The result of [`compare_groups`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct GroupTest {
    /// Near the number of items where the groups are alike.
    pub statistic: f64,
    /// For the two groups ranking alike. It is at least `1 / (1 + permutations)`.
    pub p_value: f64,
    /// 999, or as few as 199 for large data.
    pub permutations: usize,
    /// In the first group and in the second.
    pub people: [usize; 2],
}

/// A permutation test. With U an item's score under one model for both groups, summed over the
/// first group's people less its share of the total, the statistic is `Σ U² / var U`.
///
/// Whole people change groups, so it holds its level however sparse the rankings are, and however
/// many each person gave. `None` if a group is empty or the people are too many to deal out.
///
/// # Panics
/// Unless `is_first` has an entry for each ranking.
pub fn compare_groups(
    rankings: &Rankings,
    is_first: &[bool],
    seed: u64,
) -> Result<Option<GroupTest>, FitError> {
    assert_eq!(is_first.len(), rankings.len(), "each ranking is in one group or the other");
    let log_worths =
        fit(rankings, &FitOptions { prior: PRIOR, ..FitOptions::default() })?.warm_start().0;
    let log_worths = log_worths.into();
    let groups = [true, false].map(|side| {
        let own = rankings.pick((0..rankings.len()).filter(|&index| is_first[index] == side));
        by_unit(&scores(&own, TieMethod::default(), &log_worths), &People::of(&own))
    });
    let copies = |unit: &Score| unit.weight.round().max(1.0);
    if groups.iter().any(Vec::is_empty)
        || groups.iter().flatten().map(copies).sum::<f64>() > MOST_PEOPLE
    {
        return Ok(None);
    }
    let [first, second] = groups.each_ref().map(|units| {
        units
            .iter()
            .flat_map(|unit| std::iter::repeat_n(&unit.entries[..], copies(unit) as usize))
            .collect::<Vec<_>>()
    });
    let (sizes, mut people) = ([first.len(), second.len()], [first, second].concat());

    let (count, share) = (people.len() as f64, sizes[0] as f64 / people.len() as f64);
    let sums = |people: &[&[(usize, f64)]], power: i32| {
        let mut sums = vec![0.0; rankings.item_count()];
        people.iter().copied().flatten().for_each(|&(item, slope)| sums[item] += slope.powi(power));
        sums
    };
    let (totals, squares) = (sums(&people, 1), sums(&people, 2));
    let statistic = |people: &[&[(usize, f64)]]| -> f64 {
        let term = |(item, sum): (usize, &f64)| {
            let variance = share * (1.0 - share) * (squares[item] - totals[item].powi(2) / count);
            if variance > 1e-12 { (sum - share * totals[item]).powi(2) / variance } else { 0.0 }
        };
        sums(&people[..sizes[0]], 1).iter().enumerate().map(term).sum()
    };
    let observed = statistic(&people);
    let entries: usize = people.iter().map(|entries| entries.len()).sum();
    let permutations = (WORK / entries).clamp(FEWEST_PERMUTATIONS, PERMUTATIONS);
    let mut rng = StdRng::seed_from_u64(seed);
    let is_as_large = |_: &usize| {
        people.shuffle(&mut rng);
        statistic(&people) >= observed * (1.0 - 1e-9)
    };
    let p_value =
        (1 + (0..permutations).filter(is_as_large).count()) as f64 / (1 + permutations) as f64;
    Ok(Some(GroupTest { statistic: observed, p_value, permutations, people: sizes }))
}
