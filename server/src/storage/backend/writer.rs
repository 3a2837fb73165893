//! Transactions that take turns, and share commits.
//!
//! Each belongs to a scope, such as a survey, within which they run one at a time on every server
//! together. SQLite has one scope for everything. Those that queue up during a commit all go into
//! the next, each behind a savepoint, so that a slow disk delays answers without limiting their rate.

use std::{
    collections::{HashMap, VecDeque},
    ops::{Deref, DerefMut},
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

use anyhow::{Context, Result};
use tokio::sync::oneshot::{self, Sender};

use super::{
    driver::{Connection, Outage, Pool},
    folder::Folder,
    postgres,
};
use crate::support::telemetry;

/// Keeps the first in a commit from waiting long, and within PostgreSQL's cache of 64 savepoints.
const MOST_TURNS: usize = 32;

type Applicant = Sender<Result<Transaction, Outage>>;
type Receipt = Sender<Result<(), Outage>>;

pub(super) struct Writer {
    pub pool: Pool,
    /// `None` for PostgreSQL.
    pub folder: Option<Folder>,
    /// By scope. A scope is here for as long as a task serves it.
    queues: Mutex<HashMap<String, VecDeque<Applicant>>>,
}

impl Writer {
    pub fn new(pool: Pool, folder: Option<Folder>) -> Arc<Self> {
        Arc::new(Self { pool, folder, queues: Mutex::default() })
    }

    pub async fn begin(self: &Arc<Self>, scope: &str) -> Result<Transaction> {
        let scope = if self.folder.is_some() { "" } else { scope };
        let (applicant, turn) = oneshot::channel();
        let start_serving = || {
            tokio::spawn(self.clone().serve(scope.to_owned()));
            VecDeque::new()
        };
        self.queues().entry(scope.to_owned()).or_insert_with(start_serving).push_back(applicant);
        Ok(turn.await??)
    }

    async fn serve(self: Arc<Self>, scope: String) {
        while !self.leave_if_idle(&scope) {
            match self.open(&scope).await {
                Ok(connection) => self.share(&scope, connection).await,
                Err(error) => {
                    let outage = as_outage(error);
                    while let Some(applicant) = self.next(&scope) {
                        _ = applicant.send(Err(outage.clone()));
                    }
                }
            }
        }
    }

    async fn open(&self, scope: &str) -> Result<Connection> {
        let mut connection = self.pool.acquire().await?;
        let begin = match self.pool {
            // A deferred transaction that reads first could fail at its first write, without waiting.
            Pool::Sqlite(_) => "BEGIN IMMEDIATE".into(),
            Pool::Postgres(_) => postgres::begin_in(scope),
        };
        if let Err(error) = connection.run(begin + "; SAVEPOINT turn").await {
            connection.abort().await;
            return Err(error);
        }
        Ok(connection)
    }

    /// Lends the connection to each in turn, commits, and only then tells them all.
    async fn share(&self, scope: &str, mut connection: Connection) {
        let (mut receipts, mut next) = (Vec::new(), self.next(scope));
        let mut outcome = Ok(());
        while let Some(applicant) = next.take_if(|_| outcome.is_ok()) {
            let (back, returned) = oneshot::channel();
            drop(applicant.send(Ok(Transaction(Some(Loan { connection, back })))));
            let Ok(turn) = returned.await else { return };
            connection = turn.connection;
            receipts.push(turn.receipt);
            next = (receipts.len() < MOST_TURNS).then(|| self.next(scope)).flatten();
            outcome = self.end_turn(&mut connection, turn.is_kept, next.is_none()).await;
        }
        let outcome = outcome.map_err(as_outage);
        match &outcome {
            Ok(()) => telemetry::count_commit(receipts.len()),
            Err(outage) => {
                connection.abort().await;
                next.into_iter().for_each(|applicant| _ = applicant.send(Err(outage.clone())));
            }
        }
        receipts.into_iter().for_each(|receipt| _ = receipt.send(outcome.clone()));
    }

    /// If an error has undone the whole transaction, the savepoint is gone and this fails.
    async fn end_turn(
        &self,
        connection: &mut Connection,
        is_kept: bool,
        is_last: bool,
    ) -> Result<()> {
        if is_last {
            self.check_in_place()?;
        }
        let undo = if is_kept { "" } else { "ROLLBACK TO turn; " };
        let then = if is_last { "COMMIT" } else { "SAVEPOINT turn" };
        connection.run(format!("{undo}RELEASE turn; {then}")).await
    }

    pub fn check_in_place(&self) -> Result<(), Outage> {
        self.folder.as_ref().map_or(Ok(()), Folder::check_in_place)
    }

    fn next(&self, scope: &str) -> Option<Applicant> {
        self.queues().get_mut(scope)?.pop_front()
    }

    fn leave_if_idle(&self, scope: &str) -> bool {
        let mut queues = self.queues();
        let is_idle = queues.get(scope).is_none_or(VecDeque::is_empty);
        if is_idle {
            queues.remove(scope);
        }
        is_idle
    }

    fn queues(&self) -> MutexGuard<'_, HashMap<String, VecDeque<Applicant>>> {
        self.queues.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn as_outage(error: anyhow::Error) -> Outage {
    error.downcast().unwrap_or_else(|error| Outage(format!("{error:#}")))
}

/// Rolls back when dropped. Others wait meanwhile, so it must not wait for them.
pub(in crate::storage) struct Transaction(Option<Loan>);

struct Loan {
    connection: Connection,
    back: Sender<Turn>,
}

struct Turn {
    connection: Connection,
    is_kept: bool,
    receipt: Receipt,
}

impl Transaction {
    /// Returns once the changes are on disk.
    pub async fn commit(self) -> Result<()> {
        self.finish(true).await
    }

    /// Returns once all that it has read is on disk, which may be the work of an earlier turn.
    pub async fn roll_back(self) -> Result<()> {
        self.finish(false).await
    }

    async fn finish(mut self, is_kept: bool) -> Result<()> {
        let (receipt, outcome) = oneshot::channel();
        self.give_back(is_kept, receipt);
        Ok(outcome.await.context("the writer has stopped")??)
    }

    fn give_back(&mut self, is_kept: bool, receipt: Receipt) {
        if let Some(Loan { connection, back }) = self.0.take() {
            _ = back.send(Turn { connection, is_kept, receipt });
        }
    }
}

impl Drop for Transaction {
    fn drop(&mut self) {
        self.give_back(false, oneshot::channel().0);
    }
}

impl Deref for Transaction {
    type Target = Connection;

    fn deref(&self) -> &Connection {
        &self.0.as_ref().expect("it is lent until it ends").connection
    }
}

impl DerefMut for Transaction {
    fn deref_mut(&mut self) -> &mut Connection {
        &mut self.0.as_mut().expect("it is lent until it ends").connection
    }
}
