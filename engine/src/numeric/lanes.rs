//! A few numbers worked on side by side, in the form that compiles to vector instructions.

use std::array;
use std::ops::{Add, Div, Mul, Sub};

pub(crate) const LANES: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(align(64))]
pub(crate) struct Lanes(pub [f64; LANES]);

impl Lanes {
    pub const ZERO: Self = Self([0.0; LANES]);
    pub const ONE: Self = Self([1.0; LANES]);

    #[inline(always)]
    pub fn any_below(self, limit: f64) -> bool {
        self.0.iter().fold(false, |any, &lane| any | (lane < limit))
    }

    pub fn map(self, function: impl Fn(f64) -> f64) -> Self {
        Self(self.0.map(function))
    }

    pub fn sum(self) -> f64 {
        self.0.iter().sum()
    }
}

macro_rules! lane_by_lane {
    ($($operator:ident $method:ident),*) => {$(
        impl $operator for Lanes {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(array::from_fn(|lane| self.0[lane].$method(other.0[lane])))
            }
        }
    )*};
}

lane_by_lane!(Add add, Sub sub, Mul mul, Div div);

/// Looks up a row of values for each row of indices.
///
/// This and [`scatter`] are loops of their own because the compiler gives up on arithmetic that is
/// mixed with checked indexing.
#[inline(always)]
pub(crate) fn gather(values: &[f64], indices: &[[u32; LANES]], rows: &mut Vec<Lanes>) {
    rows.resize(indices.len(), Lanes::ZERO);
    for (row, indices) in rows.iter_mut().zip(indices) {
        for (lane, &index) in row.0.iter_mut().zip(indices) {
            *lane = values[index as usize];
        }
    }
}

/// Adds each value to the total at its index. Indices may repeat.
#[inline(always)]
pub(crate) fn scatter(rows: &[Lanes], indices: &[[u32; LANES]], totals: &mut [f64]) {
    for (row, indices) in rows.iter().zip(indices) {
        for (lane, &index) in row.0.iter().zip(indices) {
            totals[index as usize] += lane;
        }
    }
}

/// Runs `work` with the vector instructions of this processor, which leave its result as it is.
/// Only code that is inlined gains, so mark the closure `#[inline(always)]`.
#[inline(always)]
pub(crate) fn vectorised<T>(work: impl FnOnce() -> T) -> T {
    pulp::Arch::new().dispatch(work)
}
