//! One fixed prior on the log-worths.

use std::f64::consts::PI;

use crate::numeric::Vector;

/// The form of a prior on `z = log-worth / scale`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Shape {
    /// `ln f(z) = −z² / 2`
    Normal,
    /// `ln f(z) = 1 + z − exp z`: `exp z` is gamma with shape 1, so there is a long tail of weak
    /// items and a short one of strong items.
    Skewed,
}

impl Shape {
    /// The standard deviation of z.
    pub fn spread(self) -> f64 {
        match self {
            Self::Normal => 1.0,
            Self::Skewed => PI / 6.0_f64.sqrt(),
        }
    }

    /// The Fisher information on ln scale in one log-worth that is known exactly.
    pub fn scale_information(self) -> f64 {
        match self {
            Self::Normal => 2.0,
            Self::Skewed => PI * PI / 6.0,
        }
    }

    /// `ln f(z)`, its slope, and minus its second derivative. At z = 0 these are 0, 0 and 1.
    pub fn expand(self, z: f64) -> (f64, f64, f64) {
        match self {
            Self::Normal => (-0.5 * z * z, -z, 1.0),
            Self::Skewed => {
                let worth = z.exp();
                (1.0 + z - worth, 1.0 - worth, worth)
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
    pub fn spread(self) -> f64 {
        self.scale * self.shape.spread()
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
                let highest = log_worths.max();
                let worths = log_worths.map(|value| ((value - highest) / self.scale).exp());
                highest + self.scale * worths.mean().ln()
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
