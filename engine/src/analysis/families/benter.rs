//! Benter's model, in which stage k chooses by the worths to the power `α[k]`:
//!
//! `ln P = Σ_k (α[k] u[k] − ln Σ_{j ≥ k} exp α[k] u[j])`, with `α[1] = 1` and `0 ≤ α ≤ 1`
//!
//! The choices of a tied group all take the power of its first place.

use rand::rngs::StdRng;
use rand_distr::{Distribution, Exp1};

use super::plackett_luce::PlackettLuce;
use super::{CoefficientKind, Extra, Family, LocalDerivatives, Reordering};
use crate::Rankings;
use crate::data::Observation;
use crate::plackett_luce::TieMethod;

pub(in crate::analysis) struct Benter {
    plain: PlackettLuce,
    /// For the places from the second on, as far as any ranking makes a choice there.
    powers: Vec<Extra>,
    /// For each place, the index of its power. The first has none, nor has one that ties always hide.
    power_at: Vec<Option<usize>>,
}

impl Benter {
    pub fn new(rankings: &Rankings, ties: TieMethod) -> Self {
        let mut is_used = Vec::new();
        for seen in rankings.observations() {
            is_used.resize(is_used.len().max(seen.items.len()), false);
            seen.groups()
                .filter(|it| it.start > 0 && it.start + 1 < seen.items.len())
                .for_each(|it| is_used[it.start] = true);
        }
        Self::with_powers_at(&is_used, PlackettLuce::new(rankings, ties))
    }

    pub fn with_powers_at(is_used: &[bool], plain: PlackettLuce) -> Self {
        let mut powers = Vec::new();
        let power = |(place, &is_used): (usize, &bool)| {
            let name = format!("alpha{}", place + 1);
            powers.extend(is_used.then_some(Extra {
                name,
                kind: CoefficientKind::Dampening,
                start: 1.0,
                bounds: 0.0..=1.0,
                precision: 0.0,
            }));
            is_used.then(|| powers.len() - 1)
        };
        let power_at = is_used.iter().enumerate().map(power).collect();
        Self { plain, powers, power_at }
    }
}

impl Family for Benter {
    /// For one choice with chances p, the winner's indicator y, and `ū = Σ p u`:
    ///
    /// `∂/∂u = α (y − p)`, `∂/∂α = Σ y u − ū`, and the information is `α² (diag p − p pᵀ)` on u,
    /// `Σ p (u − ū)²` on α, and `α p (u − ū) − (y − p)` across.
    fn differentiate(
        &self,
        seen: Observation,
        utilities: &[f64],
        powers: &[f64],
        local: &mut LocalDerivatives,
    ) -> f64 {
        if seen.is_tied_pair() {
            return self.plain.differentiate(seen, utilities, &[], local);
        }
        let (count, mut value) = (utilities.len(), 0.0);
        let mut chances = std::mem::take(&mut local.scratch);
        for group in seen.groups().filter(|group| group.start + 1 < count) {
            let (left, size, extra) =
                (&utilities[group.start..], group.len(), self.power_at[group.start]);
            let power = extra.map_or(1.0, |extra| powers[extra]);
            let high = left.iter().fold(left[0], |high, &it| if it > high { it } else { high });
            let won = left[..size].iter().sum::<f64>() / size as f64;
            for kept in self.plain.ties.approximation.remaining_shares(size) {
                chances.clear();
                chances.extend(left.iter().map(|utility| (power * (utility - high)).exp()));
                chances[..size].iter_mut().for_each(|chance| *chance *= kept);
                let total: f64 = chances.iter().sum();
                chances.iter_mut().for_each(|chance| *chance /= total);
                value += power * (won - high) - total.ln();

                let surprise =
                    |at: usize| if at < size { 1.0 / size as f64 } else { 0.0 } - chances[at];
                for (at, chance) in chances.iter().enumerate() {
                    local.gradient[group.start + at] += power * surprise(at);
                    let (row, factor) = (
                        &mut local.row_mut(group.start + at)[group.start..],
                        power * power * chance,
                    );
                    row.iter_mut()
                        .zip(&chances)
                        .for_each(|(entry, other)| *entry -= factor * other);
                    row[at] += factor;
                }
                let Some(extra) = extra else { continue };
                let mean: f64 =
                    chances.iter().zip(left).map(|(chance, utility)| chance * utility).sum();
                local.gradient[count + extra] += won - mean;
                let row = local.row_mut(count + extra);
                for (at, (chance, utility)) in chances.iter().zip(left).enumerate() {
                    row[group.start + at] += power * chance * (utility - mean) - surprise(at);
                    row[count + extra] += chance * (utility - mean).powi(2);
                }
            }
        }
        local.scratch = chances;
        value
    }

    fn sample(
        &self,
        seen: Observation,
        utilities: &[f64],
        powers: &[f64],
        rng: &mut StdRng,
    ) -> Reordering {
        let mut places: Vec<_> = (0..utilities.len()).collect();
        for group in seen.groups() {
            let power = self.power_at[group.start].map_or(1.0, |extra| powers[extra]);
            for next in group {
                let arrival =
                    |at: usize| (f64::ln(Exp1.sample(rng)) - power * utilities[places[at]], at);
                let first = (next..places.len()).map(arrival).min_by(|a, b| a.0.total_cmp(&b.0));
                places.swap(next, first.map_or(next, |(_, at)| at));
            }
        }
        Reordering::like(seen, places)
    }

    /// A place that ties always hide has the power 1.
    fn coefficients(&self, powers: &[f64]) -> Vec<(CoefficientKind, f64)> {
        let last = self.power_at.iter().rposition(Option::is_some).unwrap_or(0);
        let powers = self.power_at[1..=last].iter().map(|at| at.map_or(1.0, |at| powers[at]));
        powers.map(|power| (CoefficientKind::Dampening, power)).collect()
    }

    fn basis(&self) -> String {
        self.plain.basis()
    }

    fn extras(&self) -> &[Extra] {
        &self.powers
    }

    fn simpler(&self) -> Option<Box<dyn Family>> {
        Some(Box::new(self.plain.clone()))
    }
}
