//! Standard errors where people gave several rankings, from leaving out one person at a time (CR3;
//! MacKinnon, Nielsen and Webb, 2023).
//!
//! With Σ the inverse of the information, and s and I one person's score and information, leaving
//! them out moves the estimates by `Σ (1 − I Σ)⁻¹ s`, in one step of Newton's method. The variance
//! gains what the sum of those moves' squares has beyond what independent rankings would give it.

use super::derivatives::{Derivatives, Derive};
use super::errors::Errors;
use super::jitter::is_nearly_definite;
use crate::Rankings;
use crate::data::People;
use crate::numeric::{Matrix, Vector, t_widening};

/// A parameter's own excess of variance is mixed with the common one, which counts as so many people.
const COMMON_AS_PEOPLE: f64 = 3.0;
/// Chance alone can make the moves small, so no variance falls below this share of the model's.
const LEAST_SHARE: f64 = 0.5;
const FEWEST_DF: f64 = 3.0;
const MOST_STEPS: usize = 50;

/// The share of the correlations that comes from the people, who have to outnumber the parameters
/// to say much about those. The rest is the model's.
pub(crate) fn share_of_correlations(people: f64, parameters: usize) -> f64 {
    people / (people + parameters as f64 + 10.0)
}

/// `expected` is the variance of the estimates that independent rankings would give.
pub(super) fn widen(
    covariance: &mut Matrix,
    inverse: &Matrix,
    expected: &Matrix,
    rankings: &Rankings,
    derive: Derive,
) -> Errors {
    let people = People::of(rankings);
    let units = people.count().round() as usize;
    if units < 2 {
        return Errors::DesignEffect { units, by_person: true, factor: 1.0 };
    }
    let (scatter, holders) = leave_each_out(inverse, rankings, &people, derive);
    let moves = inverse * scatter * inverse;

    let parameter = |(at, holders): (usize, &Vec<Holder>)| {
        Parameter::new(covariance[(at, at)], expected[(at, at)], moves[(at, at)], holders)
    };
    let parameters: Vec<_> = holders.iter().enumerate().map(parameter).collect();
    let pooled = |of: fn(&Parameter) -> f64| {
        parameters.iter().flatten().map(|it| of(it) / it.variance).sum::<f64>()
    };
    let common = (pooled(|it| it.excess) / pooled(|it| it.expected)).max(0.0);
    let common_df = pooled(|it| it.df * it.expected).max(1.0);

    let share = share_of_correlations(people.count(), inverse.nrows());
    let scaled = &*covariance + expected * common;
    let blended = &scaled + (moves - expected * (1.0 + common)) * share;
    let shape = if is_nearly_definite(&blended) { blended } else { scaled };
    let stretch = |at: usize, _| {
        parameters[at]
            .as_ref()
            .map_or(1.0, |it| (it.widened(common, common_df) / shape[(at, at)]).sqrt())
    };
    let stretches = Vector::from_fn(parameters.len(), stretch);
    *covariance = shape.component_mul(&(&stretches * stretches.transpose()));
    Errors::Sandwich { units, by_person: true }
}

/// People who have this much information on some parameter each.
#[derive(Clone, Copy)]
struct Holder {
    people: f64,
    information: f64,
}

struct Parameter {
    /// Under the model, with the prior's part.
    variance: f64,
    /// Without that part.
    expected: f64,
    /// Of the moves, over what independent rankings would give.
    excess: f64,
    /// The weight of that excess beside the common one.
    own_share: f64,
    /// Satterthwaite's degrees of freedom for it, which are fewer if people are unequal.
    df: f64,
}

impl Parameter {
    /// `None` if the rankings say nothing about it.
    fn new(variance: f64, expected: f64, moved: f64, holders: &[Holder]) -> Option<Self> {
        let sum = |of: &dyn Fn(f64) -> f64| {
            holders.iter().map(|it| it.people * of(it.information)).sum::<f64>()
        };
        let (total, others) = (sum(&|own| own), (sum(&|_| 1.0) - 1.0).max(0.0));
        // Even an independent person's move is larger by 1 / (1 − leverage) in variance.
        let leverage = |own: f64| (own / total * expected / variance).min(0.999);
        let by_chance = sum(&|own| own / (1.0 - leverage(own))) / total;
        (total > 0.0 && expected > 0.0 && variance > 0.0).then(|| Self {
            variance,
            expected,
            excess: (moved - by_chance * expected).max(-variance),
            own_share: others / (others + COMMON_AS_PEOPLE),
            df: (total * total / sum(&|own| own * own) - 1.0).max(0.1),
        })
    }

