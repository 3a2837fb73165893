//! The stagewise model of Xu (2000), in which each place has weights of its own: place t goes to
//! item i with chance `C[i, t] / Σ C[j, t]`, over the items j that are left.
//!
//! The P-matrix holds the chance that each item takes each place. Both directions run over the
//! sets of items that can be left, and not over orderings.

use rand::Rng;

use crate::ItemId;
use crate::numeric::{Cholesky, Matrix, Vector, draw_index, members};

/// The time and memory double with each item.
pub(crate) const MOST_ITEMS: usize = 20;
/// Stands for a weight of 0, so that items are equal where only such are left.
const NOTHING: f64 = 1e-100;
/// By how much a row or column of a typed P-matrix may miss 1.
const ROUNDING: f64 = 0.02;
const TOLERANCE: f64 = 1e-10;
const ITERATIONS: usize = 50;
const LONGEST_STEP: f64 = 3.0;

/// Why some numbers make no C-matrix or P-matrix. Rows and places count from 0.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum MatrixError {
    /// It has this many rows: under 2, or over 20.
    #[error("The matrix has {0} rows. Give one for each item, from 2 to {MOST_ITEMS} of them.")]
    Size(usize),
    /// A row is too short or too long.
    #[error("Row {} has {found} numbers, and there are {expected} rows. Give one row for each item, and one number for each place.", row + 1)]
    NotSquare {
        /// The first such.
        row: usize,
        /// Its length.
        found: usize,
        /// The number of rows.
        expected: usize,
    },
    /// An entry is negative, too large to use, or not a number.
    #[error("The number in row {} for place {} is not 0 or more. Correct it.", row + 1, place + 1)]
    Negative {
        /// The entry's item.
        row: usize,
        /// The entry's column.
        place: usize,
    },
    /// An item's chances miss 1 by more than rounding explains.
    #[error("Row {} sums to {sum:.3}. Each item takes one place, so make it sum to 1.", row + 1)]
    RowSum {
        /// The first such item.
        row: usize,
        /// After counts or percentages were turned into shares.
        sum: f64,
    },
    /// A place's chances miss 1 by more than rounding explains.
    #[error("Place {} sums to {sum:.3}. One item takes each place, so make it sum to 1.", place + 1)]
    PlaceSum {
        /// The first such.
        place: usize,
        /// After counts or percentages were turned into shares.
        sum: f64,
    },
}

/// Xu's model: place t goes to item i with the chance `C[i, t] / Σ C[j, t]`, over those left.
///
/// A C-matrix. All matrices have a row for each item and a column for each place.
///
/// ```
/// use rankwise_engine::Stagewise;
///
/// let target = [vec![0.6, 0.3, 0.1], vec![0.3, 0.4, 0.3], vec![0.1, 0.3, 0.6]];
/// let (model, gap) = Stagewise::matching(&target)?;
/// assert!(gap < 1e-9);
/// assert!((model.p_matrix()[1][1] - 0.4).abs() < 1e-9);
/// # Ok::<(), rankwise_engine::MatrixError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Stagewise(Matrix);

impl Stagewise {
    /// From a square matrix of weights that are 0 or more. The scale of a column has no effect.
    pub fn new(c_matrix: &[Vec<f64>]) -> Result<Self, MatrixError> {
        Ok(Self(normalised(square(c_matrix)?)))
    }

    /// The weights that give this P-matrix, and the most by which they miss an entry: some
    /// P-matrices with zeros have no C-matrix. It may hold counts, and may be rounded.
    pub fn matching(p_matrix: &[Vec<f64>]) -> Result<(Self, f64), MatrixError> {
        let target = balanced(square(p_matrix)?)?;
        let mut weights = Matrix::from_element(target.nrows(), target.nrows(), 1.0);
        let found = walk(target.nrows(), |place, sets| {
            if place + 1 < target.nrows() {
                weights.set_column(place, &weights_for(&target.column(place).into(), sets));
            }
            weights.column(place).into()
        });
        Ok((Self(normalised(weights)), (found - target).amax()))
    }

    /// Which is also the number of places.
    pub fn item_count(&self) -> usize {
        self.0.nrows()
    }

    /// Each column sums to 1. The last has no effect.
    pub fn c_matrix(&self) -> Vec<Vec<f64>> {
        rows(&self.0.map(|weight| if weight > NOTHING { weight } else { 0.0 }))
    }

    /// The chance that each item takes each place. The work doubles with each item.
    pub fn p_matrix(&self) -> Vec<Vec<f64>> {
        let chances = walk(self.item_count(), |place, _| self.0.column(place).into());
        rows(&chances.map(|chance| if chance > NOTHING.sqrt() { chance } else { 0.0 }))
    }

    /// Of the first `ranked` of an ordering of all the items.
    pub(crate) fn log_probability(&self, items: &[ItemId], ranked: usize) -> f64 {
        let choice = |place: usize| {
            let weight = |item: &ItemId| self.0[(item.index(), place)];
            (weight(&items[place]) / items[place..].iter().map(weight).sum::<f64>()).ln()
        };
        (0..ranked).map(choice).sum()
    }

    pub(crate) fn sample(&self, items: &[ItemId], rng: &mut impl Rng) -> Vec<ItemId> {
        let mut order = items.to_vec();
        for place in 0..order.len() {
            let weights: Vec<_> =
                order[place..].iter().map(|it| self.0[(it.index(), place)]).collect();
            order.swap(place, place + draw_index(&weights, rng));
        }
        order
    }
}

