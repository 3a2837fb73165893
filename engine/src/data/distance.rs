//! Distances between two orderings of the same items (Mollica, 2014, section 1.2.4).

use std::str::FromStr;

use super::ItemId;

/// A measure of how far apart two orderings of the same items are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Distance {
    /// The pairs that stand the other way round.
    Kendall,
    /// The sum of the squared differences in rank.
    Spearman,
    /// The sum of the absolute differences in rank.
    Footrule,
    /// The largest difference in rank.
    Maximum,
    /// The items whose ranks differ.
    Hamming,
    /// The fewest exchanges of any two items that turn one into the other.
    Cayley,
    /// The fewest items that have to be taken out and put back.
    Ulam,
}

impl Distance {
    /// In the order of [`Consensus::distances`](crate::Consensus::distances).
    pub const ALL: &[Self] = &[
        Self::Kendall,
        Self::Spearman,
        Self::Footrule,
        Self::Maximum,
        Self::Hamming,
        Self::Cayley,
        Self::Ulam,
    ];

    /// In lower case, such as `kendall`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Kendall => "kendall",
            Self::Spearman => "spearman",
            Self::Footrule => "footrule",
            Self::Maximum => "maximum",
            Self::Hamming => "hamming",
            Self::Cayley => "cayley",
            Self::Ulam => "ulam",
        }
    }

    /// `None` unless both hold the same items, once each.
    ///
    /// ```
    /// use rankwise_engine::{Distance, ItemId};
    ///
    /// let [a, b, c] = [0, 1, 2].map(ItemId::new);
    /// assert_eq!(Distance::Kendall.between(&[a, b, c], &[b, c, a]), Some(2));
    /// assert_eq!(Distance::Ulam.between(&[a, b, c], &[b, c, a]), Some(1));
    /// ```
    pub fn between(self, one: &[ItemId], other: &[ItemId]) -> Option<usize> {
        let [by_one, by_other] = [one, other].map(ascending);
        let sorted = || by_one.iter().map(|&place| one[place]);
        if !sorted().eq(by_other.iter().map(|&place| other[place]))
            || !sorted().is_sorted_by(|a, b| a < b)
        {
            return None;
        }
        let mut places = vec![0; one.len()];
        by_one.iter().zip(by_other).for_each(|(&from, to)| places[from] = to);
        Some(self.of(&places))
    }

    /// Between a permutation and the identity.
    pub(crate) fn of(self, places: &[usize]) -> usize {
        let gaps = places.iter().enumerate().map(|(from, to)| to.abs_diff(from));
        match self {
            Self::Kendall => (places.iter().enumerate())
                .map(|(at, own)| places[at..].iter().filter(|&later| later < own).count())
                .sum(),
            Self::Spearman => gaps.map(|gap| gap * gap).sum(),
            Self::Footrule => gaps.sum(),
            Self::Maximum => gaps.max().unwrap_or(0),
            Self::Hamming => gaps.filter(|&gap| gap > 0).count(),
            Self::Cayley => exchanges(places.to_vec()),
            Self::Ulam => places.len() - longest_ascent(places),
        }
    }
}

impl FromStr for Distance {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let names = || Self::ALL.iter().map(|it| it.name()).collect::<Vec<_>>().join(", ");
        let known = Self::ALL.iter().find(|it| it.name() == name);
        known.copied().ok_or_else(|| format!("give one of {}", names()))
    }
}

/// The indices of the keys, from the least key up.
pub(crate) fn ascending<T: PartialOrd>(keys: &[T]) -> Vec<usize> {
    let mut indices: Vec<_> = (0..keys.len()).collect();
    indices.sort_by(|&a, &b| keys[a].partial_cmp(&keys[b]).unwrap_or(std::cmp::Ordering::Equal));
    indices
}

fn exchanges(mut places: Vec<usize>) -> usize {
    let mut count = 0;
    for at in 0..places.len() {
        while let home = places[at]
            && home != at
        {
            places.swap(at, home);
            count += 1;
        }
    }
    count
}

fn longest_ascent(places: &[usize]) -> usize {
    // The least last value of an ascent of each length.
    let mut ends = Vec::new();
    for &place in places {
        let length = ends.partition_point(|&end| end < place);
        match ends.get_mut(length) {
            Some(end) => *end = place,
            None => ends.push(place),
        }
    }
    ends.len()
}
