//! The simulated participants, and what they measure.

use std::{
    collections::HashMap,
    sync::{
        Mutex,
        atomic::{AtomicUsize, Ordering::SeqCst},
    },
    thread,
    time::{Duration, Instant},
};

use rand::{RngExt, SeedableRng, rngs::StdRng};
use serde_json::{Value, json};

use crate::harness::{Server, column_of, draw_answer, response_path, text};

pub const ITEMS: usize = 100;
pub const SUBSET_SIZE: usize = 10;
/// Someone who arrives while this many are still at it counts as an error, which bounds the run.
const MOST_AT_ONCE: usize = 800;
const FILLERS: usize = 16;
const FILLING_LIMIT: Duration = Duration::from_secs(1200);

pub struct Crowd<'a> {
    server: &'a Server,
    /// Their ids, each with how many of its answers have been acknowledged.
    surveys: Vec<(String, AtomicUsize)>,
    log_worths: Vec<f64>,
}

struct Participation {
    milliseconds: Vec<f64>,
    task: String,
    /// How many answers had been acknowledged when the task came.
    answers_then: usize,
}

pub struct Run {
    arrivals: usize,
    completed: Vec<Participation>,
    seconds: f64,
    memory: f64,
}

pub struct Figures {
    /// A second.
    pub completed: f64,
    pub errors: usize,
    /// The median and the 99th percentile of all requests, in milliseconds.
    pub median: f64,
    pub slow: f64,
    /// Answers that had been acknowledged when a task came, but that its choice did not use.
    pub behind: (f64, usize),
    pub memory: f64,
}

impl<'a> Crowd<'a> {
    pub fn new(server: &'a Server, surveys: Vec<String>) -> Self {
        let mut rng = StdRng::seed_from_u64(1);
        let log_worths = (0..ITEMS).map(|_| rng.random_range(-1.7..1.7)).collect();
        Self { server, surveys: surveys.into_iter().map(|id| (id, 0.into())).collect(), log_worths }
    }

    pub fn survey(&self, index: usize) -> &str {
        &self.surveys[index].0
    }

    /// As fast as the server takes them.
    pub fn fill(&self, answers: usize) {
        let (next, started) = (AtomicUsize::new(0), Instant::now());
        let fill = || {
            while let number = next.fetch_add(1, SeqCst)
                && number < answers
            {
                assert!(started.elapsed() < FILLING_LIMIT, "filling the survey takes too long");
                self.take_part(number, Instant::now()).unwrap();
            }
        };
        thread::scope(|scope| (0..FILLERS).for_each(|_| _ = scope.spawn(fill)));
    }

    /// A Poisson stream, given its number of arrivals.
    pub fn arrive(&self, rate: u32, seconds: u32) -> Run {
        let mut rng = StdRng::seed_from_u64(rate.into());
        let mut moments: Vec<_> = (0..rate * seconds)
            .map(|_| Duration::from_secs(seconds.into()).mul_f64(rng.random()))
            .collect();
        moments.sort();
        let (completed, at_it, started) =
            (Mutex::new(Vec::new()), AtomicUsize::new(0), Instant::now());
        thread::scope(|scope| {
            for (number, &moment) in moments.iter().enumerate() {
                thread::sleep(moment.saturating_sub(started.elapsed()));
                if at_it.load(SeqCst) < MOST_AT_ONCE {
                    at_it.fetch_add(1, SeqCst);
                    let (completed, at_it) = (&completed, &at_it);
                    scope.spawn(move || {
                        let outcome = self.take_part(number, started + moment);
                        completed.lock().unwrap().extend(outcome);
                        at_it.fetch_sub(1, SeqCst);
                    });
                }
            }
        });
        Run {
            arrivals: moments.len(),
            completed: completed.into_inner().unwrap(),
            seconds: started.elapsed().as_secs_f64(),
            memory: self.server.peak_memory(),
        }
    }

    /// Joins, takes a task, answers it and marks familiarity. The first request is timed from when
    /// it was `due`, so that a late start is not hidden.
    fn take_part(&self, number: usize, mut due: Instant) -> Option<Participation> {
        let (survey, acknowledged) = &self.surveys[number % self.surveys.len()];
        let mut milliseconds = Vec::new();
        let mut send = |method, path: &str, token: &str, body: Value| {
            let reply = self.server.try_json(method, path, token, body).ok();
            milliseconds
                .push(1000.0 * std::mem::replace(&mut due, Instant::now()).elapsed().as_secs_f64());
            reply
        };
        let joined = send("POST", &format!("surveys/{survey}/participants"), "", json!({}))?;
        let token = text(&joined["token"]);
        let task = send("POST", "task", token, json!({}))?;
        let (id, answers_then) = (text(&task["id"]), acknowledged.load(SeqCst));
        let answer =
            draw_answer(&task, &self.log_worths, &mut StdRng::seed_from_u64(rand::random()));
        send("PUT", &response_path(&task), token, answer)?;
        acknowledged.fetch_add(1, SeqCst);
        send("PUT", &format!("tasks/{id}/familiarity"), token, json!({ "unfamiliar": [] }))?;
        Some(Participation { milliseconds, task: id.to_owned(), answers_then })
    }

    /// Fails unless the downloads hold every answer that was acknowledged.
    pub fn summarise(&self, runs: Vec<Run>) -> Vec<Figures> {
        let mut used = HashMap::<String, usize>::new();
        for (survey, _) in &self.surveys {
            let download = self.server.read(survey, "export/rankings.csv");
            let counts = column_of(&download, "answers_used")
                .into_iter()
                .map(|it| it.parse::<usize>().unwrap());
            used.extend(column_of(&download, "ranking").into_iter().map(String::from).zip(counts));
        }
        let figures = |Run { arrivals, completed, seconds, memory }| {
            let mut times: Vec<f64> =
                completed.iter().flat_map(|it| it.milliseconds.clone()).collect();
            times.sort_by(f64::total_cmp);
            let behind = completed.iter().map(|it| it.answers_then.saturating_sub(used[&it.task]));
            Figures {
                completed: completed.len() as f64 / seconds,
                errors: arrivals - completed.len(),
                median: times[times.len() / 2],
                slow: times[times.len() * 99 / 100],
                behind: (
                    behind.clone().sum::<usize>() as f64 / completed.len() as f64,
                    behind.max().unwrap(),
                ),
                memory,
            }
        };
        runs.into_iter().map(figures).collect()
    }
}
