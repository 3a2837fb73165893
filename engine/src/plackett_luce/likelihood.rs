//! The log-likelihood and its derivatives.
//!
//! Below, `p[j|k]` is the chance of the item in place j at stage k. It is `p[j|k+1]` times the
//! chance of passing place k, so running sums give each result from numbers that cannot overflow,
//! and all but the whole information matrix in O(p) for a ranking of p items.

use super::batches::{Batch, Batches};
use super::chances::{self, Chance};
use super::laplacian::complete_laplacian;
use super::ties::TiedChances;
use crate::data::Observation;
use crate::numeric::{LANES, Lanes, Matrix, Vector, gather, scatter, vectorised};
use crate::{ItemId, Rankings};

/// The likelihood of some rankings, at the log-worths last given to [`Self::move_to`].
pub(crate) struct Likelihood<'a> {
    data: &'a Batches,
    chances: Vec<Chance>,
    tied: TiedChances,
}

impl<'a> Likelihood<'a> {
    pub fn new(data: &'a Batches) -> Self {
        let unset = Chance { win: Lanes::ZERO, pass: Lanes::ZERO };
        Self { data, chances: vec![unset; data.items.len()], tied: TiedChances::default() }
    }

    pub fn item_count(&self) -> usize {
        self.data.item_count()
    }

    /// Returns the log-likelihood.
    pub fn move_to(&mut self, log_worths: &Vector) -> f64 {
        chances::compute(self.data, log_worths, &mut self.chances)
            + self.tied.move_to(&self.data.tied, self.data.ties, log_worths.as_slice())
    }

    /// The gradient, and the diagonal of the observed information:
    ///
    /// `gradient[j] = 1(j was chosen) − Σ_{k ≤ j} p[j|k]`, `h[j] = Σ_{k ≤ j} p[j|k] (1 − p[j|k])`
    pub fn gradient_and_diagonal(&self) -> (Vector, Vector) {
        let mut gradient = Vector::zeros(self.item_count());
        let mut diagonal = gradient.clone();
        let (mut slopes, mut bends) = (Vec::new(), Vec::new());
        self.for_each_batch(
            #[inline(always)]
            |batch, items, chances| {
                slopes.resize(items.len(), Lanes::ZERO);
                bends.resize(items.len(), Lanes::ZERO);
                // With a the chance of getting from a stage to this place: Σ a, Σ a², Σ a (1 − a).
                let [mut reached, mut squares, mut spread] = [Lanes::ZERO; 3];
                let places = chances.iter().zip(&mut slopes).zip(&mut bends).enumerate();
                for (place, ((&Chance { win, pass }, slope), bend)) in places {
                    let chosen = batch.chosen(place);
                    squares = squares + chosen;
                    // `pass` stands for `1 − win`, without its cancellation.
                    *slope = chosen * pass - win * reached;
                    *bend = win * (spread + squares * pass);
                    reached = (reached + chosen) * pass;
                    spread = (spread + squares * win) * pass;
                    squares = squares * pass * pass;
                }
                scatter(&slopes, items, gradient.as_mut_slice());
                scatter(&bends, items, diagonal.as_mut_slice());
            },
        );
        self.tied.add_gradient_and_diagonal(&mut gradient, &mut diagonal);
        // The gradient sums to zero. Its rounding error would push on the level of the log-worths,
        // which only a prior holds in place.
        (gradient.add_scalar(-gradient.mean()), diagonal)
    }

    /// The observed information times v. With `m[k] = Σ_j p[j|k] v[j]`:
    ///
    /// `product[j] = Σ_{k ≤ j} p[j|k] (v[j] − m[k])`
    pub fn information_times(&self, vector: &Vector) -> Vector {
        let mut product = Vector::zeros(self.item_count());
        let (vector, totals) = (vector.as_slice(), product.as_mut_slice());
        let (mut values, mut afters) = (Vec::new(), Vec::new());
        self.for_each_batch(
            #[inline(always)]
            |batch, items, chances| {
                gather(vector, items, &mut values);
                // For each place, the m of the stage after it.
                afters.resize(items.len(), Lanes::ZERO);
                let mut mean = Lanes::ZERO;
                for ((chance, &own), after) in chances.iter().zip(&values).zip(&mut afters).rev() {
                    *after = mean;
                    mean = chance.win * own + chance.pass * mean;
                }
                let (mut reached, mut means) = (Lanes::ZERO, Lanes::ZERO);
                let places = chances.iter().zip(&mut values).zip(&afters).enumerate();
                for (place, ((&Chance { win, pass }, value), &after)) in places {
                    let (chosen, own) = (batch.chosen(place), *value);
                    let lead = chosen * pass * (own - after);
                    *value = win * (lead + own * reached - means);
                    reached = (reached + chosen) * pass;
                    means = (means + chosen * own - lead) * pass;
                }
                scatter(&values, items, totals);
            },
        );
        self.tied.add_information_times(vector, totals);
        product
    }

