//! What passes over the rankings have found, kept for the fits under other priors.

use std::cell::OnceCell;

use crate::numeric::{Matrix, Vector, vectorised};
use crate::plackett_luce::{Batches, Likelihood};

/// What a change of level does to the differences of log-worths.
const ROUNDING: f64 = 1e-13;
/// How far the differences may move before an old information matrix misleads Newton's steps.
const STAND_IN_RANGE: f64 = 0.6;
/// A product with the matrix is quicker than a pass up to this many entries for each place.
const ENTRIES_PER_PLACE: usize = 4;

/// The likelihood at one point. It holds under any prior, and at any level.
pub(super) struct Pass {
    pub log_worths: Vector,
    pub value: f64,
    pub gradient: Vector,
    pub diagonal: Vector,
    dominance: OnceCell<Vector>,
}

pub(super) struct Passes<'a> {
    likelihood: Likelihood<'a>,
    last: Option<Pass>,
    matrix_is_quicker: bool,
    /// A point near the last, and the information there.
    stand_in: Option<(Vector, Matrix)>,
}

impl<'a> Passes<'a> {
    pub fn new(data: &'a Batches) -> Self {
        Self {
            likelihood: Likelihood::new(data),
            last: None,
            matrix_is_quicker: data.item_count().pow(2) <= ENTRIES_PER_PLACE * data.place_count(),
            stand_in: None,
        }
    }

    pub fn move_to(&mut self, log_worths: &Vector) -> &Pass {
        self.last.take_if(|pass| !is_within(ROUNDING, &pass.log_worths, log_worths));
        self.stand_in.take_if(|(point, _)| !is_within(STAND_IN_RANGE, point, log_worths));
        self.last.get_or_insert_with(|| {
            let value = self.likelihood.move_to(log_worths);
            let (gradient, diagonal) = self.likelihood.gradient_and_diagonal();
            Pass {
                log_worths: log_worths.clone(),
                value,
                gradient,
                diagonal,
                dominance: OnceCell::new(),
            }
        })
    }

    /// The last point, to which a move is free, if it is within `distance` of the `guess`; or else
    /// the guess.
    pub fn cheapest_start<'b>(&'b self, guess: &'b Vector, distance: f64) -> &'b Vector {
        let last = self.last.as_ref().map(|pass| &pass.log_worths);
        last.filter(|last| is_within(distance, last, guess)).unwrap_or(guess)
    }

    /// See [`Likelihood::dominance`].
    pub fn dominance(&self) -> &Vector {
        let pass = self.last.as_ref().expect("there has been a pass");
        pass.dominance.get_or_init(|| self.likelihood.dominance())
    }

    /// The observed information at the last point.
    pub fn information(&mut self) -> Matrix {
        let information = self.likelihood.information();
        if let Some(pass) = self.last.as_ref().filter(|_| self.matrix_is_quicker) {
            self.stand_in = Some((pass.log_worths.clone(), information.clone()));
        }
        information
    }

    /// A product with the information at the last point, or at one near it.
    pub fn information_times(&self, vector: &Vector) -> Vector {
        let Some((_, matrix)) = &self.stand_in else {
            return self.likelihood.information_times(vector);
        };
        let mut product = vec![0.0; vector.len()];
        let columns = matrix.as_slice().chunks_exact(vector.len()).zip(vector.as_slice());
        vectorised(
            #[inline(always)]
            || {
                for (column, factor) in columns {
                    product.iter_mut().zip(column).for_each(|(sum, entry)| *sum += entry * factor);
                }
            },
        );
        product.into()
    }

    pub fn into_log_likelihood(mut self, log_worths: &Vector) -> f64 {
        self.likelihood.move_to(log_worths)
    }
}

/// Whether no difference of log-worths changes by more than `distance` between the two points.
fn is_within(distance: f64, first: &Vector, second: &Vector) -> bool {
    let moves = first.as_slice().iter().zip(second.as_slice()).map(|(a, b)| a - b);
    let ends = (f64::INFINITY, f64::NEG_INFINITY);
    let (low, high) = moves.fold(ends, |(low, high), step| (low.min(step), high.max(step)));
    high - low <= distance
}
