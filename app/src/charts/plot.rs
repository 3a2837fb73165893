//! Lines between labelled axes.

use leptos::prelude::*;

use super::figure::{
    ACCENT, Canvas, Caption, EDGE, MARGIN, MUTED, ROW, RULE, TEXT, TOP, names_end, shortened,
};
use super::percent;

/// In a file.
const SIZE: (f64, f64) = (560.0, 280.0);

type Xy = (f64, f64);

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
    /// For the legend of a file. Empty for a line that needs none.
    pub label: String,
    pub points: Vec<(f64, f64)>,
}

impl Plot {
    pub fn view(self) -> AnyView {
        self.view_under(().into_any())
    }

    pub(super) fn view_under(self, marks: AnyView) -> AnyView {
        let x_label = |(x, text): (f64, String)| {
            view! { <text x=percent(x) y="100%" dy="20" text-anchor=anchor(x)>{text}</text> }
        };
        let y_label = |(y, text): (f64, String)| {
            view! {
                <line class="rule" x2="100%" y1=percent(1.0 - y) y2=percent(1.0 - y) />
                <text x="-8" y=percent(1.0 - y) dy="0.35em" text-anchor="end">{text}</text>
            }
        };
        let line = |Line { class, points, .. }| {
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
                    {marks}
                </svg>
            </div>
        }
        .into_any()
    }

    pub fn svg(&self, caption: &Caption, x_title: &str) -> String {
        self.svg_under(caption, x_title, |_, _| 0.0)
    }

    /// `mark` is told where positions fall, and returns the room that it has taken on the right.
    pub(super) fn svg_under(
        &self,
        caption: &Caption,
        x_title: &str,
        mark: impl FnOnce(&mut Canvas, &dyn Fn(Xy) -> Xy) -> f64,
    ) -> String {
        let left = names_end(self.y_labels.iter().map(|(_, text)| text.as_str())) + 8.0;
        let at = |(x, y): (f64, f64)| (left + SIZE.0 * x, TOP + SIZE.1 * (1.0 - y));
        let (right, bottom) = at((1.0, 0.0));
        let mut canvas = Canvas::default();
        for (y, text) in &self.y_labels {
            canvas.rule(at((0.0, *y)), at((1.0, *y)), RULE);
            canvas.text((left - 8.0, at((0.0, *y)).1), "end", MUTED, text);
        }
        for (x, text) in &self.x_labels {
            canvas.text((at((*x, 0.0)).0, bottom + 16.0), anchor(*x), MUTED, text);
        }
        canvas.text((at((0.5, 0.0)).0, bottom + 40.0), "middle", MUTED, x_title);
        for line in &self.lines {
            canvas
                .line(&line.points.iter().copied().map(at).collect::<Vec<_>>(), &pen(&line.class));
        }
        // In the order of the lines' ends, each as near to its end as the others allow.
        let mut named: Vec<_> = self.lines.iter().filter(|line| !line.label.is_empty()).collect();
        let end = |line: &Line| at(line.points.last().copied().unwrap_or_default()).1;
        named.sort_by(|a, b| end(a).total_cmp(&end(b)));
        let mut y = f64::NEG_INFINITY;
        for line in &named {
            y = end(line).max(y + 0.75 * ROW);
            canvas.line(&[(right + 12.0, y), (right + 36.0, y)], &pen(&line.class));
            canvas.text((right + 44.0, y), "start", TEXT, &shortened(&line.label));
        }
        let legend = names_end(named.iter().map(|line| line.label.as_str())) + 44.0 - MARGIN;
        let room = mark(&mut canvas, &at);
        canvas.finish(
            caption,
            right + if named.is_empty() { room } else { legend },
            y.max(bottom + 44.0),
        )
    }
}

fn anchor(x: f64) -> &'static str {
    match x {
        0.0 => "start",
        1.0 => "end",
        _ => "middle",
    }
}

/// What the style sheet gives a line of this class.
fn pen(class: &str) -> String {
    let (colour, width, more) = match class {
        "area" => return format!(r#"fill="{ACCENT}" fill-opacity="0.12""#),
        "main" | "leader-0" => (ACCENT, 3.5, ""),
        "leader-1" => (ACCENT, 2.5, r#" stroke-opacity="0.7""#),
        "leader-2" => (ACCENT, 2.0, r#" stroke-opacity="0.5""#),
        "other-0" => (ACCENT, 2.5, r#" stroke-dasharray="0.1 5""#),
        "other-1" => (ACCENT, 2.0, r#" stroke-dasharray="7 5""#),
        "other-2" => (ACCENT, 1.25, ""),
        "whisker" => (ACCENT, 1.5, r#" stroke-opacity="0.3""#),
        "target" => (TEXT, 1.0, ""),
        _ => (EDGE, 1.5, ""),
    };
    format!(r#"stroke="{colour}" stroke-width="{width}"{more}"#)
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
