//! Cholesky factorisation in blocks.
//!
//! nalgebra factorises a column at a time. Working in blocks puts nearly all of the arithmetic
//! into its matrix product, which is several times faster on large matrices.

use super::{Matrix, Vector};

const BLOCK: usize = 32;
/// Up to this size, the work within the blocks weighs more than the speed of the products.
const SMALL: usize = 200;
const PRODUCT_BLOCK: usize = 256;

/// The lower triangular `L` with `L Lᵀ = A`.
#[derive(Clone)]
pub(crate) struct Cholesky(Matrix);

impl Cholesky {
    /// `None` unless the matrix is positive definite.
    pub fn new(mut matrix: Matrix) -> Option<Self> {
        let size = matrix.nrows();
        for (start, width) in blocks(size) {
            let corner =
                matrix.view((start, start), (width, width)).into_owned().cholesky()?.unpack();
            let end = start + width;
            let panel =
                matrix.view((end, start), (size - end, width)) * invert(&corner).transpose();
            matrix.view_mut((start, start), (width, width)).copy_from(&corner);
            matrix.view_mut((end, start), panel.shape()).copy_from(&panel);
            for (offset, columns) in blocks(size - end) {
                let below = panel.rows_range(offset..);
                let across = panel.rows(offset, columns).transpose();
                matrix
                    .view_mut((end + offset, end + offset), (below.nrows(), columns))
                    .gemm(-1.0, &below, &across, 1.0);
            }
        }
        matrix.fill_upper_triangle(0.0, 1);
        Some(Self(matrix))
    }

    /// `L X`, leaving out the blocks of zeros.
    pub fn lower_times(&self, other: &Matrix) -> Matrix {
        let mut product = Matrix::zeros(other.nrows(), other.ncols());
        for start in (0..other.nrows()).step_by(PRODUCT_BLOCK) {
            let end = other.nrows().min(start + PRODUCT_BLOCK);
            let rows = self.0.view_range(start..end, ..end);
            product.rows_range_mut(start..end).gemm(1.0, &rows, &other.rows_range(..end), 0.0);
        }
        product
    }

    /// `A⁻¹ b`
    pub fn solve(&self, target: &Vector) -> Vector {
        self.0.tr_solve_lower_triangular_unchecked(&self.0.solve_lower_triangular_unchecked(target))
    }

    /// For each row, the share of its diagonal entry that the rows before it do not explain.
    pub fn novelties(&self) -> impl Iterator<Item = f64> {
        self.0.row_iter().enumerate().map(|(i, row)| row[i].powi(2) / row.norm_squared())
    }

    pub fn log_determinant(&self) -> f64 {
        2.0 * self.0.diagonal().iter().map(|entry| entry.ln()).sum::<f64>()
    }

    /// `Σ = A⁻¹`, in place from the last block back. With `T = L₂₁ L₁₁⁻¹`:
    ///
    /// `Σ₂₁ = −Σ₂₂ T`, `Σ₁₁ = L₁₁⁻ᵀ L₁₁⁻¹ − Σ₂₁ᵀ T`
    pub fn into_inverse(self) -> Matrix {
        let mut matrix = self.0;
        let size = matrix.nrows();
        for (start, width) in blocks(size).rev() {
            let (end, rest) = (start + width, size - start - width);
            let corner = invert(&matrix.view((start, start), (width, width)).into_owned());
            let panel = matrix.view((end, start), (rest, width)) * &corner;
            let below = -(matrix.view((end, end), (rest, rest)) * &panel);
            let across = below.transpose();
            let mut diagonal = corner.transpose() * corner - &across * panel;
            diagonal.fill_upper_triangle_with_lower_triangle();
            matrix.view_mut((start, start), (width, width)).copy_from(&diagonal);
            matrix.view_mut((end, start), (rest, width)).copy_from(&below);
            matrix.view_mut((start, end), (width, rest)).copy_from(&across);
        }
        matrix
    }
}

/// The start and width of each block.
fn blocks(size: usize) -> impl DoubleEndedIterator<Item = (usize, usize)> {
    let width = if size <= SMALL { BLOCK / 2 } else { BLOCK };
    (0..size).step_by(width).map(move |start| (start, width.min(size - start)))
}

/// The inverse of a lower triangular matrix, by forward substitution that skips the zeros.
fn invert(lower: &Matrix) -> Matrix {
    let size = lower.nrows();
    // Built as its transpose, so that each step works on all columns at once.
    let mut rows = Matrix::identity(size, size);
    for (i, column) in lower.as_slice().chunks_exact(size).enumerate() {
        let (own, later) = rows.as_mut_slice()[i * size..].split_at_mut(size);
        own[..=i].iter_mut().for_each(|entry| *entry /= column[i]);
        for (row, factor) in later.chunks_exact_mut(size).zip(&column[i + 1..]) {
            row.iter_mut().zip(&own[..=i]).for_each(|(entry, own)| *entry -= factor * own);
        }
    }
    rows.transpose()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_the_unblocked_factorisation() {
        for size in [1, 5, BLOCK, BLOCK + 1, 3 * BLOCK + 7, PRODUCT_BLOCK + 9] {
            let root = Matrix::from_fn(size, size, |i, j| ((i * i + 3 * j * i + j) as f64).sin());
            let matrix = &root * root.transpose() + Matrix::identity(size, size);
            let expected = matrix.clone().cholesky().unwrap();
            let factor = Cholesky::new(matrix).unwrap();
            assert!((factor.lower_times(&root) - expected.l() * &root).amax() < 1e-10);
            assert!((factor.log_determinant() - expected.ln_determinant()).abs() < 1e-9);
            assert!((factor.into_inverse() - expected.inverse()).amax() < 1e-10);
        }
    }

    #[test]
    fn refuses_an_indefinite_matrix() {
        assert!(Cholesky::new(Matrix::from_row_slice(2, 2, &[1.0, 2.0, 2.0, 1.0])).is_none());
    }
}
