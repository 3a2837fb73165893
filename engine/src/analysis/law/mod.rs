//! A model with values for its parameters.
//!
//! This file says what each kind of law is made of. The others check and use any law through that.

mod checks;
mod parameters;
mod probabilities;

use std::sync::Arc;

pub use parameters::{LawParameters, MissingParameter};

use super::families::Family;
use super::families::benter::Benter;
use super::families::by_distance::{ByDistance, MOST_COUNTED};
use super::families::extended::{Extended, MOST_PLACES};
use super::families::mallows::Mallows;
use super::families::mallows_bradley_terry::{MOST_SUMMED_ONCE, MallowsBradleyTerry};
use super::families::pairs::Pairs;
use super::families::plackett_luce::PlackettLuce;
use super::families::thurstone::{MOST_INTEGRATED, Thurstone};
use super::families::triplet::Triplets;
use super::{Breaking, Triplet};
use crate::data::ascending;
use crate::plackett_luce::TieMethod;
use crate::{Distance, ItemId, Rankings, Stagewise};

/// A distribution over rankings. Log-worths are indexed by [`ItemId`].
///
/// ```
/// use rankwise_engine::{ItemId, Law, Ranking, Rankings};
///
/// // First place is filled first, then last place, then the rest.
/// let log_worths = [0.1, 0.2, 0.3, 0.4].map(f64::ln).into();
/// let law = Law::PlackettLuce { log_worths, powers: vec![], reference_order: vec![0, 3, 1, 2] };
/// let mut rankings = Rankings::new(4);
/// rankings.push(&Ranking::new([3, 2, 0, 1].map(ItemId::new).into())?, 1.0)?;
/// assert!((law.log_likelihood(&rankings)?.exp() - 0.1).abs() < 1e-12);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[doc(alias("RankingDistribution", "distribution"))]
pub enum Law {
    /// Plackett-Luce, with or without Benter's powers and a reference order.
    PlackettLuce {
        /// Each stage chooses in proportion to `exp(power × log-worth)`.
        log_worths: Vec<f64>,
        /// Benter's, from the second stage on. The last serves all later stages too. Empty for none.
        powers: Vec<f64>,
        /// The place that each stage fills, from 0. Empty for best first.
        reference_order: Vec<usize>,
    },
    /// Plackett-Luce from the worst item up.
    Reverse {
        /// Higher is better: the worst is chosen in proportion to `exp(−log-worth)`.
        log_worths: Vec<f64>,
    },
    /// Of rankings of two: Bradley-Terry, or else Thurstone.
    Pairs {
        /// The chance of a win depends on their difference alone.
        log_worths: Vec<f64>,
        /// True for Bradley-Terry, and false for Thurstone.
        is_logistic: bool,
    },
    /// All pairs are compared, until the results make an order.
    MallowsBradleyTerry {
        /// A ranking weighs `exp Σ s λ`, where s is the number of items that each one beats.
        log_worths: Vec<f64>,
    },
    /// Of rankings of three.
    Triplet {
        /// Only their differences matter.
        log_worths: Vec<f64>,
        /// Without a `psi`, the comparisons are independent.
        shape: Triplet,
        /// The power in forms 4a, 4b, 7a and 7b. The others ignore it.
        beta: f64,
    },
    /// Rankings gather round one order.
    Mallows {
        /// That order, best first. It holds every item once.
        centre: Vec<ItemId>,
        /// One for each stage, and higher for closer. The last serves all later stages too.
        thetas: Vec<f64>,
    },
    /// Each place has weights of its own.
    Stagewise {
        /// The item of each row of the matrix.
        items: Vec<ItemId>,
        /// The C-matrix.
        weights: Stagewise,
    },
    /// Groups of people, each with its share of them.
    Mixture(Vec<(f64, Law)>),
    /// The items are sorted by their log-worths plus normal noise, with the variance ½.
    Thurstone {
        /// Only their differences matter.
        log_worths: Vec<f64>,
    },
    /// Rankings gather round one order, by any distance.
    MallowsByDistance {
        /// That order, best first. It holds every item once.
        centre: Vec<ItemId>,
        /// A ranking weighs `exp(−θ × its distance)`.
        theta: f64,
        /// From the ranking to the centre's order of the same items.
        distance: Distance,
    },
    /// As [`Triplet`](Self::Triplet), with Torsney's further power.
    TripletWithAlpha {
        /// Only their differences matter.
        log_worths: Vec<f64>,
        /// Without a `psi`, the comparisons are independent.
        shape: Triplet,
        /// The other power in forms 4a, 4b, 7a and 7b.
        alpha: f64,
        /// As in [`Triplet`](Self::Triplet).
        beta: f64,
    },
}

