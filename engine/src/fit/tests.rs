//! The learned prior's shortcuts against an exact fit at every scale of a grid.

use rand::{RngExt, SeedableRng, rngs::StdRng, seq::index::sample};
use rand_distr::StandardNormal;

use super::evidence::{coupling, uncoupled_log_evidence};
use super::modes::Modes;
use super::posterior::Posterior;
use super::skewness::Skewness;
use super::{FitOptions, LogPosterior, Penalty, SPREAD_RANGE, Shape, fit};
use crate::numeric::{Limits, Vector, maximise};
use crate::plackett_luce::Batches;
use crate::{ItemId, Ranking, Rankings, sample_ranking};

const LIMITS: Limits = Limits { iterations: 200, tolerance: 1e-8 };

/// The mean and the standard error of each log-worth, with this `spacing` of ln scale.
fn plain_average(data: &Batches, spacing: f64) -> (Vector, Vector) {
    let mut fits = Vec::new();
    for shape in [Shape::Normal, Shape::Skewed] {
        let mut mode = Vector::zeros(data.item_count());
        let spreads = (-100..100).map(|step| (f64::from(step) * spacing).exp());
        for spread in spreads.filter(|spread| SPREAD_RANGE.contains(spread)) {
            let penalty = Penalty::with_spread(shape, spread);
            let mut log_posterior = LogPosterior::new(data, Some(penalty));
            let found = maximise(&mut log_posterior, mode, LIMITS);
            let skewness = Skewness::new(&log_posterior, penalty);
            let log_weight = uncoupled_log_evidence(&log_posterior, &skewness, found.value)
                + coupling(&mut log_posterior).unwrap()
                + penalty.log_plausibility(data.item_count());
            mode = found.point;
            fits.push((log_weight, penalty, mode.clone(), skewness.lean()));
        }
    }
    let best = fits.iter().map(|fit| fit.0).fold(f64::NEG_INFINITY, f64::max);
    let (mut total, mut sum) = (0.0, Vector::zeros(data.item_count()));
    let mut squares = sum.clone();
    for (log_weight, penalty, mode, lean) in fits.into_iter().filter(|fit| fit.0 > best - 12.0) {
        let mut own =
            Posterior::new(data, &Modes::single(data, Some(penalty), mode, LIMITS), None, None)
                .unwrap();
        own.mean += lean.add_scalar(-lean.mean());
        let weight = (log_weight - best).exp();
        total += weight;
        squares += (own.covariance.diagonal() + own.mean.component_mul(&own.mean)) * weight;
        sum += own.mean * weight;
    }
    let mean = sum / total;
    let errors = (squares / total - mean.component_mul(&mean)).map(f64::sqrt);
    (mean, errors)
}

#[test]
fn the_search_of_scales_matches_a_fit_at_every_scale() {
    type Truth = fn(&mut StdRng) -> f64;
    let normal: Truth = |rng| rng.sample(StandardNormal);
    let (skewed, equal): (Truth, Truth) = (|rng| rng.random::<f64>().ln(), |_| 0.0);
    let wide: Truth = |rng| rng.random_range(-6.0..6.0);
    let cases = [
        (normal, 100, 10, 500, 0.05),
        (skewed, 100, 10, 500, 0.05),
        (wide, 100, 10, 120, 0.05),
        (normal, 30, 5, 100, 0.05),
        (normal, 320, 3, 1500, 0.05),
        // A wide peak is summed on the lattice's widest stride.
        (equal, 200, 10, 200, 0.8),
    ];
    for (seed, (truth, items, size, answers, spacing)) in (0..).zip(cases) {
        let mut rng = StdRng::seed_from_u64(seed);
        let truth: Vec<f64> = (0..items).map(|_| truth(&mut rng)).collect();
        let mut rankings = Rankings::new(items);
        for _ in 0..answers {
            let subset: Vec<_> = sample(&mut rng, items, size).iter().map(ItemId::new).collect();
            let answer = Ranking::new(sample_ranking(&subset, &truth, &mut rng)).unwrap();
            rankings.push(&answer, 1.0).unwrap();
        }
        let mut found = fit(&rankings, &FitOptions::default()).unwrap();
        found.modes.shape_doubt = None;
        let (mean, errors) = plain_average(&Batches::new(&rankings), spacing);
        let shift = (&found.modes.mean - mean).component_div(&errors).amax();
        let ratios = found.standard_errors().unwrap().into_iter().flatten().zip(&errors);
        let stretch = ratios.map(|(own, plain)| (own / plain - 1.0).abs()).fold(0.0, f64::max);
        assert!(shift < 0.02 && stretch < 0.02, "case {seed}: {shift}, {stretch}");
    }
}