    /// The observed information, in O(p²) for a ranking. For places i < j:
    ///
    /// `information[i, j] = −Σ_{k ≤ i} p[i|k] p[j|k]`
    pub fn information(&self) -> Matrix {
        let size = self.item_count();
        let mut information = Matrix::zeros(size, size);
        let entries = information.as_mut_slice();
        let (mut cells, mut values) = (Vec::new(), Vec::new());
        self.for_each_batch(
            #[inline(always)]
            |batch, items, chances| {
                cells.resize(items.len(), [0; LANES]);
                values.resize(items.len(), Lanes::ZERO);
                let mut squares = Lanes::ZERO;
                for (place, &Chance { win, pass }) in chances.iter().enumerate() {
                    squares = squares - batch.chosen(place);
                    let (rows, later) = (&items[place + 1..], &chances[place + 1..]);
                    let columns = items[place].map(|item| item * size as u32);
                    let mut carried = squares * win * pass;
                    let pairs = rows.iter().zip(later).zip(cells.iter_mut().zip(&mut values));
                    for ((rows, chance), (cell, value)) in pairs {
                        *cell = std::array::from_fn(|lane| columns[lane] + rows[lane]);
                        *value = carried * chance.win;
                        carried = carried * chance.pass;
                    }
                    scatter(&values, &cells[..rows.len()], entries);
                    squares = squares * pass * pass;
                }
            },
        );
        self.tied.for_each_pair(|row, column, product| information[(row, column)] -= product);
        complete_laplacian(&mut information);
        information
    }

    /// For each item, `q = Σ p² (1 − p)` over the choices in which it had chance p.
    ///
    /// With h the item's information, its third derivative of the log-likelihood is `2q − h`.
    pub fn dominance(&self) -> Vector {
        let mut dominance = Vector::zeros(self.item_count());
        let mut values = Vec::new();
        self.for_each_batch(
            #[inline(always)]
            |batch, items, chances| {
                values.resize(items.len(), Lanes::ZERO);
                let (mut squares, mut cubes) = (Lanes::ZERO, Lanes::ZERO);
                for (place, (&Chance { win, pass }, value)) in
                    chances.iter().zip(&mut values).enumerate()
                {
                    let chosen = batch.chosen(place);
                    *value = win * win * (squares - win * cubes + chosen * pass);
                    squares = (squares + chosen) * pass * pass;
                    cubes = (cubes + chosen) * pass * pass * pass;
                }
                scatter(&values, items, dominance.as_mut_slice());
            },
        );
        self.tied.add_dominance(&mut dominance);
        dominance
    }

    #[inline(always)]
    fn for_each_batch(&self, mut visit: impl FnMut(&Batch, &[[u32; LANES]], &[Chance])) {
        vectorised(
            #[inline(always)]
            || {
                for batch in &self.data.batches {
                    let rows = batch.rows.clone();
                    visit(batch, &self.data.items[rows.clone()], &self.chances[rows]);
                }
            },
        );
    }
}

/// The observed information in one ranking, with a row for each of its places.
pub(crate) fn observed_information(seen: Observation, log_worths: &Vector) -> Matrix {
    let size = seen.items.len();
    let places: Vec<_> = (0..size).map(ItemId::new).collect();
    let mut alone = Rankings::new(size);
    alone.add(Observation { items: &places, ..seen });
    let data = Batches::new(&alone);
    let mut likelihood = Likelihood::new(&data);
    likelihood.move_to(&Vector::from_fn(size, |place, _| log_worths[seen.items[place].index()]));
    likelihood.information()
}
