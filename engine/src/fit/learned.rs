//! The learned prior: an average over priors of many scales and two shapes, each weighted by
//! how well it explains the rankings.

use super::lattice::Effort;
use super::log_posterior::{IsWanted, LogPosterior};
use super::modes::{Cluster, Member, Modes};
use super::penalty::Penalty;
use super::scales::{Weighted, weigh_priors};
use crate::numeric::{Vector, maximise};
use crate::plackett_luce::Batches;
use crate::{FitError, StopReason};

/// With more items than this, the covariance is found under one typical prior, not under each.
const LARGEST_EXACT: usize = 300;
/// So it is for the priors of one shape, where ln scale has a standard deviation under this.
const ALIKE: f64 = 0.1;
/// How many spreads too high or too low the prior may put items of which little else is known. A long
/// tail of weak items that are seldom shown needs this much.
const MISFIT: f64 = 1.8;

/// The mean of the fits under each prior g: `λ = Σ π_g λ_g`.
pub(super) fn average_over_priors(
    data: &Batches,
    iterations: usize,
    is_wanted: IsWanted,
) -> Result<Modes, FitError> {
    let mut log_posterior = LogPosterior::new(data, None);
    log_posterior.is_wanted = is_wanted;
    let nodes = weigh_priors(&mut log_posterior, iterations)?;

    let mut clusters = Vec::new();
    if data.item_count() > LARGEST_EXACT {
        let (penalty, guess) = typical(&nodes);
        log_posterior.penalty = Some(penalty);
        let mode =
            maximise(&mut log_posterior, guess, Effort::Full.limits(penalty, iterations)).point;
        clusters.push(cluster(&nodes, penalty, mode));
    } else {
        for group in nodes.chunk_by(|(_, a), (_, b)| a.penalty.shape == b.penalty.shape) {
            let centre = average(group, |penalty| penalty.scale.ln());
            if average(group, |penalty| (penalty.scale.ln() - centre).powi(2)).sqrt() < ALIKE {
                let (penalty, mode) = typical(group);
                clusters.push(cluster(group, penalty, mode));
            } else {
                let alone =
                    |one: &[Weighted]| cluster(one, one[0].1.penalty, one[0].1.mode.clone());
                clusters.extend(group.chunks(1).map(alone));
            }
        }
    }
    let members = clusters.iter().flat_map(|cluster| &cluster.members);
    let stop = nodes.iter().map(|(_, node)| node.stop).find(|stop| !stop.is_converged());
    let mean = members.map(|member| &member.log_worths * member.weight).sum();
    Ok(Modes {
        shape_doubt: Some(shape_doubt(&nodes, &log_posterior)),
        log_likelihood: log_posterior.passes.into_log_likelihood(&mean),
        mean,
        clusters,
        spread: Some(spread(&nodes)),

        stop: stop.unwrap_or(StopReason::Converged),
    })
}

/// A prior with the shape of the heaviest node and the spread of them all, and their mean mode.
fn typical(nodes: &[Weighted]) -> (Penalty, Vector) {
    let (_, heaviest) = nodes.iter().max_by(|a, b| a.0.total_cmp(&b.0)).expect("there is a node");
    let shape = heaviest.penalty.shape;
    let penalty = Penalty::with_spread(shape, spread(nodes));
    let sum: Vector = nodes.iter().map(|(weight, node)| &node.mode * *weight).sum();
    let total: f64 = nodes.iter().map(|(weight, _)| weight).sum();
    (penalty, penalty.levelled(&(sum / total)))
}

/// Each item follows an error in the prior by the prior's share of its information. That cancels in
/// the centring if all are shown alike. If not, it moves the items that are known best.
fn shape_doubt(nodes: &[Weighted], log_posterior: &LogPosterior) -> Vector {
    let variance = spread(nodes).powi(2);
    let shares = (log_posterior.diagonal() - log_posterior.prior_information())
        .map(|own| 1.0 / (1.0 + variance * own));
    shares.add_scalar(-shares.mean()) * (MISFIT * spread(nodes))
}

fn cluster(nodes: &[Weighted], penalty: Penalty, point: Vector) -> Cluster {
    let members = nodes.iter().map(|(weight, node)| Member::new(*weight, &node.mean)).collect();
    Cluster { penalty: Some(penalty), point, members }
}

fn spread(nodes: &[Weighted]) -> f64 {
    average(nodes, |penalty| penalty.spread().powi(2)).sqrt()
}

fn average(nodes: &[Weighted], of: impl Fn(Penalty) -> f64) -> f64 {
    let total: f64 = nodes.iter().map(|(weight, _)| weight).sum();
    nodes.iter().map(|(weight, node)| weight * of(node.penalty)).sum::<f64>() / total
}
