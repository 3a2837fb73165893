//! The models, each as the probability of one ranking given a utility for each of its items.

pub(super) mod benter;
pub(super) mod by_distance;
pub(super) mod davidson;
pub(super) mod extended;
mod family;
mod local;
pub(super) mod mallows;
pub(super) mod mallows_bradley_terry;
pub(super) mod pairs;
pub(super) mod plackett_luce;
pub(super) mod thurstone;
pub(super) mod triplet;

pub(super) use family::{Extra, Family, HALF_WINS, Ordered, RANKINGS, discordance};
pub(super) use local::LocalDerivatives;

use super::frame::Reordering;
use super::{AnalysisError, CoefficientKind};
