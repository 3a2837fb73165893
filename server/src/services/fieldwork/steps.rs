//! The screen that a participant has come to.

use rankwise_wire::script::{FamiliarityTiming, Moment};

use super::{ParticipantSession, require_time_to_finish};
use crate::{rules::stages::Stage, storage::StoredTask, support::error::Result};

pub struct Step {
    pub stage: Stage,
    /// For a ranking or its familiarity.
    pub task: Option<StoredTask>,
}

impl ParticipantSession {
    /// Follows from what is stored, so a participant can resume anywhere.
    pub async fn next_step(&mut self) -> Result<Step> {
        let without_task = |stage| Ok(Step { stage, task: None });
        let with = |stage: fn(usize) -> Stage, task: StoredTask| {
            Ok(Step { stage: stage(task.number), task: Some(task) })
        };
        if self.participant.started_at.is_none() {
            self.may_start()?;
            return without_task(Stage::Welcome);
        }
        let tasks = self.app.db.tasks_of(&self.participant).await?;
        if tasks.iter().all(|task| task.outcome.is_none()) || self.participant.declined_at.is_some()
        {
            require_time_to_finish(&self.survey)?;
            if self.lacks_consent() {
                return without_task(Stage::Consent);
            }
            if self.is_yet_to_be_asked(Moment::Before) {
                return without_task(Stage::Questions(Moment::Before));
            }
        }
        let timing = self.survey.script.familiarity.when;
        let unmarked = tasks.into_iter().find(|task| task.outcome.is_some() && !task.marked);
        if let Some(task) = unmarked.filter(|_| timing == FamiliarityTiming::After) {
            return with(Stage::Familiarity, task);
        }
        match self.current_task().await? {
            Some(task) if timing == FamiliarityTiming::Before && !task.marked => {
                with(Stage::Familiarity, task)
            }
            Some(task) => with(Stage::Ranking, task),
            None if self.is_yet_to_be_asked(Moment::After) => {
                without_task(Stage::Questions(Moment::After))
            }
            None => without_task(Stage::Finished),
        }
    }

    fn is_yet_to_be_asked(&self, moment: Moment) -> bool {
        self.participant.replies(moment).is_none()
            && self.survey.script.questions_at(moment).next().is_some()
    }
}
