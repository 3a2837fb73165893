//! Which priors matter: a search of each shape's lattice for the peak of the evidence.

use super::lattice::{COUPLING_STRIDE, Effort, Lattice, Node};
use super::penalty::Shape;
use super::surface::Surface;
use crate::FitError;
use crate::numeric::{Limits, Vector};

/// Neighbours may be up to two standard deviations of ln scale apart, where the trapezoid rule
/// is good to about 1%. The second difference of the log-weight is the square of that distance.
const SHARPEST_BEND: f64 = 4.0;
/// Priors whose log-weight is this far below the best are left out.
const NEGLIGIBLE: f64 = 6.0;
/// What a rough density may be short by, beyond the coupling.
const ROUGH_MARGIN: f64 = 2.0;

/// A lattice position, and the distance to the neighbours that it is compared with.
#[derive(Clone, Copy)]
struct Peak {
    position: i32,
    stride: i32,
}

const FIRST_GUESS: Peak = Peak { position: 0, stride: 64 };

/// The priors that matter, and their weights, which sum to 1.
///
/// The search always starts from equal log-worths at the same scale, so that the answer cannot
/// depend on a warm start.
pub(super) fn weigh_priors(
    surface: &mut Surface,
    limits: Limits,
) -> Result<Vec<(f64, Node)>, FitError> {
    let mut start = Vector::zeros(surface.diagonal().len());
    let mut nodes = Vec::new();
    let (mut best, mut coupling) = (f64::NEG_INFINITY, 0.0_f64);
    for shape in [Shape::Normal, Shape::Skewed] {
        let mut lattice = Lattice::new(surface, shape, start, limits);
        let floor = best - NEGLIGIBLE;
        // The second shape's coupling is taken to be at most twice the first's.
        let rough_floor = floor - 2.0 * coupling.abs() - ROUGH_MARGIN;
        if let Some(rough) = climb(&mut lattice, Effort::Rough, FIRST_GUESS, rough_floor)? {
            // A wide peak means sparse rankings, where the coupling can move it far.
            let from = if rough.stride < COUPLING_STRIDE { rough } else { FIRST_GUESS };
            if let Some(peak) = climb(&mut lattice, Effort::Full, from, floor)? {
                nodes.extend(across(&mut lattice, peak)?);
                coupling = lattice.coupling(peak.position)?;
            }
        }
        best = nodes.iter().map(|(log_weight, _)| *log_weight).fold(best, f64::max);
        start = lattice.node(0).mode.clone();
    }
    nodes.retain(|(log_weight, _)| *log_weight > best - NEGLIGIBLE);
    let total: f64 = nodes.iter().map(|(log_weight, _)| (log_weight - best).exp()).sum();
    Ok(nodes.into_iter().map(|(own, node)| ((own - best).exp() / total, node)).collect())
}

/// The peak, with a stride fine enough to integrate it; `None` if it is sure to stay under `floor`.
fn climb(
    lattice: &mut Lattice,
    effort: Effort,
    Peak { mut position, mut stride }: Peak,
    floor: f64,
) -> Result<Option<Peak>, FitError> {
    loop {
        let here = lattice.log_density(position, effort)?;
        let left = lattice.log_density(position - stride, effort)?;
        let right = lattice.log_density(position + stride, effort)?;
        let bend = 2.0 * here - left - right;
        if left.max(right) > here {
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
fn across(lattice: &mut Lattice, peak: Peak) -> Result<Vec<(f64, Node)>, FitError> {
    let height = lattice.log_density(peak.position, Effort::Full)?;
    let mut nodes = Vec::new();
    for (mut position, step) in
        [(peak.position, -peak.stride), (peak.position + peak.stride, peak.stride)]
    {
        loop {
            let density = lattice.log_density(position, Effort::Full)?;
            if density <= height - NEGLIGIBLE {
                break;
            }
            nodes.push((density + f64::from(peak.stride).ln(), lattice.node(position).clone()));
            position += step;
        }
    }
    Ok(nodes)
}
