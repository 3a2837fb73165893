//! Numbers that carry their first and second derivatives by N variables.

use std::array::from_fn;
use std::ops::{Add, Mul, Neg, Sub};

#[derive(Clone, Copy)]
pub(crate) struct Jet<const N: usize> {
    pub value: f64,
    pub gradient: [f64; N],
    pub hessian: [[f64; N]; N],
}

impl<const N: usize> Jet<N> {
    pub fn constant(value: f64) -> Self {
        Self { value, gradient: [0.0; N], hessian: [[0.0; N]; N] }
    }

    pub fn variable(index: usize, value: f64) -> Self {
        Self { gradient: from_fn(|at| f64::from(at == index)), ..Self::constant(value) }
    }

    /// The chain rule, given a function's value and its two derivatives at `self.value`.
    pub fn through(self, value: f64, slope: f64, bend: f64) -> Self {
        let Self { gradient, hessian, .. } = self;
        let entry = |i: usize, j: usize| slope * hessian[i][j] + bend * gradient[i] * gradient[j];
        Self {
            value,
            gradient: gradient.map(|it| slope * it),
            hessian: from_fn(|i| from_fn(|j| entry(i, j))),
        }
    }

    pub fn exp(self) -> Self {
        let value = self.value.exp();
        self.through(value, value, value)
    }

    pub fn ln(self) -> Self {
        self.through(self.value.ln(), self.value.recip(), -self.value.powi(-2))
    }

    pub fn sqrt(self) -> Self {
        let root = self.value.sqrt();
        self.through(root, 0.5 / root, -0.25 / (root * self.value))
    }

    /// `ln Σ exp`, without overflow.
    pub fn log_sum(terms: &[Self]) -> Self {
        let high = Self::constant(terms.iter().map(|it| it.value).fold(f64::MIN, f64::max));
        high + terms.iter().fold(Self::constant(0.0), |sum, &it| sum + (it - high).exp()).ln()
    }
}

impl<const N: usize> Add for Jet<N> {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            value: self.value + other.value,
            gradient: from_fn(|i| self.gradient[i] + other.gradient[i]),
            hessian: from_fn(|i| from_fn(|j| self.hessian[i][j] + other.hessian[i][j])),
        }
    }
}

impl<const N: usize> Neg for Jet<N> {
    type Output = Self;

    fn neg(self) -> Self {
        self.through(-self.value, -1.0, 0.0)
    }
}

impl<const N: usize> Sub for Jet<N> {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl<const N: usize> Mul for Jet<N> {
    type Output = Self;

    #[expect(clippy::suspicious_arithmetic_impl, reason = "the product rule adds")]
    fn mul(self, other: Self) -> Self {
        let half = |a: &Self, b: &Self, i: usize, j: usize| {
            a.value * b.hessian[i][j] + a.gradient[i] * b.gradient[j]
        };
        Self {
            value: self.value * other.value,
            gradient: from_fn(|i| self.value * other.gradient[i] + other.value * self.gradient[i]),
            hessian: from_fn(|i| {
                from_fn(|j| half(&self, &other, i, j) + half(&other, &self, i, j))
            }),
        }
    }
}
