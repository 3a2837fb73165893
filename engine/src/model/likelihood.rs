//! The log-likelihood and its derivatives.

use super::complete_laplacian;
use crate::numeric::{Expansion, Vector};
use crate::{ItemId, Ranking, Rankings};

/// Up to this range of log-worths, the worths and a product of chances fit in an `f64`.
const PLAIN_RANGE: f64 = 300.0;
const SMALLEST_PRODUCT: f64 = 1e-150;

/// Plackett-Luce log-probability of a ranking r, given log-worths λ indexed by [`ItemId`]:
///
/// `ln P(r) = Σ_k (λ[r_k] − ln Σ_{j ≥ k} exp λ[r_j])`, over the ranked places k
pub fn log_probability(ranking: &Ranking, log_worths: &[f64]) -> f64 {
    Chances::default().in_log_space(ranking.items(), ranking.stages(), log_worths)
}

pub(crate) fn log_likelihood(rankings: &Rankings, log_worths: &Vector) -> f64 {
    let (worths, mut chances) = (Worths::new(log_worths), Chances::default());
    rankings
        .observations()
        .map(|seen| seen.weight * chances.compute(seen.items, seen.stages, &worths))
        .sum()
}

/// Writes the log-likelihood, its gradient and the observed information into a zeroed `into`.
///
/// With `p[j|k]` the chance of the item in place j at stage k, and places i < j:
///
/// `gradient[j] = 1(j was chosen) − Σ_{k ≤ j} p[j|k]`
///
/// `information[i, j] = −Σ_{k ≤ i} p[i|k] p[j|k]`
///
/// Each `p[j|k]` is `p[j|k+1]` times the chance of passing place k, so running sums give the
/// gradient in O(p) and the information in O(p²), from numbers that cannot overflow.
pub(crate) fn expand_log_likelihood(
    rankings: &Rankings,
    log_worths: &Vector,
    into: &mut Expansion,
) {
    let (worths, mut chances) = (Worths::new(log_worths), Chances::default());
    let size = log_worths.len();
    let (gradient, information) = (into.gradient.as_mut_slice(), into.information.as_mut_slice());
    for seen in rankings.observations() {
        into.value += seen.weight * chances.compute(seen.items, seen.stages, &worths);
        let (mut sum, mut sum_of_squares) = (0.0, 0.0);
        for (place, item) in seen.items.iter().enumerate() {
            let Chance { win, pass } = chances.0[place];
            let chosen = if place < seen.stages { seen.weight } else { 0.0 };
            // `chosen × pass` is `chosen × (1 − win)` without its cancellation.
            gradient[item.index()] += chosen * pass - win * sum;
            sum = (sum + chosen) * pass;
            sum_of_squares += chosen;

            let column = &mut information[item.index() * size..][..size];
            let mut carried = sum_of_squares * win * pass;
            for (other, chance) in seen.items[place + 1..].iter().zip(&chances.0[place + 1..]) {
                column[other.index()] -= carried * chance.win;
                carried *= chance.pass;
            }
            sum_of_squares *= pass * pass;
        }
    }
    complete_laplacian(&mut into.information);
    // The gradient sums to zero. Its rounding error would push on the level of the log-worths,
    // which only a prior holds in place.
    let drift = into.gradient.mean();
    into.gradient.add_scalar_mut(-drift);
}

/// For each item, `q = Σ p² (1 − p)` over the choices in which it had chance p.
///
/// With h the item's information, its third derivative of the log-likelihood is `2q − h`.
pub(crate) fn dominance(rankings: &Rankings, log_worths: &Vector) -> Vector {
    let (worths, mut chances) = (Worths::new(log_worths), Chances::default());
    let mut totals = Vector::zeros(log_worths.len());
    for seen in rankings.observations() {
        chances.compute(seen.items, seen.stages, &worths);
        let (mut squares, mut cubes) = (0.0, 0.0);
        for (place, (item, &Chance { win, pass })) in seen.items.iter().zip(&chances.0).enumerate()
        {
            let chosen = if place < seen.stages { seen.weight } else { 0.0 };
            totals[item.index()] += win * win * (squares - win * cubes + chosen * pass);
            squares = (squares + chosen) * pass.powi(2);
            cubes = (cubes + chosen) * pass.powi(3);
        }
    }
    totals
}

/// Worths save an exponential for every item of every ranking, where their range allows it.
enum Worths<'a> {
    Plain(Vec<f64>),
    Logarithms(&'a [f64]),
}

