//! Mallows's model with any [`Distance`] d to the centre (Diaconis, 1988). With `N[d]` the number of
//! orders of a ranking's items at each distance:
//!
//! `ln P = −θ d − ln Σ N[d] exp(−θ d)`

use std::sync::Arc;

use rand::{RngExt, rngs::StdRng};

use super::extended::{best, neighbours};
use super::{AnalysisError, CoefficientKind, Extra, Family, LocalDerivatives, Ordered, Reordering};
use crate::analysis::frame::Frame;
pub(in crate::analysis) use crate::data::MOST_COUNTED;
use crate::data::{Observation, ascending, kemeny, orders_by_distance, shift, wins};
use crate::numeric::Vector;
use crate::{Distance, Rankings};

/// The search tries every move and exchange of an item at each step.
const MOST_ITEMS: usize = 40;
const LARGEST_THETA: f64 = 15.0;
/// Of the Metropolis sampler, for each pair of places.
const STEPS: usize = 20;

pub(in crate::analysis) struct ByDistance {
    centre: Vec<usize>,
    /// Each item's place in the centre.
    places: Vec<usize>,
    distance: Distance,
    theta: [Extra; 1],
}

impl ByDistance {
    pub fn new(centre: Vec<usize>, distance: Distance) -> Self {
        let (name, kind) = ("theta".into(), CoefficientKind::Concentration);
        let theta = [Extra { name, kind, start: 0.1, bounds: 0.0..=LARGEST_THETA, precision: 0.0 }];
        Self { places: ascending(&centre), centre, distance, theta }
    }

    pub fn for_rankings(rankings: &Rankings, distance: Distance) -> Result<Self, AnalysisError> {
        let suits = |seen: Observation| seen.is_whole() && seen.items.len() <= MOST_COUNTED;
        if rankings.item_count() > MOST_ITEMS || !rankings.observations().all(suits) {
            return Err(AnalysisError::Unsuited(format!(
                "The {} distance takes up to {MOST_ITEMS} items, in rankings of up to {MOST_COUNTED} that leave none unranked. Use kendall.",
                distance.name()
            )));
        }
        Ok(Self::new((0..rankings.item_count()).collect(), distance))
    }

    /// To a centre that gives the items these `places`.
    fn distance_of(&self, seen: Observation, places: &[usize]) -> f64 {
        let (mut ranks, count) = ([0; MOST_COUNTED], seen.items.len());
        for (rank, item) in ranks.iter_mut().zip(seen.items) {
            *rank =
                seen.items.iter().filter(|it| places[it.index()] < places[item.index()]).count();
        }
        self.distance.of(&ranks[..count]) as f64
    }
}

impl Family for ByDistance {
    /// The slope by θ is `E d − d`, and the information `var d`.
    fn differentiate(
        &self,
        seen: Observation,
        _: &[f64],
        theta: &[f64],
        local: &mut LocalDerivatives,
    ) -> f64 {
        let (count, own, ratio) =
            (seen.items.len(), self.distance_of(seen, &self.places), (-theta[0]).exp());
        let (mut total, mut first, mut second, mut odds) = (0.0, 0.0, 0.0, 1.0);
        for (d, orders) in (0..).map(f64::from).zip(orders_by_distance(self.distance, count)) {
            let weight = orders * odds;
            (total, first, second, odds) =
                (total + weight, first + d * weight, second + d * d * weight, odds * ratio);
        }
        local.gradient[count] = first / total - own;
        local.row_mut(count)[count] = second / total - (first / total).powi(2);
        -theta[0] * own - total.ln()
    }

    /// By Metropolis's method from the centre, since most distances have no stages to draw in turn.
    fn sample(&self, seen: Observation, _: &[f64], theta: &[f64], rng: &mut StdRng) -> Reordering {
        let count = seen.items.len();
        let (mut ranks, mut distance): (Vec<_>, _) = ((0..count).collect(), 0.0);
        for _ in 0..STEPS * count * count {
            let (mut trial, [from, to]) =
                (ranks.clone(), [0; 2].map(|_| rng.random_range(0..count)));
            if rng.random() {
                trial.swap(from, to)
            } else {
                shift(&mut trial, from, to)
            }
            let own = self.distance.of(&trial) as f64;
            if rng.random::<f64>().ln() < theta[0] * (distance - own) {
                (ranks, distance) = (trial, own);
            }
        }
        let by_centre =
            ascending(&seen.items.iter().map(|it| self.places[it.index()]).collect::<Vec<_>>());
        Reordering::like(seen, ranks.into_iter().map(|rank| by_centre[rank]).collect())
    }

    fn extras(&self) -> &[Extra] {
        &self.theta
    }

    fn ordered(&self) -> Option<&dyn Ordered> {
        Some(self)
    }
}

impl Ordered for ByDistance {
    fn order(&self) -> &[usize] {
        &self.centre
    }

    fn with(&self, centre: Vec<usize>) -> Arc<dyn Family> {
        Arc::new(Self::new(centre, self.distance))
    }

    fn starts(&self, frame: &Frame) -> Vec<Vec<usize>> {
        vec![kemeny(&wins(&frame.rankings, |_| 1.0))]
    }

    /// Whatever θ is, the best centre has the least total distance.
    fn proposals(&self, frame: &Frame, _: &Vector) -> Vec<Vec<usize>> {
        let closeness = |centre: &[usize]| {
            let places = ascending(centre);
            frame
                .rankings
                .observations()
                .map(|seen| -seen.weight * self.distance_of(seen, &places))
                .sum()
        };
        best(neighbours(&self.centre), 1, closeness)
    }
}
