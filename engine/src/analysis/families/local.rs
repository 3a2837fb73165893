//! The derivatives of one ranking's log-probability: by the utility in each place, and then by each
//! of the model's own parameters.

use std::any::Any;

#[derive(Default)]
pub(in crate::analysis) struct LocalDerivatives {
    pub gradient: Vec<f64>,
    /// Minus the Hessian: its lower triangle, row by row.
    information: Vec<f64>,
    /// For a model's own use.
    pub scratch: Vec<f64>,
    /// Whatever a model wants to keep for the next ranking.
    pub(super) cache: Option<Box<dyn Any>>,
}

impl LocalDerivatives {
    pub fn clear(&mut self, places: usize, extras: usize) {
        let size = places + extras;
        self.gradient.clear();
        self.gradient.resize(size, 0.0);
        self.information.clear();
        self.information.resize(start_of(size), 0.0);
    }

    /// Up to and with the diagonal.
    #[inline(always)]
    pub fn row(&self, row: usize) -> &[f64] {
        &self.information[start_of(row)..][..=row]
    }

    #[inline(always)]
    pub fn row_mut(&mut self, row: usize) -> &mut [f64] {
        &mut self.information[start_of(row)..][..=row]
    }

    /// Adds information on the difference between two places, given the later one first.
    pub fn add_pair(&mut self, later: usize, earlier: usize, amount: f64) {
        self.information[start_of(later) + earlier] -= amount;
        self.information[start_of(later) + later] += amount;
        self.information[start_of(earlier) + earlier] += amount;
    }

    /// What was found for each place goes to the place that `to` names.
    pub fn move_places(&mut self, to: &[usize]) {
        let (size, new) = (self.gradient.len(), |at: usize| to.get(at).copied().unwrap_or(at));
        self.scratch.clear();
        self.scratch.extend(self.gradient.iter().chain(&self.information));
        let (gradient, information) = self.scratch.split_at(size);
        for row in 0..size {
            self.gradient[new(row)] = gradient[row];
            for (column, &entry) in information[start_of(row)..][..=row].iter().enumerate() {
                let (row, column) = (new(row), new(column));
                self.information[start_of(row.max(column)) + row.min(column)] = entry;
            }
        }
    }

    /// The information among the places, times a value for each.
    #[inline(always)]
    pub fn times(&self, values: &[f64], product: &mut Vec<f64>) {
        product.clear();
        for (place, &own) in values.iter().enumerate() {
            let (row, mut sum) = (self.row(place), 0.0);
            for ((earlier, entry), value) in product.iter_mut().zip(row).zip(values) {
                *earlier += entry * own;
                sum += entry * value;
            }
            product.push(sum + row[place] * own);
        }
    }
}

#[inline(always)]
fn start_of(row: usize) -> usize {
    row * (row + 1) / 2
}
