//! The screens of a survey, in order, and the one that a participant has come to.

use rankwise_app::script::{FamiliarityTiming, Moment, Script};

use super::{Visit, require_time_to_finish};
use crate::{error::Result, storage::StoredTask};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    Welcome,
    Consent,
    Questions(Moment),
    /// With the task's number.
    Familiarity(usize),
    Ranking(usize),
    Finished,
}

/// For someone with that many tasks.
pub fn stages(script: &Script, tasks: usize) -> Vec<Stage> {
    let questions = |moment| script.questions_at(moment).next().map(|_| Stage::Questions(moment));
    let mut stages = vec![Stage::Welcome];
    stages.extend((!script.consent.is_empty()).then_some(Stage::Consent));
    stages.extend(questions(Moment::Before));
    for number in 1..=tasks {
        let marking =
            |when| (script.familiarity.when == when).then_some(Stage::Familiarity(number));
        stages.extend(marking(FamiliarityTiming::Before));
        stages.push(Stage::Ranking(number));
        stages.extend(marking(FamiliarityTiming::After));
    }
    stages.extend(questions(Moment::After));
    stages.push(Stage::Finished);
    stages
}

pub struct Step {
    pub stage: Stage,
    /// For a ranking or its familiarity.
    pub task: Option<StoredTask>,
}

impl Visit {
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
        if tasks.iter().all(|task| task.outcome.is_none()) {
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
