//! Torsney's models of three items. For the order i, j, k, with `u = λi − λj` and `v = λj − λk`,
//! the probability is `G(u, v)` over the sum of G for all six orders.

use std::str::FromStr;

use rand::rngs::StdRng;

use super::pairs::log_distribution;
use super::{CoefficientKind, Extra, Family, LocalDerivatives, Reordering};
use crate::analysis::names::named;
use crate::data::Observation;
use crate::numeric::{Jet, draw_index, normalise};

/// The three utilities, and up to two of the model's own parameters.
const VARIABLES: usize = 5;
const ORDERS: [[usize; 3]; 6] = [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];
const LOG_PSI_LIMIT: f64 = 7.0;
const LARGEST_BETA: f64 = 20.0;

/// Which of the models of three items.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Triplet {
    /// How the two comparisons are joined.
    pub form: TripletForm,
    /// The chance of winning one comparison.
    pub marginal: Marginal,
    /// Of the copula, in the forms that have one. Without it, it is estimated.
    pub psi: Option<f64>,
}

impl Triplet {
    /// Every shape but the default, less three that are other models under another name.
    pub(in crate::analysis) fn alternatives() -> impl Iterator<Item = Self> {
        use TripletForm::{Five, SixA, SixB};
        let shapes = TripletForm::ALL.iter().flat_map(|&form| {
            Marginal::ALL.iter().map(move |&marginal| Self { form, marginal, psi: None })
        });
        let is_new =
            |it: &Self| it.marginal == Marginal::Normal || ![Five, SixA, SixB].contains(&it.form);
        shapes.filter(|&it| it != Self::default()).filter(is_new)
    }

    /// Why its ψ cannot be used.
    pub(in crate::analysis) fn refusal(self) -> Option<String> {
        let psi = self.psi?;
        if !self.form.has_copula() {
            let form = self.form.name();
            return Some(format!(
                "Form {form} has no copula. Leave out --psi, or use a form from 1 to 4b."
            ));
        }
        (!(-LOG_PSI_LIMIT..=LOG_PSI_LIMIT).contains(&psi.ln())).then(|| {
            "Give a --psi from 0.001 to 1000, or leave it out to have it estimated.".into()
        })
    }
}

/// Torsney's ways to weigh the order i, j, k, with `u = λi − λj` and `v = λj − λk`.
///
/// G, for the marginal F, Plackett's copula H, `y = F(−u) / F(u)` and `z = F(−v) / F(v)`. Torsney's
/// power α is 1, unless [`Analyser::alpha`](crate::Analyser::alpha) gives another.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum TripletForm {
    /// `H(F(u), F(v))`
    #[default]
    One,
    /// `H(F(u), F(u + v)) F(v)`
    Two,
    /// `H(F(u + v), F(v)) F(u)`
    Three,
    /// `H(F(u), F(u + v)) F(v)^β`
    FourA,
    /// `H(F(u + v)^β, F(v)^β) F(u)`
    FourB,
    /// `1 / (1 + y + z + y²z + yz² + y²z²)`
    Five,
    /// `1 / ((1 + y + yz) (1 + z))`
    SixA,
    /// `1 / ((1 + z + yz) (1 + y))`
    SixB,
    /// `1 / ((1 + y + yz) (1 + z^β))`
    SevenA,
    /// `1 / ((1 + z^β + (yz)^β) (1 + y))`
    SevenB,
}

impl TripletForm {
    /// In the order of their names.
    pub const ALL: &[Self] = {
        use TripletForm::*;
        &[One, Two, Three, FourA, FourB, Five, SixA, SixB, SevenA, SevenB]
    };

    /// From `1` to `7b`. [`str::parse`] reads it back.
    pub fn name(self) -> &'static str {
        ["1", "2", "3", "4a", "4b", "5", "6a", "6b", "7a", "7b"][self as usize]
    }

    /// Whether it has the parameter ψ, as forms 1 to 4b do.
    pub fn has_copula(self) -> bool {
        matches!(self, Self::One | Self::Two | Self::Three | Self::FourA | Self::FourB)
    }

    pub(in crate::analysis) fn has_beta(self) -> bool {
        matches!(self, Self::FourA | Self::FourB | Self::SevenA | Self::SevenB)
    }
}

impl FromStr for TripletForm {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        named(Self::ALL, Self::name, name)
    }
}

/// F, which turns a lead u in log-worth into the chance of winning one comparison.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Marginal {
    /// `1 / (1 + exp(−u))`
    #[default]
    Logistic,
    /// `Φ(u)`
    Normal,
}

impl Marginal {
    /// The default first.
    pub const ALL: &[Self] = &[Self::Logistic, Self::Normal];

    /// `logistic` or `normal`. [`str::parse`] reads it back.
    pub fn name(self) -> &'static str {
        ["logistic", "normal"][self as usize]
    }
}

impl FromStr for Marginal {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        named(Self::ALL, Self::name, name)
    }
}

pub(in crate::analysis) struct Triplets {
    shape: Triplet,
    alpha: f64,
    /// Without it, β is estimated.
    beta: Option<f64>,
    /// `ln ψ` and β, as far as they are estimated.
    extras: Vec<Extra>,
}

