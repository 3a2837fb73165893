//! What results are about: an item set of a survey, or a data set. Pages, the API and downloads
//! treat the two alike through this.

mod comparison;
mod results;

use std::{collections::HashSet, sync::Arc};

use anyhow::Result;
use rankwise_app::{
    pages::{Caption, Choices, Home, Lens},
    wire::{Description, Event, FieldError, Report},
};
use rankwise_engine::Model;
use rankwise_formats::{Dataset, name_key};
use tokio::task::spawn_blocking;

pub use self::{
    comparison::Pair,
    results::{estimates, list_results, results, results_through},
};
use crate::{
    analysis::{
        self,
        lens::{self, View},
    },
    app::App,
    datasets::Opened,
    description, export, lists,
    live::Snapshot,
    storage::{Account, Deed, ItemSet, Survey},
};

/// The lists in forms go by a set's first tasks, up to this revision.
const SAMPLE: i64 = 4_000;

#[derive(Clone)]
pub enum Subject {
    /// With the sets that were asked for. Results are of the first; some downloads hold them all.
    Survey(Box<Survey>, Vec<ItemSet>),
    Dataset(Arc<Opened>),
}

impl Subject {
    pub fn of_set(survey: &Survey, set: &ItemSet) -> Self {
        Self::Survey(Box::new(survey.clone()), vec![set.clone()])
    }

    /// One for each set.
    pub fn parts(&self) -> Vec<Self> {
        match self {
            Self::Survey(survey, sets) => {
                sets.iter().map(|set| Self::of_set(survey, set)).collect()
            }
            Self::Dataset(_) => vec![self.clone()],
        }
    }

    /// The id of the item set or the data set.
    pub fn key(&self) -> &str {
        match self {
            Self::Survey(_, sets) => &sets[0].id,
            Self::Dataset(opened) => &opened.summary.id,
        }
    }

    pub fn title(&self) -> &str {
        match self {
            Self::Survey(survey, _) => &survey.title,
            Self::Dataset(opened) => &opened.summary.title,
        }
    }

    pub fn set(&self) -> Option<&ItemSet> {
        match self {
            Self::Survey(_, sets) => sets.first(),
            Self::Dataset(_) => None,
        }
    }

    pub fn survey(&self) -> Option<&Survey> {
        match self {
            Self::Survey(survey, _) => Some(survey),
            Self::Dataset(_) => None,
        }
    }

    /// An entry for the audit log.
    pub fn deed<'a>(&'a self, by: &'a Account, event: Event) -> Deed<'a> {
        match self.survey() {
            Some(survey) => Deed::on_survey(Some(by), event, survey),
            None => Deed::on(Some(by), event, self.title()),
        }
    }

    pub fn is_open_ended(&self) -> bool {
        match self {
            Self::Survey(survey, _) => survey.is_open_ended(),
            Self::Dataset(opened) => opened.summary.is_open_ended(),
        }
    }

    pub fn is_simulated(&self) -> bool {
        matches!(self, Self::Survey(survey, _) if survey.demo)
    }

    pub fn home(&self) -> Home {
        match self {
            Self::Survey(survey, sets) => Home::Set(survey.id.clone(), sets[0].number),
            Self::Dataset(opened) => Home::Dataset(opened.summary.id.clone()),
        }
    }

    /// For a chart, which adds its own line about it.
    pub fn caption(&self) -> Caption {
        let title = match self {
            Self::Survey(survey, sets) if survey.sets.len() > 1 => {
                format!("{}: {}", survey.title, sets[0].name)
            }
            _ => self.title().to_owned(),
        };
        Caption { title, about: String::new(), simulated: self.is_simulated() }
    }

    pub async fn snapshot(&self, app: &App) -> Result<Arc<Snapshot>> {
        match (lists::coded(app, self).await?, self) {
            (Some(coded), _) => Ok(coded.snapshot.clone()),
            (_, Self::Survey(_, sets)) => app.live.snapshot(&sets[0]).await,
            (_, Self::Dataset(opened)) => Ok(opened.rankings()?.1.clone()),
        }
    }

    /// The rankings with their covariates, as `rankwise fit` would read the download. `None` while
    /// there are none.
    pub async fn data(&self, app: &App) -> Result<Option<Arc<Dataset>>> {
        match (lists::coded(app, self).await?, self) {
            (Some(coded), _) => Ok(coded.data.clone()),
            (_, Self::Survey(survey, sets)) => {
                Ok(export::as_dataset(&app.db, survey, &sets[0]).await?.map(Arc::new))
            }
            (_, Self::Dataset(opened)) => Ok(Some(opened.rankings()?.0.clone())),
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
        Ok(spawn_blocking(move || analysis::choices(data.as_deref(), usual)).await?)
    }

    pub async fn view(&self, app: &App, lens: &Lens) -> Result<Result<View, FieldError>> {
        let Some(mut data) = self.data(app).await? else {
            return Ok(Ok(View {
                report: self.report(app).await?,
                beside: None,
                sentences: Vec::new(),
            }));
        };
        let snapshot = self.snapshot(app).await?;
        // A download lacks the items that nobody has been shown, and precision has to count them.
        if data.items.len() < snapshot.items.len() {
            let (data, names) = (Arc::make_mut(&mut data), snapshot.names());
            let shown: HashSet<_> = data.items.iter().map(|name| name_key(name)).collect();
            data.items.extend(names.into_iter().filter(|name| !shown.contains(&name_key(name))));
            data.rankings.widen(data.items.len());
        }
        let (lens, top) = (lens.clone(), snapshot.top);
        let mut view = app.analysis_work.run(move || lens::view(&data, &lens, top)).await?;
        view.iter_mut().for_each(|view| view.report.warnings.extend(self.notices()));
        Ok(view)
    }

    pub async fn description(&self, app: &App) -> Result<Description> {
        let snapshot = self.snapshot(app).await?;
        let lone = self.file().map(|data| data.lone.clone()).unwrap_or_default();
        let found = spawn_blocking(move || {
            description::describe(&snapshot.names(), &snapshot.rankings, &lone)
        });
        Ok(Description { warnings: self.notices(), ..found.await? })
    }

    fn usual_model(&self) -> Model {
        if self.is_open_ended() { Model::SelectionPreference } else { Model::PlackettLuce }
    }

    /// If it is a file of rankings.
    fn file(&self) -> Option<&Dataset> {
        let Self::Dataset(opened) = self else { return None };
        opened.rankings().ok().map(|(data, _)| &**data)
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
