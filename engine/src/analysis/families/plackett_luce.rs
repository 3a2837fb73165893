//! Plackett-Luce, which with covariates is the rank-ordered logit:
//!
//! `ln P = Σ_k (u[k] − ln Σ_{j ≥ k} exp u[j])`, over the ranked places k

use rand::rngs::StdRng;

use super::family::sampled_discordance;
use super::{Family, HALF_WINS, LocalDerivatives, RANKINGS, Reordering};
use crate::data::Observation;
use crate::plackett_luce::{TieMethod, TiedChances};
use crate::{ItemId, Rankings, Ties, sample_ranking};

/// Up to this range of utilities, the square of a ratio of worths fits in an `f64`.
const PLAIN_RANGE: f64 = 100.0;
const SMALLEST_PRODUCT: f64 = 1e-150;

#[derive(Clone)]
pub(in crate::analysis) struct PlackettLuce {
    pub ties: TieMethod,
    basis: String,
}

impl PlackettLuce {
    pub fn new(rankings: &Rankings, ties: TieMethod) -> Self {
        Self { ties, basis: basis_of(rankings, ties) }
    }

    /// In log space, and with ties.
    fn by_groups(&self, seen: Observation, utilities: &[f64], local: &mut LocalDerivatives) -> f64 {
        let (places, mut chances) = (places(utilities), TiedChances::default());
        let value =
            chances.add(Observation { items: &places, weight: 1.0, ..seen }, self.ties, utilities);
        local.gradient.iter_mut().zip(chances.slopes()).for_each(|(entry, slope)| *entry = slope);
        chances.for_each_pair(|later, earlier, amount| local.add_pair(later, earlier, amount));
        value
    }
}

impl Family for PlackettLuce {
    /// With R the worth that remains at a stage, and sums over the stages up to the earlier place:
    ///
    /// `gradient[j] = 1(j was chosen) − w[j] Σ 1 / R`, `information[i, j] = −w[i] w[j] Σ 1 / R²`
    fn differentiate(
        &self,
        seen: Observation,
        utilities: &[f64],
        _: &[f64],
        local: &mut LocalDerivatives,
    ) -> f64 {
        let (low, high) =
            utilities.iter().fold((utilities[0], utilities[0]), |(low, high), &it| {
                (if it < low { it } else { low }, if it > high { it } else { high })
            });
        if seen.has_ties() || high - low > PLAIN_RANGE {
            return self.by_groups(seen, utilities, local);
        }
        let (count, stages) = (utilities.len(), seen.stages());
        let mut scratch = std::mem::take(&mut local.scratch);
        scratch.resize(2 * count, 0.0);
        // The second holds each R, until it holds `w Σ 1 / R²`.
        let (worths, sums) = scratch.split_at_mut(count);
        let mut remaining = 0.0;
        for place in (0..count).rev() {
            worths[place] = (utilities[place] - high).exp();
            remaining += worths[place];
            sums[place] = remaining;
        }
        let (mut value, mut product, mut once, mut twice) = (0.0, 1.0, 0.0, 0.0);
        for (place, &worth) in worths.iter().enumerate() {
            if place < stages {
                let share = 1.0 / sums[place];
                (once, twice, product) =
                    (once + share, twice + share * share, product * worth * share);
                if product < SMALLEST_PRODUCT {
                    value += std::mem::replace(&mut product, 1.0).ln();
                }
            }
            local.gradient[place] = f64::from(place < stages) - worth * once;
            sums[place] = worth * twice;
            let row = local.row_mut(place);
            row.iter_mut().zip(&*sums).for_each(|(entry, earlier)| *entry = -earlier * worth);
            row[place] += worth * once;
        }
        local.scratch = scratch;
        value + product.ln()
    }

    fn sample(
        &self,
        seen: Observation,
        utilities: &[f64],
        _: &[f64],
        rng: &mut StdRng,
    ) -> Reordering {
        Reordering::like(
            seen,
            sample_ranking(&places(utilities), utilities, rng)
                .iter()
                .map(|it| it.index())
                .collect(),
        )
    }

    fn basis(&self) -> String {
        self.basis.clone()
    }

    /// In a whole ranking, any two items stand as they would in a direct comparison.
    fn expected_discordance(
        &self,
        seen: Observation,
        utilities: &[f64],
        extras: &[f64],
        rng: &mut StdRng,
    ) -> f64 {
        if seen.has_ties() || !seen.is_whole() {
            return sampled_discordance(self, seen, utilities, extras, rng);
        }
        let upset =
            |(a, b): (usize, usize)| 1.0 / (1.0 + (utilities[a] - utilities[b]).abs().exp());
        seen.ordered_pairs().map(upset).sum::<f64>()
            / (utilities.len() * (utilities.len() - 1) / 2) as f64
    }
}

/// Each place as an item of its own.
fn places(utilities: &[f64]) -> Vec<ItemId> {
    (0..utilities.len()).map(ItemId::new).collect()
}

/// For a model that approximates ties.
fn basis_of(rankings: &Rankings, ties: TieMethod) -> String {
    let is_halved = ties.halves_pairs && rankings.observations().any(|seen| seen.is_tied_pair());
    match ties.approximation {
        _ if !rankings.has_ties() => RANKINGS,
        _ if is_halved && rankings.sizes().all(|size| size == 2) => HALF_WINS,
        _ if is_halved => "the rankings, with a tied pair as half a win",
        Ties::Efron => "the rankings, with Efron's ties",
        Ties::Breslow => "the rankings, with Breslow's ties",
    }
    .into()
}
