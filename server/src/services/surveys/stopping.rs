//! Rules that close a survey by themselves: at a number of participants or answers, at a date, or
//! at a precision.
//!
//! The numbers are applied in the transaction that stores an answer, the date whenever a survey is
//! read, and the precision by the [`PrecisionMonitor`] here.

use std::{collections::HashMap, time::Duration};

use jiff::{Timestamp, civil::DateTime, tz::Offset};
use rankwise_engine::Precision;
use rankwise_wire::{Closer, FieldError, text::count};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::{
    rules::strategies,
    state::App,
    storage::{StopRules, Survey},
    support::clock,
};

const HIGHEST_LIMIT: i64 = 10_000_000;
pub const NO_PRECISION: &str = "Open-ended lists have no precision. Stop at a number or a date.";
const PAUSE: Duration = Duration::from_secs(1);

/// When a survey closes by itself. The first rule to be met applies; each may be null.
#[derive(Clone, Default, Deserialize, Serialize, ToSchema)]
#[serde(deny_unknown_fields)]
pub struct Stop {
    /// The quota: a number of participants who have completed the survey.
    pub participants: Option<i64>,
    /// A number of answers that count, in all item sets together.
    pub answers: Option<i64>,
    /// A time, in UTC unless it has an offset.
    #[schema(format = DateTime)]
    pub date: Option<String>,
    /// From 0.6 to 0.99: the `top_precision` of a `top-k` item set, or else the `order_precision`.
    /// Every set must reach it.
    pub precision: Option<f64>,
}

impl Stop {
    /// `survey` is `None` if it is yet to be made.
    pub fn check(&self, survey: Option<&Survey>) -> Result<StopRules, Vec<FieldError>> {
        let mut errors = Vec::new();
        let mut fail = |field, message: String| errors.push(FieldError::new(field, message));
        let (completed, answers) = survey.map_or((0, 0), |s| (s.completed, s.answers()));
        let limits = [
            ("participants", "participant", self.participants, completed),
            ("answers", "answer", self.answers, answers),
        ];
        for (field, noun, limit, so_far) in limits {
            let Some(limit) = limit else { continue };
            if !(1..=HIGHEST_LIMIT).contains(&limit) {
                let range = "a whole number from 1 to 10,000,000";
                fail(field, format!("The number of {field} must be {range}."));
            } else if limit <= so_far as i64 {
                let remedy = "Give a larger number, or close the survey.";
                fail(field, format!("The survey has {} already. {remedy}", count(so_far, noun)));
            }
        }
        let date = self.date.as_deref().map(parse_time);
        match date {
            Some(None) => fail("date", "Give a date and time such as 2030-06-30T18:00.".into()),
            Some(Some(time)) if time <= clock::now() => {
                fail("date", "That time has passed. Give a later one, in UTC.".into())
            }
            _ => {}
        }
        if self.precision.is_some() && survey.is_some_and(Survey::is_open_ended) {
            fail("precision", NO_PRECISION.into());
        } else if self.precision.is_some_and(|precision| !(0.6..=0.99).contains(&precision)) {
            fail(
                "precision",
                "The precision must be from 60% to 99%, which is 0.6 to 0.99 in the API.".into(),
            );
        }
        let rules = StopRules {
            participants: self.participants,
            answers: self.answers,
            date: date.flatten(),
            precision: self.precision,
        };
        if errors.is_empty() { Ok(rules) } else { Err(errors) }
    }
}

impl From<StopRules> for Stop {
    fn from(rules: StopRules) -> Self {
        Self {
            participants: rules.participants,
            answers: rules.answers,
            date: rules.date.map(clock::format),
            precision: rules.precision,
        }
    }
}

fn parse_time(text: &str) -> Option<i64> {
    let in_utc = || Offset::UTC.to_timestamp(text.parse::<DateTime>().ok()?).ok();
    text.parse::<Timestamp>().ok().or_else(in_utc).map(Timestamp::as_millisecond)
}

/// Closes surveys that have reached their precision.
pub struct PrecisionMonitor {
    app: App,
    /// By survey: its answers, in tens, its sets' editions and its target at the last look.
    looked_at: HashMap<String, (usize, i64, f64)>,
}

impl PrecisionMonitor {
    pub fn new(app: App) -> Self {
        Self { app, looked_at: HashMap::new() }
    }

    pub async fn keep_looking(mut self) {
        loop {
            tokio::time::sleep(PAUSE).await;
            if let Err(error) = self.look().await {
                tracing::warn!("could not check the precision of a survey: {error:#}");
            }
        }
    }

    pub async fn look(&mut self) -> anyhow::Result<()> {
        let surveys = self.app.db.surveys_awaiting_precision().await?;
        self.looked_at.retain(|id, _| surveys.iter().any(|survey| survey.id == *id));
        for survey in surveys {
            let Some(target) = survey.stop.precision.filter(|_| !survey.is_open_ended()) else {
                continue;
            };
            let editions = survey.sets.iter().map(|set| set.edition).sum();
            let state = (survey.answers() / Precision::LOOK_EVERY, editions, target);
            if self.looked_at.insert(survey.id.clone(), state) != Some(state)
                && self.has_reached(&survey, target).await?
            {
                self.app.db.close_survey(&survey.id, Closer::Precision).await?;
            }
        }
        Ok(())
    }

    async fn has_reached(&self, survey: &Survey, target: f64) -> anyhow::Result<bool> {
        for set in &survey.sets {
            let snapshot = self.app.live.snapshot(set).await?;
            let goal = strategies::goal(set.strategy);
            let summary = snapshot.fitted().await?.summary.as_ref();
            let retired = snapshot.retired();
            if !summary
                .is_some_and(|it| it.precision.reaches(goal, target, &snapshot.rankings, &retired))
            {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
