//! Making answers of known quality, and reviewing them.

use serde_json::{Value, json};

use super::{Reply, TestApp, TestSurvey};

impl TestApp {
    /// A new participant's answer to a task that shows every item. Returns its id.
    pub async fn answer_in(&self, survey: &TestSurvey, ordering: &str, seconds: f64) -> String {
        let respondent = self.respondent(survey).await;
        let task = respondent.task().await;
        let id = |name| &task.items.iter().find(|item| item.name == name).unwrap().id;
        let order: Vec<_> = ordering.split('>').map(id).collect();
        let answer = json!({ "order": order, "seconds": seconds, "moves": 2 });
        respondent.respond(&task, answer).await.expect(200);
        task.id
    }
}

impl TestSurvey {
    pub async fn responses(&self, query: &str) -> Value {
        self.owner.get(&self.path(&format!("responses?{query}"))).await.expect(200).json()
    }

    /// `action` is `exclude` or `restore`.
    pub async fn decide(&self, action: &str, request: Value) -> Reply {
        self.owner.post(&self.path(&format!("responses/{action}")), request).await
    }

    /// Returns how many answers changed.
    pub async fn decide_on(&self, action: &str, responses: &[&str], reason: &str) -> Value {
        let request = json!({ "responses": responses, "reason": reason });
        self.decide(action, request).await.expect(200).json()["changed"].clone()
    }
}

/// That field of each response in a list.
pub fn field(list: &Value, name: &str) -> Value {
    list["responses"].as_array().unwrap().iter().map(|response| response[name].clone()).collect()
}
