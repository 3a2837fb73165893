//! Lines between labelled axes.

use leptos::prelude::*;

use super::percent;

/// Positions run from 0 to 1, rightwards and upwards.
pub struct Plot {
    /// What a screen reader says in place of the picture.
    pub summary: String,
    pub class: &'static str,
    pub x_labels: Vec<(f64, String)>,
    /// Each also gets a rule across the plot.
    pub y_labels: Vec<(f64, String)>,
    pub lines: Vec<Line>,
}

pub struct Line {
    pub class: String,
    pub points: Vec<(f64, f64)>,
}

impl Plot {
    pub fn view(self) -> AnyView {
        let x_label = |(x, text): (f64, String)| {
            let anchor = match x {
                0.0 => "start",
                1.0 => "end",
                _ => "middle",
            };
            view! { <text x=percent(x) y="100%" dy="20" text-anchor=anchor>{text}</text> }
        };
        let y_label = |(y, text): (f64, String)| {
            view! {
                <line class="rule" x2="100%" y1=percent(1.0 - y) y2=percent(1.0 - y) />
                <text x="-8" y=percent(1.0 - y) dy="0.35em" text-anchor="end">{text}</text>
            }
        };
        let line = |Line { class, points }| {
            let point =
                |(x, y): (f64, f64)| format!("{:.1},{:.1} ", 1000.0 * x, 1000.0 * (1.0 - y));
            let points: String = points.into_iter().map(point).collect();
            view! { <polyline class=class points=points /> }
        };
        view! {
            <div class=format!("plot {}", self.class) role="img" aria-label=self.summary>
                <svg>
                    {self.y_labels.into_iter().map(y_label).collect_view()}
                    {self.x_labels.into_iter().map(x_label).collect_view()}
                    <svg viewBox="0 0 1000 1000" preserveAspectRatio="none">
                        {self.lines.into_iter().map(line).collect_view()}
                    </svg>
                </svg>
            </div>
        }
        .into_any()
    }
}

/// Round numbers from 0 to `most`, at their places on an axis that ends there.
pub fn count_labels(most: usize) -> Vec<(f64, String)> {
    let label = |count: usize| (count as f64 / most as f64, crate::text::grouped(count));
    (0..=most).step_by(count_step(most)).map(label).collect()
}

pub fn count_step(most: usize) -> usize {
    super::round_step((most as f64 / 5.0).max(1.0)) as usize
}

/// A chart's numbers, folded away beneath it. The first column names the rows.
pub fn table_alternative(header: Vec<String>, rows: Vec<Vec<String>>) -> AnyView {
    view! { <details class="small"><summary>"Show as a table"</summary>{table(header, rows)}</details> }.into_any()
}

pub fn table(header: Vec<String>, rows: Vec<Vec<String>>) -> AnyView {
    let row = |cells: Vec<String>| view! { <tr>{cells.into_iter().map(|cell| view! { <td>{cell}</td> }).collect_view()}</tr> };
    view! {
        <table class="plain">
            <thead><tr>{header.into_iter().map(|name| view! { <th>{name}</th> }).collect_view()}</tr></thead>
            <tbody>{rows.into_iter().map(row).collect_view()}</tbody>
        </table>
    }
    .into_any()
}