impl<'a> Worths<'a> {
    fn new(log_worths: &'a Vector) -> Self {
        let highest = log_worths.max();
        if highest - log_worths.min() <= PLAIN_RANGE {
            Self::Plain(log_worths.iter().map(|value| (value - highest).exp()).collect())
        } else {
            Self::Logarithms(log_worths.as_slice())
        }
    }
}

/// The chance that the item in a place is chosen from those left there, and that it is not.
#[derive(Clone, Copy, Default)]
struct Chance {
    win: f64,
    pass: f64,
}

/// A chance for each place of one ranking. Each method fills it and returns the log-probability.
#[derive(Default)]
struct Chances(Vec<Chance>);

impl Chances {
    fn compute(&mut self, items: &[ItemId], stages: usize, worths: &Worths) -> f64 {
        match worths {
            Worths::Plain(worths) => self.in_plain_numbers(items, stages, worths),
            Worths::Logarithms(log_worths) => self.in_log_space(items, stages, log_worths),
        }
    }

    fn in_plain_numbers(&mut self, items: &[ItemId], stages: usize, worths: &[f64]) -> f64 {
        self.0.resize(items.len(), Chance::default());
        let (mut below, mut product, mut total) = (0.0, 1.0, 0.0);
        for (place, (item, chance)) in items.iter().zip(&mut self.0).enumerate().rev() {
            let worth = worths[item.index()];
            let share = 1.0 / (below + worth);
            *chance = Chance { win: worth * share, pass: below * share };
            below += worth;
            if place < stages {
                product *= chance.win;
                if product < SMALLEST_PRODUCT {
                    total += std::mem::replace(&mut product, 1.0).ln();
                }
            }
        }
        total + product.ln()
    }

    fn in_log_space(&mut self, items: &[ItemId], stages: usize, log_worths: &[f64]) -> f64 {
        self.0.resize(items.len(), Chance::default());
        let (mut below, mut total) = (f64::NEG_INFINITY, 0.0);
        for (place, (item, chance)) in items.iter().zip(&mut self.0).enumerate().rev() {
            let own = log_worths[item.index()];
            let left = own.max(below) + (-(own - below).abs()).exp().ln_1p();
            *chance = Chance { win: (own - left).exp(), pass: (below - left).exp() };
            below = left;
            if place < stages {
                total += own - left;
            }
        }
        total
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng, rngs::StdRng, seq::SliceRandom};

    use super::*;

    fn expand(rankings: &Rankings, point: &Vector) -> Expansion {
        let mut expansion = Expansion::zeros(point.len());
        expand_log_likelihood(rankings, point, &mut expansion);
        expansion
    }

    #[test]
    fn derivatives_match_finite_differences() {
        let mut rng = StdRng::seed_from_u64(1);
        let mut items: Vec<_> = (0..7).map(ItemId::new).collect();
        let mut rankings = Rankings::new(7);
        for (ranked, shown) in [(2, 2), (7, 7), (1, 4), (3, 6), (4, 5), (5, 5)] {
            items.shuffle(&mut rng);
            let ranking = Ranking::top(items[..ranked].to_vec(), items[ranked..shown].to_vec());
            rankings.push(&ranking.unwrap(), rng.random_range(0.5..2.0)).unwrap();
        }
        // The last two take the path in log space, with close items at both extremes.
        for far in [0.0, 5.0, 140.0, 200.0, 1000.0] {
            let point = Vector::from_fn(7, |i, _| {
                rng.random_range(-2.0..2.0) + if i % 2 == 0 { far } else { -far }
            });
            let at = expand(&rankings, &point);
            assert!((at.value - log_likelihood(&rankings, &point)).abs() < 1e-9);
            for item in 0..7 {
                let nudge = Vector::from_fn(7, |i, _| if i == item { 1e-4 } else { 0.0 });
                let up = expand(&rankings, &(&point + &nudge));
                let down = expand(&rankings, &(&point - &nudge));
                assert!(((up.value - down.value) / 2e-4 - at.gradient[item]).abs() < 1e-6);
                let third = (down.information - up.information)[(item, item)] / 2e-4;
                let own = at.information[(item, item)];
                assert!((third - (2.0 * dominance(&rankings, &point)[item] - own)).abs() < 1e-6);
                let bend = (down.gradient - up.gradient) / 2e-4;
                assert!((bend - at.information.column(item)).amax() < 1e-6);
            }
        }
    }
}
