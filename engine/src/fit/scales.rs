//! Which priors matter: a search of each shape's lattice for the peak of the evidence.

use super::lattice::{Effort, LATTICE_UNIT, Lattice, Node};
use super::penalty::Shape;
use super::surface::Surface;
use crate::FitError;
use crate::numeric::Vector;

/// Neighbours may be up to two standard deviations of ln scale apart, where the trapezoid rule
/// is good to about 1%. The second difference of the log-weight is the square of that distance.
const SHARPEST_BEND: f64 = 4.0;
/// Priors whose log-weight is this far below the best are left out.
const NEGLIGIBLE: f64 = 6.0;
/// What a rough density may be short by, beyond the coupling.
const ROUGH_MARGIN: f64 = 3.0;
/// The widest stride of a peak that counts as sharp.
const SHARP_STRIDE: i32 = 8;
/// A guess at a sharp peak is dropped where the bend is under this, half the least expected.
const LEAST_SHARP_BEND: f64 = SHARPEST_BEND / 8.0;
const MOST_JUMPS: usize = 8;

/// A lattice position, and the distance to the neighbours that it is compared with.
#[derive(Clone, Copy)]
struct Peak {
    position: i32,
    stride: i32,
}

const WIDE_GUESS: Peak = Peak { position: 0, stride: 64 };

/// The priors that matter, and their weights, which sum to 1.
///
/// The search always starts from equal log-worths at the same scale, so that the answer cannot
/// depend on a warm start.
pub(super) fn weigh_priors(
    surface: &mut Surface,
    iterations: usize,
) -> Result<Vec<(f64, Node)>, FitError> {
    let mut start = Vector::zeros(surface.diagonal().len());
    let mut nodes = Vec::new();
    let mut best = f64::NEG_INFINITY;
    // The first shape's position and coupling, if its peak is sharp.
    let mut landmark: Option<(i32, f64)> = None;
    for shape in [Shape::Normal, Shape::Skewed] {
        let mut lattice = Lattice::new(surface, shape, start, iterations);
        let floor = best - NEGLIGIBLE;
        let guess = match (shape, landmark) {
            (Shape::Normal, _) => jump_to_sharp_peak(&mut lattice, WIDE_GUESS.position),
            (_, Some((position, _))) => jump_to_sharp_peak(&mut lattice, position),
            (_, None) => None,
        };
        if let (Some(guess), Some((_, coupling))) = (guess, landmark) {
            // The second shape's coupling is taken to be at most twice the first's.
            let margin = 2.0 * coupling.abs() + ROUGH_MARGIN + f64::from(guess.stride).ln();
            if lattice.log_density(guess.position, Effort::Rough)? + margin < floor {
                break;
            }
        }
        let Some(peak) = climb(&mut lattice, guess, floor)? else { break };
        nodes.extend(across(&mut lattice, peak, floor)?);
        best = nodes.iter().map(|(log_weight, _)| *log_weight).fold(best, f64::max);
        if peak.stride <= SHARP_STRIDE {
            landmark = Some((peak.position, lattice.coupling(peak.position)?));
        }
        let next = landmark.map_or(WIDE_GUESS.position, |(position, _)| position);
        start = lattice.node(next, Effort::Rough).mode.clone();
    }
    nodes.retain(|(log_weight, _)| *log_weight > best - NEGLIGIBLE);
    let total: f64 = nodes.iter().map(|(log_weight, _)| (log_weight - best).exp()).sum();
    Ok(nodes.into_iter().map(|(own, node)| ((own - best).exp() / total, node)).collect())
}

/// A place near the peak, if that is sharp, from a few loose fits. With `z = λ / scale` and γ the
/// share of an item's information that comes from the rankings, the peak is near the scale where
///
/// `Σ −z (ln f)′(z) = Σ γ`
///
/// and its curvature is near the shape's information on ln scale times `Σ γ²`.
fn jump_to_sharp_peak(lattice: &mut Lattice, mut position: i32) -> Option<Peak> {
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
fn climb(
    lattice: &mut Lattice,
    mut guess: Option<Peak>,
    floor: f64,
) -> Result<Option<Peak>, FitError> {
    let Peak { mut position, mut stride } = guess.unwrap_or(WIDE_GUESS);
    loop {
        if guess.is_none() {
            lattice.refine_coupling();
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

/// Evenly spaced nodes across the peak, each with a log-weight that counts its share of the axis.
fn across(lattice: &mut Lattice, peak: Peak, floor: f64) -> Result<Vec<(f64, Node)>, FitError> {
    let width = f64::from(peak.stride).ln();
    let height = lattice.log_density(peak.position, Effort::Full)? + width;
    let floor = floor.max(height - NEGLIGIBLE);
    let mut nodes = vec![(height, lattice.node(peak.position, Effort::Full).clone())];
    for step in [-peak.stride, peak.stride] {
        let (mut position, mut last, mut fall) = (peak.position + step, height, 0.0);
        // The sides of a sharp peak only get steeper, which spares the fit that would show it.
        while peak.stride > SHARP_STRIDE || last - fall > floor {
            let log_weight = lattice.log_density(position, Effort::Full)? + width;
            if log_weight <= floor {
                break;
            }
            nodes.push((log_weight, lattice.node(position, Effort::Full).clone()));
            (position, last, fall) = (position + step, log_weight, last - log_weight);
        }
    }
    Ok(nodes)
}
