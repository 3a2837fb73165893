//! Mallows's model and its generalisation by Fligner and Verducci (1986). With m items left at
//! stage t, of which the centre puts `V[t]` ahead of the one chosen:
//!
//! `ln P = −Σ_t (θ[t] V[t] + ln Σ_{v < m} exp(−θ[t] v))`
//!
//! The V sum to the Kendall distance, so one θ for all stages gives Mallows's own model.

use std::sync::Arc;

use rand::rngs::StdRng;

use super::{CoefficientKind, Extra, Family, LocalDerivatives, Ordered, Reordering};
use crate::ItemId;
use crate::analysis::frame::Frame;
use crate::data::{MOST_EXACT, Observation, ascending, kemeny, wins};
use crate::numeric::{Vector, draw_index};

/// Where θ rests if everyone agrees.
const LARGEST_THETA: f64 = 15.0;
/// Up to so many items, the generalised model also tries each exchange of neighbours.
const MOST_EXCHANGED: usize = 16;

pub(in crate::analysis) struct Mallows {
    centre: Vec<usize>,
    /// Each item's place in the centre.
    places: Vec<usize>,
    /// The last also serves all later stages.
    thetas: Vec<Extra>,
}

impl Mallows {
    /// `stages` is `None` for one θ.
    pub fn new(centre: Vec<usize>, stages: Option<usize>) -> Self {
        let theta = |stage: usize| Extra {
            name: stages.map_or("theta".into(), |_| format!("theta{}", stage + 1)),
            kind: CoefficientKind::Concentration,
            start: 0.5,
            bounds: 0.0..=LARGEST_THETA,
            precision: 0.0,
        };
        let thetas = (0..stages.unwrap_or(1)).map(theta).collect();
        Self { places: ascending(&centre), centre, thetas }
    }

    fn theta_at(&self, stage: usize) -> usize {
        stage.min(self.thetas.len() - 1)
    }
}

/// In proportion to the chance of each V.
fn odds(theta: f64, left: usize) -> impl Iterator<Item = f64> {
    let ratio = (-theta).exp();
    std::iter::successors(Some(1.0), move |odds| Some(odds * ratio)).take(left)
}

impl Family for Mallows {
    /// The slope by θ is `E V − V`, and the information `var V`.
    fn differentiate(
        &self,
        seen: Observation,
        _: &[f64],
        thetas: &[f64],
        local: &mut LocalDerivatives,
    ) -> f64 {
        let (count, place) = (seen.items.len(), |item: &ItemId| self.places[item.index()]);
        let mut value = 0.0;
        for stage in 0..seen.stages() {
            let (left, extra) = (&seen.items[stage..], self.theta_at(stage));
            let passed = left.iter().filter(|item| place(item) < place(&left[0])).count() as f64;
            let (mut total, mut first, mut second) = (0.0, 0.0, 0.0);
            for (v, odds) in (0..).map(f64::from).zip(odds(thetas[extra], left.len())) {
                (total, first, second) = (total + odds, first + v * odds, second + v * v * odds);
            }
            value -= thetas[extra] * passed + total.ln();
            local.gradient[count + extra] += first / total - passed;
            local.row_mut(count + extra)[count + extra] += second / total - (first / total).powi(2);
        }
        value
    }

    fn sample(&self, seen: Observation, _: &[f64], thetas: &[f64], rng: &mut StdRng) -> Reordering {
        let own: Vec<_> = seen.items.iter().map(|item| self.places[item.index()]).collect();
        let mut left = ascending(&own);
        let choose = |stage: usize| {
            let odds: Vec<_> = odds(thetas[self.theta_at(stage)], left.len()).collect();
            left.remove(draw_index(&odds, rng))
        };
        Reordering::like(seen, (0..own.len()).map(choose).collect())
    }

    fn extras(&self) -> &[Extra] {
        &self.thetas
    }

    fn ordered(&self) -> Option<&dyn Ordered> {
        Some(self)
    }
}

impl Ordered for Mallows {
    fn order(&self) -> &[usize] {
        &self.centre
    }

    fn with(&self, centre: Vec<usize>) -> Arc<dyn Family> {
        Arc::new(Self { places: ascending(&centre), centre, thetas: self.thetas.clone() })
    }

    /// The Kemeny order, and with several θ also those that go by the early or the late stages.
    fn starts(&self, frame: &Frame) -> Vec<Vec<usize>> {
        let tilts = if self.thetas.len() > 1 { &[0, -2, 2][..] } else { &[0] };
        let order = |&tilt| kemeny(&wins(&frame.rankings, |place| (place as f64 + 1.0).powi(tilt)));
        tilts.iter().map(order).collect()
    }

    fn starts_at_best(&self) -> bool {
        self.thetas.len() == 1 && self.centre.len() <= MOST_EXACT
    }

    /// For given θ, the best centre is the Kemeny order of the wins weighted by them.
    fn proposals(&self, frame: &Frame, point: &Vector) -> Vec<Vec<usize>> {
        let theta = |place: usize| frame.extras(point)[self.theta_at(place)] + 1e-6;
        let mut orders = vec![kemeny(&wins(&frame.rankings, theta))];
        if self.thetas.len() > 1 && self.centre.len() <= MOST_EXCHANGED {
            orders.extend((1..self.centre.len()).map(|place| {
                let mut order = self.centre.clone();
                order.swap(place - 1, place);
                order
            }));
        }
        orders
    }
}
