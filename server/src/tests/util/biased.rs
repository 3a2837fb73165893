//! Simulated participants who are swayed by familiarity and by the top row.

use rand::{RngExt, SeedableRng, rngs::StdRng};
use rankwise_engine::{ItemId, sample_ranking};
use serde_json::{Value, json};

use super::{TestApp, TestSurvey, numbered};

pub const FAMILIAR: f64 = 0.6;
pub const TOP_ROW: f64 = 0.2;
const COLUMNS: usize = 3;

pub struct Biased {
    pub items: usize,
    pub people: usize,
    pub tasks: usize,
    /// Whether those who answer "South" have the opposite tastes.
    pub is_divided: bool,
}

impl Biased {
    /// From 1 for `item 1` down to −1.
    pub fn log_worth(&self, item: &str) -> f64 {
        1.0 - 2.0 * (number(item) - 1) as f64 / (self.items - 1) as f64
    }

    /// Even items are well known, and odd ones little.
    pub async fn survey(&self, app: &TestApp, mut settings: Value, seed: u64) -> TestSurvey {
        settings["subset_size"] = 6.into();
        settings["tasks_per_participant"] = self.tasks.into();
        settings["questions"] = json!([{ "name": "home", "text": "Home", "options": ["North", "South"], "when": "before" }]);
        let survey = app.publish_with(&numbered(self.items), settings).await;
        let mut rng = StdRng::seed_from_u64(seed);
        for person in 0..self.people {
            let (respondent, home) =
                (app.respondent(&survey).await, ["North", "South"][person % 2]);
            let replies = json!({ "answers": { "home": home } });
            respondent.0.put("/api/v1/questions/before", replies).await.expect(200);
            let sign = if self.is_divided && home == "South" { -1.0 } else { 1.0 };
            for _ in 0..self.tasks {
                let task = respondent.task().await;
                let (mut liking, mut unfamiliar) = (Vec::new(), Vec::new());
                for (position, item) in task.items.iter().enumerate() {
                    let is_known = rng.random_bool([0.9, 0.2][number(&item.name) % 2]);
                    let bias =
                        FAMILIAR * f64::from(is_known) + TOP_ROW * f64::from(position < COLUMNS);
                    liking.push(sign * self.log_worth(&item.name) + bias);
                    unfamiliar.extend((!is_known).then_some(item.name.as_str()));
                }
                let shown: Vec<_> = (0..liking.len()).map(ItemId::new).collect();
                let order = sample_ranking(&shown, &liking, &mut rng);
                let order: Vec<_> = order.iter().map(|it| &task.items[it.index()].id).collect();
                respondent
                    .respond(&task, json!({ "order": order, "columns": COLUMNS }))
                    .await
                    .expect(200);
                respondent.mark(&task, &unfamiliar).await.expect(200);
            }
        }
        survey
    }
}

fn number(item: &str) -> usize {
    item["item ".len()..].parse().unwrap()
}
