//! What the server shows on ports 443 and 80: its certificate, and its proofs of holding the name.

use std::sync::Arc;

use axum::{
    Router,
    extract::Path,
    http::{StatusCode, Uri},
    response::Redirect,
    routing::get,
};
use tokio::{net::TcpStream, sync::watch};
use tokio_rustls::{
    LazyConfigAcceptor,
    rustls::{ServerConfig, server::Acceptor},
    server::TlsStream,
};

/// The protocol by which an authority asks for a proof (RFC 8737).
pub(super) const CHALLENGE_PROTOCOL: &[u8] = b"acme-tls/1";

#[derive(Clone, Default)]
pub struct Tls(watch::Sender<Shown>);

#[derive(Default)]
pub(super) struct Shown {
    pub certificate: Option<Arc<ServerConfig>>,
    pub proof_by_tls: Option<Arc<ServerConfig>>,
    /// A token, and what to answer for it.
    pub proof_by_http: Option<(String, String)>,
}

impl Tls {
    pub(super) fn show(&self, change: impl FnOnce(&mut Shown)) {
        self.0.send_modify(change);
    }

    /// `None` if the handshake fails, or there is no certificate yet.
    pub(in crate::http) async fn accept(&self, stream: TcpStream) -> Option<TlsStream<TcpStream>> {
        let start = LazyConfigAcceptor::new(Acceptor::default(), stream).await.ok()?;
        let is_challenge =
            start.client_hello().alpn().into_iter().flatten().eq([CHALLENGE_PROTOCOL]);
        let config = match is_challenge {
            true => self.0.borrow().proof_by_tls.clone(),
            false => self.0.borrow().certificate.clone(),
        };
        start.into_stream(config?).await.ok()
    }

    /// For plain HTTP, which only answers the authority and sends everyone else to `origin`.
    pub fn redirects(&self, origin: String) -> Router {
        let tls = self.clone();
        let prove = async move |Path(asked): Path<String>| {
            let proof = tls.0.borrow().proof_by_http.clone();
            proof.filter(|(token, _)| *token == asked).map(|it| it.1).ok_or(StatusCode::NOT_FOUND)
        };
        let redirect = async move |uri: Uri| {
            let path = uri.path_and_query().map(|it| it.as_str()).filter(|it| it.starts_with('/'));
            Redirect::permanent(&format!("{origin}{}", path.unwrap_or("/")))
        };
        Router::new().route("/.well-known/acme-challenge/{token}", get(prove)).fallback(redirect)
    }
}
