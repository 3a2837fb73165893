//! Whether people divide into parts that order some items the opposite way.

use rand::{RngExt, SeedableRng, rngs::StdRng};
use rand_distr::StandardNormal;

use super::QuickFit;
use crate::data::{Observation, People, ascending};
use crate::numeric::{Vector, log_add_exp};
use crate::plackett_luce::{Batches, TieMethod, TiedChances};
use crate::{ItemId, Rankings, sample_ranking};

const POWER_STEPS: usize = 25;
/// The spread of people's scores has to pass that in so many simulated data sets, with the model's
/// noise and with normal noise, by this factor.
const REPLICATES: (usize, usize) = (19, 4);
const MARGIN: f64 = 1.1;
/// The standard deviation of the model's own noise, π / √6.
const NOISE: f64 = 1.283;
const EM_STEPS: usize = 25;
/// The smaller part needs this share of the people, and this number.
const SMALLEST_PART: (f64, f64) = (0.05, 2.5);
/// A pair is reversed if each part gives its favourite this lead, and two standard errors more.
const LEAD: f64 = 0.6;
/// Failing that, orders differ if they correlate less than this, and each has this spread.
const OPPOSED: (f64, f64) = (0.2, 0.4);

/// Two parts of the people whose orders really differ.
pub(super) struct Division {
    /// Those that divide them, from the most.
    pub items: Vec<usize>,
    /// The smaller part's share.
    pub minority: f64,
    /// In held-out log-likelihood, over one order for all.
    pub gain: f64,
}

/// Whether people differ more than one order allows. The rankings have no ties and weight 1, and
/// `fit` is theirs.
pub(super) fn is_overdispersed(
    rankings: &Rankings,
    people: &People,
    fit: &QuickFit,
    rng: &mut StdRng,
) -> bool {
    let (spread, _) = widest_direction(rankings, people, &fit.log_worths, rng);
    let truth = fit.log_worths.as_slice();
    for _ in 0..REPLICATES.0 {
        let simulated = answered(rankings, |items| sample_ranking(items, truth, rng));
        if spread < MARGIN * widest_direction(&simulated, people, &fit.log_worths, rng).0 {
            return false;
        }
    }
    // One order with normal noise does not follow Plackett-Luce either, and groups would mimic it.
    for _ in 0..REPLICATES.1 {
        let simulated = answered(rankings, |items| {
            let sensed =
                |item: &ItemId| NOISE * rng.sample::<f64, _>(StandardNormal) - truth[item.index()];
            ascending(&items.iter().map(sensed).collect::<Vec<_>>())
                .into_iter()
                .map(|at| items[at])
                .collect()
        });
        if spread
            < MARGIN
                * widest_direction(&simulated, people, &QuickFit::of(&simulated).log_worths, rng).0
        {
            return false;
        }
    }
    true
}

pub(super) fn division(rankings: &Rankings, people: &People, fit: &QuickFit) -> Option<Division> {
    let leanings =
        widest_direction(rankings, people, &fit.log_worths, &mut StdRng::seed_from_u64(0)).1;
    let (parts, share, foreseen) = two_parts(rankings, people, fit, &leanings);
    let pooled: f64 = fit.log_predictions(rankings, TieMethod::default(), |_| 1.0).iter().sum();
    let [first, second] = parts.map(|part| {
        let estimate = |(&log_worth, information): (&f64, &f64)| (log_worth, 1.0 / information);
        part.log_worths.iter().zip(&part.diagonal).map(estimate).collect::<Vec<_>>()
    });
    let (items, smaller) = (dividing_items(&first, &second), share.min(1.0 - share));
    let is_large = smaller >= SMALLEST_PART.0 && smaller * people.count() >= SMALLEST_PART.1;
    (is_large && !items.is_empty()).then_some(Division {
        items,
        minority: smaller,
        gain: foreseen - pooled,
    })
}

/// The same tasks, with other answers.
fn answered(rankings: &Rankings, mut order: impl FnMut(&[ItemId]) -> Vec<ItemId>) -> Rankings {
    let mut simulated = Rankings::new(rankings.item_count());
    rankings
        .observations()
        .for_each(|seen| simulated.add(Observation { items: &order(seen.items), ..seen }));
    simulated
}

/// Where each person lies along the direction in which people differ most.
pub(crate) fn leanings(rankings: &Rankings, people: &People) -> Vec<f64> {
    let fit = QuickFit::of(rankings);
    widest_direction(rankings, people, &fit.log_worths, &mut StdRng::seed_from_u64(0)).1
}

