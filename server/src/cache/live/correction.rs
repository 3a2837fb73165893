//! Lets the adjusted model choose subsets. That model is refitted in the background, and the live
//! one is told how far the two differ, which changes slowly.

use std::collections::HashMap;

use anyhow::{Result, anyhow};
use futures_util::FutureExt;
use rankwise_formats::{Dataset, name_key};
use rankwise_report::UNWATCHED;
use rankwise_wire::Settings;
use tokio::task::{JoinHandle, spawn_blocking};

use crate::{records::rankings::as_dataset, storage::Database};

/// With fewer answers, the biases are mostly noise.
const FEWEST_ANSWERS: usize = 20;

/// What adjusting adds to each item's log-worth, by the key of its name.
pub type Shifts = HashMap<String, f64>;

#[derive(Default)]
pub struct Correction {
    /// When the last fit began: the set's edition, and its number of answers.
    last: (i64, usize),
    running: Option<JoinHandle<Result<Shifts>>>,
}

impl Correction {
    /// Starts a fit after each tenth more answers, and never waits for one.
    pub fn poll(
        &mut self,
        db: &Database,
        set: &str,
        edition: i64,
        answers: usize,
    ) -> Option<Shifts> {
        if let Some(running) = self.running.take_if(|running| running.is_finished()) {
            let shifts = running.now_or_never()?.map_err(Into::into).flatten();
            return shifts
                .inspect_err(|error| tracing::warn!("the adjusted fit failed: {error:#}"))
                .ok();
        }
        let is_due = edition != self.last.0 || 10 * answers > 11 * self.last.1;
        if self.running.is_none() && answers >= FEWEST_ANSWERS && is_due {
            self.last = (edition, answers);
            self.running = Some(tokio::spawn(find(db.clone(), set.to_owned())));
        }
        None
    }
}

async fn find(db: Database, set: String) -> Result<Shifts> {
    let Some(survey) = db.survey_with_set(&set).await? else { return Ok(Shifts::new()) };
    match as_dataset(&db, &survey, survey.set_by_id(&set)?).await? {
        Some(data) => spawn_blocking(move || shifts(&data)).await?,
        None => Ok(Shifts::new()),
    }
}

/// Both fits have one fixed prior. The learned priors of the two models differ, and that would
/// pass for a bias.
fn shifts(data: &Dataset) -> Result<Shifts> {
    let usual = Settings { cluster: Some("none".into()), ..Settings::default() };
    let fit = |settings: &Settings| {
        rankwise_report::fit(data, settings, UNWATCHED).map_err(|it| anyhow!(it.message))
    };
    let biases = rankwise_report::biases(data);
    if biases.is_empty() {
        return Ok(Shifts::new());
    }
    let Some(spread) = fit(&usual)?.prior_spread else { return Ok(Shifts::new()) };
    let log_worths = |covariate| {
        let items = fit(&Settings { covariate, prior: spread.to_string(), ..usual.clone() })?.items;
        let named = items.into_iter().filter_map(|it| Some((name_key(&it.name), it.log_worth?)));
        anyhow::Ok(Shifts::from_iter(named))
    };
    let (plain, adjusted) = (log_worths(Vec::new())?, log_worths(biases)?);
    let shift =
        |(name, adjusted): (String, f64)| plain.get(&name).map(|plain| (name, adjusted - plain));
    Ok(adjusted.into_iter().filter_map(shift).collect())
}

#[cfg(test)]
mod tests {
    use rankwise_formats::{Cell, DatasetBuilder};

    use super::*;

    /// Each ranking comes twice, with the opposite items familiar, so familiarity has no effect.
    #[test]
    fn nothing_is_shifted_where_there_is_no_bias() {
        let mut builder = DatasetBuilder::new(["familiar"]);
        for order in ["ABCD", "ABDC", "ACBD", "BACD", "AEBD", "AECD", "ACDE"] {
            for flip in 0..2 {
                let shown = [0, 1, 2, 3].map(|at| {
                    (&order[at..=at], Some(at + 1), [Cell::Integer((at as i64 + flip) % 2)])
                });
                builder.add(&format!("{order} {flip}"), 1.0, &shown).unwrap();
            }
        }
        let shifts = shifts(&builder.finish()).unwrap();
        assert_eq!(shifts.len(), 5);
        assert!(shifts.values().all(|shift| shift.abs() < 1e-5), "{shifts:?}");
    }
}
