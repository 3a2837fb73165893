//! Which priors matter, and how much.

use super::lattice::{CouplingRule, Effort, Lattice, Node};
use super::log_posterior::LogPosterior;
use super::peak::{Peak, climb, jump_to_sharp_peak};
use super::penalty::Shape;
use crate::FitError;
use crate::numeric::Vector;

/// Priors whose log-weight is this far below the best are left out.
const NEGLIGIBLE: f64 = 6.0;
/// What a rough density near a peak may be short by, beyond the coupling.
const ROUGH_MARGIN: f64 = 3.0;
/// The coupling changes with the prior by about its own size times the prior's share of the
/// information. It counts as constant where both that share and that change are under this.
const SLIGHT: f64 = 0.1;

/// A prior and the fit under it, after its weight or the logarithm of that.
pub(super) type Weighted = (f64, Node);

/// The priors that matter, and their weights, which sum to 1.
///
/// The search always starts from equal log-worths at the same scale, so that the answer cannot
/// depend on a warm start.
pub(super) fn weigh_priors(
    log_posterior: &mut LogPosterior,
    iterations: usize,
) -> Result<Vec<Weighted>, FitError> {
    let start = Vector::zeros(log_posterior.diagonal().len());
    let mut normal = Lattice::new(log_posterior, Shape::Normal, start, iterations);
    let guess = jump_to_sharp_peak(&mut normal, 0);
    if let Some(guess) = guess {
        normal.coupling_rule = coupling_rule_near(&mut normal, guess.position)?;
    }
    let peak = climb(&mut normal, guess, f64::NEG_INFINITY)?.ok_or(FitError::Singular)?;
    let mut nodes = across(&mut normal, peak, f64::NEG_INFINITY)?;
    let floor = heaviest(&nodes) - NEGLIGIBLE;

    let (rule, coupling) = (normal.coupling_rule, normal.coupling(peak.position)?);
    let position = if peak.is_sharp() { peak.position } else { 0 };
    let start = normal.node(position, Effort::Rough).mode.clone();
    let mut skewed = Lattice::new(log_posterior, Shape::Skewed, start, iterations);
    skewed.coupling_rule = rule;
    let guess = peak.is_sharp().then(|| jump_to_sharp_peak(&mut skewed, position)).flatten();
    let ceiling = match guess {
        // This shape's coupling is taken to be at most twice the other's.
        Some(guess) => {
            let margin = 2.0 * coupling.abs() + ROUGH_MARGIN;
            skewed.log_density(guess.position, Effort::Rough)? + guess.log_width() + margin
        }
        None => f64::INFINITY,
    };
    if ceiling > floor {
        if let (CouplingRule::Constant(_), Some(guess)) = (rule, guess) {
            // The normal shape's constant would misjudge the odds between the shapes.
            skewed.coupling_rule = CouplingRule::Constant(skewed.exact_coupling(guess.position)?);
        }
        if let Some(peak) = climb(&mut skewed, guess, floor)? {
            nodes.extend(across(&mut skewed, peak, floor)?);
        }
    }

    let best = heaviest(&nodes);
    nodes.retain(|(log_weight, _)| *log_weight > best - NEGLIGIBLE);
    let total: f64 = nodes.iter().map(|(log_weight, _)| (log_weight - best).exp()).sum();
    Ok(nodes.into_iter().map(|(own, node)| ((own - best).exp() / total, node)).collect())
}

fn heaviest(nodes: &[Weighted]) -> f64 {
    nodes.iter().map(|(log_weight, _)| *log_weight).fold(f64::NEG_INFINITY, f64::max)
}

fn coupling_rule_near(lattice: &mut Lattice, position: i32) -> Result<CouplingRule, FitError> {
    let prior_share = 1.0 - lattice.node(position, Effort::Full).determined.mean();
    if prior_share < SLIGHT {
        let coupling = lattice.exact_coupling(position)?;
        if coupling.abs() * prior_share < SLIGHT {
            return Ok(CouplingRule::Constant(coupling));
        }
    }
    Ok(CouplingRule::COARSE)
}

/// Evenly spaced nodes across the peak, each with a log-weight that counts its share of the axis.
fn across(lattice: &mut Lattice, peak: Peak, floor: f64) -> Result<Vec<Weighted>, FitError> {
    let width = peak.log_width();
    let height = lattice.log_density(peak.position, Effort::Full)? + width;
    let floor = floor.max(height - NEGLIGIBLE);
    let mut nodes = vec![(height, lattice.node(peak.position, Effort::Full).clone())];
    for step in [-peak.stride, peak.stride] {
        let (mut position, mut last, mut fall) = (peak.position + step, height, 0.0);
        // The sides of a sharp peak only get steeper, which spares the fit that would show it.
        while !peak.is_sharp() || last - fall > floor {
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
