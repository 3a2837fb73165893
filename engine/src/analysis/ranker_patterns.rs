//! Who gave which rankings, for the models in which all of a person's belong together.

use std::collections::HashMap;

use crate::data::{Observation, People};
use crate::numeric::{Matrix, normalise};
use crate::{Ranking, Rankings};

/// People who gave the very same rankings share a pattern, and are worked on once.
pub(super) struct RankerPatterns {
    /// Those of one person for each pattern in turn, weighted by how often that person gave them.
    pub rankings: Rankings,
    /// For each of `rankings`.
    pub pattern_of: Vec<usize>,
    /// The people of each pattern.
    pub sizes: Vec<f64>,
    /// For each of the rankings that it was made from.
    pub pattern_of_original: Vec<usize>,
}

impl RankerPatterns {
    /// The weight of someone's only ranking counts people.
    pub fn of(originals: &Rankings) -> Self {
        let all: Vec<_> = originals.observations().collect();
        let mut patterns = Self {
            rankings: Rankings::new(originals.item_count()),
            pattern_of: Vec::new(),
            sizes: Vec::new(),
            pattern_of_original: vec![0; all.len()],
        };
        let mut known = HashMap::new();
        for own in People::of(originals).rankings() {
            let size = if let [only] = own[..] { all[only].weight } else { 1.0 };
            let given =
                own.iter().map(|&at| Observation { weight: all[at].weight / size, ..all[at] });
            let key: Vec<_> =
                given.clone().map(|it| (Ranking::from(it), it.weight.to_bits())).collect();
            let pattern = *known.entry(key).or_insert_with(|| {
                given.for_each(|seen| patterns.rankings.add(seen));
                patterns.pattern_of.resize(patterns.rankings.len(), patterns.sizes.len());
                patterns.sizes.push(0.0);
                patterns.sizes.len() - 1
            });
            patterns.sizes[pattern] += size;
            own.iter().for_each(|&at| patterns.pattern_of_original[at] = pattern);
        }
        patterns
    }

    pub fn people(&self) -> f64 {
        self.sizes.iter().sum()
    }

    /// The rankings of a share of the people of each pattern.
    pub fn share(&self, share: impl Fn(usize) -> f64) -> Rankings {
        self.rankings.scaled(|at| self.sizes[self.pattern_of[at]] * share(self.pattern_of[at]))
    }

    /// By Bayes's rule, from each group's weight and its log-probability of each ranking. Returns
    /// the log-likelihood of one person of each pattern, and the memberships: a row for each group and
    /// a column for each pattern.
    pub fn classify(
        &self,
        groups: impl ExactSizeIterator<Item = (f64, Vec<f64>)>,
    ) -> (Vec<f64>, Matrix) {
        let mut shares = Matrix::zeros(groups.len(), self.sizes.len());
        for (group, (weight, logs)) in groups.enumerate() {
            shares.row_mut(group).fill(weight.ln());
            for ((seen, &pattern), log) in
                self.rankings.observations().zip(&self.pattern_of).zip(logs)
            {
                shares[(group, pattern)] += seen.weight * log;
            }
        }
        let each = shares.column_iter_mut().map(|mut it| normalise(it.as_mut_slice())).collect();
        (each, shares)
    }

    /// Over all people, of a value for each pattern.
    pub fn total(&self, each: &[f64]) -> f64 {
        each.iter().zip(&self.sizes).map(|(value, size)| value * size).sum()
    }

    /// The share of all people that falls to each group.
    pub fn weights(&self, memberships: &Matrix) -> Vec<f64> {
        let total = self.people();
        let weight =
            |group| memberships.row(group).iter().zip(&self.sizes).map(|(a, b)| a * b).sum::<f64>();
        (0..memberships.nrows()).map(|group| weight(group) / total).collect()
    }
}
