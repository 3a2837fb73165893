//! What one ranking adds to the score and the information.

use crate::ItemId;
use crate::data::Observation;
use crate::numeric::{Matrix, Vector};
use crate::plackett_luce::{TieMethod, TiedChances};

/// One ranking's derivatives by the parameters that it involves, whatever its weight.
pub(crate) struct Derivatives {
    pub parameters: Vec<usize>,
    pub slopes: Vec<f64>,
    pub information: Matrix,
}

/// Gives those of the ranking with some index.
pub(crate) type Derive<'a> = &'a mut dyn FnMut(usize) -> Derivatives;

impl Derivatives {
    /// Under the plain model.
    pub(super) fn of(seen: Observation, ties: TieMethod, log_worths: &Vector) -> Self {
        let parameters: Vec<_> = seen.items.iter().map(|item| item.index()).collect();
        let utilities: Vec<_> = parameters.iter().map(|&item| log_worths[item]).collect();
        let places: Vec<_> = (0..parameters.len()).map(ItemId::new).collect();
        let mut chances = TiedChances::default();
        chances.replace(Observation { items: &places, ..seen }, ties, &utilities);
        let mut information =
            Matrix::from_diagonal(&Vector::from_iterator(places.len(), chances.bends()));
        chances.for_each_pair(|a, b, product| {
            (information[(a, b)], information[(b, a)]) = (-product, -product)
        });
        Self { parameters, slopes: chances.slopes().collect(), information }
    }

    /// `row` says where each parameter stands in the `total`.
    pub(super) fn add_information(
        &self,
        factor: f64,
        row: impl Fn(usize) -> usize,
        total: &mut Matrix,
    ) {
        for (column, &j) in self.information.column_iter().zip(&self.parameters) {
            let entries = self.parameters.iter().zip(&column);
            entries.for_each(|(&i, entry)| total[(row(i), row(j))] += factor * entry);
        }
    }
}
