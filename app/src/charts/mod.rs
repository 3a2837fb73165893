//! Charts as SVG. On a page, positions are percentages, so that they fit any width without a
//! script. Each chart can also be drawn as a file of its own.

mod figure;
mod heat;
mod histogram;
mod interval;
mod plot;
mod qr;
mod scatter;
mod scores;
mod timeline;

pub use figure::Caption;
pub use heat::{Heat, HeatRow};
pub use histogram::histogram;
pub use interval::{Scale, bar, bars_svg, intervals_svg};
pub use plot::{Line, Plot, count_labels, table, table_alternative};
pub use qr::qr_svg;
pub use scatter::{Point, Scatter};
pub use scores::scores_against;
pub use timeline::{timeline, timeline_plot};

use leptos::prelude::*;

/// Under a chart. `None` where the reader may not download.
pub fn svg_link(address: Option<String>, chart: &str) -> Option<AnyView> {
    let label = format!("Download as SVG: {chart}");
    Some(
        view! { <a class="svg-link" href=address? aria-label=label download>"Download as SVG"</a> }
            .into_any(),
    )
}

fn percent(share: f64) -> String {
    format!("{:.2}%", 100.0 * share)
}

/// The least of 1, 2, 5, 10, 20… (or 0.5, 0.2…) that is not below `least`.
fn round_step(least: f64) -> f64 {
    let power = 10f64.powf(least.log10().floor());
    [1.0, 2.0, 5.0]
        .map(|step| step * power)
        .into_iter()
        .find(|&step| step >= least)
        .unwrap_or(10.0 * power)
}
