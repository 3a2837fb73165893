//! The allowance for people who answer at random. Each is careless with the chance ε:
//!
//! `L = Π_people ((1 − ε) Π P(ranking) + ε Π P(ranking by lot))`, with `ε ~ Beta(2, 10)`

use super::QuickFit;
use super::dependence::{by_unit, scores};
use crate::data::People;
use crate::numeric::{Matrix, Vector, log_add_exp};
use crate::plackett_luce::{Batches, TieMethod, TiedChances};
use crate::{Prior, Rankings};

/// The powers of ε and of 1 − ε in the prior's density.
const PRIOR: (f64, f64) = (1.0, 9.0);
const STEPS: usize = 200;
/// EM ends when nobody's chance moves by more than this.
const TOLERANCE: f64 = 1e-3;
/// Nobody drops out of the fit, so that no item is left without data.
const LEAST_WEIGHT: f64 = 1e-6;
/// Stands in for no prior.
const VAGUE_SPREAD: f64 = 300.0;
/// Evidence beyond this is certainty.
const STRONGEST: f64 = 200.0;

/// How many people answer at random, and who.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Carelessness {
    /// The estimated share of people.
    pub share: f64,
    /// For each ranking, the chance that its giver is one of them.
    pub chances: Vec<f64>,
}

impl Carelessness {
    /// Without the log-worths, for which there is [`Fitter::careless`](crate::Fitter::careless).
    pub fn of(rankings: &Rankings) -> Self {
        CarelessFit::of(rankings, TieMethod::default(), Prior::Learned).found
    }

    /// Each ranking by the chance that it was given with care.
    pub(crate) fn weigh(&self, rankings: &Rankings) -> Rankings {
        rankings.scaled(|index| (1.0 - self.chances[index]).max(LEAST_WEIGHT))
    }

    pub(super) fn log_likelihood(
        &self,
        rankings: &Rankings,
        ties: TieMethod,
        log_worths: &Vector,
    ) -> f64 {
        let people = People::of(rankings);
        let careful = people.totals(rankings, log_probabilities(rankings, ties, log_worths));
        let careless =
            people.totals(rankings, rankings.observations().map(|it| ties.log_chance_by_lot(it)));
        let either = |at: usize| {
            log_add_exp((1.0 - self.share).ln() + careful[at], self.share.ln() + careless[at])
        };
        people.sizes.iter().enumerate().map(|(at, size)| size * either(at)).sum()
    }

    /// What the information of the weighted rankings loses because nobody knows who is careless
    /// (Louis, 1982), or how many. With c a person's chance and s their score were they careful:
    ///
    /// `Σ c (1 − c) s sᵀ + b bᵀ / i`, where `b = Σ c (1 − c) s`, and i is the information on logit ε
    pub(super) fn missing_information(
        &self,
        rankings: &Rankings,
        ties: TieMethod,
        log_worths: &Vector,
    ) -> Matrix {
        let (people, size) = (People::of(rankings), rankings.item_count());
        let (mut missing, mut across) = (Matrix::zeros(size, size), Vector::zeros(size));
        let spread = self.share * (1.0 - self.share);
        let of_prior = (PRIOR.0 + PRIOR.1) * spread;
        let mut of_people = people.count() * spread;
        for (unit, own) in
            by_unit(&scores(rankings, ties, log_worths), &people).iter().zip(people.rankings())
        {
            let doubt = unit.weight * self.chances[own[0]] * (1.0 - self.chances[own[0]]);
            of_people -= doubt;
            for &(i, slope) in &unit.entries {
                across[i] += doubt * slope;
                unit.entries
                    .iter()
                    .for_each(|&(j, other)| missing[(j, i)] += doubt * slope * other);
            }
        }
        missing.ger(1.0 / (of_prior + of_people.max(0.0)), &across, &across, 1.0);
        missing
    }
}

/// The state of EM, which can go on as rankings are added.
pub(crate) struct CarelessFit {
    pub fit: QuickFit,
    pub found: Carelessness,
    ties: TieMethod,
    /// Without a prior, people are judged at the maximum itself, as the likelihood has it.
    leaves_out: bool,
}

impl CarelessFit {
    pub fn new(fit: QuickFit) -> Self {
        let found = Carelessness { share: PRIOR.0 / (PRIOR.0 + PRIOR.1), chances: Vec::new() };
        Self { fit, found, ties: TieMethod::default(), leaves_out: true }
    }

