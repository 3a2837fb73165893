//! What one ranking of a subset is expected to tell about its log-worths.

use super::laplacian::complete_laplacian;
use super::sampled_information::sampled_information;
use crate::numeric::Matrix;

/// The exact recursion doubles in cost with each item.
const LARGEST_EXACT: usize = 12;
/// Items further apart than this carry no information about each other, to nine digits.
const WIDEST_GAP: f64 = 21.0;
/// The range of `ln(worth × time)` in which an item takes part in the race.
const RACING: std::ops::Range<f64> = -9.0..3.0;

/// The expected information, as rows, in a ranking of items with these log-worths: of the best
/// `ranked` of them, or else of all.
///
/// It is exact for up to 12 items, and an approximation for more.
pub fn expected_information(log_worths: &[f64], ranked: Option<usize>) -> Vec<Vec<f64>> {
    let information = subset_information(log_worths, ranked);
    information.column_iter().map(|column| column.iter().copied().collect()).collect()
}

pub(crate) fn subset_information(log_worths: &[f64], ranked: Option<usize>) -> Matrix {
    let log_worths = narrow_gaps(log_worths);
    let size = log_worths.len();
    let stages = ranked.unwrap_or(size);
    if size <= LARGEST_EXACT {
        exact(&log_worths, stages)
    } else if stages + 1 >= size {
        approximate(&log_worths)
    } else {
        sampled_information(&log_worths, stages)
    }
}

/// Puts the best item at 0 and limits each gap, which bounds the range of the worths.
fn narrow_gaps(log_worths: &[f64]) -> Vec<f64> {
    let mut order: Vec<_> = (0..log_worths.len()).collect();
    order.sort_by(|&a, &b| log_worths[b].total_cmp(&log_worths[a]));
    let mut narrowed = vec![0.0; order.len()];
    for pair in order.windows(2) {
        let gap = log_worths[pair[0]] - log_worths[pair[1]];
        narrowed[pair[1]] = narrowed[pair[0]] - gap.min(WIDEST_GAP);
    }
    narrowed
}

/// With `P(R)` the chance that R is the set of remaining items at one of the first `stages`
/// choices, and `W(R)` its total worth:
///
/// `I[i, j] = −w_i w_j Σ_{R ∋ i, j} P(R) / W(R)²`
///
/// Sets are bit masks. One pass finds every `P(R)` and another sums over supersets: O(p 2^p).
fn exact(log_worths: &[f64], stages: usize) -> Matrix {
    let worths: Vec<_> = log_worths.iter().map(|value| value.exp()).collect();
    let (size, sets) = (worths.len(), 1_usize << worths.len());
    let mut totals = vec![0.0; sets];
    for set in 1..sets {
        totals[set] = totals[set & (set - 1)] + worths[set.trailing_zeros() as usize];
    }
    // P(R) / W(R), from the sets with one more item.
    let mut terms = vec![0.0; sets];
    for set in (1..sets).rev() {
        let mut gone = !set & (sets - 1);
        if gone.count_ones() as usize >= stages {
            continue;
        }
        let mut reached = if gone == 0 { 1.0 } else { 0.0 };
        while gone != 0 {
            let item = gone.trailing_zeros() as usize;
            reached += terms[set | 1 << item] * worths[item];
            gone &= gone - 1;
        }
        terms[set] = reached / totals[set];
    }
    terms.iter_mut().zip(&totals).skip(1).for_each(|(term, total)| *term /= total);
    for item in 0..size {
        for block in terms.chunks_exact_mut(2 << item) {
            let (without, with) = block.split_at_mut(1 << item);
            without.iter_mut().zip(with).for_each(|(sum, term)| *sum += *term);
        }
    }
    let mut information = Matrix::from_fn(size, size, |i, j| {
        if i < j { -worths[i] * worths[j] * terms[1 << i | 1 << j] } else { 0.0 }
    });
    complete_laplacian(&mut information);
    information
}

/// Sees the ranking as a race of exponential times, in which X(t) is the worth of the other
/// items still running at time t. With `a = w_i + w_j`:
///
/// `I[i, j] = −w_i w_j ∫ exp(−a t) E[1 / (a + X(t))] dt`
///
/// The integral is a sum over unit steps of ln t. The expectation comes from the mean m and the
/// variance v of X as `1 / (a + m² (a + m) / (m (a + m) + v))`, which is right to second order
/// and, like the true value, never above 1 / a.
fn approximate(log_worths: &[f64]) -> Matrix {
    struct Runner {
        item: usize,
        worth: f64,
        mean: f64,
        variance: f64,
    }
    let size = log_worths.len();
    let lowest = log_worths.iter().copied().fold(0.0, f64::min);
    let mut information = Matrix::zeros(size, size);
    let mut runners = Vec::with_capacity(size);
    for log_time in RACING.start as i32..=(RACING.end - lowest) as i32 {
        runners.clear();
        for (item, log_worth) in log_worths.iter().enumerate() {
            let scaled = log_worth + f64::from(log_time);
            if RACING.contains(&scaled) {
                let worth = scaled.exp();
                let mean = worth * (-worth).exp();
                runners.push(Runner { item, worth, mean, variance: mean * (worth - mean) });
            }
        }
        let mean: f64 = runners.iter().map(|runner| runner.mean).sum();
        let variance: f64 = runners.iter().map(|runner| runner.variance).sum();
        for (position, first) in runners.iter().enumerate() {
            for second in &runners[..position] {
                let a = first.worth + second.worth;
                let m = (mean - first.mean - second.mean).max(1e-12);
                let v = (variance - first.variance - second.variance).max(0.0);
                let spread = m * (a + m) + v;
                information[(second.item, first.item)] -=
                    first.mean * second.mean * spread / (a * spread + m * m * (a + m));
            }
        }
    }
    complete_laplacian(&mut information);
    information
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng, rngs::StdRng};

    use super::*;

    #[test]
    fn the_approximation_is_within_three_percent_of_the_recursion() {
        let mut rng = StdRng::seed_from_u64(2);
        for size in [13, 16] {
            for range in [0.0, 1.0, 4.0, 10.0, 40.0] {
                let drawn: Vec<_> = (0..size).map(|_| range * rng.random::<f64>()).collect();
                let log_worths = narrow_gaps(&drawn);
                let expected = exact(&log_worths, size);
                let error = (approximate(&log_worths) - &expected).norm() / expected.norm();
                assert!(error < 0.03, "{size} items over {range}: {error}");
            }
        }
    }

    #[test]
    fn sampling_the_best_few_is_within_five_percent_of_the_recursion() {
        let mut rng = StdRng::seed_from_u64(3);
        for (size, stages) in [(13, 1), (13, 2), (13, 11), (16, 3), (16, 8)] {
            for range in [0.0, 1.0, 4.0, 10.0, 40.0] {
                let drawn: Vec<_> = (0..size).map(|_| range * rng.random::<f64>()).collect();
                let expected = exact(&narrow_gaps(&drawn), stages);
                let sampled = subset_information(&drawn, Some(stages));
                let error = (sampled - &expected).norm() / expected.norm();
                let allowed = if stages == 1 { 1e-9 } else { 0.05 };
                assert!(error < allowed, "{stages} of {size} items over {range}: {error}");
            }
        }
    }
}
