//! The form that every information matrix of log-worths has.

use crate::numeric::{Matrix, Vector};

/// Completes an information matrix from pair entries that were each added on either side of the
/// diagonal. Only differences of log-worths matter, so every row sums to zero.
pub(super) fn complete_laplacian(matrix: &mut Matrix) {
    const TILE: usize = 32;
    let size = matrix.nrows();
    let entries = matrix.as_mut_slice();
    // In tiles, so that the transposed reads stay in the cache.
    for first_row in (0..size).step_by(TILE) {
        for column in first_row..size {
            for row in first_row..column.min(first_row + TILE) {
                let sum = entries[column * size + row] + entries[row * size + column];
                entries[column * size + row] = sum;
                entries[row * size + column] = sum;
            }
        }
    }
    // Summing whole columns at a time keeps the additions independent.
    let mut sums = vec![0.0; size];
    for column in entries.chunks_exact(size.max(1)) {
        sums.iter_mut().zip(column).for_each(|(sum, entry)| *sum -= entry);
    }
    matrix.set_diagonal(&Vector::from(sums));
}
