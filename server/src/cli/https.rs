//! The options of `serve` for HTTPS with a certificate of its own.

use std::{
    io::{self, ErrorKind},
    path::Path,
};

use anyhow::{Result, anyhow, ensure};
use axum::Router;
use clap::Args;
use futures_util::future::{BoxFuture, FutureExt};
use tokio::net::TcpListener;
use tokio_rustls::rustls::RootCertStore;
use tokio_util::sync::CancellationToken;
use url::Host;

use crate::http::{Authority, Renewal, Tls, listen};

const LETS_ENCRYPT: &str = "https://acme-v02.api.letsencrypt.org/directory";
/// Endings that no public authority certifies.
const PRIVATE: [&str; 8] =
    ["example", "home", "internal", "invalid", "lan", "local", "localhost", "test"];

#[derive(Args)]
#[group(id = "https")]
pub(super) struct Options {
    /// Serve HTTPS under this name, with a certificate from Let's Encrypt, whose terms you accept
    #[arg(long, value_name = "HOST", env = "RANKWISE_DOMAIN", value_parser = parse_domain)]
    domain: Option<String>,
    /// With --domain: where to listen for HTTPS [default: port 443 of every address]
    #[arg(long, value_name = "ADDR", env = "RANKWISE_HTTPS_LISTEN")]
    https_listen: Option<String>,
    /// With --domain: where to listen for HTTP, and redirect it [default: port 80 of every address]
    #[arg(long, value_name = "ADDR", env = "RANKWISE_HTTP_LISTEN")]
    http_listen: Option<String>,
    /// With --domain: the ACME directory of the certificate authority
    #[arg(long, value_name = "URL", env = "RANKWISE_ACME_DIRECTORY", default_value = LETS_ENCRYPT)]
    acme_directory: String,
    /// With --domain: an address at which the authority may reach you
    #[arg(long, value_name = "EMAIL", env = "RANKWISE_ACME_EMAIL")]
    acme_email: Option<String>,
}

/// The ports are open, and nothing is served yet.
pub(super) struct Ports {
    /// `https://` and the domain.
    pub origin: String,
    https: TcpListener,
    http: Option<TcpListener>,
    tls: Tls,
    renewal: Renewal,
}

impl Options {
    /// The system's, if they are needed.
    pub fn authorities(&self) -> RootCertStore {
        let mut roots = RootCertStore::empty();
        if self.domain.is_some() {
            roots.add_parsable_certificates(rustls_native_certs::load_native_certs().certs);
        }
        roots
    }

    /// `None` without a domain.
    pub async fn open(self, roots: RootCertStore, data: &Path) -> Result<Option<Ports>> {
        let Some(domain) = self.domain else { return Ok(None) };
        ensure!(
            self.acme_directory != LETS_ENCRYPT
                || !PRIVATE.iter().any(|it| domain.ends_with(&format!(".{it}"))),
            "{domain} is no public name, so Let's Encrypt cannot certify it; give --domain one that you have registered"
        );
        ensure!(
            !roots.is_empty(),
            "this machine knows no certificate authorities; install ca-certificates"
        );
        let https = bind(self.https_listen.as_deref(), 443, "--https-listen").await?;
        let http = match bind(self.http_listen.as_deref(), 80, "--http-listen").await {
            Err(error) if self.http_listen.is_none() => {
                tracing::warn!("{error}. Until then, http://{domain} does not lead here.");
                None
            }
            bound => Some(bound?),
        };
        let (origin, tls) = (format!("https://{domain}"), Tls::default());
        let authority = Authority { directory: self.acme_directory, email: self.acme_email, roots };
        let renewal = Renewal::new(domain, authority, tls.clone(), http.is_some(), data);
        Ok(Some(Ports { origin, https, http, tls, renewal }))
    }
}

impl Ports {
    /// Ends once the requests under way have been answered. `origin` is where plain HTTP leads.
    pub fn serve(
        self,
        router: Router,
        origin: String,
        stopping: CancellationToken,
    ) -> BoxFuture<'static, ()> {
        if let Some(http) = self.http {
            tokio::spawn(listen(http, None, self.tls.redirects(origin), stopping.clone()));
        }
        tokio::spawn(stopping.clone().run_until_cancelled_owned(self.renewal.keep_current()));
        listen(self.https, Some(self.tls), router, stopping).boxed()
    }
}

async fn bind(address: Option<&str>, usual_port: u16, option: &str) -> Result<TcpListener> {
    let bound = match address {
        Some(address) => TcpListener::bind(address).await,
        None => on_every_address(usual_port).await,
    };
    bound.map_err(|error| {
        let remedy = match error.kind() {
            ErrorKind::PermissionDenied => {
                "ports below 1024 need a privilege; run `sudo setcap cap_net_bind_service=+ep` on the rankwise binary"
            }
            ErrorKind::AddrInUse => "another program has it; stop that one, or put rankwise behind it",
            _ => "check the address",
        };
        let place = address.map_or(format!("port {usual_port}"), String::from);
        anyhow!("cannot listen on {place} ({error}): {remedy}, or forward the port to one that {option} names")
    })
}

/// IPv6 too, which an authority tries first.
async fn on_every_address(port: u16) -> io::Result<TcpListener> {
    // On Windows, such a socket would take no IPv4.
    if cfg!(unix)
        && let Ok(listener) = TcpListener::bind(("::", port)).await
    {
        return Ok(listener);
    }
    TcpListener::bind(("0.0.0.0", port)).await
}

fn parse_domain(text: &str) -> Result<String, &'static str> {
    let name = text.trim().trim_start_matches("https://").trim_end_matches(['/', '.']);
    let is_plain = |c: char| c.is_ascii_alphanumeric() || matches!(c, '-' | '.');
    match Host::parse(name) {
        Ok(Host::Domain(name)) if name.contains('.') && name.chars().all(is_plain) => Ok(name),
        _ => Err(
            "give a name that points at this machine, such as rank.example.org, with no port or path",
        ),
    }
}