/// A family, with its log-worths and its own parameters.
type Parts = (Arc<dyn Family>, Vec<f64>, Vec<f64>);

impl Law {
    /// The plain model: best first, and with no powers.
    pub fn plackett_luce(log_worths: Vec<f64>) -> Self {
        Self::PlackettLuce { log_worths, powers: Vec::new(), reference_order: Vec::new() }
    }

    /// Best first. For a mixture, that of the first group.
    pub fn typical_order(&self) -> Vec<ItemId> {
        match self {
            Self::Mallows { centre, .. } | Self::MallowsByDistance { centre, .. } => centre.clone(),
            Self::Stagewise { items, weights } => {
                let mean = |row: &Vec<f64>| (0..).zip(row).map(|(at, it)| f64::from(at) * it).sum();
                let places: Vec<f64> = weights.p_matrix().iter().map(mean).collect();
                ascending(&places).into_iter().map(|row| items[row]).collect()
            }
            Self::Mixture(groups) => groups.first().map_or(Vec::new(), |it| it.1.typical_order()),
            _ => {
                let losses: Vec<_> = self.log_worths().iter().map(|it| -it).collect();
                let early: Vec<_> = ascending(&losses).into_iter().map(ItemId::new).collect();
                let order = self.reference_order();
                // A subset's stages stand for equal stretches of the whole list.
                let place = |at: usize| order.get(at * order.len() / early.len());
                let places: Vec<_> = (0..early.len()).map(place).collect();
                let falls = order.first() > order.last();
                let keys: Vec<_> = (0_isize..)
                    .zip(places)
                    .map(|(at, it)| (it, if falls { -at } else { at }))
                    .collect();
                ascending(&keys).into_iter().map(|at| early[at]).collect()
            }
        }
    }

    /// The one size of ranking that it is made for, if there is one.
    pub fn size(&self) -> Option<usize> {
        match self {
            Self::Pairs { .. } => Some(2),
            Self::Triplet { .. } | Self::TripletWithAlpha { .. } => Some(3),
            Self::Stagewise { items, .. } => Some(items.len()),
            Self::Mixture(groups) => groups.first()?.1.size(),
            _ => Some(self.reference_order().len()).filter(|&size| size > 0),
        }
    }

    /// From the items with data to the whole list. The others are average, or last in a centre.
    pub(super) fn widened(mut self, fitted: &[ItemId], item_count: usize) -> Self {
        match &mut self {
            Self::PlackettLuce { log_worths, .. }
            | Self::Reverse { log_worths }
            | Self::Pairs { log_worths, .. }
            | Self::MallowsBradleyTerry { log_worths }
            | Self::Thurstone { log_worths }
            | Self::TripletWithAlpha { log_worths, .. }
            | Self::Triplet { log_worths, .. } => {
                let own = std::mem::replace(log_worths, vec![0.0; item_count]);
                fitted.iter().zip(own).for_each(|(item, own)| log_worths[item.index()] = own);
            }
            Self::Mallows { centre, .. } | Self::MallowsByDistance { centre, .. } => {
                centre.iter_mut().for_each(|item| *item = fitted[item.index()]);
                let all = (0..item_count).map(ItemId::new);
                centre.extend(all.filter(|item| fitted.binary_search(item).is_err()));
            }
            Self::Stagewise { .. } | Self::Mixture(_) => {}
        }
        self
    }

    fn log_worths(&self) -> &[f64] {
        match self {
            Self::PlackettLuce { log_worths, .. }
            | Self::Reverse { log_worths }
            | Self::Pairs { log_worths, .. }
            | Self::MallowsBradleyTerry { log_worths }
            | Self::Thurstone { log_worths }
            | Self::TripletWithAlpha { log_worths, .. }
            | Self::Triplet { log_worths, .. } => log_worths,
            _ => &[],
        }
    }

    fn reference_order(&self) -> &[usize] {
        if let Self::PlackettLuce { reference_order, .. } = self { reference_order } else { &[] }
    }

    /// Whether it chooses from the worst item up.
    fn is_reversed(&self) -> bool {
        matches!(self, Self::Reverse { .. })
    }

    fn takes_ties(&self) -> bool {
        matches!(self, Self::PlackettLuce { .. } | Self::Reverse { .. })
            && self.reference_order().is_empty()
    }

    /// The most items in a ranking, where the work sets a limit.
    fn most_items(&self) -> Option<usize> {
        match self {
            Self::MallowsBradleyTerry { .. } => Some(MOST_SUMMED_ONCE),
            Self::MallowsByDistance { .. } => Some(MOST_COUNTED),
            Self::Thurstone { .. } => Some(MOST_INTEGRATED),
            _ => None,
        }
    }