fn rows(matrix: &Matrix) -> Vec<Vec<f64>> {
    matrix.row_iter().map(|row| row.iter().copied().collect()).collect()
}

fn square(rows: &[Vec<f64>]) -> Result<Matrix, MatrixError> {
    let expected = rows.len();
    if !(2..=MOST_ITEMS).contains(&expected) {
        return Err(MatrixError::Size(expected));
    }
    for (row, entries) in rows.iter().enumerate() {
        if entries.len() != expected {
            return Err(MatrixError::NotSquare { row, found: entries.len(), expected });
        }
        if let Some(place) = entries.iter().position(|it| !(0.0..1e300).contains(it)) {
            return Err(MatrixError::Negative { row, place });
        }
    }
    Ok(Matrix::from_fn(expected, expected, |row, place| rows[row][place]))
}

fn normalised(mut weights: Matrix) -> Matrix {
    for mut column in weights.column_iter_mut() {
        let total = column.sum().max(f64::MIN_POSITIVE);
        column.apply(|weight| *weight = (*weight / total).max(NOTHING));
    }
    weights
}

/// Scales rows and columns in turn until all sum to 1 (Sinkhorn).
fn balanced(mut matrix: Matrix) -> Result<Matrix, MatrixError> {
    let sums: Vec<_> = matrix.row_iter().map(|row| row.sum()).collect();
    let median = sums[crate::data::ascending(&sums)[sums.len() / 2]];
    // Counts and percentages.
    matrix /= if median > 1.5 { median } else { 1.0 };
    let is_off = |(_, sum): &(usize, f64)| (sum - 1.0).abs() > ROUNDING;
    if let Some((row, sum)) = matrix.row_iter().map(|it| it.sum()).enumerate().find(is_off) {
        return Err(MatrixError::RowSum { row, sum });
    }
    if let Some((place, sum)) = matrix.column_iter().map(|it| it.sum()).enumerate().find(is_off) {
        return Err(MatrixError::PlaceSum { place, sum });
    }
    for _ in 0..2000 {
        matrix.row_iter_mut().for_each(|mut row| row /= row.sum());
        matrix.column_iter_mut().for_each(|mut column| column /= column.sum());
    }
    Ok(matrix)
}

/// The P-matrix. `weights` is given each place, and the chance of each set that can be left there.
fn walk(count: usize, mut weights: impl FnMut(usize, &[(usize, f64)]) -> Vector) -> Matrix {
    let (mut found, mut chances) = (Matrix::zeros(count, count), vec![0.0; 1 << count]);
    chances[(1 << count) - 1] = 1.0;
    for place in 0..count {
        let sets = (0..chances.len()).filter(|set| set.count_ones() as usize == count - place);
        let sets: Vec<_> = sets.map(|set| (set, chances[set])).collect();
        let weights = weights(place, &sets);
        for (set, chance) in sets {
            let total: f64 = members(set).map(|item| weights[item]).sum();
            for item in members(set) {
                let share = chance * (weights[item] / total);
                found[(item, place)] += share;
                chances[set ^ 1 << item] += share;
            }
        }
    }
    found
}

/// Newton's method on a concave function whose gradient is the target less the chances found:
///
/// `Σ target[i] ln w[i] − Σ chance(S) ln Σ_{i in S} w[i]`
fn weights_for(target: &Vector, sets: &[(usize, f64)]) -> Vector {
    let count = target.len();
    let possible = (0..count).filter(|&item| target[item] > 0.0).fold(0, |set, it| set | 1 << it);
    let expand = |logs: &Vector| {
        let (weights, mut value) = (logs.map(f64::exp), target.dot(logs));
        let (mut found, mut information) = (Vector::zeros(count), Matrix::zeros(count, count));
        for (set, chance) in sets.iter().map(|&(set, chance)| (set & possible, chance)) {
            let total: f64 = members(set).map(|item| weights[item]).sum();
            value -= if set == 0 { 0.0 } else { chance * total.ln() };
            for item in members(set) {
                let share = chance * (weights[item] / total);
                found[item] += share;
                members(set)
                    .for_each(|it| information[(it, item)] -= share * (weights[it] / total));
            }
        }
        // The level is free.
        information.set_diagonal(&(information.diagonal() + &found).add_scalar(1e-12));
        (value, target - found, information.add_scalar(1e-6))
    };
    let mut logs = target.map(|chance| chance.max(NOTHING).ln());
    let (mut value, mut gradient, mut information) = expand(&logs);
    for _ in 0..ITERATIONS {
        let Some(factor) = Cholesky::new(information).filter(|_| gradient.amax() > TOLERANCE)
        else {
            break;
        };
        let step = factor.solve(&gradient).zip_map(target, |step, it| step * f64::from(it > 0.0));
        let longest = (LONGEST_STEP / step.amax()).min(1.0);
        let mut trials = (0..20).map(|halvings| &logs + &step * (longest * 0.5_f64.powi(halvings)));
        let better =
            |trial: Vector| Some((expand(&trial), trial)).filter(|it| it.0.0 >= value - 1e-13);
        let Some(better) = trials.find_map(better) else { break };
        ((value, gradient, information), logs) = better;
    }
    let high = logs.max();
    logs.zip_map(target, |log, it| ((log - high).exp() * f64::from(it > 0.0)).max(NOTHING))
}
