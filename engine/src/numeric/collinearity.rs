//! Which columns of an information matrix follow from others.

use super::{Cholesky, Matrix, Vector};

/// A column is taken to follow from those before it if they leave less than this share of it.
const NOVELTY: f64 = 1e-9;
/// A column is involved in that if it has at least this share of the largest part.
const INVOLVED: f64 = 1e-4;

/// The first column, from `from` on, that follows from those before it, together with those that
/// it follows from. They come in the order of the size of their parts.
pub(crate) fn collinear_columns(information: &Matrix, from: usize) -> Option<Vec<usize>> {
    let leading = |size: usize| {
        let factor = Cholesky::new(information.view((0, 0), (size, size)).into_owned())?;
        let is_sound = factor.novelties().skip(from).all(|novelty| novelty > NOVELTY);
        is_sound.then_some(factor)
    };
    if information.is_empty() || leading(information.nrows()).is_some() {
        return None;
    }
    let sizes: Vec<_> = (1..=information.nrows()).collect();
    let last = sizes.partition_point(|&size| leading(size).is_some());
    let column = information.column(last).rows(0, last).into_owned();
    let parts = leading(last)
        .filter(|_| last > 0)
        .map_or(Vector::zeros(last), |factor| factor.solve(&column));
    let size = |at: usize| if at == last { 1.0 } else { parts[at].abs() };
    let largest = (0..=last).map(size).fold(0.0, f64::max);
    let mut collinear: Vec<_> =
        (0..=last).filter(|&at| size(at) > INVOLVED * largest || at == last).collect();
    collinear.sort_by(|&a, &b| size(b).total_cmp(&size(a)));
    Some(collinear)
}
