//! `e-optimal`: maximise the smallest eigenvalue of `J + I(S)` over contrasts.
//!
//! That is to minimise the largest variance of a contrast. One ranking can improve only p − 1
//! directions, so the worst contrast afterwards lies close to the space of those that are worst
//! now, and each subset is scored in that small space.

use rand::{Rng, RngExt};

use super::choices::Choices;
use super::expected_posterior::PosteriorSnapshot;
use super::item_pool::ItemPool;
use super::meetings::Meetings;
use super::search::Criterion;
use crate::numeric::Matrix;

/// Directions kept beyond the subset size. With no more contrasts than that, scores are exact.
const SPARE_DIRECTIONS: usize = 10;
/// Multiplications to spend on finding the directions, within a range of iterations.
const WORK: usize = 3_000_000;
const ITERATIONS: (usize, usize) = (3, 12);
/// While p or more directions are equally bad, all subsets tie; the determinant then decides.
const TIE_BREAK: f64 = 1e-6;
/// Affinity weighs each direction by this power of its share of the largest variance.
const FOCUS: i32 = 4;
/// Neighbours in the order meet at least this share as often as the average pair.
const LEAST_MEETINGS: f64 = 0.125;

pub(super) struct EOptimal<'a> {
    snapshot: &'a PosteriorSnapshot<'a>,
    /// `Vᵀ Σ V`, for an orthonormal basis V of the worst contrasts.
    variances: Matrix,
    /// `Σ V`
    covariances: Matrix,
    /// A column for each item: its place along the worst contrasts.
    places: Matrix,
}

impl<'a> EOptimal<'a> {
    pub fn new(
        snapshot: &'a PosteriorSnapshot<'a>,
        pool: &ItemPool,
        subset_size: usize,
        rng: &mut impl Rng,
    ) -> Self {
        let wanted = subset_size + SPARE_DIRECTIONS;
        let basis = worst_contrasts_among(pool.in_use(), snapshot.covariance, wanted, rng);
        let covariances = snapshot.covariance * &basis;
        let variances = basis.transpose() * &covariances;
        let eigen = variances.clone().symmetric_eigen();
        let weights = (&eigen.eigenvalues / eigen.eigenvalues.max()).map(|share| share.powi(FOCUS));
        let places = (basis * eigen.eigenvectors * Matrix::from_diagonal(&weights)).transpose();
        Self { snapshot, variances, covariances, places }
    }
}

impl Criterion for EOptimal<'_> {
    const COST: usize = 2;

    fn score(&self, subset: &[usize]) -> f64 {
        let gain = self.snapshot.gain(subset);
        let rows = self.covariances.select_rows(subset);
        let after = &self.variances - rows.transpose() * (gain.shrinkage() * rows);
        TIE_BREAK * gain.log_determinant() - after.symmetric_eigenvalues().max().ln()
    }

    fn affinity(&self, i: usize, j: usize) -> f64 {
        let (first, second) = (self.places.column(i), self.places.column(j));
        let apart = first.as_slice().iter().zip(second.as_slice()).map(|(a, b)| (a - b).powi(2));
        self.snapshot.pair_information(i, j) * apart.sum::<f64>()
    }
}

/// The worst contrast can pass two neighbours by for ever. Where people all agree, only a meeting
/// of the two can settle their order.
pub(super) fn require_neighbours_that_seldom_meet(
    snapshot: &PosteriorSnapshot,
    pool: &ItemPool,
    meetings: &Meetings,
    choices: &mut Choices,
) {
    let mut order = pool.in_use().to_vec();
    order.sort_by(|&a, &b| snapshot.log_worths[a].total_cmp(&snapshot.log_worths[b]));
    let least = (LEAST_MEETINGS * meetings.average()) as u32;
    let seldom_met = order.windows(2).find(|pair| {
        meetings.of(pair[0], pair[1]) < least
            && pair.iter().all(|item| choices.optional.contains(item))
    });
    if let Some(pair) = seldom_met.filter(|_| choices.free_places() >= 2) {
        pair.iter().for_each(|&item| choices.require(item));
    }
}

/// The worst contrasts of these items alone, with rows of zeros for the others.
fn worst_contrasts_among(
    items: &[usize],
    covariance: &Matrix,
    wanted: usize,
    rng: &mut impl Rng,
) -> Matrix {
    if items.len() == covariance.nrows() {
        return worst_contrasts(covariance, wanted, rng);
    }
    let among = Matrix::from_fn(items.len(), items.len(), |a, b| covariance[(items[a], items[b])]);
    let rows = worst_contrasts(&among, wanted, rng);
    let mut basis = Matrix::zeros(covariance.nrows(), rows.ncols());
    items.iter().zip(rows.row_iter()).for_each(|(&item, row)| basis.set_row(item, &row));
    basis
}

/// An orthonormal basis for the contrasts of largest variance, by subspace iteration from the
/// items of largest variance.
fn worst_contrasts(covariance: &Matrix, wanted: usize, rng: &mut impl Rng) -> Matrix {
    let size = covariance.nrows();
    let count = wanted.min(size - 1);
    let mut items: Vec<_> = (0..size).collect();
    items.sort_by(|&a, &b| covariance[(b, b)].total_cmp(&covariance[(a, a)]));
    let noise = (size as f64).sqrt().recip();
    let mut basis = Matrix::from_fn(size, count, |item, column| {
        f64::from(item == items[column]) + rng.random_range(-noise..noise)
    });
    let centre = |basis: &mut Matrix| {
        basis.column_iter_mut().for_each(|mut column| column.add_scalar_mut(-column.mean()));
    };
    centre(&mut basis);
    for _ in 0..(WORK / (size * size * count)).clamp(ITERATIONS.0, ITERATIONS.1) {
        basis = covariance * basis;
        centre(&mut basis);
        basis = basis.qr().q();
    }
    basis
}
