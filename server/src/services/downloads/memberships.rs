//! Each person's chance of being in each group.

use rankwise_report::memberships_csv;
use rankwise_wire::{Event, SavedAnalysis};

use super::Download;
use crate::{
    services::{jobs::analyses::find, results::ResultsSource},
    state::App,
    storage::Account,
    support::error::{Error, Result},
};

const MEMBERSHIPS: &str = "memberships.csv";

/// By the groups as they were found, for the answers up to then that still count.
pub async fn memberships(
    app: &App,
    source: &ResultsSource,
    id: &str,
    by: &Account,
) -> Result<Download> {
    let SavedAnalysis { report, settings, .. } = find(app, source, id).await?;
    let found = report.filter(|it| !it.groups.is_empty()).zip(source.data(app).await?);
    let (report, data) = found.ok_or(Error::NotFound("groups"))?;
    let file = app.analysis_work.run(move || memberships_csv(&data, &settings, &report)).await?;
    let body = file.map_err(|refusal| Error::Invalid(vec![refusal]))?.into();
    app.db.record(source.audit_entry(by, Event::Exported).with(MEMBERSHIPS)).await?;
    Ok(Download { name: MEMBERSHIPS.into(), body })
}