impl Triplets {
    pub fn new(mut shape: Triplet, alpha: f64, beta: Option<f64>) -> Self {
        shape.psi = if shape.form.has_copula() { shape.psi } else { Some(1.0) };
        let beta = if shape.form.has_beta() { beta } else { Some(1.0) };
        let extra = |name: &str, kind, start, bounds, precision| Extra {
            name: name.into(),
            kind,
            start,
            bounds,
            precision,
        };
        let psi =
            extra("psi", CoefficientKind::Association, 0.0, -LOG_PSI_LIMIT..=LOG_PSI_LIMIT, 0.25);
        let power = extra("beta", CoefficientKind::Power, 1.0, 0.0..=LARGEST_BETA, 0.0);
        let extras = [shape.psi.is_none().then_some(psi), beta.is_none().then_some(power)];
        let alpha = if shape.form.has_beta() { alpha } else { 1.0 };
        Self { shape, alpha, beta, extras: extras.into_iter().flatten().collect() }
    }

    /// ψ and β.
    fn parameters<const N: usize>(&self, extras: &[f64]) -> (Jet<N>, Jet<N>) {
        let free = |at: usize| Jet::variable(3 + at, extras[at]);
        let psi = self.shape.psi.map_or_else(|| free(0).exp(), Jet::constant);
        (psi, self.beta.map_or_else(|| free(extras.len() - 1), Jet::constant))
    }

    /// `ln G` of each of [`ORDERS`], with its derivatives by the first N variables.
    fn log_weights<const N: usize>(&self, utilities: &[f64], extras: &[f64]) -> [Jet<N>; 6] {
        use TripletForm::*;
        let ((psi, beta), zero) = (self.parameters(extras), Jet::constant(0.0));
        let f = |winner: usize, loser: usize| {
            let utility = |place: usize| Jet::variable(place, utilities[place]);
            let lead = utility(winner) - utility(loser);
            let (value, slope, bend) =
                log_distribution(self.shape.marginal == Marginal::Logistic, lead.value);
            lead.through(value, slope, -bend)
        };
        let (h, alpha) = (|r, s| log_copula(r, s, psi), Jet::constant(self.alpha));
        ORDERS.map(|[i, j, k]| {
            let (y, z) = (|| f(j, i) - f(i, j), || f(k, j) - f(j, k));
            let best_of_three = |a: Jet<N>, b: Jet<N>| -Jet::log_sum(&[zero, a, a + b]);
            match self.shape.form {
                One => h(f(i, j), f(j, k)),
                Two | FourA => h(alpha * f(i, j), alpha * f(i, k)) + beta * f(j, k),
                Three | FourB => h(beta * f(i, k), beta * f(j, k)) + alpha * f(i, j),
                Five => {
                    let (y, z) = (y(), z());
                    -Jet::log_sum(&[zero, y, z, y + y + z, y + z + z, y + y + z + z])
                }
                SixA | SevenA => {
                    best_of_three(alpha * y(), alpha * z()) - Jet::log_sum(&[zero, beta * z()])
                }
                SixB | SevenB => {
                    best_of_three(beta * z(), beta * y()) - Jet::log_sum(&[zero, alpha * y()])
                }
            }
        })
    }
}

/// From `ln r` and `ln s`, in a form that holds at ψ = 1 too:
///
/// `H = 2 ψ r s / (a + √(a² − 4 ψ (ψ − 1) r s))`, where `a = 1 + (ψ − 1) (r + s)`
fn log_copula<const N: usize>(log_r: Jet<N>, log_s: Jet<N>, psi: Jet<N>) -> Jet<N> {
    let [one, two, four] = [1.0, 2.0, 4.0].map(Jet::constant);
    let (r, s) = (log_r.exp(), log_s.exp());
    let a = one + (psi - one) * (r + s);
    (two * psi).ln() + log_r + log_s - (a + (a * a - four * psi * (psi - one) * r * s).sqrt()).ln()
}

impl Family for Triplets {
    fn differentiate(
        &self,
        seen: Observation,
        utilities: &[f64],
        extras: &[f64],
        local: &mut LocalDerivatives,
    ) -> f64 {
        let weights = self.log_weights::<VARIABLES>(utilities, extras);
        // If only the best is known, either of the first two orders may hold.
        let own = if seen.is_whole() { weights[0] } else { Jet::log_sum(&weights[..2]) };
        let found = own - Jet::log_sum(&weights);
        for at in 0..3 + extras.len() {
            local.gradient[at] = found.gradient[at];
            local.row_mut(at).iter_mut().zip(found.hessian[at]).for_each(|(it, bend)| *it = -bend);
        }
        found.value
    }

    fn sample(
        &self,
        seen: Observation,
        utilities: &[f64],
        extras: &[f64],
        rng: &mut StdRng,
    ) -> Reordering {
        let mut chances = self.log_weights::<0>(utilities, extras).map(|it| it.value);
        normalise(&mut chances);
        Reordering::like(seen, ORDERS[draw_index(&chances, rng)].into())
    }

    fn extras(&self) -> &[Extra] {
        &self.extras
    }

    fn simpler(&self) -> Option<Box<dyn Family>> {
        let shape = Triplet { psi: self.shape.psi.or(Some(1.0)), ..self.shape };
        (!self.extras.is_empty()).then(|| Box::new(Self::new(shape, self.alpha, Some(1.0))) as _)
    }
}