/// By power iteration, the largest eigenvalue of `Σ s sᵀ` over people's scores s, with each item in
/// units of its information. Also returns each person's score along its eigenvector.
fn widest_direction(
    rankings: &Rankings,
    people: &People,
    log_worths: &Vector,
    rng: &mut StdRng,
) -> (f64, Vec<f64>) {
    let (mut chances, mut entries) =
        (TiedChances::default(), Vec::with_capacity(rankings.showings()));
    let mut information = vec![1.0; rankings.item_count()];
    for (seen, &person) in rankings.observations().zip(&people.of_ranking) {
        chances.replace(seen, TieMethod::default(), log_worths.as_slice());
        for (item, (slope, bend)) in seen.items.iter().zip(chances.slopes().zip(chances.bends())) {
            information[item.index()] += seen.weight * bend;
            entries.push((person, item.index(), slope * seen.weight / people.sizes[person]));
        }
    }
    entries.iter_mut().for_each(|(_, item, slope)| *slope /= information[*item].sqrt());
    let mut direction: Vec<f64> = information.iter().map(|_| rng.random_range(-1.0..1.0)).collect();
    let (mut length, mut leanings) = (1.0, vec![0.0; people.sizes.len()]);
    for _ in 0..POWER_STEPS {
        leanings.fill(0.0);
        entries
            .iter()
            .for_each(|&(person, item, slope)| leanings[person] += slope * direction[item]);
        leanings.iter_mut().for_each(|leaning| *leaning /= length);
        direction.fill(0.0);
        for &(person, item, slope) in &entries {
            direction[item] += slope * leanings[person] * people.sizes[person];
        }
        length = direction.iter().map(|it| it * it).sum::<f64>().sqrt().max(f64::MIN_POSITIVE);
    }
    (length, leanings)
}

/// By EM, from the sides to which people lean. Also returns the first part's share, and the
/// held-out log-likelihood.
fn two_parts(
    rankings: &Rankings,
    people: &People,
    pooled: &QuickFit,
    leanings: &[f64],
) -> ([QuickFit; 2], f64, f64) {
    let mut chances: Vec<_> = leanings.iter().map(|&it| if it > 0.0 { 0.9 } else { 0.1 }).collect();
    let (mut parts, mut share, mut foreseen) = ([pooled.clone(), pooled.clone()], 0.5, 0.0);
    for _ in 0..EM_STEPS {
        let [first, second] = [0, 1].map(|part| {
            let weight = |index: usize| f64::abs(part as f64 - chances[people.of_ranking[index]]);
            parts[part].refit(&Batches::new(&rankings.scaled(weight)));
            people.totals(
                rankings,
                parts[part].log_predictions(rankings, TieMethod::default(), weight),
            )
        });
        share = (0.5 + chances.iter().sum::<f64>()) / (1.0 + chances.len() as f64);
        foreseen = 0.0;
        for (chance, (first, second)) in chances.iter_mut().zip(first.iter().zip(second)) {
            let either = log_add_exp(share.ln() + first, (1.0 - share).ln() + second);
            *chance = (share.ln() + first - either).exp();
            foreseen += either;
        }
    }
    (parts, share, foreseen)
}

/// The items on which two orders really differ, from the most. Each order gives every item's
/// centred log-worth and its variance. Empty if they differ only in how firmly people keep to them.
pub(crate) fn dividing_items(first: &[(f64, f64)], second: &[(f64, f64)]) -> Vec<usize> {
    let by_reversals = |least: f64, errors: f64| {
        let lead = |of: &[(f64, f64)], i: usize, j: usize| {
            of[i].0 - of[j].0 - least - errors * (of[i].1 + of[j].1).sqrt()
        };
        let mut totals = vec![0.0; first.len()];
        for (i, j) in (0..first.len()).flat_map(|i| (0..first.len()).map(move |j| (i, j))) {
            if first[i].0 > first[j].0 && second[j].0 > second[i].0 {
                let reversal = lead(first, i, j).min(lead(second, j, i)).max(0.0);
                totals[i] += reversal;
                totals[j] += reversal;
            }
        }
        let most = totals.iter().copied().fold(0.0, f64::max);
        let mut items: Vec<_> =
            (0..totals.len()).filter(|&item| totals[item] > most / 2.0).collect();
        items.sort_by(|&a, &b| totals[b].total_cmp(&totals[a]));
        items
    };
    let clear = by_reversals(LEAD, 2.0);
    // Many items can together show what no one pair of them does.
    let signal = |of: &[(f64, f64)]| {
        of.iter().map(|(value, variance)| value * value - variance).sum::<f64>()
    };
    let product: f64 = first.iter().zip(second).map(|(a, b)| a.0 * b.0).sum();
    let is_opposed = signal(first).min(signal(second)) > OPPOSED.1.powi(2) * first.len() as f64
        && product < OPPOSED.0 * (signal(first) * signal(second)).sqrt();
    if clear.is_empty() && is_opposed { by_reversals(0.0, 0.0) } else { clear }
}
