//! A response that blocking code writes while it is being sent.

use std::{
    io::{self, BufWriter, Write},
    time::Duration,
};

use axum::body::Body;
use futures_util::{StreamExt, stream};
use tokio::{
    runtime::Handle,
    sync::{
        mpsc::{self, Sender},
        oneshot,
    },
    task::{spawn_blocking, unconstrained},
};

const PIECE: usize = 64 << 10;
const PIECES_AHEAD: usize = 4;
/// A reader who has stopped must not keep a thread for ever.
const PATIENCE: Duration = Duration::from_secs(120);

pub type Output = BufWriter<Pipe>;

pub struct Pipe(Sender<io::Result<Vec<u8>>>);

/// The work runs on a thread of its own, so it may both await and block. If it fails, the
/// response breaks off, and the client knows that the file is not whole.
pub fn piped(work: impl AsyncFnOnce(&mut Output) -> anyhow::Result<()> + Send + 'static) -> Body {
    let (sender, mut pieces) = mpsc::channel(PIECES_AHEAD);
    let (finished, is_whole) = oneshot::channel();
    spawn_blocking(move || {
        let mut output = BufWriter::with_capacity(PIECE, Pipe(sender));
        let written =
            Handle::current().block_on(work(&mut output)).and_then(|()| Ok(output.flush()?));
        match written {
            Ok(()) => _ = finished.send(()),
            Err(_) if output.get_ref().0.is_closed() => {}
            Err(error) => tracing::error!("a download broke off: {error:#}"),
        }
    });
    let end = stream::once(async { is_whole.await.map(|()| Vec::new()).map_err(io::Error::other) });
    Body::from_stream(stream::poll_fn(move |context| pieces.poll_recv(context)).chain(end))
}

impl Write for Pipe {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        // The work is inside `block_on` already, which does not nest.
        let sent = futures_executor::block_on(unconstrained(
            self.0.send_timeout(Ok(bytes.to_vec()), PATIENCE),
        ));
        sent.map(|()| bytes.len()).map_err(|_| io::ErrorKind::BrokenPipe.into())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
