//! Numbered points with an interval each way.

use leptos::prelude::*;

use super::{
    Caption, Line, Plot,
    figure::{MUTED, TEXT, shortened, text_width},
    percent,
};

/// The least size in pixels at which the style sheet shows the names.
const SIZE: (f64, f64) = (560.0, 280.0);
const RADIUS: f64 = 10.0;

pub struct Scatter {
    /// Its lines are added here.
    pub frame: Plot,
    pub points: Vec<Point>,
}

/// Each position is a low end, an estimate and a high end, from 0 to 1.
pub struct Point {
    pub number: usize,
    pub name: String,
    pub x: [f64; 3],
    pub y: [f64; 3],
}

impl Scatter {
    fn plot(self) -> (Plot, Vec<(Point, Option<f64>)>) {
        let (Self { mut frame, points }, line) =
            (self, |points| Line { class: "whisker".into(), label: String::new(), points });
        for &Point { x, y, .. } in &points {
            frame.lines.extend(
                [vec![(x[0], y[1]), (x[2], y[1])], vec![(x[1], y[0]), (x[1], y[2])]].map(line),
            );
        }
        let sides = sides(&points);
        // The first are drawn last, and so on top.
        (frame, points.into_iter().zip(sides).rev().collect())
    }

    pub fn view(self) -> AnyView {
        let (plot, points) = self.plot();
        let mark = |(Point { number, name, x, y }, side): (Point, Option<f64>)| {
            let (x, y) = (percent(x[1]), percent(1.0 - y[1]));
            let label = side.map(|side| {
                view! { <text class="name" x=x.clone() y=y.clone() dx=(side * (RADIUS + 4.0)).to_string() dy="-0.3em" text-anchor=anchor(side)>{shortened(&name)}</text> }
            });
            view! { {label} <circle cx=x.clone() cy=y.clone() r=RADIUS.to_string() /><text class="number" x=x y=y dy="0.35em">{number}</text> }
        };
        plot.view_under(points.into_iter().map(mark).collect_view().into_any())
    }

    pub fn svg(self, caption: &Caption, x_title: &str) -> String {
        let (plot, points) = self.plot();
        plot.svg_under(caption, x_title, |canvas, at| {
            let (right, top) = at((1.0, 1.0));
            for (row, (Point { number, name, x, y }, _)) in points.iter().rev().enumerate() {
                let (x, y) = at((x[1], y[1]));
                canvas.dot((x, y));
                canvas.text((x + 6.0, y - 9.0), "start", TEXT, &number.to_string());
                canvas.text(
                    (right + 44.0, top + 16.0 * row as f64),
                    "end",
                    MUTED,
                    &number.to_string(),
                );
                canvas.text(
                    (right + 52.0, top + 16.0 * row as f64),
                    "start",
                    TEXT,
                    &shortened(name),
                );
            }
            points.iter().map(|it| 52.0 + text_width(&shortened(&it.0.name))).fold(0.0, f64::max)
        })
    }
}

fn anchor(side: f64) -> &'static str {
    if side > 0.0 { "start" } else { "end" }
}

/// For each point in turn, the side on which its name covers nothing: 1 for the right, or −1.
fn sides(points: &[Point]) -> Vec<Option<f64>> {
    let centre = |point: &Point| (SIZE.0 * point.x[1], SIZE.1 * point.y[1]);
    let mut taken: Vec<_> =
        points.iter().map(centre).map(|(x, y)| (x - RADIUS..x + RADIUS, y)).collect();
    let side_of = |point: &Point| {
        let ((x, y), width) = (centre(point), text_width(&shortened(&point.name)));
        let spans = [
            (1.0, x + RADIUS + 1.0..x + RADIUS + width),
            (-1.0, x - RADIUS - width..x - RADIUS - 1.0),
        ];
        let (side, span) = spans.into_iter().find(|(_, own)| {
            let is_clear = taken.iter().all(|(other, level)| {
                own.end < other.start || other.end < own.start || (y + 8.0 - level).abs() > 16.0
            });
            is_clear && own.start > 0.0 && own.end < SIZE.0
        })?;
        taken.push((span, y + 8.0));
        Some(side)
    };
    points.iter().map(side_of).collect()
}
