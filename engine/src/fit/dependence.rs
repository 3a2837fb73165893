//! Standard errors where the terms of the likelihood are not independent.
//!
//! With I the information in the rankings, Σ the covariance that trusts it, and `B = Σ s sᵀ` over
//! the scores s of independent units, the sandwich is `Σ + Σ (B − I) Σ`. Without a prior that is
//! the familiar `I⁻¹ B I⁻¹`.
//!
//! B needs many more units than there are parameters. With fewer, it is taken as I times one
//! number, the mean design effect (Rao and Scott's first-order correction). That serves for the
//! pairs of one ranking. The rankings of one person go to the [`jackknife`].

use std::collections::BTreeMap;

use super::derivatives::Derive;
use super::errors::Errors;
use super::jackknife;
use super::jitter::is_nearly_definite;
use crate::Rankings;
use crate::data::{Observation, People};
use crate::numeric::{Matrix, Vector};
use crate::plackett_luce::{TieMethod, TiedChances};

/// The units that B needs: so many for each parameter, and so many more.
const UNITS_NEEDED: (usize, usize) = (2, 20);
/// The ties of an item that was shown this often are believed to half their extent.
const SHOWINGS_FOR_TIES: f64 = 10.0;

/// The gradient of one ranking's log-probability, without its zeros.
pub(crate) struct Score {
    pub weight: f64,
    pub entries: Vec<(usize, f64)>,
}

impl Score {
    /// `sᵀ Σ s`
    pub fn squared_length(&self, covariance: &Matrix) -> f64 {
        let row = |&(i, own): &(usize, f64)| {
            own * self.entries.iter().map(|&(j, other)| other * covariance[(j, i)]).sum::<f64>()
        };
        self.entries.iter().map(row).sum()
    }
}

/// Under the plain model.
pub(crate) fn scores(rankings: &Rankings, ties: TieMethod, log_worths: &Vector) -> Vec<Score> {
    let mut chances = TiedChances::default();
    let score = |seen: Observation| {
        chances.replace(seen, ties, log_worths.as_slice());
        let entries = seen.items.iter().map(|item| item.index()).zip(chances.slopes()).collect();
        Score { weight: seen.weight, entries }
    };
    rankings.observations().map(score).collect()
}

/// One score for each of the people, weighted by how many that stands for.
pub(crate) fn by_unit(scores: &[Score], people: &People) -> Vec<Score> {
    let unit = |(own, &size): (Vec<usize>, &f64)| {
        let mut sums = BTreeMap::<usize, f64>::new();
        for Score { weight, entries } in own.into_iter().map(|index| &scores[index]) {
            entries
                .iter()
                .for_each(|(at, slope)| *sums.entry(*at).or_default() += weight / size * slope);
        }
        Score { weight: size, entries: sums.into_iter().collect() }
    };
    people.rankings().into_iter().zip(&people.sizes).map(unit).collect()
}

/// What makes the scores of some rankings vary more or less than their information says.
#[derive(Clone, Copy)]
pub(crate) struct Dependence<'a> {
    pub rankings: &'a Rankings,
    /// Half a win is less noisy than a win or a loss by lot, so a tied pair adds nothing to B.
    pub discounts_ties: bool,
}

impl Dependence<'_> {
    pub fn matters(self) -> bool {
        self.rankings.has_repeaters()
            || (self.discounts_ties && self.rankings.observations().any(|it| it.is_tied_pair()))
    }

    /// `inverse` is that of the `information` and a prior together. It is centred, like the covariance.
    pub fn allow_for(
        self,
        covariance: &mut Matrix,
        inverse: &Matrix,
        information: &Matrix,
        derive: Derive,
    ) -> Errors {
        let Self { rankings, discounts_ties } = self;
        let mut expected = inverse * information * inverse;
        if discounts_ties && rankings.has_ties() {
            let (mut of_ties, shown) = (information * 0.0, rankings.times_shown());
            for (index, seen) in
                rankings.observations().enumerate().filter(|(_, it)| it.is_tied_pair())
            {
                let least = shown[seen.items[0].index()].min(shown[seen.items[1].index()]);
                let belief = least / (least + SHOWINGS_FOR_TIES);
                derive(index).add_information(belief * seen.weight, |at| at, &mut of_ties);
            }
            let spared = inverse * of_ties * inverse;
            // In proportion, since the covariance may rest on other priors than the inverse does.
            let rest = inverse - &spared;
            let ratio = |at: usize, _| {
                (covariance[(at, at)] / inverse[(at, at)].max(f64::MIN_POSITIVE)).sqrt()
            };
            let ratios = Vector::from_fn(rest.nrows(), ratio);
            *covariance = rest.component_mul(&(&ratios * ratios.transpose()));
            expected -= spared;
        }
        match rankings.has_repeaters() {
            true => jackknife::widen(covariance, inverse, &expected, rankings, derive),
            false => Errors::Independent,
        }
    }
}

/// For independent rankings, each of whose terms depend on each other, as its pairs do.
pub(crate) fn widen_composite(
    covariance: &mut Matrix,
    information: &Matrix,
    scores: &[Score],
) -> Errors {
    let (count, by_person) = (total_weight(scores), false);
    let (size, units) = (covariance.nrows(), count.round() as usize);
    if units >= UNITS_NEEDED.0 * size + UNITS_NEEDED.1 {
        let mut excess = -information;
        for Score { weight, entries } in scores {
            for &(i, own) in entries {
                let own = own * weight * count / (count - 1.0);
                entries.iter().for_each(|&(j, other)| excess[(j, i)] += own * other);
            }
        }
        let sandwich = &*covariance + &*covariance * excess * &*covariance;
        if is_nearly_definite(&sandwich) {
            *covariance = sandwich;
            return Errors::Sandwich { units, by_person };
        }
    }
    let ratio = spread(scores, covariance) / covariance.dot(information);
    let factor = if count > 1.0 && ratio.is_finite() { ratio.max(1.0) } else { 1.0 };
    *covariance += &*covariance * information * &*covariance * (factor - 1.0);
    Errors::DesignEffect { units, by_person, factor }
}

fn total_weight(scores: &[Score]) -> f64 {
    scores.iter().map(|score| score.weight).sum()
}

/// `tr(Σ B)`, allowing for the scores' sum being fixed.
fn spread(scores: &[Score], covariance: &Matrix) -> f64 {
    let count = total_weight(scores);
    count / (count - 1.0)
        * scores.iter().map(|it| it.weight * it.squared_length(covariance)).sum::<f64>()
}
