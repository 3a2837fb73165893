use std::{
    sync::{Arc, LazyLock},
    thread::available_parallelism,
};

use tokio::sync::Semaphore;

/// Rankings with more items or showings than these take seconds to fit, and hundreds of megabytes.
const MANY_ITEMS: usize = 500;
const MANY_SHOWINGS: usize = 500_000;

/// Runs work that is heavy on processor and memory off the async threads, one piece at a time,
/// so that it cannot crowd out participants. A piece that nobody waits for any more never starts.
#[derive(Clone)]
pub struct WorkQueue(Arc<Semaphore>);

impl Default for WorkQueue {
    fn default() -> Self {
        Self::of(1)
    }
}

impl WorkQueue {
    /// For work on results. That on large data takes turns, and does not hold up the rest.
    pub fn by_size(items: usize, showings: usize) -> &'static Self {
        static LARGE: LazyLock<WorkQueue> = LazyLock::new(WorkQueue::default);
        if items > MANY_ITEMS || showings > MANY_SHOWINGS { &LARGE } else { Self::for_small() }
    }

    pub fn for_small() -> &'static Self {
        static SMALL: LazyLock<WorkQueue> = LazyLock::new(|| {
            WorkQueue::of(available_parallelism().map_or(2, |it| it.get().max(2)))
        });
        &SMALL
    }

    pub async fn run<T: Send + 'static>(
        &self,
        work: impl FnOnce() -> T + Send + 'static,
    ) -> anyhow::Result<T> {
        let permit = self.0.clone().acquire_owned().await?;
        let held = move || {
            let _permit = permit;
            work()
        };
        Ok(tokio::task::spawn_blocking(held).await?)
    }

    fn of(pieces: usize) -> Self {
        Self(Arc::new(Semaphore::new(pieces)))
    }
}
