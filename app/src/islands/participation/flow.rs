//! The steps from one stage to the next, and the requests that they make.

use leptos::{prelude::*, task::spawn_local};
use serde::Serialize;
use wasm_bindgen_futures::JsFuture;
use web_sys::HtmlImageElement;

use super::{
    Script,
    progress::{Draft, Progress, Stage},
};
use crate::{
    islands::fetch::{self, Failure},
    wire::{Answer, Conflict, Familiarity, Joined, Task, picture_url},
};

#[derive(Clone, Copy)]
pub struct Flow {
    pub script: StoredValue<Script>,
    pub stage: RwSignal<Stage>,
    /// True until the page has come alive, and while a step is under way.
    pub busy: RwSignal<bool>,
    /// Why the last step failed. The stage stays as it was, so nothing is lost.
    pub error: RwSignal<Option<String>>,
    token: StoredValue<String>,
    preview: StoredValue<Option<Vec<Task>>>,
}

enum Setback {
    Request(Failure),
    Picture,
}

impl From<Failure> for Setback {
    fn from(failure: Failure) -> Self {
        Self::Request(failure)
    }
}

impl Flow {
    pub fn new(script: Script, preview: Option<Vec<Task>>) -> Self {
        Self {
            script: StoredValue::new(script),
            stage: RwSignal::new(Stage::Welcome),
            busy: RwSignal::new(true),
            error: RwSignal::new(None),
            token: StoredValue::default(),
            preview: StoredValue::new(preview),
        }
    }

    pub fn is_preview(self) -> bool {
        self.preview.read_value().is_some()
    }

    pub fn resume(self) {
        self.busy.set(false);
        if self.is_preview() {
            return;
        }
        let Some(Progress { token, stage }) = Progress::load(&self.script.read_value().survey)
        else {
            return;
        };
        self.token.set_value(token);
        match stage {
            Stage::Welcome => {}
            Stage::Loading | Stage::Ranking(_) => {
                self.stage.set(Stage::Loading);
                self.load_task();
            }
            stage => self.stage.set(stage),
        }
    }

    pub fn start(self) {
        self.step(async move {
            if !self.is_preview() {
                let path = format!("surveys/{}/participants", self.script.read_value().survey);
                let joined: Joined = fetch::parse(&self.request("POST", &path, "{}").await?)?;
                self.token.set_value(joined.token);
            }
            self.enter(Stage::Loading);
            self.next_task().await
        });
    }

    pub fn load_task(self) {
        self.step(async move {
            // A ranking that was under way goes on as it stood, even if it has been sent: its
            // familiarity is still to be asked.
            let saved =
                Progress::load(&self.script.read_value().survey).filter(|_| !self.is_preview());
            match saved.map(|progress| progress.stage) {
                Some(Stage::Ranking(draft)) => {
                    load_pictures(&draft.task).await?;
                    Ok(Stage::Ranking(draft))
                }
                _ => self.next_task().await,
            }
        });
    }

    pub fn send_ranking(self, draft: Draft) {
        let Draft { task, order, moves, columns, shown_at } = draft;
        let answer = Answer {
            order: order.iter().map(|&item| task.items[item].id.clone()).collect(),
            columns,
            moves: Some(moves),
            seconds: Some((js_sys::Date::now() - shown_at as f64).max(0.0) / 1000.0),
        };
        self.step(async move {
            self.put(&task, "response", &answer).await?;
            Ok(Stage::Familiarity(task))
        });
    }

    pub fn send_familiarity(self, task: Task, unfamiliar: Vec<String>) {
        self.step(async move {
            self.put(&task, "familiarity", &Familiarity { unfamiliar }).await?;
            if task.number >= self.script.read_value().tasks {
                return Ok(Stage::Finished);
            }
            self.enter(Stage::Loading);
            self.next_task().await
        });
    }

    pub fn save(self, stage: Stage) {
        if !self.is_preview() {
            Progress { token: self.token.get_value(), stage }
                .save(&self.script.read_value().survey);
        }
    }

    fn enter(self, stage: Stage) {
        self.save(stage.clone());
        self.stage.set(stage);
    }

    /// Runs one step at a time, so that a double click does nothing twice.
    fn step(self, work: impl Future<Output = Result<Stage, Setback>> + 'static) {
        if self.busy.get_untracked() {
            return;
        }
        self.busy.set(true);
        self.error.set(None);
        spawn_local(async move {
            match work.await {
                Ok(stage) => self.enter(stage),
                Err(Setback::Request(Failure::Refused(problem))) if problem.status == 401 => {
                    self.enter(Stage::Welcome);
                    self.error.set(Some(
                        "Your earlier visit could not be found. Please start again.".into(),
                    ));
                }
                Err(Setback::Request(failure)) => self.error.set(Some(failure.message())),
                Err(Setback::Picture) => self.error.set(Some(
                    "A picture did not load. Check your connection and try again.".into(),
                )),
            }
            self.busy.set(false);
        });
    }

    async fn next_task(self) -> Result<Stage, Setback> {
        let task = if self.is_preview() {
            self.preview
                .write_value()
                .as_mut()
                .filter(|tasks| !tasks.is_empty())
                .map(|tasks| tasks.remove(0))
        } else {
            let reply = self.request("POST", "task", "{}").await?;
            (!reply.is_empty()).then(|| fetch::parse(&reply)).transpose()?
        };
        let Some(task) = task else { return Ok(Stage::Finished) };
        load_pictures(&task).await?;
        Ok(Stage::Ranking(Draft::new(task)))
    }

    async fn put(self, task: &Task, part: &str, body: &impl Serialize) -> Result<(), Failure> {
        if self.is_preview() {
            return Ok(());
        }
        let body = serde_json::to_string(body).unwrap_or_default();
        match self.request("PUT", &format!("tasks/{}/{part}", task.id), &body).await {
            // An earlier try arrived although its reply did not. That answer stands.
            Err(Failure::Refused(problem)) if problem.code == Some(Conflict::AlreadyAnswered) => {
                Ok(())
            }
            reply => reply.map(drop),
        }
    }

    async fn request(self, method: &str, path: &str, body: &str) -> Result<String, Failure> {
        let bearer = format!("Bearer {}", self.token.get_value());
        fetch::send(method, &format!("/api/v1/{path}"), ("authorization", &bearer), &body.into())
            .await
    }
}

/// Nobody should rank a picture that they have not seen, or be timed while it loads.
async fn load_pictures(task: &Task) -> Result<(), Setback> {
    let mut loading = Vec::new();
    for picture in task.items.iter().filter_map(|item| item.picture.as_ref()) {
        let image = HtmlImageElement::new().map_err(|_| Setback::Picture)?;
        image.set_src(&picture_url(picture, "medium"));
        loading.push(JsFuture::from(image.decode()));
    }
    for picture in loading {
        picture.await.map_err(|_| Setback::Picture)?;
    }
    Ok(())
}
