//! `wald`: show the pair with the least `|λi − λj| / se(λi − λj)`, with the items that make the
//! sum of that statistic over all pairs greatest.

use super::choices::Choices;
use super::expected_posterior::PosteriorSnapshot;
use super::meetings::Meetings;
use super::search::{Criterion, pairs};

/// A pair rests once it has met this many times more than this multiple of the average.
///
/// The statistic of two equal items never grows. Nor does that of a pair on which everyone
/// agrees, because its standard error grows with the gap. Either would hold the rule for ever.
const MOST_MEETINGS: f64 = 2.0;

pub(super) struct Wald<'a>(pub &'a PosteriorSnapshot<'a>);

impl Wald<'_> {
    /// Requires the closest pair that is not resting and fits beside the required items.
    pub fn require_closest_pair(&self, choices: &mut Choices, meetings: &Meetings) {
        let items = [choices.required.as_slice(), &choices.optional].concat();
        let required = choices.required.len();
        let limit = (MOST_MEETINGS * (1.0 + meetings.average())) as u32;
        let mut closest = (f64::INFINITY, None);
        for (position, &i) in items.iter().enumerate() {
            let partners = match choices.free_places() {
                0 => return,
                1 => &items[..position.min(required)],
                _ => &items[..position],
            };
            for &j in partners {
                let statistic = self.affinity(i, j);
                if statistic < closest.0 && meetings.of(i, j) < limit {
                    closest = (statistic, Some([i, j]));
                }
            }
        }
        closest.1.into_iter().flatten().for_each(|item| choices.require(item));
    }
}

impl Criterion for Wald<'_> {
    fn score(&self, subset: &[usize]) -> f64 {
        pairs(subset).map(|(i, j)| self.affinity(i, j)).sum()
    }

    fn affinity(&self, i: usize, j: usize) -> f64 {
        (self.0.log_worths[i] - self.0.log_worths[j]).abs()
            / self.0.difference_variance(i, j).sqrt()
    }
}
