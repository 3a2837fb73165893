//! The extended models of Mollica (2014): stage t fills the place `ρ[t]`, choosing as Plackett-Luce
//! or Benter's model does. A high utility means being chosen early.

use std::sync::Arc;

use rand::seq::SliceRandom;
use rand::{SeedableRng, rngs::StdRng};

use super::{Extra, Family, LocalDerivatives, Ordered, Reordering};
use crate::analysis::frame::Frame;
use crate::data::{Observation, ascending, shift};
use crate::numeric::{Matrix, Vector};

pub(in crate::analysis) const MOST_PLACES: usize = 20;
/// Of the orders next to the present one, so many are fitted.
const PROPOSALS: usize = 8;
/// Climbs of the score statistic, and how many of their ends are fitted.
const GUESSES: (usize, usize) = (20, 3);

pub(in crate::analysis) struct Extended {
    pub chooser: Arc<dyn Family>,
    /// ρ, from 0.
    pub order: Vec<usize>,
}

impl Family for Extended {
    fn differentiate(
        &self,
        seen: Observation,
        utilities: &[f64],
        extras: &[f64],
        local: &mut LocalDerivatives,
    ) -> f64 {
        let mut by_stage = [0.0; MOST_PLACES];
        by_stage.iter_mut().zip(&self.order).for_each(|(own, &place)| *own = utilities[place]);
        let value = self.chooser.differentiate(seen, &by_stage[..utilities.len()], extras, local);
        local.move_places(&self.order);
        value
    }

    fn sample(
        &self,
        seen: Observation,
        utilities: &[f64],
        extras: &[f64],
        rng: &mut StdRng,
    ) -> Reordering {
        let chosen = self.chooser.sample(seen, utilities, extras, rng).places;
        Reordering::like(seen, ascending(&self.order).into_iter().map(|it| chosen[it]).collect())
    }

    fn extras(&self) -> &[Extra] {
        self.chooser.extras()
    }

    fn simpler(&self) -> Option<Box<dyn Family>> {
        Some(Box::new(Self { chooser: self.chooser.simpler()?.into(), order: self.order.clone() }))
    }

    fn ordered(&self) -> Option<&dyn Ordered> {
        Some(self)
    }
}

impl Ordered for Extended {
    fn order(&self) -> &[usize] {
        &self.order
    }

    fn with(&self, order: Vec<usize>) -> Arc<dyn Family> {
        Arc::new(Self { chooser: self.chooser.clone(), order })
    }

    /// Forwards, backwards, and the peaks of the score statistic for equal worths. That is
    /// `Σ (Σ_t N[i, ρ[t]] s[t])² / shown[i]`, for the counts N of items in places, and the slope
    /// `s[t] = 1 − Σ_{k ≤ t} 1 / (p − k)` of an item that is chosen at stage t.
    fn starts(&self, frame: &Frame) -> Vec<Vec<usize>> {
        let (size, shown) = (self.order.len(), frame.rankings.times_shown());
        let mut counts = Matrix::zeros(frame.item_count(), size);
        for seen in frame.rankings.observations() {
            for (place, item) in seen.items.iter().map(|item| item.index()).enumerate() {
                counts[(item, place)] += seen.weight / (1.0 + shown[item]).sqrt();
            }
        }
        let products = counts.tr_mul(&counts);
        let slope = |stage: usize| 1.0 - (0..=stage).map(|k| 1.0 / (size - k) as f64).sum::<f64>();
        let slopes: Vec<_> = (0..size).map(slope).collect();
        let statistic = |order: &[usize]| {
            let mut by_place = Vector::zeros(size);
            order.iter().zip(&slopes).for_each(|(&place, &slope)| by_place[place] = slope);
            by_place.dot(&(&products * &by_place))
        };
        let mut rng = StdRng::seed_from_u64(0);
        let climb = |_| {
            let mut order: Vec<_> = (0..size).collect();
            order.shuffle(&mut rng);
            while let Some(next) = best(neighbours(&order), 1, statistic).pop()
                && statistic(&next) > statistic(&order)
            {
                order = next;
            }
            order
        };
        let mut starts = best((0..GUESSES.0).map(climb).collect(), GUESSES.1, statistic);
        starts.extend([(0..size).collect(), (0..size).rev().collect()]);
        starts
    }

    /// The neighbours that do best with the worths held still, and without any powers.
    fn proposals(&self, frame: &Frame, point: &Vector) -> Vec<Vec<usize>> {
        let (mut factors, mut utilities, mut rows) = (Vec::new(), Vec::new(), Vec::new());
        for row in frame.rows().filter(|row| row.seen.weight > 1e-6) {
            frame.factors(row, &mut factors);
            frame.utilities(row, &factors, point.as_slice(), &mut utilities);
            let high = utilities.iter().copied().fold(f64::MIN, f64::max);
            let worths = utilities.iter().map(|it| (it - high).max(-30.0).exp());
            rows.push((row.seen.weight, worths.collect::<Vec<_>>()));
        }
        // The numerators are the same for every order.
        let log_likelihood = |order: &[usize]| {
            let term = |(weight, worths): &(f64, Vec<f64>)| {
                let step = |(left, product): (f64, f64), &place: &usize| {
                    (left + worths[place], product * (left + worths[place]))
                };
                -weight * order.iter().rev().fold((0.0, 1.0), step).1.ln()
            };
            rows.iter().map(term).sum()
        };
        best(neighbours(&self.order), PROPOSALS, log_likelihood)
    }
}

pub(super) fn best(
    orders: Vec<Vec<usize>>,
    count: usize,
    merit: impl Fn(&[usize]) -> f64,
) -> Vec<Vec<usize>> {
    let mut scored: Vec<_> = orders.into_iter().map(|order| (merit(&order), order)).collect();
    scored.sort_by(|a, b| b.0.total_cmp(&a.0));
    scored.dedup();
    scored.into_iter().take(count).map(|(_, order)| order).collect()
}

/// Those made by exchanging two entries, or by moving one.
pub(super) fn neighbours(order: &[usize]) -> Vec<Vec<usize>> {
    let mut all = Vec::new();
    for (from, to) in (0..order.len()).flat_map(|from| (0..order.len()).map(move |to| (from, to))) {
        let mut change = |make: fn(&mut [usize], usize, usize)| {
            all.push(order.to_vec());
            make(all.last_mut().expect("it was just added"), from, to);
        };
        if from < to {
            change(<[usize]>::swap);
        }
        if from.abs_diff(to) > 1 {
            change(shift);
        }
    }
    all
}
