//! Each chart as a file of its own.

use anyhow::Result;
use rankwise_app::pages::{self, Caption};

use crate::{
    app::App,
    clock, quality,
    subject::{Pair, Subject, results},
};

pub const NAMES: [&str; 7] =
    ["order", "compare", "positions", "wins", "settling", "timeline", "drop-out"];

/// `None` if there is nothing to draw yet.
pub async fn draw(app: &App, subject: &Subject, name: &str) -> Result<Option<String>> {
    let caption = subject.caption();
    Ok(match (name, subject) {
        ("order", _) => Some(pages::order_svg(&results(app, subject).await?.items, caption)),
        ("settling", _) => pages::settling_svg(&results(app, subject).await?, caption),
        ("timeline", _) => pages::timeline_svg(&results(app, subject).await?, caption),
        ("positions", _) => Some(pages::positions_svg(&subject.description(app).await?, caption)),
        ("wins", _) => Some(pages::wins_svg(&subject.description(app).await?, caption)),
        ("compare", _) => {
            let comparison = Pair::default().compare(&*subject.snapshot(app).await?).await?;
            comparison.map(|comparison| pages::compare_svg(&comparison, caption))
        }
        ("drop-out", Subject::Survey(survey, _)) => {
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
