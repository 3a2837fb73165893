//! How many items people name (Vanichbuncha, 2017, section 6.3). Of K possible items, the kth is
//! named with the chance `logistic(α + β k)`, each independently, given that at least one is.

use std::ops::{ControlFlow, Range, RangeInclusive};

use super::bounded_newton::maximise;
use super::likelihood::{Expansion, Likelihood};
use crate::numeric::{Matrix, Vector};

type Jet = crate::numeric::Jet<2>;

const USUAL_SLOPE: f64 = -0.5;

/// A model of how many items people name: the kth with the chance `logistic(α + β k)`.
///
/// ```
/// use rankwise_engine::ListLength;
///
/// // Of 100 people, 10 named one item, 25 named two, and so on.
/// let fit = ListLength::fit(&[10.0, 25.0, 35.0, 20.0, 10.0], 20, false).unwrap();
/// assert!(fit.beta.0 < 0.0 && (fit.chances[2] - 0.35).abs() < 0.03);
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct ListLength {
    /// The intercept, with its standard error.
    pub alpha: (f64, f64),
    /// Likewise the slope, never above 0. Near 0, lengths vary as much as the model allows, or
    /// more.
    pub beta: (f64, f64),
    /// Of each length that was counted.
    pub chances: Vec<f64>,
    /// Of the counts, at the estimates.
    pub log_likelihood: f64,
}

impl ListLength {
    /// `counts` are of the lists of length 1, 2 and so on. With `is_capped`, the last is also of
    /// those who would have named more. `None` if the lengths vary too little to give a maximum.
    pub fn fit(counts: &[f64], item_count: usize, is_capped: bool) -> Option<Self> {
        if counts.iter().filter(|&&count| count > 0.0).count() < 3 {
            return None;
        }
        let lengths = Lengths { counts, item_count, is_capped };
        let mean = (1..).zip(counts).map(|(length, it)| f64::from(length) * it).sum::<f64>()
            / counts.iter().sum::<f64>();
        let maximise_from = |point: [f64; 2]| {
            maximise(lengths, None, lengths.expand(point.to_vec().into()), &|| {
                ControlFlow::Continue(())
            })
            .ok()
        };
        let mut peak = maximise_from([-USUAL_SLOPE * (mean + 0.5), USUAL_SLOPE])?;
        if let [alpha, beta] = *peak.at.point.as_slice()
            && beta > 0.0
        {
            // The same chances, for the items in reverse.
            peak = maximise_from([alpha + beta * (item_count + 1) as f64, -beta])?;
        }
        let (covariance, point) = (peak.covariance(lengths).ok()?, &peak.at.point);
        peak.stop.is_converged().then(|| Self {
            alpha: (point[0], covariance[(0, 0)].sqrt()),
            beta: (point[1].min(0.0), covariance[(1, 1)].sqrt()),
            chances: lengths.log_chances(point).iter().map(|it| it.value.exp()).collect(),
            log_likelihood: peak.at.log_likelihood,
        })
    }
}

#[derive(Clone, Copy)]
struct Lengths<'a> {
    counts: &'a [f64],
    item_count: usize,
    is_capped: bool,
}

impl Lengths<'_> {
    /// Adds one item at a time to the distribution of the number named so far.
    fn log_chances(self, point: &Vector) -> Vec<Jet> {
        let logistic = |logit: Jet| {
            let chance = 1.0 / (1.0 + (-logit.value).exp());
            let slope = chance * (1.0 - chance);
            logit.through(chance, slope, slope * (1.0 - 2.0 * chance))
        };
        let (longest, mut any) = (self.counts.len(), Jet::constant(0.0));
        let mut chances: Vec<_> =
            (0..=longest).map(|length| Jet::constant(f64::from(length == 0))).collect();
        for item in 1..=self.item_count {
            let logit = Jet::variable(0, point[0])
                + Jet::variable(1, point[1]) * Jet::constant(item as f64);
            let (named, passed) = (logistic(logit), logistic(-logit));
            any = any + chances[0] * named;
            for length in (1..=longest).rev() {
                let stays =
                    if self.is_capped && length == longest { Jet::constant(1.0) } else { passed };
                chances[length] = chances[length] * stays + chances[length - 1] * named;
            }
            chances[0] = chances[0] * passed;
        }
        chances[1..].iter().map(|chance| chance.ln() - any.ln()).collect()
    }
}

impl Likelihood for Lengths<'_> {
    fn expand(self, point: Vector) -> Expansion {
        let terms = self.log_chances(&point).into_iter().zip(self.counts).filter(|it| *it.1 > 0.0);
        let sum =
            terms.fold(Jet::constant(0.0), |sum, (log, &count)| sum + log * Jet::constant(count));
        let information = Matrix::from_fn(2, 2, |row, column| -sum.hessian[row][column]);
        Expansion {
            point,
            log_likelihood: sum.value,
            gradient: sum.gradient.to_vec().into(),
            information,
        }
    }

    fn precisions(self, _: Option<f64>) -> Vector {
        Vector::zeros(2)
    }

    fn bounds(self) -> Vec<(usize, RangeInclusive<f64>)> {
        Vec::new()
    }

    fn levels(self) -> Vec<Range<usize>> {
        Vec::new()
    }

    fn worths(self) -> Vec<usize> {
        Vec::new()
    }

    fn name_of(self, parameter: usize) -> String {
        ["alpha", "beta"][parameter].into()
    }
}