    pub fn of(rankings: &Rankings, ties: TieMethod, prior: Prior) -> Self {
        let (spread, tolerance) = match prior {
            Prior::Learned => (None, TOLERANCE),
            Prior::Normal { sd } => (Some(sd), TOLERANCE),
            Prior::None => (Some(VAGUE_SPREAD), TOLERANCE.powi(2)),
        };
        let start = Self::new(QuickFit::new(rankings.item_count(), spread));
        let mut state = Self { ties, leaves_out: prior != Prior::None, ..start };
        state.converge(rankings, tolerance);
        state
    }

    /// Takes in any new rankings, and returns them all as they were last weighed.
    pub fn converge(&mut self, rankings: &Rankings, tolerance: f64) -> Batches {
        let people = People::of(rankings);
        if self.found.chances.is_empty() {
            self.found.chances = vec![self.found.share; rankings.len()];
        } else {
            self.found = self.judge(rankings, &people).0;
        }
        for step in 1.. {
            let data = Batches::with_ties(&self.found.weigh(rankings), self.ties);
            self.fit.refit(&data);
            let (next, _) = self.judge(rankings, &people);
            let moves = next.chances.iter().zip(&self.found.chances).map(|(a, b)| (a - b).abs());
            if moves.fold(0.0, f64::max) <= tolerance || step == STEPS {
                return data;
            }
            self.found = next;
        }
        unreachable!("the last step returns")
    }

    /// The E-step. Also returns the log-likelihood less that of everyone answering by lot.
    pub fn judge(&self, rankings: &Rankings, people: &People) -> (Carelessness, f64) {
        let held = |index: usize| self.found.chances.get(index).map_or(0.0, |chance| 1.0 - chance);
        let evidence = people.totals(rankings, self.evidence(rankings, held));
        let odds: Vec<_> =
            evidence.iter().map(|it| it.clamp(-STRONGEST, STRONGEST).exp()).collect();
        let share = likeliest_share(&odds, &people.sizes);
        let chances = people.of_ranking.iter().map(|&at| chance(share, odds[at])).collect();
        let gain = |(evidence, size): (&f64, &f64)| {
            size * log_add_exp((1.0 - share).ln() + evidence, share.ln())
        };
        (Carelessness { share, chances }, evidence.iter().zip(&people.sizes).map(gain).sum())
    }

    /// For each ranking, the logarithm of how much likelier it is with care than by lot.
    pub fn evidence(&self, rankings: &Rankings, held: impl Fn(usize) -> f64) -> Vec<f64> {
        let careful = match self.leaves_out {
            true => self.fit.log_predictions(rankings, self.ties, held),
            false => log_probabilities(rankings, self.ties, &self.fit.log_worths),
        };
        let lead = |(seen, careful)| careful - self.ties.log_chance_by_lot(seen);
        rankings.observations().zip(careful).map(lead).collect()
    }

    /// For someone who gave these rankings, which are in the fit.
    pub fn chance_of(&self, answers: &Rankings) -> f64 {
        let evidence: f64 = self.evidence(answers, |_| 1.0 - self.found.share).iter().sum();
        chance(self.found.share, evidence.min(STRONGEST).exp())
    }
}

fn chance(share: f64, odds: f64) -> f64 {
    share / (share + (1.0 - share) * odds)
}

fn log_probabilities(rankings: &Rankings, ties: TieMethod, log_worths: &Vector) -> Vec<f64> {
    let mut chances = TiedChances::default();
    rankings.observations().map(|seen| chances.replace(seen, ties, log_worths.as_slice())).collect()
}

/// By bisection, since the log posterior is concave in ε.
fn likeliest_share(odds: &[f64], sizes: &[f64]) -> f64 {
    let (mut low, mut high) = (0.0, 1.0);
    for _ in 0..32 {
        let share = (low + high) / 2.0;
        let own = |(odds, size): (&f64, &f64)| size * (1.0 - odds) / (share + (1.0 - share) * odds);
        let slope = PRIOR.0 / share - PRIOR.1 / (1.0 - share)
            + odds.iter().zip(sizes).map(own).sum::<f64>();
        *(if slope > 0.0 { &mut low } else { &mut high }) = share;
    }
    (low + high) / 2.0
}
