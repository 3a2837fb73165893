//! The running total of answers.

use leptos::prelude::*;

use super::round_step;
use crate::text::{count, grouped, in_utc};

const POINTS: i64 = 120;
const TABLE_ROWS: i64 = 8;
const SECOND: i64 = 1000;
const HOUR: i64 = 3600 * SECOND;

/// `times` are in milliseconds since 1970, ascending.
#[component]
pub fn Timeline(times: Vec<i64>) -> impl IntoView {
    let (&first, &last) = times.first().zip(times.last())?;
    // From just before the first answer, so that the line rises from zero.
    let (start, end) = (first - first.rem_euclid(SECOND) - SECOND, last);
    let total_at = |time: i64| times.partition_point(|&answered| answered <= time);
    let format = if end - start < HOUR { "%H:%M:%S" } else { "%-d %b, %H:%M" };
    let label = |time: i64| in_utc(time, format);

    let step = round_step((times.len() as f64 / 4.0).max(1.0)) as usize;
    let top = times.len().next_multiple_of(step);
    let y = |total: usize| 100.0 - 100.0 * total as f64 / top as f64;
    let points = (1..=POINTS)
        .map(|x| format!("L{x} {:.2}", y(total_at(start + (end - start) * x / POINTS))));
    let line = format!("M0 100{}", points.collect::<String>());
    let area = format!("{line}V100z");
    let ticks = || (0..=top).rev().step_by(step);
    let rules: String = ticks().map(|total| format!("M0 {:.2}H{POINTS}", y(total))).collect();

    let rows = ((end - start) / SECOND).min(TABLE_ROWS);
    let row = |index: i64| {
        let time = start + (end - start) * index / rows;
        view! { <tr><td>{label(time)}</td><td class="number">{grouped(total_at(time))}</td></tr> }
    };
    let summary =
        format!("{} from {} to {} UTC", count(times.len(), "answer"), label(start), label(end));

    Some(view! {
        <div class="timeline" role="img" aria-label=summary>
            <div class="totals">{ticks().map(|total| view! { <span>{grouped(total)}</span> }).collect_view()}</div>
            <svg viewBox=format!("0 0 {POINTS} 100") preserveAspectRatio="none">
                <path class="rule" d=rules />
                <path class="area" d=area />
                <path class="line" d=line />
            </svg>
            <div class="times"><span>{label(start)}</span><span>{format!("{} UTC", label(end))}</span></div>
        </div>
        <details class="small">
            <summary>"Show as a table"</summary>
            <table class="plain">
                <thead><tr><th>"Time (UTC)"</th><th class="number">"Answers so far"</th></tr></thead>
                <tbody>{(1..=rows).map(row).collect_view()}</tbody>
            </table>
        </details>
    })
}
