//! Small charts that stand in the cells of a table, one to a row.

use leptos::prelude::*;

use super::{percent, round_step};

/// The axis that all the rows of an interval chart share. It always holds zero.
#[derive(Clone, Copy)]
pub struct Scale {
    low: f64,
    high: f64,
    step: f64,
}

impl Scale {
    pub fn covering(values: impl Iterator<Item = f64>) -> Self {
        let (low, high) =
            values.fold((-0.1f64, 0.1f64), |(low, high), x| (low.min(x), high.max(x)));
        let margin = 0.04 * (high - low);
        Self { low: low - margin, high: high + margin, step: round_step((high - low) / 6.0) }
    }

    fn x(self, value: f64) -> String {
        percent((value - self.low) / (self.high - self.low))
    }

    fn ticks(self) -> impl Iterator<Item = f64> {
        let (first, last) = ((self.low / self.step).ceil(), (self.high / self.step).floor());
        (first as i32..=last as i32).map(move |index| f64::from(index) * self.step)
    }

    pub fn axis(self) -> impl IntoView {
        let decimals = (-self.step.log10().floor()).max(0.0) as usize;
        let label = |tick: f64| {
            let text = format!("{tick:.decimals$}").replace('-', "−");
            view! { <text x=self.x(tick) y="12">{text}</text> }
        };
        view! { <svg class="axis" aria-hidden="true">{self.ticks().map(label).collect_view()}</svg> }
    }

    pub fn interval(self, low: f64, estimate: f64, high: f64) -> impl IntoView {
        let rule = |tick: f64| {
            let class = if tick == 0.0 { "rule zero" } else { "rule" };
            view! { <line class=class x1=self.x(tick) x2=self.x(tick) y1="0" y2="100%" /> }
        };
        view! {
            <svg class="interval" aria-hidden="true">
                {self.ticks().map(rule).collect_view()}
                <line class="range" x1=self.x(low) x2=self.x(high) y1="50%" y2="50%" />
                <circle cx=self.x(estimate) cy="50%" r="5" />
            </svg>
        }
    }
}

pub fn bar(value: usize, most: usize) -> impl IntoView {
    view! {
        <svg class="bar" aria-hidden="true">
            <rect width=percent(value as f64 / most.max(1) as f64) height="100%" rx="2" />
        </svg>
    }
}