    fn knows(&self, item: ItemId) -> bool {
        match self {
            Self::Stagewise { items, .. } => items.contains(&item),
            Self::Mallows { centre, .. } | Self::MallowsByDistance { centre, .. } => {
                item.index() < centre.len()
            }
            _ => item.index() < self.log_worths().len(),
        }
    }

    /// What is wrong with its parameters.
    fn fault(&self) -> Option<&'static str> {
        let is_order = |order: Vec<usize>| ascending(&ascending(&order)) == order;
        let are_within =
            |values: &[f64], least: f64| values.iter().all(|it| (least..1e6).contains(it));
        let is_sound = match self {
            Self::PlackettLuce { powers, reference_order: order, .. } => {
                are_within(powers, 0.0) && is_order(order.clone()) && order.len() <= MOST_PLACES
            }
            Self::Triplet { shape, beta, .. } => {
                are_within(&[*beta], 0.0) && are_within(shape.psi.as_slice(), 1e-6)
            }
            Self::Mallows { centre, thetas } => {
                let centre = centre.iter().map(|item| item.index()).collect();
                !thetas.is_empty() && are_within(thetas, 0.0) && is_order(centre)
            }
            Self::TripletWithAlpha { shape, alpha, beta, .. } => {
                are_within(&[*alpha, *beta], 0.0) && are_within(shape.psi.as_slice(), 1e-6)
            }
            Self::MallowsByDistance { centre, theta, .. } => {
                are_within(&[*theta], 0.0) && is_order(centre.iter().map(|it| it.index()).collect())
            }
            Self::Stagewise { items, weights } => items.len() == weights.item_count(),
            Self::Mixture(_) => return Some("a group cannot be a mixture itself"),
            _ => true,
        };
        let is_sound = is_sound && are_within(self.log_worths(), -1e6);
        (!is_sound)
            .then_some("a parameter is missing or out of range, or an order has a gap or a repeat")
    }

    /// For rankings of up to `size` items.
    fn parts(&self, size: usize) -> Parts {
        let (none, worths) = (Rankings::new(0), self.log_worths().to_vec());
        let plain = PlackettLuce::new(&none, TieMethod::default());
        match self {
            Self::PlackettLuce { powers, reference_order: order, .. } => {
                let later = powers.iter().chain(powers.last().into_iter().cycle());
                let powers: Vec<_> = later.take(size - 1).copied().collect();
                let mut family: Arc<dyn Family> = Arc::new(plain.clone());
                if !powers.is_empty() {
                    let is_used: Vec<_> = (0..size).map(|place| place > 0).collect();
                    family = Arc::new(Benter::with_powers_at(&is_used, plain));
                }
                if !order.is_empty() {
                    family = Arc::new(Extended { chooser: family, order: order.clone() });
                }
                (family, worths, powers)
            }
            Self::Reverse { .. } => {
                (Arc::new(plain), worths.iter().map(|it| -it).collect(), Vec::new())
            }
            Self::Pairs { is_logistic, .. } => {
                let pairs = Pairs::new(&none, *is_logistic, Breaking::Full, 0.0);
                (Arc::new(pairs.expect("0 is a power")), worths, Vec::new())
            }
            Self::MallowsBradleyTerry { .. } => (Arc::new(MallowsBradleyTerry), worths, Vec::new()),
            Self::Thurstone { .. } => (Arc::new(Thurstone), worths, Vec::new()),
            Self::Triplet { shape, beta, .. } => (triplets(shape, 1.0, *beta), worths, Vec::new()),
            Self::TripletWithAlpha { shape, alpha, beta, .. } => {
                (triplets(shape, *alpha, *beta), worths, Vec::new())
            }
            Self::MallowsByDistance { centre, theta, distance } => {
                let family =
                    ByDistance::new(centre.iter().map(|it| it.index()).collect(), *distance);
                (Arc::new(family), vec![0.0; centre.len()], vec![*theta])
            }
            Self::Mallows { centre, thetas } => {
                let family =
                    Mallows::new(centre.iter().map(|it| it.index()).collect(), Some(thetas.len()));
                (Arc::new(family), vec![0.0; centre.len()], thetas.clone())
            }
            Self::Stagewise { .. } | Self::Mixture(_) => unreachable!("they have no family"),
        }
    }
}

fn triplets(shape: &Triplet, alpha: f64, beta: f64) -> Arc<dyn Family> {
    Arc::new(Triplets::new(Triplet { psi: shape.psi.or(Some(1.0)), ..*shape }, alpha, Some(beta)))
}
