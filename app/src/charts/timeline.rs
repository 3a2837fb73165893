//! The running total of answers.

use leptos::prelude::*;

use super::plot::{Line, Plot, count_labels, count_step, table_alternative};
use crate::text::{count, grouped, in_utc};

const POINTS: i64 = 120;
const TABLE_ROWS: i64 = 8;
const SECOND: i64 = 1000;
const HOUR: i64 = 3600 * SECOND;

/// `times` are in milliseconds since 1970, ascending.
pub fn timeline(times: &[i64]) -> Option<AnyView> {
    let (&first, &end) = times.first().zip(times.last())?;
    // From just before the first answer, so that the line rises from zero.
    let start = first - first.rem_euclid(SECOND) - SECOND;
    let total_at = |time: i64| times.partition_point(|&answered| answered <= time);
    let format = if end - start < HOUR { "%H:%M:%S" } else { "%-d %b %H:%M" };
    let label = |time: i64| in_utc(time, format);

    let top = times.len().next_multiple_of(count_step(times.len()));
    let point = |index: i64| {
        (
            index as f64 / POINTS as f64,
            total_at(start + (end - start) * index / POINTS) as f64 / top as f64,
        )
    };
    let points: Vec<_> = (0..=POINTS).map(point).collect();
    let plot = Plot {
        summary: format!(
            "{} from {} to {} UTC",
            count(times.len(), "answer"),
            label(start),
            label(end)
        ),
        class: "timeline",
        x_labels: vec![(0.0, label(start)), (1.0, format!("{} UTC", label(end)))],
        y_labels: count_labels(top),
        lines: vec![
            Line { class: "area".into(), points: [&points[..], &[(1.0, 0.0)]].concat() },
            Line { class: "main".into(), points },
        ],
    };

    let rows = ((end - start) / SECOND).min(TABLE_ROWS);
    let row = |index: i64| {
        let time = start + (end - start) * index / rows;
        vec![label(time), grouped(total_at(time))]
    };
    let table = table_alternative(
        vec!["Time (UTC)".into(), "Answers so far".into()],
        (1..=rows).map(row).collect(),
    );
    Some(view! { {plot.view()} {table} }.into_any())
}