    /// The variance with which a normal interval is as wide as Student's.
    fn widened(&self, common: f64, common_df: f64) -> f64 {
        let &Self { variance, expected, excess, own_share, df } = self;
        let gain = own_share * excess + (1.0 - own_share) * common * expected;
        let total = (variance + gain).max(LEAST_SHARE * variance);
        let estimated = (1.0 - (variance - expected) / total).clamp(0.0, 1.0);
        let doubt = own_share.powi(2) / df + (1.0 - own_share).powi(2) / common_df;
        total * t_widening((1.0 / (estimated * estimated * doubt)).max(FEWEST_DF)).powi(2)
    }
}

/// The sum of the squares of `(1 − I Σ)⁻¹ s`, and for each parameter who has information on it.
fn leave_each_out(
    inverse: &Matrix,
    rankings: &Rankings,
    people: &People,
    derive: Derive,
) -> (Matrix, Vec<Vec<Holder>>) {
    let size = inverse.nrows();
    let (mut scatter, mut holders) = (Matrix::zeros(size, size), vec![Vec::new(); size]);
    let all: Vec<_> = rankings.observations().collect();
    let mut slots = vec![usize::MAX; size];
    for (own, &copies) in people.rankings().into_iter().zip(&people.sizes) {
        let parts: Vec<Derivatives> = own.iter().map(|&index| derive(index)).collect();
        let mut involved = Vec::new();
        for &at in parts.iter().flat_map(|part| &part.parameters) {
            if slots[at] == usize::MAX {
                slots[at] = involved.len();
                involved.push(at);
            }
        }
        let count = involved.len();
        let (mut score, mut information) = (Vector::zeros(count), Matrix::zeros(count, count));
        for (part, &index) in parts.iter().zip(&own) {
            let times = all[index].weight / copies;
            part.parameters
                .iter()
                .zip(&part.slopes)
                .for_each(|(&at, slope)| score[slots[at]] += times * slope);
            part.add_information(times, |at| slots[at], &mut information);
        }
        let block = Matrix::from_fn(count, count, |a, b| inverse[(involved[a], involved[b])]);
        let pull = pull_without(&information, &block, score);
        for (a, &i) in involved.iter().enumerate() {
            slots[i] = usize::MAX;
            holders[i].push(Holder { people: copies, information: information[(a, a)].max(0.0) });
            involved
                .iter()
                .zip(&pull)
                .for_each(|(&j, other)| scatter[(j, i)] += copies * pull[a] * other);
        }
    }
    (scatter, holders)
}

/// `(1 − I Σ)⁻¹ s`, by conjugate gradients in the inner product of Σ. Most people need two steps.
fn pull_without(information: &Matrix, inverse: &Matrix, mut left: Vector) -> Vector {
    let (mut pull, mut direction, mut image) = (&left * 0.0, left.clone(), inverse * &left);
    let mut size = left.dot(&image);
    let enough = 1e-6 * size;
    for _ in 0..MOST_STEPS {
        let product = &direction - information * &image;
        let bend = image.dot(&product);
        // Along a direction that only this person speaks of, nothing can be left out.
        if size <= enough || bend <= 1e-7 * image.dot(&direction) {
            break;
        }
        pull.axpy(size / bend, &direction, 1.0);
        left.axpy(-size / bend, &product, 1.0);
        let left_image = inverse * &left;
        let kept = left.dot(&left_image) / size;
        size *= kept;
        direction.axpy(1.0, &left, kept);
        image.axpy(1.0, &left_image, kept);
    }
    pull
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_pull_matches_a_fit_without_the_person() {
        let root = |seed: f64| {
            Matrix::from_fn(5, 5, |i, j| (seed * (1 + i + 7 * j * j + i * j) as f64).sin())
        };
        let own = root(1.0) * root(1.0).transpose() * 30.0;
        let others = root(2.0) * root(2.0).transpose() + Matrix::identity(5, 5);
        let (inverse, score) =
            ((&own + &others).try_inverse().unwrap(), root(3.0).column(1).into_owned());
        let expected = others.try_inverse().unwrap() * &score;
        let found = &inverse * pull_without(&own, &inverse, score);
        assert!((found - &expected).amax() < 1e-2 * expected.amax());
    }
}
