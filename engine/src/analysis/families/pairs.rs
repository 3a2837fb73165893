//! Bradley-Terry and Thurstone, on the pairs that a ranking is broken into:
//!
//! `ln P = Σ m^−power ln F(u[winner] − u[loser])`
//!
//! F is the logistic or the normal distribution function, and m is the number of items after the
//! winner's place. Tied items each win half a comparison.

use std::f64::consts::{PI, SQRT_2};
use std::fmt;
use std::str::FromStr;

use rand::RngExt;
use rand::rngs::StdRng;
use statrs::function::erf::erfc;

use super::{AnalysisError, Family, HALF_WINS, LocalDerivatives, RANKINGS, Reordering};
use crate::Rankings;
use crate::data::Observation;

const POWERS: std::ops::RangeInclusive<f64> = -4.0..=4.0;
/// Below this, the normal distribution function is about to underflow.
const FAR_TAIL: f64 = -30.0;

/// Which pairs a ranking is broken into. As text: `full`, `adjacent` or `top-3`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Breaking {
    /// Every pair that it orders.
    #[default]
    Full,
    /// Only neighbours. Its estimates are biased however many rankings there are.
    Adjacent,
    /// The pairs whose winner is in the first so many places.
    Top(usize),
}

impl FromStr for Breaking {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        match (name, name.strip_prefix("top-").and_then(|places| places.parse().ok())) {
            ("full", _) => Ok(Self::Full),
            ("adjacent", _) => Ok(Self::Adjacent),
            (_, Some(places @ 1..)) => Ok(Self::Top(places)),
            _ => Err("give full, adjacent, or top-H with a number for H, such as top-3".into()),
        }
    }
}

impl fmt::Display for Breaking {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Full => f.write_str("full"),
            Self::Adjacent => f.write_str("adjacent"),
            Self::Top(places) => write!(f, "top-{places}"),
        }
    }
}

pub(in crate::analysis) struct Pairs {
    is_logistic: bool,
    breaking: Breaking,
    power: f64,
    /// Whether any ranking gives more than one pair.
    is_composite: bool,
    has_ties: bool,
}

impl Pairs {
    pub fn new(
        rankings: &Rankings,
        is_logistic: bool,
        breaking: Breaking,
        power: f64,
    ) -> Result<Self, AnalysisError> {
        if !POWERS.contains(&power) {
            let (least, most) = POWERS.into_inner();
            return Err(AnalysisError::Unsuited(format!(
                "The breaking power is {power}. Give a number from {least} to {most}."
            )));
        }
        let is_composite = rankings.observations().any(|seen| seen.items.len() > 2);
        Ok(Self { is_logistic, breaking, power, is_composite, has_ties: rankings.has_ties() })
    }
}

/// `ln F`, its slope, and minus its second derivative.
pub(super) fn log_distribution(is_logistic: bool, lead: f64) -> (f64, f64, f64) {
    if is_logistic {
        let upset = 1.0 / (1.0 + lead.exp());
        return (lead.min(0.0) - (-lead.abs()).exp().ln_1p(), upset, upset / (1.0 + (-lead).exp()));
    }
    let log_density = -0.5 * (lead * lead + (2.0 * PI).ln());
    let log_chance = if lead > FAR_TAIL {
        (0.5 * erfc(-lead / SQRT_2)).ln()
    } else {
        let inverse = lead.powi(-2);
        log_density - (-lead).ln()
            + (-inverse * (1.0 - 3.0 * inverse * (1.0 - 5.0 * inverse))).ln_1p()
    };
    let hazard = (log_density - log_chance).exp();
    (log_chance, hazard, hazard * (hazard + lead))
}

impl Family for Pairs {
    fn differentiate(
        &self,
        seen: Observation,
        utilities: &[f64],
        _: &[f64],
        local: &mut LocalDerivatives,
    ) -> f64 {
        let (count, mut value) = (utilities.len(), 0.0);
        let mut groups = seen.groups().peekable();
        while let Some(group) = groups.next() {
            let losers = match self.breaking {
                Breaking::Top(places) if group.start >= places => break,
                Breaking::Adjacent => group.end..groups.peek().map_or(count, |next| next.end),
                _ => group.end..count,
            };
            let weight = ((count - group.start - 1).max(1) as f64).powf(-self.power);
            for winner in group.clone() {
                let equals = group
                    .clone()
                    .filter(|&other| other != winner)
                    .map(|other| (other, 0.5 * weight));
                for (loser, weight) in equals.chain(losers.clone().map(|loser| (loser, weight))) {
                    let (log_chance, slope, bend) =
                        log_distribution(self.is_logistic, utilities[winner] - utilities[loser]);
                    value += weight * log_chance;
                    local.gradient[winner] += weight * slope;
                    local.gradient[loser] -= weight * slope;
                    local.add_pair(winner.max(loser), winner.min(loser), weight * bend);
                }
            }
        }
        value
    }

    /// Of a ranking of two.
    fn sample(
        &self,
        seen: Observation,
        utilities: &[f64],
        _: &[f64],
        rng: &mut StdRng,
    ) -> Reordering {
        let stays = rng.random::<f64>()
            < log_distribution(self.is_logistic, utilities[0] - utilities[1]).0.exp();
        Reordering::like(seen, if stays { vec![0, 1] } else { vec![1, 0] })
    }

    fn basis(&self) -> String {
        match (self.is_composite, self.has_ties) {
            (false, false) => RANKINGS.into(),
            (false, true) => HALF_WINS.into(),
            (true, _) => {
                format!("the pairs, by {} breaking with the power {}", self.breaking, self.power)
            }
        }
    }

    fn is_composite(&self) -> bool {
        self.is_composite
    }

    fn caution(&self) -> Option<String> {
        let caution = match self.breaking {
            _ if !self.is_composite => return None,
            Breaking::Adjacent => {
                "Adjacent breaking is inconsistent: its estimates stay biased however many rankings there are. Use full breaking."
            }
            _ if self.power != 0.0 => {
                "Weighing pairs by their place can bias the estimates. The likelihood, AIC and BIC are of pairs, and do not compare with those of whole rankings."
            }
            _ => {
                "The likelihood, AIC and BIC are of pairs, and do not compare with those of whole rankings."
            }
        };
        Some(caution.into())
    }
}
