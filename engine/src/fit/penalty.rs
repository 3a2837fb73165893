//! One fixed prior on the log-worths.

use crate::numeric::Vector;

/// The κ of [`Shape::Skewed`]. With 1, the top has too long a tail and the bottom too short a one
/// for worths that have a ceiling, and `top-k`, which seldom shows the bottom, then misses it.
pub(super) const SKEW: f64 = 2.0;
/// Its chance beforehand, for up to so many items and from so many on. It is an extreme shape, which a
/// few items cannot rule out. But the best of a long real list lie closer together than normal ones
/// would, and with less than the second chance a study expects more of its top than it gets.
const SKEWED_CHANCES: [(f64, f64); 2] = [(20.0, 0.25), (60.0, 0.6)];
/// The trigamma function at 1 / κ².
const TRIGAMMA: f64 = 17.197_329;

/// The form of a prior on `z = log-worth / scale`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Shape {
    /// `ln f(z) = −z² / 2`
    Normal,
    /// `ln f(z) = (1 + κz − exp κz) / κ²`: `exp κz` is gamma with shape 1 / κ², so there is a long
    /// tail of weak items and a short one of strong items.
    Skewed,
}

impl Shape {
    /// The standard deviation of z.
    pub fn spread(self) -> f64 {
        match self {
            Self::Normal => 1.0,
            Self::Skewed => TRIGAMMA.sqrt() / SKEW,
        }
    }

    /// The Fisher information on ln scale in one log-worth that is known exactly.
    pub fn scale_information(self) -> f64 {
        match self {
            Self::Normal => 2.0,
            Self::Skewed => 1.0 + TRIGAMMA / SKEW.powi(2) - SKEW.powi(2),
        }
    }

    /// `ln f(z)`, its slope, and minus its second derivative. At z = 0 these are 0, 0 and 1.
    pub fn expand(self, z: f64) -> (f64, f64, f64) {
        match self {
            Self::Normal => (-0.5 * z * z, -z, 1.0),
            Self::Skewed => {
                let power = (SKEW * z).exp();
                ((1.0 + SKEW * z - power) / SKEW.powi(2), (1.0 - power) / SKEW, power)
            }
        }
    }
}

/// An independent prior on each log-worth.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Penalty {
    pub shape: Shape,
    pub scale: f64,
}

impl Penalty {
    pub fn with_spread(shape: Shape, spread: f64) -> Self {
        Self { shape, scale: spread / shape.spread() }
    }

    pub fn spread(self) -> f64 {
        self.scale * self.shape.spread()
    }

    /// The log prior density of this shape and of ln σ, for the spread σ. The latter's density is
    /// `σ² / (1 + σ²)^(3/2)`.
    ///
    /// It has a half-Cauchy's tail, but keeps off zero. A few items say little about their spread,
    /// and under a half-Cauchy their intervals are too narrow.
    pub fn log_plausibility(self, items: usize) -> f64 {
        let [(few, least), (many, most)] = SKEWED_CHANCES;
        let skewed = least + (most - least) * ((items as f64 - few) / (many - few)).clamp(0.0, 1.0);
        let variance = self.spread().powi(2);
        let chance = if self.shape == Shape::Skewed { skewed } else { 1.0 - skewed };
        chance.ln() + variance.ln() - 1.5 * variance.ln_1p()
    }

    /// The log-density of one log-worth, its slope, and minus its second derivative.
    pub fn expand(self, log_worth: f64) -> (f64, f64, f64) {
        let (value, slope, bend) = self.shape.expand(log_worth / self.scale);
        (value, slope / self.scale, bend / self.scale.powi(2))
    }

    /// The same differences at the level that this prior likes best, where its slopes sum to 0.
    pub fn levelled(self, log_worths: &Vector) -> Vector {
        let level = match self.shape {
            Shape::Normal => log_worths.mean(),
            Shape::Skewed => {
                let (highest, unit) = (log_worths.max(), self.scale / SKEW);
                let worths = log_worths.map(|value| ((value - highest) / unit).exp());
                highest + unit * worths.mean().ln()
            }
        };
        log_worths.add_scalar(-level)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn prior_derivatives_match_finite_differences() {
        for shape in [Shape::Normal, Shape::Skewed] {
            let at = |log_worth| Penalty { shape, scale: 0.7 }.expand(log_worth);
            for point in [-6.0, -0.3, 0.0, 1.5] {
                let (up, (_, slope, bend), down) = (at(point + 1e-5), at(point), at(point - 1e-5));
                assert!(((up.0 - down.0) / 2e-5 - slope).abs() < 1e-6);
                assert!(((down.1 - up.1) / 2e-5 - bend).abs() < 1e-6);
            }
        }
    }
}
