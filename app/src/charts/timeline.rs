//! The running total of answers.

use leptos::prelude::*;

use super::plot::{Line, Plot, count_labels, count_step, table_alternative};
use crate::text::{count, grouped, in_utc};

const POINTS: i64 = 120;
const TABLE_ROWS: i64 = 8;
const SECOND: i64 = 1000;
const HOUR: i64 = 3600 * SECOND;

struct Span<'a> {
    times: &'a [i64],
    start: i64,
    end: i64,
}

impl<'a> Span<'a> {
    fn of(times: &'a [i64]) -> Option<Self> {
        let (&first, &end) = times.first().zip(times.last())?;
        // From just before the first answer, so that the line rises from zero.
        Some(Self { times, start: first - first.rem_euclid(SECOND) - SECOND, end })
    }

    /// The time after so many of `steps` equal steps, and the total then.
    fn at(&self, step: i64, steps: i64) -> (i64, usize) {
        let time = self.start + (self.end - self.start) * step / steps;
        (time, self.times.partition_point(|&answered| answered <= time))
    }

    fn label(&self, time: i64) -> String {
        in_utc(time, if self.end - self.start < HOUR { "%H:%M:%S" } else { "%-d %b %H:%M" })
    }
}

/// `times` are in milliseconds since 1970, ascending.
pub fn timeline(times: &[i64]) -> Option<AnyView> {
    let span = Span::of(times)?;
    let rows = ((span.end - span.start) / SECOND).min(TABLE_ROWS);
    let row = |step: i64| {
        let (time, total) = span.at(step, rows);
        vec![span.label(time), grouped(total)]
    };
    let header = vec!["Time (UTC)".into(), "Answers so far".into()];
    let table = table_alternative(header, (1..=rows).map(row).collect());
    Some(view! { {timeline_plot(times)?.view()} {table} }.into_any())
}

pub fn timeline_plot(times: &[i64]) -> Option<Plot> {
    let span = Span::of(times)?;
    let top = times.len().next_multiple_of(count_step(times.len()));
    let point =
        |step: i64| (step as f64 / POINTS as f64, span.at(step, POINTS).1 as f64 / top as f64);
    let points: Vec<_> = (0..=POINTS).map(point).collect();
    let (start, end) = (span.label(span.start), span.label(span.end));
    let line = |class: &str, points| Line { class: class.into(), label: String::new(), points };
    Some(Plot {
        summary: format!("{} from {start} to {end} UTC", count(times.len(), "answer")),
        class: "timeline",
        x_labels: vec![(0.0, start), (1.0, format!("{end} UTC"))],
        y_labels: count_labels(top),
        lines: vec![line("area", [&points[..], &[(1.0, 0.0)]].concat()), line("main", points)],
    })
}
