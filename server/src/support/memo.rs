//! Heavy work that is done once for all who ask, and given up when none of them is left.

use std::{
    collections::HashMap,
    hash::Hash,
    ops::ControlFlow,
    sync::{
        Arc, Mutex, OnceLock, PoisonError, Weak,
        atomic::{AtomicBool, Ordering::Relaxed},
    },
};

use anyhow::Result;

use super::work_queue::WorkQueue;

/// Tells a piece of work whether to go on, whatever share of it is done.
pub type Watcher<'a> = &'a (dyn Fn(f64) -> ControlFlow<()> + Sync);

pub struct Memo<T> {
    value: Arc<OnceLock<T>>,
    /// Held by the work itself, which may outlive the request that started it.
    turn: Arc<tokio::sync::Mutex<()>>,
    /// Each who waits holds a clone.
    interest: Arc<()>,
}

impl<T> Default for Memo<T> {
    fn default() -> Self {
        Self { value: Arc::default(), turn: Arc::default(), interest: Arc::default() }
    }
}

impl<T: Send + Sync + 'static> Memo<T> {
    /// Only the first to ask has the work prepared, and run in the queue. A failure is not kept.
    pub async fn get<Work>(
        &self,
        queue: &WorkQueue,
        prepare: impl Future<Output = Result<Work>>,
    ) -> Result<&T>
    where
        Work: FnOnce(Watcher) -> Result<T> + Send + 'static,
    {
        if let Some(value) = self.value.get() {
            return Ok(value);
        }
        let _waiting = self.interest.clone();
        let turn = self.turn.clone().lock_owned().await;
        if let Some(value) = self.value.get() {
            return Ok(value);
        }
        let (work, value, interest) =
            (prepare.await?, self.value.clone(), Arc::downgrade(&self.interest));
        let run = move || {
            let _turn = turn;
            let was_stopped = AtomicBool::new(false);
            let watcher = |_| {
                was_stopped.fetch_or(interest.strong_count() <= 1, Relaxed);
                if was_stopped.load(Relaxed) {
                    ControlFlow::Break(())
                } else {
                    ControlFlow::Continue(())
                }
            };
            // Work that was told to stop may return half a result.
            work(&watcher).map(|found| _ = (!was_stopped.load(Relaxed)).then(|| value.set(found)))
        };
        queue.run(run).await??;
        Ok(self.value.get().expect("it was not stopped while this one waited"))
    }
}

/// Memos that last only while somebody waits for them.
pub struct Memos<Key, T>(Mutex<HashMap<Key, Weak<Memo<T>>>>);

impl<Key, T> Default for Memos<Key, T> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<Key: Eq + Hash, T> Memos<Key, T> {
    pub fn of(&self, key: Key) -> Arc<Memo<T>> {
        let mut memos = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        memos.retain(|_, memo| memo.strong_count() > 0);
        let entry = memos.entry(key).or_default();
        let memo = entry.upgrade().unwrap_or_default();
        *entry = Arc::downgrade(&memo);
        memo
    }
}

#[cfg(test)]
mod tests {
    use std::{
        future::ready,
        sync::atomic::{AtomicUsize, Ordering::SeqCst},
    };

    use futures_util::future::join_all;
    use tokio::sync::oneshot;

    use super::*;

    #[tokio::test]
    async fn all_who_ask_share_one_piece_of_work() {
        let (memo, queue, runs) =
            (Memo::default(), WorkQueue::default(), Arc::new(AtomicUsize::new(0)));
        let ask = |_| {
            let runs = runs.clone();
            memo.get(&queue, ready(Ok(move |_: Watcher| Ok(runs.fetch_add(1, SeqCst)))))
        };
        assert!(join_all((0..8).map(ask)).await.into_iter().all(|found| *found.unwrap() == 0));
        assert_eq!(runs.load(SeqCst), 1);
    }

    #[tokio::test]
    async fn work_ends_when_nobody_waits_and_its_half_result_is_not_kept() {
        let (memo, queue) = (Memo::default(), WorkQueue::default());
        let ((began, has_begun), (ended, has_ended)) = (oneshot::channel(), oneshot::channel());
        let endless = move |watcher: Watcher| {
            _ = began.send(());
            while watcher(0.0).is_continue() {
                std::thread::yield_now();
            }
            _ = ended.send(());
            Ok("half")
        };
        tokio::select! {
            _ = memo.get(&queue, ready(Ok(endless))) => unreachable!(),
            _ = has_begun => {}
        }
        has_ended.await.unwrap();
        assert_eq!(*memo.get(&queue, ready(Ok(|_: Watcher| Ok("whole")))).await.unwrap(), "whole");
    }
}
