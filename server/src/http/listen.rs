//! Accepting connections. A client that goes quiet loses its own, and holds up nobody else.

use std::{net::SocketAddr, time::Duration};

use axum::{Extension, Router, extract::ConnectInfo, serve::Listener};
use hyper::server::conn::http1;
use hyper_util::{
    rt::{TokioIo, TokioTimer},
    server::graceful::{GracefulShutdown, Watcher},
    service::TowerToHyperService,
};
use tokio::{
    net::{TcpListener, TcpStream},
    time::timeout,
};
use tokio_util::sync::CancellationToken;
use tower::ServiceBuilder;
use tower_http::timeout::RequestBodyTimeoutLayer;

use super::{
    connection::{Connection, PATIENCE, Stream, Turns},
    https::Tls,
};

/// Between two requests. A load balancer has to be the first to let go, or it may send a request
/// just as we close. The most patient of them wait ten minutes.
const IDLE: Duration = Duration::from_secs(620);

/// Once `stopping`, it takes no new request, and returns when those under way have been answered.
pub async fn listen(
    mut listener: TcpListener,
    tls: Option<Tls>,
    router: Router,
    stopping: CancellationToken,
) {
    let connections = GracefulShutdown::new();
    // axum's `accept` rides out errors such as having no file descriptor left.
    while let Some((stream, peer)) =
        stopping.run_until_cancelled(Listener::accept(&mut listener)).await
    {
        let (tls, router, stopping) = (tls.clone(), router.clone(), stopping.clone());
        let watcher = connections.watcher();
        tokio::spawn(async move {
            if let Some(Some(stream)) = stopping.run_until_cancelled(open(stream, tls)).await {
                serve(stream, peer, router, watcher).await;
            }
        });
    }
    drop(listener);
    connections.shutdown().await;
}

async fn open(stream: TcpStream, tls: Option<Tls>) -> Option<Box<dyn Stream>> {
    _ = stream.set_nodelay(true);
    match tls {
        None => Some(Box::new(stream)),
        Some(tls) => Some(Box::new(timeout(PATIENCE, tls.accept(stream)).await.ok()??)),
    }
}

async fn serve(stream: Box<dyn Stream>, peer: SocketAddr, router: Router, watcher: Watcher) {
    let turns = Turns::default();
    let (asked, answered) = (turns.clone(), turns.clone());
    let service = ServiceBuilder::new()
        .map_request(move |request| {
            asked.advance();
            request
        })
        .map_response(move |response| {
            answered.advance();
            response
        })
        .layer(Extension(ConnectInfo(peer)))
        .layer(RequestBodyTimeoutLayer::new(PATIENCE))
        .service(router);
    let mut http = http1::Builder::new();
    http.timer(TokioTimer::new()).header_read_timeout(IDLE);
    let stream = TokioIo::new(Connection::new(stream, turns));
    _ = watcher.watch(http.serve_connection(stream, TowerToHyperService::new(service))).await;
}
