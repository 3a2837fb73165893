//! The screens of a survey, in order.

use rankwise_wire::script::{FamiliarityTiming, Moment, Script};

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
