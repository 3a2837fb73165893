//! Following a long analysis, and ending it.

use std::ops::ControlFlow;

/// A progress callback.
///
/// Hears, from any thread, of the share of the work that is done, and may end it.
#[doc(alias("ProgressCallback"))]
pub type Watcher<'a> = &'a (dyn Fn(f64) -> ControlFlow<()> + Sync);

/// Asked between steps whether to go on.
pub(super) type CancelCheck<'a> = &'a (dyn Fn() -> ControlFlow<()> + Sync);
