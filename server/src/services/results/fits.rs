//! The rankings of a source, and what is fitted to them.

use std::{collections::HashSet, sync::Arc};

use anyhow::Result;
use rankwise_engine::Model;
use rankwise_formats::{Dataset, name_key};
use rankwise_report::View;
use rankwise_wire::{Choices, Description, FieldError, Lens, Report};

use super::{lists, source::ResultsSource};
use crate::{
    cache::live::Snapshot,
    records::rankings::as_dataset,
    state::App,
    support::{memo::Watcher, work_queue::WorkQueue},
};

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
        let careless = (data.is_some() && !self.is_open_ended())
            .then(|| self.set().is_some_and(|set| set.options.careless));
        let found =
            WorkQueue::for_small().run(move || rankwise_report::choices(data.as_deref(), usual));
        Ok(Choices { careless, ..found.await? })
    }

    /// Those who ask for the same at the same time share one fit.
    pub async fn view(&self, app: &App, lens: &Lens) -> Result<Result<View, FieldError>> {
        let snapshot = self.snapshot(app).await?;
        if snapshot.rankings.is_empty() {
            return Ok(Ok(self.report(app).await?.into()));
        }
        let careless = lens.careless.or(Some(snapshot.careless));
        let (lens, top) = (Lens { careless, ..lens.clone() }, snapshot.top);
        let Lens { group, beside, adjusted, careless } = &lens;
        let memo = app
            .views
            .of(format!("{:?}", (self.version(app).await?, group, beside, adjusted, careless)));
        let prepare = async {
            let data = self.data(app).await?.map(|data| with_unshown_items(data, &snapshot));
            Ok(move |watcher: Watcher| match data {
                Some(data) => Ok(rankwise_report::view(&data, &lens, top, watcher)),
                None => Ok(Err(FieldError::new("data", "There are no answers yet."))),
            })
        };
        let mut view = memo.get(snapshot.queue(), prepare).await?.clone();
        view.iter_mut().for_each(|view| view.report.warnings.extend(self.notices()));
        Ok(view)
    }

    /// With the counts of the first so many `places` only, which for all of a long list are large.
    pub async fn description(&self, app: &App, places: usize) -> Result<Description> {
        let snapshot = self.snapshot(app).await?;
        let lone = self.file().map(|data| data.lone.clone()).unwrap_or_default();
        let found = snapshot.queue().run(move || {
            rankwise_report::describe(&snapshot.names(), snapshot.rankings.clone(), &lone, places)
        });
        Ok(Description { warnings: self.notices(), ..found.await? })
    }

    /// With the counts of familiarity, start positions and replies, which take all the columns.
    pub async fn full_description(&self, app: &App, places: usize) -> Result<Description> {
        let data = self.data(app).await?;
        let count = move || data.as_deref().map(rankwise_report::column_counts).unwrap_or_default();
        let columns = self.snapshot(app).await?.queue().run(count).await?;
        Ok(Description { columns, ..self.description(app, places).await? })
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

/// The data lack the items that nobody has been shown, and precision has to count them.
fn with_unshown_items(mut data: Arc<Dataset>, snapshot: &Snapshot) -> Arc<Dataset> {
    if data.items.len() < snapshot.items.len() {
        let (data, names) = (Arc::make_mut(&mut data), snapshot.names());
        let shown: HashSet<_> = data.items.iter().map(|name| name_key(name)).collect();
        data.items.extend(names.into_iter().filter(|name| !shown.contains(&name_key(name))));
        data.rankings.widen(data.items.len());
    }
    data
}
