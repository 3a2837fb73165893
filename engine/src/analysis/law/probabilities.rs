//! The probability of rankings under a law, and drawing them.

use rand::{Rng, SeedableRng, rngs::StdRng};

use super::Law;
use crate::analysis::AnalysisError;
use crate::analysis::families::LocalDerivatives;
use crate::analysis::frame::Reordering;
use crate::analysis::ranker_patterns::RankerPatterns;
use crate::data::Observation;
use crate::numeric::{Matrix, draw_index};
use crate::{ItemId, Ranking, Rankings};

impl Law {
    /// The sum of the rankings' log-probabilities, by weight.
    ///
    /// With all of one person's rankings in one group. Ties count as in Efron's approximation.
    pub fn log_likelihood(&self, rankings: &Rankings) -> Result<f64, AnalysisError> {
        let patterns = RankerPatterns::of(rankings);
        Ok(patterns.total(&self.classify(&patterns)?.0))
    }

    /// For each ranking, the chance that its giver is in each group. Ties that the model has no
    /// place for are broken by lot.
    pub fn memberships(&self, rankings: &Rankings) -> Result<Vec<Vec<f64>>, AnalysisError> {
        let patterns = match self.groups()?.iter().all(|it| it.1.takes_ties()) {
            true => RankerPatterns::of(rankings),
            false => RankerPatterns::of(&rankings.untied(0)),
        };
        let (_, shares) = self.classify(&patterns)?;
        Ok(patterns
            .pattern_of_original
            .iter()
            .map(|&pattern| shares.column(pattern).as_slice().to_vec())
            .collect())
    }

    /// One person's rankings of these subsets.
    pub fn sample(
        &self,
        subsets: &[Vec<ItemId>],
        rng: &mut impl Rng,
    ) -> Result<Vec<Ranking>, AnalysisError> {
        let groups = self.groups()?;
        let law = groups[draw_index(&groups.iter().map(|it| it.0).collect::<Vec<_>>(), rng)].1;
        let mut rng = StdRng::from_rng(rng);
        let ranking =
            |items| Ranking::new(items).map_err(|it| AnalysisError::BadLaw(it.to_string()));
        let answer = |subset: &Vec<ItemId>| {
            let task = ranking(subset.clone())?;
            law.check(task.observation(1.0))?;
            if let Self::Stagewise { items, weights } = law {
                let rows = weights.sample(&rows_of(subset, items), &mut rng);
                return ranking(rows.iter().map(|row| items[row.index()]).collect());
            }
            let (family, log_worths, extras) = law.parts(subset.len());
            let utilities: Vec<_> = subset.iter().map(|item| log_worths[item.index()]).collect();
            let mut places =
                family.sample(task.observation(1.0), &utilities, &extras, &mut rng).places;
            if law.is_reversed() {
                places.reverse();
            }
            ranking(places.into_iter().map(|place| subset[place]).collect())
        };
        subsets.iter().map(answer).collect()
    }

    pub(in crate::analysis) fn classify(
        &self,
        patterns: &RankerPatterns,
    ) -> Result<(Vec<f64>, Matrix), AnalysisError> {
        let of_group =
            |(weight, law): (f64, &Self)| Ok((weight, law.log_probabilities(&patterns.rankings)?));
        let groups: Result<Vec<_>, AnalysisError> =
            self.groups()?.into_iter().map(of_group).collect();
        Ok(patterns.classify(groups?.into_iter()))
    }

    fn log_probabilities(&self, rankings: &Rankings) -> Result<Vec<f64>, AnalysisError> {
        rankings.observations().try_for_each(|seen| self.check(seen))?;
        if let Self::Stagewise { items, weights } = self {
            let of = |seen: Observation| {
                weights.log_probability(&rows_of(seen.items, items), seen.stages())
            };
            return Ok(rankings.observations().map(of).collect());
        }
        let (family, log_worths, extras) = self.parts(rankings.sizes().max().unwrap_or(2));
        let mut local = LocalDerivatives::default();
        let mut forwards = |seen: Observation| {
            let utilities: Vec<_> =
                seen.items.iter().map(|item| log_worths[item.index()]).collect();
            local.clear(utilities.len(), extras.len());
            family.differentiate(seen, &utilities, &extras, &mut local)
        };
        let of = |seen: Observation| match self.is_reversed() {
            true => {
                let items: Vec<_> = seen.items.iter().rev().copied().collect();
                forwards(Reordering::reversing(seen).observation(&items, 1.0))
            }
            false => forwards(seen),
        };
        Ok(rankings.observations().map(of).collect())
    }
}

fn rows_of(ranked: &[ItemId], items: &[ItemId]) -> Vec<ItemId> {
    ranked
        .iter()
        .filter_map(|it| items.iter().position(|item| item == it))
        .map(ItemId::new)
        .collect()
}
