//! The learned prior: an average over priors of many scales and two shapes, each weighted by
//! how well it explains the rankings.

use super::lattice::Effort;
use super::modes::{Cluster, Member, Modes};
use super::penalty::Penalty;
use super::scales::{Weighted, weigh_priors};
use super::surface::Surface;
use crate::model::Batches;
use crate::numeric::{Vector, maximise};
use crate::{FitError, StopReason};

/// With more items than this, the covariance is found under one typical prior, not under each.
const LARGEST_EXACT: usize = 300;
/// So it is for the priors of one shape, where ln scale has a standard deviation under this.
const ALIKE: f64 = 0.1;

/// The mean of the fits under each prior g: `λ = Σ π_g λ_g`.
pub(super) fn average_over_priors(data: &Batches, iterations: usize) -> Result<Modes, FitError> {
    let mut surface = Surface::new(data, None);
    let nodes = weigh_priors(&mut surface, iterations)?;

    let mut clusters = Vec::new();
    if data.item_count() > LARGEST_EXACT {
        clusters.push(pool(&nodes, &mut surface, iterations));
    } else {
        for group in nodes.chunk_by(|(_, a), (_, b)| a.penalty.shape == b.penalty.shape) {
            let centre = average(group, |penalty| penalty.scale.ln());
            if average(group, |penalty| (penalty.scale.ln() - centre).powi(2)).sqrt() < ALIKE {
                clusters.push(pool(group, &mut surface, iterations));
            } else {
                clusters.extend(group.iter().map(|(weight, node)| Cluster {
                    penalty: Some(node.penalty),
                    point: node.mode.clone(),
                    members: vec![Member::new(*weight, &node.mode)],
                }));
            }
        }
    }
    let members = clusters.iter().flat_map(|cluster| &cluster.members);
    let stop = nodes.iter().map(|(_, node)| node.stop).find(|stop| !stop.is_converged());
    let mean = members.map(|member| &member.log_worths * member.weight).sum();
    Ok(Modes {
        log_likelihood: surface.into_log_likelihood(&mean),
        mean,
        clusters,
        spread: Some(spread(&nodes)),
        stop: stop.unwrap_or(StopReason::Converged),
    })
}

/// One cluster, under a prior with the shape of the heaviest node and the spread of them all.
fn pool(nodes: &[Weighted], surface: &mut Surface, iterations: usize) -> Cluster {
    let (_, heaviest) = nodes.iter().max_by(|a, b| a.0.total_cmp(&b.0)).expect("there is a node");
    let shape = heaviest.penalty.shape;
    let penalty = Penalty { shape, scale: spread(nodes) / shape.spread() };
    let sum: Vector = nodes.iter().map(|(weight, node)| &node.mode * *weight).sum();
    let total: f64 = nodes.iter().map(|(weight, _)| weight).sum();
    surface.penalty = Some(penalty);
    let limits = Effort::Rough.limits(penalty, iterations);
    let start = penalty.levelled(&(sum / total));
    Cluster {
        penalty: Some(penalty),
        point: maximise(surface, start, limits).point,
        members: nodes.iter().map(|(weight, node)| Member::new(*weight, &node.mode)).collect(),
    }
}

fn spread(nodes: &[Weighted]) -> f64 {
    average(nodes, |penalty| penalty.spread().powi(2)).sqrt()
}

fn average(nodes: &[Weighted], of: impl Fn(Penalty) -> f64) -> f64 {
    let total: f64 = nodes.iter().map(|(weight, _)| weight).sum();
    nodes.iter().map(|(weight, node)| weight * of(node.penalty)).sum::<f64>() / total
}
