//! A family's likelihood over a frame, as a function of all the parameters.

use std::ops::{Range, RangeInclusive};

use super::families::{Family, LocalDerivatives};
use super::frame::{Frame, Row};
use super::likelihood::{Expansion, Likelihood};
use crate::fit::{Derivatives, Score};
use crate::numeric::{Matrix, Vector, vectorised};

/// Standard deviations of the priors on standardised coefficients. One of ranking and item is all
/// but free. There is one of the ranker for every item, so those are held more firmly.
pub(super) const SLOPE_SPREAD: f64 = 2.5;
const RANKER_SPREAD: f64 = 1.0;

#[derive(Clone, Copy)]
pub(super) struct Problem<'a> {
    pub frame: &'a Frame,
    pub family: &'a dyn Family,
}

/// Room for the work on one ranking.
#[derive(Default)]
pub(super) struct Scratch {
    factors: Vec<f64>,
    pub utilities: Vec<f64>,
    local: LocalDerivatives,
    /// The local information times one covariate.
    product: Vec<f64>,
}

impl Problem<'_> {
    pub fn size(self) -> usize {
        self.frame.slopes().end + self.family.extras().len()
    }

    /// Those that the rankings can tell apart: a block's level is not among them. An order of m
    /// things that is searched for counts as m − 1.
    pub fn parameters(self) -> usize {
        let of_order = self.family.ordered().map_or(0, |it| it.order().len() - 1);
        self.size() - self.frame.blocks() - self.frame.explaining().len() + of_order
    }

    pub fn origin(self) -> Vector {
        let extras = self.family.extras().iter().map(|extra| extra.start);
        Vector::from_iterator(
            self.size(),
            std::iter::repeat_n(0.0, self.frame.slopes().end).chain(extras),
        )
    }

    /// The origin, but for the first parameters, which a simpler model gives.
    pub fn extending(self, simpler: &Vector) -> Vector {
        let mut point = self.origin();
        point.rows_mut(0, simpler.len()).copy_from(simpler);
        point
    }

    pub fn extras(self, point: &Vector) -> &[f64] {
        self.frame.extras(point)
    }

    pub fn set_utilities(self, row: Row, point: &Vector, scratch: &mut Scratch) {
        self.frame.factors(row, &mut scratch.factors);
        self.frame.utilities(row, &scratch.factors, point.as_slice(), &mut scratch.utilities);
    }

    fn differentiate(self, row: Row, point: &Vector, scratch: &mut Scratch) -> f64 {
        self.set_utilities(row, point, scratch);
        scratch.local.clear(scratch.utilities.len(), self.family.extras().len());
        self.family.differentiate(
            row.seen,
            &scratch.utilities,
            self.extras(point),
            &mut scratch.local,
        )
    }

    /// By the chain rule, from the local gradient.
    #[inline(always)]
    fn for_each_slope(self, row: Row, scratch: &Scratch, mut visit: impl FnMut(usize, f64)) {
        let (frame, (of_places, of_extras)) =
            (self.frame, scratch.local.gradient.split_at(scratch.utilities.len()));
        for (block, factor) in scratch.factors.iter().enumerate() {
            let start = block * frame.item_count();
            row.seen
                .items
                .iter()
                .zip(of_places)
                .for_each(|(item, slope)| visit(start + item.index(), factor * slope));
        }
        for (parameter, column) in frame.slopes().zip(&frame.of_showings) {
            visit(parameter, dot(&column.values[row.showings()], of_places));
        }
        (frame.slopes().end..)
            .zip(of_extras)
            .for_each(|(parameter, &slope)| visit(parameter, slope));
    }

    /// The blocks against each other. The information is `half` plus its transpose, so an entry may
    /// go on either side of the diagonal, and one on it is halved.
    #[inline(always)]
    fn add_items(self, row: Row, scratch: &Scratch, half: &mut [f64]) {
        let (size, count, items) = (self.size(), self.frame.item_count(), row.seen.items);
        for (first_block, first) in scratch.factors.iter().enumerate() {
            for (second_block, second) in scratch.factors.iter().enumerate() {
                let factor = row.seen.weight * first * second;
                for (place, item) in items.iter().enumerate() {
                    let column = &mut half
                        [(first_block * count + item.index()) * size + second_block * count..]
                        [..count];
                    let entries = scratch.local.row(place);
                    items
                        .iter()
                        .zip(&entries[..place])
                        .for_each(|(other, entry)| column[other.index()] += factor * entry);
                    column[item.index()] += 0.5 * factor * entries[place];
                }
            }
        }
    }

    /// Each covariate of ranking and item, and each of the model's own parameters, against all
    /// parameters up to itself.
    #[inline(always)]
    fn add_others(self, row: Row, scratch: &mut Scratch, half: &mut [f64]) {
        let (frame, places, weight) = (self.frame, scratch.utilities.len(), row.seen.weight);
        let Scratch { factors, local, product, .. } = scratch;
        let size = self.size();
        for parameter in frame.slopes().start..size {
            let column = &mut half[parameter * size..][..size];
            let against_places = match parameter.checked_sub(frame.slopes().end) {
                None => {
                    local.times(
                        &frame.of_showings[parameter - frame.slopes().start].values[row.showings()],
                        product,
                    );
                    &product[..]
                }
                Some(extra) => {
                    let (against_places, against_extras) =
                        local.row(places + extra).split_at(places);
                    let entries = column[frame.slopes().end..].iter_mut().zip(against_extras);
                    entries.for_each(|(sum, entry)| *sum += weight * entry);
                    column[parameter] -= 0.5 * weight * against_extras[extra];
                    against_places
                }
            };
            for (factor, block) in factors.iter().zip(column.chunks_mut(frame.item_count())) {
                let entries = row.seen.items.iter().zip(against_places);
                entries.for_each(|(item, entry)| block[item.index()] += weight * factor * entry);
            }
            for (other, covariate) in
                frame.slopes().zip(&frame.of_showings).take_while(|(other, _)| *other <= parameter)
            {
                let share = if other == parameter { 0.5 } else { 1.0 };
                column[other] +=
                    share * weight * dot(&covariate.values[row.showings()], against_places);
            }
        }
    }

    /// Of each ranking, whatever its weight.
    pub fn log_probabilities(self, point: &Vector) -> Vec<f64> {
        let mut scratch = Scratch::default();
        self.frame.rows().map(|row| self.differentiate(row, point, &mut scratch)).collect()
    }

    pub fn scores(self, point: &Vector) -> Vec<Score> {
        let mut scratch = Scratch::default();
        let score = |row: Row| {
            self.differentiate(row, point, &mut scratch);
            let mut entries = Vec::new();
            self.for_each_slope(row, &scratch, |parameter, slope| entries.push((parameter, slope)));
            Score { weight: row.seen.weight, entries }
        };
        self.frame.rows().map(score).collect()
    }

    pub fn derivatives(self, row: Row, point: &Vector, scratch: &mut Scratch) -> Derivatives {
        self.differentiate(row, point, scratch);
        let (mut parameters, mut slopes) = (Vec::new(), Vec::new());
        self.for_each_slope(row, scratch, |parameter, slope| {
            parameters.push(parameter);
            slopes.push(slope);
        });
        // What each of those parameters adds to the utility in each place, or to an extra.
        let (places, size) = (scratch.utilities.len(), scratch.local.gradient.len());
        let of_blocks = scratch
            .factors
            .iter()
            .flat_map(|&factor| (0..places).map(move |at| vec![(at, factor)]));
        let columns = self.frame.of_showings.iter();
        let of_columns =
            columns.map(|it| it.values[row.showings()].iter().copied().enumerate().collect());
        let effects: Vec<Vec<_>> =
            of_blocks.chain(of_columns).chain((places..size).map(|at| vec![(at, 1.0)])).collect();
        let entry = |a: usize, b: usize| {
            let pairs =
                effects[a].iter().flat_map(|own| effects[b].iter().map(move |other| (own, other)));
            pairs
                .map(|(&(i, own), &(j, other))| own * other * scratch.local.row(i.max(j))[i.min(j)])
                .sum()
        };
        Derivatives {
            information: Matrix::from_fn(effects.len(), effects.len(), entry),
            parameters,
            slopes,
        }
    }
}

