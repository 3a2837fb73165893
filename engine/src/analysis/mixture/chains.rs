//! What the draws of the Gibbs sampler say, and whether to believe them.

use crate::numeric::{Matrix, Vector};

/// Beyond these, the chains have not settled.
const LARGEST_R_HAT: f64 = 1.05;
const FEWEST_EFFECTIVE: f64 = 100.0;

/// With its groups in the order of those at the mode.
pub(super) struct Draw {
    /// Centred, with a column for each group.
    pub log_worths: Matrix,
    pub weights: Vec<f64>,
    pub deviance: f64,
}

pub(super) struct Chains(pub Vec<Vec<Draw>>);

/// Whether the Gibbs sampler has settled: the worst over all log-worths and weights.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Convergence {
    /// Of the chains split in halves. It is near 1 when they agree.
    pub r_hat: f64,
    /// The number of independent draws that would tell as much.
    pub effective_draws: f64,
}

impl Convergence {
    pub(super) fn caution(self) -> Option<String> {
        let Self { r_hat, effective_draws } = self;
        (r_hat > LARGEST_R_HAT || effective_draws < FEWEST_EFFECTIVE).then(|| {
            format!(
                "The chains have not settled (R-hat {r_hat:.2}, {effective_draws:.0} effective draws). \
                 Ask for more draws, or fewer groups."
            )
        })
    }
}

/// The mean deviance `D̄`, plus once (DIC) or twice (BPIC) the effective number of parameters. That is
/// `D̄ − D(mode)` in the first of each, and `var D / 2` in the second. Lower is better.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Criteria {
    /// The deviance information criterion.
    pub dic: [f64; 2],
    /// The Bayesian predictive information criterion.
    pub bpic: [f64; 2],
}

impl Chains {
    fn all(&self, of: impl Fn(&Draw) -> f64) -> Vec<f64> {
        self.0.iter().flatten().map(of).collect()
    }

    pub fn criteria(&self, deviance_at_mode: f64) -> Criteria {
        let (mean, variance) = moments(&self.all(|draw| draw.deviance));
        let effective = [mean - deviance_at_mode, variance / 2.0];
        Criteria { dic: effective.map(|it| mean + it), bpic: effective.map(|it| mean + 2.0 * it) }
    }

    /// The mean and the 95% interval.
    pub fn weight(&self, group: usize) -> (f64, (f64, f64)) {
        let weights = self.all(|draw| draw.weights[group]);
        (moments(&weights).0, central(weights))
    }

    pub fn credible(&self, group: usize, item: usize, reference: Option<usize>) -> (f64, f64) {
        let level = |draw: &Draw| reference.map_or(0.0, |it| draw.log_worths[(it, group)]);
        central(self.all(|draw| draw.log_worths[(item, group)] - level(draw)))
    }

    /// The mean and covariance of a group's log-worths.
    pub fn moments(&self, group: usize) -> (Vector, Matrix) {
        let columns: Vec<_> =
            self.0.iter().flatten().map(|it| it.log_worths.column(group)).collect();
        let mut draws = Matrix::from_columns(&columns);
        let mean = draws.column_mean();
        draws.column_iter_mut().for_each(|mut draw| draw -= &mean);
        (mean, &draws * draws.transpose() / (columns.len() - 1) as f64)
    }

    pub fn convergence(&self) -> Convergence {
        let first = &self.0[0][0];
        let judge = |of: &dyn Fn(&Draw) -> f64| {
            let halves = self.0.iter().flat_map(|chain| chain.chunks_exact(chain.len() / 2));
            diagnose(&halves.map(|half| half.iter().map(of).collect()).collect::<Vec<_>>())
        };
        let of_worths = (0..first.log_worths.len()).map(|at| judge(&|draw| draw.log_worths[at]));
        let of_weights = (1..first.weights.len()).map(|at| judge(&|draw| draw.weights[at]));
        let worse = |a: Convergence, b: Convergence| Convergence {
            r_hat: a.r_hat.max(b.r_hat),
            effective_draws: a.effective_draws.min(b.effective_draws),
        };
        of_worths.chain(of_weights).reduce(worse).expect("there are items")
    }
}

/// The mean and the variance.
fn moments(values: &[f64]) -> (f64, f64) {
    let mean = values.iter().sum::<f64>() / values.len() as f64;
    (mean, values.iter().map(|it| (it - mean).powi(2)).sum::<f64>() / (values.len() - 1) as f64)
}

fn central(mut values: Vec<f64>) -> (f64, f64) {
    values.sort_by(f64::total_cmp);
    let tail = values.len() / 40;
    (values[tail], values[values.len() - 1 - tail])
}

/// As in Gelman and others (2013, 11.4). For m chains of n draws, with the variance W within them
/// and `V = W (n − 1) / n + var(means)`:
///
/// `R̂ = √(V / W)`, `effective = m n / (1 + 2 Σ ρ[t])`, `ρ[t] = 1 − mean (x[i + t] − x[i])² / 2V`
///
/// The sum ends where two successive ρ first add to less than 0, and no pair counts for more than
/// the one before (Geyer, 1992).
fn diagnose(chains: &[Vec<f64>]) -> Convergence {
    let (count, length) = (chains.len() as f64, chains[0].len());
    let (means, variances): (Vec<_>, Vec<_>) = chains.iter().map(|chain| moments(chain)).unzip();
    let within = variances.iter().sum::<f64>() / count;
    let pooled = within * (length - 1) as f64 / length as f64 + moments(&means).1;
    let correlation = |lag: usize| {
        let steps =
            chains.iter().flat_map(|it| it.iter().zip(&it[lag..]).map(|(a, b)| (a - b).powi(2)));
        1.0 - steps.sum::<f64>() / (count * (length - lag) as f64) / (2.0 * pooled)
    };
    let pairs = (0..length / 2).map(|pair| correlation(2 * pair) + correlation(2 * pair + 1));
    let falling = pairs.take_while(|&sum| sum > 0.0).scan(f64::MAX, |least, sum| {
        *least = sum.min(*least);
        Some(*least)
    });
    let time = 2.0 * falling.sum::<f64>() - 1.0;
    Convergence {
        r_hat: (pooled / within).sqrt(),
        effective_draws: count * length as f64 / time.max(1.0),
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng, rngs::StdRng};
    use rand_distr::StandardNormal;

    use super::diagnose;

    /// With the correlation r from step to step, n draws are worth `n (1 − r) / (1 + r)`.
    #[test]
    fn diagnostics_match_those_of_an_autoregression_and_notice_a_chain_apart() {
        let mut rng = StdRng::seed_from_u64(1);
        let mut chain = |_| {
            let step = |last: &mut f64, _| {
                *last = 0.8 * *last + rng.sample::<f64, _>(StandardNormal);
                Some(*last)
            };
            (0..20_000).scan(0.0, step).collect::<Vec<_>>()
        };
        let mut chains: Vec<_> = (0..4).map(&mut chain).collect();
        let found = diagnose(&chains);
        assert!(
            found.r_hat < 1.002 && (found.effective_draws * 9.0 / 80_000.0 - 1.0).abs() < 0.1,
            "{found:?}"
        );
        chains[0].iter_mut().for_each(|draw| *draw += 2.0);
        assert!(diagnose(&chains).caution().is_some());
    }
}
