//! Who gave which rankings.

use std::collections::HashMap;

use super::Rankings;

/// A known person's weights count their repeats. A ranking by nobody known stands for as many
/// people as its weight says, who share one number.
pub(crate) struct People {
    /// The number of each ranking's giver, from 0.
    pub of_ranking: Vec<usize>,
    /// How many people each number stands for.
    pub sizes: Vec<f64>,
}

impl People {
    pub fn of(rankings: &Rankings) -> Self {
        let (mut of_ranking, mut sizes, mut known) = (Vec::new(), Vec::new(), HashMap::new());
        for (index, seen) in rankings.observations().enumerate() {
            let (person, next) = (rankings.person(index), sizes.len());
            let number = person.map_or(next, |person| *known.entry(person).or_insert(next));
            sizes.extend((number == next).then_some(person.map_or(seen.weight, |_| 1.0)));
            of_ranking.push(number);
        }
        Self { of_ranking, sizes }
    }

    pub fn count(&self) -> f64 {
        self.sizes.iter().sum()
    }

    /// The indices of each one's rankings.
    pub fn rankings(&self) -> Vec<Vec<usize>> {
        let mut own = vec![Vec::new(); self.sizes.len()];
        self.of_ranking.iter().enumerate().for_each(|(index, &person)| own[person].push(index));
        own
    }

    /// For each one, the sum over their rankings of a value, by how often they gave each.
    pub fn totals(&self, rankings: &Rankings, values: impl IntoIterator<Item = f64>) -> Vec<f64> {
        let mut totals = vec![0.0; self.sizes.len()];
        for ((seen, &person), value) in rankings.observations().zip(&self.of_ranking).zip(values) {
            totals[person] += seen.weight / self.sizes[person] * value;
        }
        totals
    }

    /// How many rankings each one gave.
    pub fn answers(&self, rankings: &Rankings) -> Vec<f64> {
        self.totals(rankings, std::iter::repeat(1.0))
    }
}
