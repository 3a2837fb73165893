//! The rankings of a source, and what is fitted to them.

use std::{collections::HashSet, sync::Arc};

use anyhow::Result;
use rankwise_engine::Model;
use rankwise_formats::{Dataset, name_key};
use rankwise_report::View;
use rankwise_wire::{Choices, Description, FieldError, Lens, Report};
use tokio::task::spawn_blocking;

use super::{lists, source::ResultsSource};
use crate::{cache::live::Snapshot, records::rankings::as_dataset, state::App};

/// The lists in forms go by a set's first tasks, up to this revision.
const SAMPLE: i64 = 4_000;

impl ResultsSource {
    pub async fn snapshot(&self, app: &App) -> Result<Arc<Snapshot>> {
        match (lists::coded(app, self).await?, self) {
            (Some(coded), _) => Ok(coded.snapshot.clone()),
            (_, Self::Survey(_, sets)) => app.live.snapshot(&sets[0]).await,
            (_, Self::Dataset(loaded)) => Ok(loaded.rankings()?.1.clone()),
        }
    }

    /// The rankings with their covariates, the same as `rankwise fit` finds in the download. `None`
    /// while there are none.
    pub async fn data(&self, app: &App) -> Result<Option<Arc<Dataset>>> {
        match (lists::coded(app, self).await?, self) {
            (Some(coded), _) => Ok(coded.data.clone()),
            (_, Self::Survey(survey, sets)) => {
                Ok(as_dataset(&app.db, survey, &sets[0]).await?.map(Arc::new))
            }
            (_, Self::Dataset(loaded)) => Ok(Some(loaded.rankings()?.0.clone())),
        }
    }

    pub async fn report(&self, app: &App) -> Result<Report> {
        let mut report = self.snapshot(app).await?.report().await?.clone();
        report.warnings.extend(self.notices());
        if let Some(coded) = lists::coded(app, self).await? {
            report.model = self.usual_model().name().into();
            report.warnings.extend(coded.data.iter().flat_map(|data| data.notices()));
        }
        Ok(report)
    }

    pub async fn choices(&self, app: &App) -> Result<Choices> {
        let mut sample = self.clone();
        if let (Self::Survey(_, sets), false) = (&mut sample, self.is_open_ended()) {
            sets[0].revision = sets[0].revision.min(SAMPLE);
        }
        let (data, usual) = (sample.data(app).await?, self.usual_model());
        Ok(spawn_blocking(move || rankwise_report::choices(data.as_deref(), usual)).await?)
    }

    pub async fn view(&self, app: &App, lens: &Lens) -> Result<Result<View, FieldError>> {
        let Some(mut data) = self.data(app).await? else {
            return Ok(Ok(self.report(app).await?.into()));
        };
        let snapshot = self.snapshot(app).await?;
        // The data lack the items that nobody has been shown, and precision has to count them.
        if data.items.len() < snapshot.items.len() {
            let (data, names) = (Arc::make_mut(&mut data), snapshot.names());
            let shown: HashSet<_> = data.items.iter().map(|name| name_key(name)).collect();
            data.items.extend(names.into_iter().filter(|name| !shown.contains(&name_key(name))));
            data.rankings.widen(data.items.len());
        }
        let (lens, top) = (lens.clone(), snapshot.top);
        let mut view =
            app.analysis_work.run(move || rankwise_report::view(&data, &lens, top)).await?;
        view.iter_mut().for_each(|view| view.report.warnings.extend(self.notices()));
        Ok(view)
    }

    pub async fn description(&self, app: &App) -> Result<Description> {
        let snapshot = self.snapshot(app).await?;
        let lone = self.file().map(|data| data.lone.clone()).unwrap_or_default();
        let found = spawn_blocking(move || {
            rankwise_report::describe(&snapshot.names(), &snapshot.rankings, &lone)
        });
        Ok(Description { warnings: self.notices(), ..found.await? })
    }

    fn usual_model(&self) -> Model {
        if self.is_open_ended() { Model::SelectionPreference } else { Model::PlackettLuce }
    }

    /// If it is a file of rankings.
    fn file(&self) -> Option<&Dataset> {
        let Self::Dataset(loaded) = self else { return None };
        loaded.rankings().ok().map(|(data, _)| &**data)
    }

    /// What a program that asks for results should know about their source.
    fn notices(&self) -> Vec<String> {
        let (survey, sets) = match self {
            Self::Survey(survey, sets) => (survey, sets),
            Self::Dataset(_) => return self.file().map(Dataset::notices).unwrap_or_default(),
        };
        let notices = [
            survey.demo.then(|| "This is the demo, whose participants are simulated.".into()),
            sets[0]
                .head_start
                .as_ref()
                .map(|_| "These results include the rankings of a head start.".into()),
            (sets.len() > 1).then(|| {
                format!(
                    "These are the results of “{}”. Choose another with `?set=2` and so on.",
                    sets[0].name
                )
            }),
        ];
        notices.into_iter().flatten().collect()
    }
}
