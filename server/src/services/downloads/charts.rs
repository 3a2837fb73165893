//! Each chart as a file of its own.

use anyhow::Result;
use rankwise_app::pages::{self, Caption, MOST_PLACES};

use crate::{
    services::{
        quality,
        results::{Pair, ResultsSource, results},
    },
    state::App,
    support::clock,
};

pub const NAMES: [&str; 7] =
    ["order", "compare", "positions", "wins", "settling", "timeline", "drop-out"];

/// `None` if there is nothing to draw yet.
pub async fn draw(app: &App, source: &ResultsSource, name: &str) -> Result<Option<String>> {
    let caption = source.caption();
    Ok(match (name, source) {
        ("order", _) => Some(pages::order_svg(&results(app, source).await?.items, caption)),
        ("settling", _) => pages::settling_svg(&results(app, source).await?, caption),
        ("timeline", _) => pages::timeline_svg(&results(app, source).await?, caption),
        ("positions", _) => {
            Some(pages::positions_svg(&source.description(app, MOST_PLACES).await?, caption))
        }
        ("wins", _) => Some(pages::wins_svg(&source.description(app, 0).await?, caption)),
        ("compare", _) => {
            let comparison = Pair::default().compare(&*source.snapshot(app).await?).await?;
            comparison.map(|comparison| pages::compare_svg(&comparison, caption))
        }
        ("drop-out", ResultsSource::Survey(survey, _)) => {
            let drop_out = quality::drop_out(&app.db, survey, clock::now()).await?;
            let sets: Vec<_> = survey.sets.iter().map(|set| set.name.clone()).collect();
            Some(pages::drop_out_svg(
                &drop_out,
                &sets,
                Caption { title: survey.title.clone(), ..caption },
            ))
        }
        _ => None,
    })
}
