//! Opening and closing surveys, by hand or by rule.

use anyhow::Result;
use rankwise_wire::{Closer, Status};

use super::{
    Database, Survey,
    backend::Transaction,
    sql::{Sql, sql},
    surveys::StopRules,
};
use crate::support::clock;

/// After a rule has closed a survey, those who had joined may still answer for this long.
const GRACE: i64 = clock::DAY;

fn name(closer: Closer) -> &'static str {
    match closer {
        Closer::Researcher => "researcher",
        Closer::Participants => "participants",
        Closer::Answers => "answers",
        Closer::Date => "date",
        Closer::Precision => "precision",
    }
}

impl Survey {
    pub fn status(&self) -> Status {
        match (self.opened_at, self.closing()) {
            (None, _) => Status::Draft,
            (Some(_), None) => Status::Open,
            (Some(_), Some(_)) => Status::Closed,
        }
    }

    /// What closed the survey, and when.
    pub fn closing(&self) -> Option<(Closer, i64)> {
        let recorded =
            Closer::ALL.into_iter().find(|&closer| Some(name(closer)) == self.closed_by.as_deref());
        let by_date =
            self.stop.date.filter(|&date| self.opened_at.is_some() && date <= clock::now());
        recorded.zip(self.closed_at).or(by_date.map(|date| (Closer::Date, date)))
    }

    /// Whether someone who has joined may still take and answer tasks. `next_revision` has the
    /// same rule in SQL.
    pub fn lets_people_finish(&self) -> bool {
        match self.closing() {
            None => self.opened_at.is_some(),
            Some((closer, time)) => closer != Closer::Researcher && time > clock::now() - GRACE,
        }
    }
}

impl Database {
    /// Drops any rule that has been met, since it would close the survey again at once.
    pub async fn open_survey(&self, id: &str) -> Result<()> {
        let open = sql!(
            "UPDATE surveys
             SET opened_at = COALESCE(opened_at, $2), closed_at = NULL, closed_by = NULL,
                 stop_date = CASE WHEN stop_date > $2 THEN stop_date END,
                 stop_precision = CASE WHEN closed_by = $3 THEN NULL ELSE stop_precision END,
                 stop_participants = CASE WHEN stop_participants > completed THEN stop_participants END,
                 stop_answers = CASE WHEN stop_answers > (SELECT SUM(answers) FROM item_sets WHERE survey_id = $1)
                                     THEN stop_answers END
             WHERE id = $1",
            id,
            clock::now(),
            name(Closer::Precision),
        );
        self.execute_in(id, [open]).await.map(drop)
    }

    pub async fn close_survey(&self, id: &str, closer: Closer) -> Result<()> {
        self.execute_in(id, [close(id, closer)]).await.map(drop)
    }

    /// Also ends the time that a rule has left people to finish in. A precision that was reached is
    /// dropped, as on reopening.
    pub async fn close_by_hand(&self, id: &str) -> Result<()> {
        let close = sql!(
            "UPDATE surveys
             SET closed_by = $3, closed_at = COALESCE(closed_at, CASE WHEN stop_date < $2 THEN stop_date ELSE $2 END),
                 stop_precision = CASE WHEN closed_by = $4 THEN NULL ELSE stop_precision END
             WHERE id = $1 AND opened_at IS NOT NULL AND COALESCE(closed_at, stop_date, $2) > $5",
            id,
            clock::now(),
            name(Closer::Researcher),
            name(Closer::Precision),
            clock::now() - GRACE,
        );
        self.execute_in(id, [close]).await.map(drop)
    }

    /// A survey that has passed its date stays closed, whatever the new rules.
    pub async fn set_stop_rules(&self, id: &str, rules: StopRules) -> Result<()> {
        let mut transaction = self.begin(id).await?;
        let keep_closed = sql!(
            "UPDATE surveys SET closed_at = stop_date, closed_by = $3
             WHERE id = $1 AND opened_at IS NOT NULL AND closed_at IS NULL AND stop_date <= $2",
            id,
            clock::now(),
            name(Closer::Date),
        );
        transaction.execute(keep_closed).await?;
        let update = sql!(
            "UPDATE surveys SET stop_participants = $2, stop_answers = $3, stop_date = $4, stop_precision = $5
             WHERE id = $1",
            id,
            rules.participants,
            rules.answers,
            rules.date,
            rules.precision,
        );
        transaction.execute(update).await?;
        transaction.commit().await
    }
}

/// Takes the set's next revision. `None` unless the survey lets people finish.
pub(super) async fn next_revision(transaction: &mut Transaction, set: &str) -> Result<Option<i64>> {
    let raise = sql!(
        "UPDATE item_sets SET revision = revision + 1
         WHERE id = $1 AND EXISTS (
             SELECT 1 FROM surveys s
             WHERE s.id = item_sets.survey_id AND s.opened_at IS NOT NULL
               AND COALESCE(s.closed_by, '') <> $3 AND COALESCE(s.closed_at, s.stop_date, $2 + 1) > $2)
         RETURNING revision",
        set,
        clock::now() - GRACE,
        name(Closer::Researcher),
    );
    Ok(transaction.optional(raise).await?.map(|(revision,)| revision))
}

/// Counts `more` answers, or fewer if negative, and closes the survey if it has all that it wanted.
pub(super) async fn count_answers(
    transaction: &mut Transaction,
    set: &str,
    more: i64,
) -> Result<()> {
    let count = sql!(
        "UPDATE item_sets SET answers = answers + $2 WHERE id = $1
         RETURNING survey_id, (SELECT stop_answers FROM surveys WHERE id = survey_id)",
        set,
        more
    );
    let counted: Option<(String, Option<i64>)> = transaction.optional(count).await?;
    let Some((survey, Some(wanted))) = counted else { return Ok(()) };
    let enough =
        sql!("SELECT SUM(answers) >= $2 FROM item_sets WHERE survey_id = $1", &survey, wanted);
    if transaction.optional(enough).await? == Some((true,)) {
        transaction.execute(close(&survey, Closer::Answers)).await?;
    }
    Ok(())
}

/// Marks a participant as complete, once, and closes the survey if that fills its quota.
pub(super) async fn count_completion(
    transaction: &mut Transaction,
    participant: &str,
) -> Result<()> {
    let mark = sql!(
        "UPDATE participants SET completed_at = $2 WHERE id = $1 AND completed_at IS NULL
         RETURNING survey_id, item_set_id",
        participant,
        clock::now(),
    );
    let marked: Option<(String, Option<String>)> = transaction.optional(mark).await?;
    let Some((survey, set)) = marked else { return Ok(()) };
    if let Some(set) = set {
        transaction
            .execute(sql!("UPDATE item_sets SET completed = completed + 1 WHERE id = $1", set))
            .await?;
    }
    let count = sql!(
        "UPDATE surveys SET completed = completed + 1 WHERE id = $1
         RETURNING COALESCE(stop_participants <= completed, FALSE)",
        &survey
    );
    if transaction.optional(count).await? == Some((true,)) {
        transaction.execute(close(&survey, Closer::Participants)).await?;
    }
    Ok(())
}

/// Does nothing to a draft, or to a survey that is closed already.
fn close(survey: &str, closer: Closer) -> Sql {
    sql!(
        "UPDATE surveys SET closed_at = $2, closed_by = $3
         WHERE id = $1 AND opened_at IS NOT NULL AND closed_at IS NULL AND (stop_date IS NULL OR stop_date > $2)",
        survey,
        clock::now(),
        name(closer),
    )
}