impl Likelihood for Problem<'_> {
    fn expand(self, point: Vector) -> Expansion {
        let (mut log_likelihood, mut gradient) = (0.0, Vector::zeros(self.size()));
        let (mut half, mut scratch) = (Matrix::zeros(self.size(), self.size()), Scratch::default());
        vectorised(
            #[inline(always)]
            || {
                for row in self.frame.rows() {
                    let weight = row.seen.weight;
                    log_likelihood += weight * self.differentiate(row, &point, &mut scratch);
                    self.for_each_slope(row, &scratch, |parameter, slope| {
                        gradient[parameter] += weight * slope
                    });
                    self.add_items(row, &scratch, half.as_mut_slice());
                    self.add_others(row, &mut scratch, half.as_mut_slice());
                }
            },
        );
        Expansion { point, log_likelihood, gradient, information: &half + half.transpose() }
    }

    fn precisions(self, spread: Option<f64>) -> Vector {
        let (frame, mut precisions) = (self.frame, Vector::zeros(self.size()));
        let Some(spread) = spread else { return precisions };
        precisions.rows_range_mut(..frame.slopes().start).fill(RANKER_SPREAD.powi(-2));
        precisions.rows_range_mut(frame.slopes()).fill(SLOPE_SPREAD.powi(-2));
        self.worths().into_iter().for_each(|worth| precisions[worth] = spread.powi(-2));
        for (parameter, extra) in (frame.slopes().end..).zip(self.family.extras()) {
            precisions[parameter] = extra.precision;
        }
        precisions
    }

    fn bounds(self) -> Vec<(usize, RangeInclusive<f64>)> {
        let bounds = self.family.extras().iter().map(|extra| extra.bounds.clone());
        (self.frame.slopes().end..).zip(bounds).collect()
    }

    fn levels(self) -> Vec<Range<usize>> {
        (0..self.frame.blocks()).map(|block| self.frame.block(block)).collect()
    }

    fn worths(self) -> Vec<usize> {
        self.frame.block(0).filter(|_| self.frame.has_free_worths).collect()
    }

    fn name_of(self, parameter: usize) -> String {
        let Self { frame, family } = self;
        let item = || &frame.item_names[parameter % frame.item_count()];
        match (
            parameter.checked_sub(frame.slopes().start),
            parameter.checked_sub(frame.slopes().end),
        ) {
            (_, Some(extra)) => family.extras()[extra].name.clone(),
            (Some(slope), None) => frame.of_showings[slope].name.clone(),
            _ => match frame.ranker_blocks().find(|(_, block)| block.contains(&parameter)) {
                Some((column, _)) => format!("{}:{}", column.name, item()),
                None => item().clone(),
            },
        }
    }
}

#[inline(always)]
fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}
