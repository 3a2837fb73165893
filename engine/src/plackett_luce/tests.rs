//! The batched likelihood against the plain formula for one ranking.

use rand::{RngExt, SeedableRng, rngs::StdRng, seq::SliceRandom};

use super::{Batches, Likelihood, log_probability};
use crate::numeric::Vector;
use crate::{ItemId, Ranking, Rankings};

#[test]
fn the_value_matches_the_formula_and_derivatives_match_finite_differences() {
    let mut rng = StdRng::seed_from_u64(1);
    let mut items: Vec<_> = (0..7).map(ItemId::new).collect();
    let (mut rankings, mut answers) = (Rankings::new(7), Vec::new());
    let mut data = Batches::new(&rankings);
    // Batches of every form with spare lanes, and a run of full ones with equal weights.
    let mixed = [(2, 2), (7, 7), (1, 4), (3, 6), (4, 5), (5, 5)].repeat(2);
    for (ranked, shown) in [mixed, vec![(3, 3); 27]].concat() {
        items.shuffle(&mut rng);
        let answer = Ranking::top(items[..ranked].to_vec(), items[ranked..shown].to_vec()).unwrap();
        let weight = if shown == 3 { 0.25 } else { rng.random_range(0.5..2.0) };
        rankings.push(&answer, weight).unwrap();
        data.catch_up(&rankings);
        answers.push((answer, weight));
    }
    // Ties at the top, in the middle, at the bottom, above unranked items, and throughout.
    let forms: [&[u8]; 5] =
        [&[1, 1, 3], &[1, 2, 2, 2, 5, 6], &[1, 2, 2], &[1, 1, 3, 3, 0, 0], &[1, 1]];
    for ranks in forms.repeat(2) {
        items.shuffle(&mut rng);
        let ranks = ranks.iter().map(|&rank| (rank > 0).then_some(f64::from(rank)));
        let answer = Ranking::from_ranks(items.iter().copied().zip(ranks)).unwrap();
        rankings.push(&answer, 1.5).unwrap();
        data.catch_up(&rankings);
        answers.push((answer, 1.5));
    }
    let at = |point: &Vector| {
        let mut likelihood = Likelihood::new(&data);
        (likelihood.move_to(point), likelihood.gradient_and_diagonal(), likelihood)
    };
    // The last two take the path in log space, with close items at both extremes.
    for far in [0.0, 5.0, 140.0, 200.0, 1000.0] {
        let point = Vector::from_fn(7, |i, _| {
            rng.random_range(-2.0..2.0) + if i % 2 == 0 { far } else { -far }
        });
        let (value, (gradient, diagonal), likelihood) = at(&point);
        let plain = answers.iter().map(|(r, weight)| weight * log_probability(r, point.as_slice()));
        assert!((value - plain.sum::<f64>()).abs() < 1e-9);
        let information = likelihood.information();
        assert!((information.diagonal() - &diagonal).amax() < 1e-12);
        let vector = Vector::from_fn(7, |_, _| rng.random());
        assert!((likelihood.information_times(&vector) - &information * vector).amax() < 1e-12);
        for item in 0..7 {
            let nudge = Vector::from_fn(7, |i, _| if i == item { 1e-4 } else { 0.0 });
            let (up, (gradient_up, diagonal_up), _) = at(&(&point + &nudge));
            let (down, (gradient_down, diagonal_down), _) = at(&(&point - &nudge));
            assert!(((up - down) / 2e-4 - gradient[item]).abs() < 1e-6);
            let third = (diagonal_down[item] - diagonal_up[item]) / 2e-4;
            assert!((third - (2.0 * likelihood.dominance()[item] - diagonal[item])).abs() < 1e-6);
            let bend = (gradient_down - gradient_up) / 2e-4;
            assert!((bend - information.column(item)).amax() < 1e-6);
        }
    }
}
