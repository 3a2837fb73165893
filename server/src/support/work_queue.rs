use std::sync::Arc;

use tokio::sync::Semaphore;

/// Runs work that is heavy on processor and memory off the async threads, one piece at a time,
/// so that it cannot crowd out participants.
#[derive(Clone)]
pub struct WorkQueue(Arc<Semaphore>);

impl Default for WorkQueue {
    fn default() -> Self {
        Self(Arc::new(Semaphore::new(1)))
    }
}

impl WorkQueue {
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
}
