//! Accepting connections. A client that goes quiet loses its own, and holds up nobody else.

use std::time::Duration;

use axum::{Extension, Router, extract::ConnectInfo, serve::Listener};
use hyper::server::conn::http1;
use hyper_util::{
    rt::{TokioIo, TokioTimer},
    server::graceful::GracefulShutdown,
    service::TowerToHyperService,
};
use tokio::net::TcpListener;
use tokio_util::sync::CancellationToken;
use tower::ServiceBuilder;
use tower_http::timeout::RequestBodyTimeoutLayer;

/// For the whole head of a request, and then between two pieces of its body.
const PATIENCE: Duration = Duration::from_secs(20);

/// Once `stopping`, it takes no new request, and returns when those under way have been answered.
pub async fn listen(mut listener: TcpListener, router: Router, stopping: CancellationToken) {
    let (connections, mut http) = (GracefulShutdown::new(), http1::Builder::new());
    http.timer(TokioTimer::new()).header_read_timeout(PATIENCE);
    // axum's `accept` rides out errors such as having no file descriptor left.
    while let Some((stream, peer)) =
        stopping.run_until_cancelled(Listener::accept(&mut listener)).await
    {
        _ = stream.set_nodelay(true);
        let service = ServiceBuilder::new()
            .layer(Extension(ConnectInfo(peer)))
            .layer(RequestBodyTimeoutLayer::new(PATIENCE))
            .service(router.clone());
        let connection =
            http.serve_connection(TokioIo::new(stream), TowerToHyperService::new(service));
        tokio::spawn(connections.watch(connection));
    }
    drop(listener);
    connections.shutdown().await;
}
