//! Where a fit under one fixed prior begins. It changes the time taken, not the result.

use super::WarmStart;
use super::modes::Modes;
use super::penalty::{Penalty, Shape};
use crate::numeric::{Limits, Vector};
use crate::plackett_luce::{Batches, Likelihood};
use crate::{ItemId, Rankings};

/// A pilot fit takes one ranking in this many.
const PILOT_SHARE: usize = 16;
/// With fewer showings of each item in it, a pilot ends too far off to save a step.
const LEAST_PILOT_SHOWINGS: usize = 100;
const PILOT_PRIOR: Penalty = Penalty { shape: Shape::Normal, scale: 3.0 };
const PILOT_LIMITS: Limits = Limits { iterations: 20, tolerance: 0.1 };

/// The warm start, unless it explains the rankings worse than equal worths do.
pub(super) fn from_warm_start(data: &Batches, fitted: &[ItemId], warm: &WarmStart) -> Vector {
    let warm = Vector::from_fn(fitted.len(), |i, _| warm.log_worth(fitted[i]));
    let (cold, mut likelihood) = (Vector::zeros(fitted.len()), Likelihood::new(data));
    if likelihood.move_to(&warm) > likelihood.move_to(&cold) { warm } else { cold }
}

/// Equal worths, or a rough fit to the first few of very many rankings.
pub(super) fn from_scratch(data: &Batches, rankings: &Rankings) -> Vector {
    let cold = Vector::zeros(data.item_count());
    if data.place_count() < PILOT_SHARE * LEAST_PILOT_SHOWINGS * data.item_count() {
        return cold;
    }
    let few = Batches::new(&rankings.first(rankings.len() / PILOT_SHARE));
    Modes::single(&few, Some(PILOT_PRIOR), cold, PILOT_LIMITS).mean
}
