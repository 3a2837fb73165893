//! A client's connection: how long it may take over a request's head, and how it ends.

use std::{
    io,
    pin::Pin,
    sync::{
        Arc,
        atomic::{AtomicU64, Ordering::Relaxed},
    },
    task::{Context, Poll, ready},
    time::Duration,
};

use tokio::{
    io::{AsyncRead, AsyncReadExt, AsyncWrite, AsyncWriteExt, ReadBuf},
    runtime::Handle,
    time::{Sleep, sleep, timeout},
};

/// For the whole head of a request, and then between two pieces of its body.
pub(super) const PATIENCE: Duration = Duration::from_secs(20);
/// For the rest of an upload that has been refused, and between two pieces of it.
const LINGER: Duration = Duration::from_secs(300);
const LINGER_QUIET: Duration = Duration::from_secs(5);

pub(super) trait Stream: AsyncRead + AsyncWrite + Send + Unpin + 'static {}
impl<T: AsyncRead + AsyncWrite + Send + Unpin + 'static> Stream for T {}

/// Rises when a request's head has been read, and again when it has been answered.
#[derive(Clone, Default)]
pub(super) struct Turns(Arc<AtomicU64>);

impl Turns {
    pub fn advance(&self) {
        self.0.fetch_add(1, Relaxed);
    }
}

pub(super) struct Connection {
    /// Taken on dropping.
    stream: Option<Box<dyn Stream>>,
    turns: Turns,
    /// The turn in which a head began to arrive, and the end of its time.
    head: Option<(u64, Pin<Box<Sleep>>)>,
}

impl Connection {
    pub fn new(stream: Box<dyn Stream>, turns: Turns) -> Self {
        Self { stream: Some(stream), turns, head: Some((0, Box::pin(sleep(PATIENCE)))) }
    }

    fn stream(&mut self) -> Pin<&mut dyn Stream> {
        Pin::new(self.stream.as_deref_mut().expect("it is there until it is dropped"))
    }
}

impl AsyncRead for Connection {
    fn poll_read(
        mut self: Pin<&mut Self>,
        context: &mut Context,
        buffer: &mut ReadBuf,
    ) -> Poll<io::Result<()>> {
        let turn = self.turns.0.load(Relaxed);
        self.head.take_if(|(began_in, _)| *began_in != turn);
        if self.head.as_mut().is_some_and(|(_, end)| end.as_mut().poll(context).is_ready()) {
            return Poll::Ready(Err(io::ErrorKind::TimedOut.into()));
        }
        ready!(self.stream().poll_read(context, buffer))?;
        if turn.is_multiple_of(2) && self.head.is_none() {
            self.head = Some((turn, Box::pin(sleep(PATIENCE))));
        }
        Poll::Ready(Ok(()))
    }
}

impl AsyncWrite for Connection {
    fn poll_write(
        mut self: Pin<&mut Self>,
        context: &mut Context,
        bytes: &[u8],
    ) -> Poll<io::Result<usize>> {
        self.stream().poll_write(context, bytes)
    }

    fn poll_flush(mut self: Pin<&mut Self>, context: &mut Context) -> Poll<io::Result<()>> {
        self.stream().poll_flush(context)
    }

    fn poll_shutdown(mut self: Pin<&mut Self>, context: &mut Context) -> Poll<io::Result<()>> {
        self.stream().poll_shutdown(context)
    }
}

impl Drop for Connection {
    /// Closing a socket with unread data resets it. A proxy or a browser that is still sending a
    /// refused upload would then lose our reply.
    fn drop(&mut self) {
        let (Some(mut stream), Ok(runtime)) = (self.stream.take(), Handle::try_current()) else {
            return;
        };
        runtime.spawn(timeout(LINGER, async move {
            _ = timeout(LINGER_QUIET, stream.shutdown()).await;
            let mut ignored = vec![0; 16 << 10];
            while let Ok(Ok(1..)) = timeout(LINGER_QUIET, stream.read(&mut ignored)).await {}
        }));
    }
}
