//! Standard errors where the terms of the likelihood are not independent.
//!
//! With I the information in the rankings, Σ the covariance that trusts it, and `B = Σ s sᵀ` over
//! the scores s of independent units, the sandwich is `Σ + Σ (B − I) Σ`. Without a prior that is
//! the familiar `I⁻¹ B I⁻¹`.
//!
//! B needs many more units than there are parameters. With fewer, it is taken as I times one
//! number, the mean design effect (Rao and Scott's first-order correction).

use std::collections::BTreeMap;

use crate::data::Observation;
use crate::numeric::{Cholesky, Matrix, Vector};
use crate::plackett_luce::TiedChances;
use crate::{Rankings, Ties};

/// The units that B needs: so many for each parameter, and so many more.
const UNITS_NEEDED: (usize, usize) = (2, 20);

/// The method by which the standard errors were found. It is no error type.
#[derive(Clone, Copy, Debug, PartialEq)]
#[doc(alias("StandardErrorMethod"))]
pub enum Errors {
    /// From the information alone.
    Independent,
    /// From the scores of this many independent people or rankings.
    Sandwich {
        /// Counted by weight.
        units: usize,
        /// Whether some units join several rankings by one person.
        by_person: bool,
    },
    /// Likewise, but the units were too few for more than one factor on all variances.
    DesignEffect {
        /// Counted by weight.
        units: usize,
        /// Whether some units join several rankings by one person.
        by_person: bool,
        /// The mean design effect, which is at least 1.
        factor: f64,
    },
}

/// The gradient of one ranking's log-probability, without its zeros.
pub(crate) struct Score {
    pub person: Option<u32>,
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
pub(crate) fn scores(rankings: &Rankings, ties: Ties, log_worths: &Vector) -> Vec<Score> {
    let mut chances = TiedChances::default();
    let score = |(index, seen): (usize, Observation)| {
        chances.clear();
        chances.add(Observation { weight: 1.0, ..seen }, ties, log_worths.as_slice());
        let entries = seen.items.iter().map(|item| item.index()).zip(chances.slopes()).collect();
        Score { person: rankings.person(index), weight: seen.weight, entries }
    };
    rankings.observations().enumerate().map(score).collect()
}

/// One score for each person, of weight 1. A ranking by nobody known stands for as many people as
/// its weight says.
pub(crate) fn by_unit(scores: &[Score]) -> Vec<Score> {
    let (mut units, mut people) = (Vec::new(), BTreeMap::<u32, BTreeMap<usize, f64>>::new());
    for Score { person, weight, entries } in scores {
        let Some(person) = person else {
            units.push(Score { person: None, weight: *weight, entries: entries.clone() });
            continue;
        };
        let sums = people.entry(*person).or_default();
        entries
            .iter()
            .for_each(|(index, slope)| *sums.entry(*index).or_default() += weight * slope);
    }
    let unit = |(person, sums): (u32, BTreeMap<_, _>)| Score {
        person: Some(person),
        weight: 1.0,
        entries: sums.into_iter().collect(),
    };
    units.extend(people.into_iter().map(unit));
    units
}

/// `is_composite` says that even one ranking's terms depend on each other, as its pairs do.
pub(crate) fn widen(
    covariance: &mut Matrix,
    information: &Matrix,
    scores: &[Score],
    is_composite: bool,
) -> Errors {
    let units = by_unit(scores);
    let (count, by_person) = (total_weight(&units), units.len() < scores.len());
    let (size, unit_count) = (covariance.nrows(), count.round() as usize);
    if unit_count >= UNITS_NEEDED.0 * size + UNITS_NEEDED.1 {
        let mut excess = -information;
        for Score { weight, entries, .. } in &units {
            for &(i, own) in entries {
                let own = own * weight * count / (count - 1.0);
                entries.iter().for_each(|&(j, other)| excess[(j, i)] += own * other);
            }
        }
        let sandwich = &*covariance + &*covariance * excess * &*covariance;
        if is_nearly_definite(&sandwich) {
            *covariance = sandwich;
            return Errors::Sandwich { units: unit_count, by_person };
        }
    }
    // Fitting shrinks all scores alike, which a ratio of two such sums cancels.
    let expected =
        if is_composite { covariance.dot(information) } else { spread(scores, covariance) };
    let ratio = spread(&units, covariance) / expected;
    let factor = if count > 1.0 && ratio.is_finite() { ratio.max(1.0) } else { 1.0 };
    *covariance += &*covariance * information * &*covariance * (factor - 1.0);
    Errors::DesignEffect { units: unit_count, by_person, factor }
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

fn is_nearly_definite(matrix: &Matrix) -> bool {
    Cholesky::new(with_jitter(matrix.clone())).is_some()
}

/// Lets a covariance that is singular, but for rounding, be factorised.
pub(crate) fn with_jitter(mut covariance: Matrix) -> Matrix {
    let jitter = 1e-11 * covariance.diagonal().max().max(f64::MIN_POSITIVE);
    covariance.set_diagonal(&covariance.diagonal().add_scalar(jitter));
    covariance
}
