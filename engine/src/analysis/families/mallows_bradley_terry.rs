//! The Mallows-Bradley-Terry model: all pairs are compared, until the results make an order. With
//! s the number of items that each one beats,
//!
//! `P = exp(Σ s u) / Z`, where `Z(S) = Σ_{i in S} exp((|S| − 1) u[i]) Z(S − i)`
//!
//! Unranked items are summed over all their orders, which is their own Z.

use rand::rngs::StdRng;

use super::{Family, LocalDerivatives, Reordering};
use crate::data::{Observation, ascending};
use crate::numeric::{Matrix, Vector, draw_index, members, normalise};

/// The most items in a ranking, since Z runs over their subsets.
pub(in crate::analysis) const MOST_SUMMED: usize = 12;
/// The same where Z is found just once: all rankings are complete, and have no covariates.
pub(in crate::analysis) const MOST_SUMMED_ONCE: usize = 16;

pub(in crate::analysis) struct MallowsBradleyTerry;

/// `ln Z`, with its gradient and Hessian: the mean and covariance of s.
struct Moments {
    /// Ascending.
    utilities: Vec<f64>,
    log_total: f64,
    mean: Vector,
    covariance: Matrix,
}

/// The chance that each member comes first, into `chances`. Returns `ln Z`.
fn firsts(set: usize, utilities: &[f64], log_totals: &[f64], chances: &mut Vec<f64>) -> f64 {
    let beaten = f64::from(set.count_ones() - 1);
    chances.clear();
    chances.extend(members(set).map(|item| beaten * utilities[item] + log_totals[set ^ 1 << item]));
    normalise(chances)
}

impl Moments {
    fn of(utilities: Vec<f64>) -> Self {
        let (count, all) = (utilities.len(), (1_usize << utilities.len()) - 1);
        // Upwards: the mean of s within each set.
        let (mut log_totals, mut means) = (vec![0.0; all + 1], Matrix::zeros(count, all + 1));
        let (mut chances, mut all_chances) = (Vec::new(), Vec::new());
        for set in 1..=all {
            log_totals[set] = firsts(set, &utilities, &log_totals, &mut chances);
            for (item, &chance) in members(set).zip(&chances) {
                let (rest, mut own) = means.columns_range_pair_mut(set ^ 1 << item, set);
                own.axpy(chance, &rest, 1.0);
                own[item] += chance * f64::from(set.count_ones() - 1);
            }
            all_chances.extend_from_slice(&chances);
        }
        // Downwards: each choice's s, times itself and the s of those that it leaves.
        let (mut reached, mut half) = (vec![0.0; all + 1], Matrix::zeros(count, count));
        reached[all] = 1.0;
        for set in (1..=all).rev() {
            let beaten = f64::from(set.count_ones() - 1);
            let own = all_chances.drain(all_chances.len() - set.count_ones() as usize..);
            for (item, chance) in members(set).zip(own) {
                let share = reached[set] * chance;
                reached[set ^ 1 << item] += share;
                half.column_mut(item).axpy(share * beaten, &means.column(set ^ 1 << item), 1.0);
                half[(item, item)] += 0.5 * share * beaten * beaten;
            }
        }
        let mean = means.column(all).into_owned();
        let covariance = &half + half.transpose() - &mean * mean.transpose();
        Self { utilities, log_total: log_totals[all], mean, covariance }
    }
}

/// Adds `sign ln Z` of the places from `start` on. `kept` saves the work for a next ranking of the
/// same items.
fn add(
    utilities: &[f64],
    start: usize,
    sign: f64,
    kept: &mut Option<Box<Moments>>,
    to: &mut LocalDerivatives,
) -> f64 {
    let places: Vec<_> = ascending(&utilities[start..]).into_iter().map(|it| start + it).collect();
    let sorted: Vec<_> = places.iter().map(|&place| utilities[place]).collect();
    kept.take_if(|kept| kept.utilities != sorted);
    let Moments { log_total, mean, covariance, .. } =
        &**kept.get_or_insert_with(|| Box::new(Moments::of(sorted)));
    for (i, &place) in places.iter().enumerate() {
        to.gradient[place] += sign * mean[i];
        for (j, &other) in places.iter().enumerate().filter(|(_, other)| **other <= place) {
            to.row_mut(place)[other] -= sign * covariance[(i, j)];
        }
    }
    sign * *log_total
}

impl Family for MallowsBradleyTerry {
    fn differentiate(
        &self,
        seen: Observation,
        utilities: &[f64],
        _: &[f64],
        local: &mut LocalDerivatives,
    ) -> f64 {
        let mut kept = local.cache.take().and_then(|it| it.downcast().ok());
        let mut value = add(utilities, 0, -1.0, &mut kept, local);
        local.cache = kept.map(|it| it as _);
        if !seen.is_whole() {
            value += add(utilities, seen.ranked, 1.0, &mut None, local);
        }
        for (place, utility) in utilities.iter().enumerate().take(seen.ranked) {
            let beaten = (utilities.len() - 1 - place) as f64;
            local.gradient[place] += beaten;
            value += beaten * utility;
        }
        value
    }

    fn sample(
        &self,
        seen: Observation,
        utilities: &[f64],
        _: &[f64],
        rng: &mut StdRng,
    ) -> Reordering {
        let mut left = (1_usize << utilities.len()) - 1;
        let (mut log_totals, mut chances) = (vec![0.0; left + 1], Vec::new());
        for set in 1..=left {
            log_totals[set] = firsts(set, utilities, &log_totals, &mut chances);
        }
        let choose = |_| {
            firsts(left, utilities, &log_totals, &mut chances);
            let place = members(left).nth(draw_index(&chances, rng)).expect("each has a chance");
            left ^= 1 << place;
            place
        };
        Reordering::like(seen, (0..utilities.len()).map(choose).collect())
    }
}
