//! How groups differ in something else that is known of their people.

use crate::Rankings;
use crate::data::People;
use crate::numeric::{Cholesky, Matrix, Vector, chi_squared_p_value};

/// The result of [`group_means`].
#[derive(Clone, Debug, PartialEq)]
pub struct GroupMeans {
    /// For each group.
    pub means: Vec<f64>,
    /// For all being equal.
    pub p_value: f64,
}

/// How groups of rankers differ in something else that is known of their people.
///
/// `memberships` and `values` go by ranking, and each person counts once.
///
/// Someone with the memberships z is expected to have `Σ z[g] mean[g]`, so the means come from a
/// regression on z. Averages over the likeliest members would blur the groups together. The test is
/// the score test of that regression, `n R²`. `None` if the values are too few or all the same.
pub fn group_means(
    rankings: &Rankings,
    memberships: &[Vec<f64>],
    values: &[Option<f64>],
) -> Option<GroupMeans> {
    let (count, weights) = (
        memberships.first()?.len(),
        rankings.observations().map(|it| it.weight).collect::<Vec<_>>(),
    );
    let known = |own: Vec<usize>| {
        let size = if let [only] = own[..] { weights[only] } else { 1.0 };
        Some((
            size,
            Vector::from(memberships[own[0]].clone()),
            own.iter().find_map(|&at| values[at])?,
        ))
    };
    let people: Vec<_> = People::of(rankings).rankings().into_iter().filter_map(known).collect();
    let total: f64 = people.iter().map(|it| it.0).sum();
    let mean = people.iter().map(|(size, _, value)| size * value).sum::<f64>() / total;
    let (mut products, mut sums, mut squares) =
        (Matrix::zeros(count, count), Vector::zeros(count), 0.0);
    for (size, shares, value) in &people {
        products.ger(*size, shares, shares, 1.0);
        sums.axpy(size * (value - mean), shares, 1.0);
        squares += size * (value - mean).powi(2);
    }
    if count < 2 || total <= count as f64 || people.iter().all(|it| it.2 == people[0].2) {
        return None;
    }
    let excess = Cholesky::new(products)?.solve(&sums);
    Some(GroupMeans {
        means: excess.iter().map(|excess| mean + excess).collect(),
        p_value: chi_squared_p_value((total - 1.0) * excess.dot(&sums) / squares, count - 1),
    })
}
