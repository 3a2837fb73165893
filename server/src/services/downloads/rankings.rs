//! The rankings of a survey or a data set, as rows of any table.

use rankwise_formats::RowWriter;

use crate::{
    records::{
        rankings::{RankingRows, Scope},
        rows::write_all,
    },
    services::results::ResultsSource,
    state::App,
};

/// The long layout. It blocks, for a data set.
pub(super) async fn write_rankings(
    app: &App,
    source: &ResultsSource,
    table: &mut (impl RowWriter + Send),
) -> anyhow::Result<()> {
    match source {
        ResultsSource::Survey(survey, sets) => {
            write_all(RankingRows::new(&app.db, survey, sets, Scope::Counted).await?, table).await
        }
        ResultsSource::Dataset(loaded) => {
            Ok(rankwise_formats::write_long_rows(loaded.rankings()?.0, table)?)
        }
    }
}
