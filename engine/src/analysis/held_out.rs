//! Judging models by how well they foresee people whom they were not fitted to.

use rand::{rngs::StdRng, seq::SliceRandom};

use super::frame::people_behind;
use crate::Rankings;
use crate::data::{Observation, People};

const FOLDS: usize = 5;

/// How well a model foresees each fifth of the people from a fit to the rest.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct HeldOut {
    /// Summed over everyone. Higher is better.
    pub log_likelihood: f64,
    /// How far that is behind the best of its rivals, or 0 for the best.
    pub behind: f64,
    /// The standard error of `behind`, from its spread over the people.
    pub se: f64,
}

/// A number of people, and the log-likelihood of each. Every model lists them in the same order.
pub(super) type Predictions = Vec<(f64, f64)>;

/// `None` stays `None`, as does a model that finds something impossible.
pub(super) fn standings(all: &[Option<Predictions>]) -> Vec<Option<HeldOut>> {
    let total = |own: &Predictions| own.iter().map(|(people, each)| people * each).sum::<f64>();
    let usable = all.iter().map(|own| own.as_ref().filter(|it| total(it).is_finite()));
    let best = usable.clone().flatten().max_by(|a, b| total(a).total_cmp(&total(b)));
    let standing = |(own, best): (&Predictions, &Predictions)| {
        let (behind, people) = (total(best) - total(own), own.iter().map(|it| it.0).sum::<f64>());
        let square = |(own, best): (&(f64, f64), &(f64, f64))| {
            own.0 * (best.1 - own.1 - behind / people).powi(2)
        };
        let squares: f64 = own.iter().zip(best).map(square).sum();
        HeldOut {
            log_likelihood: total(own),
            behind,
            se: (squares * people / (people - 1.0).max(1.0)).sqrt(),
        }
    };
    usable.map(|own| own.zip(best).map(standing)).collect()
}

/// For each fold, the rest and the fold. People are dealt out in turn, in a random order.
pub(super) fn folds(rankings: &Rankings, rng: &mut StdRng) -> Vec<(Rankings, Rankings)> {
    let all: Vec<_> = rankings.observations().collect();
    let (mut people, mut seats) = (People::of(rankings).rankings(), Vec::new());
    people.shuffle(rng);
    for (person, own) in people.iter().enumerate() {
        let behind = if let [only] = own[..] { people_behind(all[only].weight).0 } else { 1 };
        seats.extend(std::iter::repeat_n((person, 1.0 / behind as f64), behind));
    }
    seats.shuffle(rng);
    let mut shares = vec![[0.0; FOLDS]; people.len()];
    for (turn, (person, share)) in seats.into_iter().enumerate() {
        shares[person][turn % FOLDS] += share;
    }
    let part = |is_in: &dyn Fn(usize) -> bool| {
        let mut part = Rankings::new(rankings.item_count());
        for (person, (own, shares)) in (0..).zip(people.iter().zip(&shares)) {
            let share: f64 = (0..FOLDS).filter(|&fold| is_in(fold)).map(|fold| shares[fold]).sum();
            for &at in own.iter().filter(|_| share > 0.0) {
                part.attribute(part.len(), person);
                part.add(Observation { weight: share * all[at].weight, ..all[at] });
            }
        }
        part
    };
    (0..FOLDS).map(|fold| (part(&|it| it != fold), part(&|it| it == fold))).collect()
}
