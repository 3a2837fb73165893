//! The search of one shape's lattice for the peak of the evidence.

use super::lattice::{CouplingRule, Effort, LATTICE_UNIT, Lattice, Node};
use crate::FitError;

/// Neighbours may be up to two standard deviations of ln scale apart, where the trapezoid rule
/// is good to about 1%. The second difference of the log-weight is the square of that distance.
const SHARPEST_BEND: f64 = 4.0;
/// A guess at a sharp peak is dropped where the bend is under this, half the least expected.
const LEAST_SHARP_BEND: f64 = SHARPEST_BEND / 8.0;
/// The widest stride of a peak that counts as sharp.
const SHARP_STRIDE: i32 = 8;
const MOST_JUMPS: usize = 8;
const WIDE_GUESS: Peak = Peak { position: 0, stride: 64 };

/// A lattice position, and the distance to the neighbours that it is compared with.
#[derive(Clone, Copy)]
pub(super) struct Peak {
    pub position: i32,
    pub stride: i32,
}

impl Peak {
    pub fn is_sharp(self) -> bool {
        self.stride <= SHARP_STRIDE
    }

    /// The logarithm of a node's share of the axis.
    pub fn log_width(self) -> f64 {
        f64::from(self.stride).ln()
    }
}

/// A place near the peak, if that is sharp, from a few loose fits. With `z = λ / scale` and γ the
/// share of an item's information that comes from the rankings, the peak is near the scale where
///
/// `Σ −z (ln f)′(z) = Σ γ`
///
/// and its curvature is near the shape's information on ln scale times `Σ γ²`.
pub(super) fn jump_to_sharp_peak(lattice: &mut Lattice, mut position: i32) -> Option<Peak> {
    for _ in 0..MOST_JUMPS {
        let Node { penalty, mode, determined, .. } = lattice.node(position, Effort::Rough);
        let curvature = penalty.shape.scale_information() * determined.norm_squared();
        let widest = (SHARPEST_BEND / curvature).sqrt() / LATTICE_UNIT;
        let stride = 1 << (widest as i32).max(1).ilog2();
        let pull: f64 = mode.iter().map(|&value| -value * penalty.expand(value).1).sum();
        let jump = 0.5 * (pull / determined.sum()).ln() / LATTICE_UNIT;
        if stride > SHARP_STRIDE || !jump.is_finite() {
            return None;
        }
        let target = ((f64::from(position) + jump) / f64::from(stride)).round() as i32 * stride;
        if !lattice.is_on(target) {
            return None;
        }
        if (target - position).abs() <= stride {
            return Some(Peak { position: target, stride });
        }
        position = target;
    }
    None
}

/// The peak, with a stride fine enough to integrate it; `None` if it is sure to stay under `floor`.
pub(super) fn climb(
    lattice: &mut Lattice,
    mut guess: Option<Peak>,
    floor: f64,
) -> Result<Option<Peak>, FitError> {
    let Peak { mut position, mut stride } = guess.unwrap_or(WIDE_GUESS);
    loop {
        if guess.is_none() {
            // A wide peak means sparse rankings, whose coupling is far from a straight line.
            lattice.coupling_rule = CouplingRule::FINE;
        }
        let here = lattice.log_density(position, Effort::Full)?;
        let left = lattice.log_density(position - stride, Effort::Full)?;
        let right = lattice.log_density(position + stride, Effort::Full)?;
        let bend = 2.0 * here - left - right;
        if guess.take_if(|_| !(bend.is_finite() && bend > LEAST_SHARP_BEND)).is_some() {
            Peak { position, stride } = WIDE_GUESS;
        } else if left.max(right) > here {
            position += if left > right { -stride } else { stride };
        } else if here + bend / 4.0 + f64::from(stride).ln() < floor {
            // A parabola rises by at most bend / 8 between the nodes.
            return Ok(None);
        } else if bend.is_finite() && bend > SHARPEST_BEND && stride > 1 {
            stride /= 2;
        } else {
            return Ok(Some(Peak { position, stride }));
        }
    }
}
