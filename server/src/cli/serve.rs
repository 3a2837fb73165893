use std::{
    net::{IpAddr, Ipv4Addr, SocketAddr},
    time::Duration,
};

use anyhow::{Context, Result, anyhow};
use axum::{Router, http::Uri, routing::get};
use clap::{Args, ValueEnum, builder::FalseyValueParser};
use futures_util::future::{OptionFuture, join};
use ipnet::IpNet;
use tokio::net::TcpListener;
use tokio_rustls::rustls::RootCertStore;
use tracing::Level;

use super::{https, output::print, storage::Storage};
use crate::{
    http,
    services::{accounts, demo::Demo, surveys::stopping::PrecisionMonitor},
    state::{App, ServerConfig},
    storage::Database,
    support::telemetry::{self, LogFormat},
};

const TIDY_EVERY: Duration = Duration::from_secs(3600);
const UPKEEP_EVERY: Duration = Duration::from_secs(5);
const FORGET_EVERY: Duration = Duration::from_secs(60);
/// How long requests under way may take to finish, once the server is told to stop.
const GRACE: Duration = Duration::from_secs(10);

#[derive(Args)]
pub(super) struct Options {
    #[command(flatten)]
    pub storage: Storage,
    /// The address to listen on; 0.0.0.0:8080 lets other computers in
    #[arg(long, value_name = "ADDR", env = "RANKWISE_LISTEN", default_value = "127.0.0.1:8080")]
    listen: String,
    /// The address that people reach the server at, such as https://example.org/survey
    #[arg(long, value_name = "URL", env = "RANKWISE_PUBLIC_URL", value_parser = parse_public_url)]
    public_url: Option<String>,
    #[command(flatten)]
    pub https: https::Options,
    /// Add a picture survey with simulated participants
    #[arg(long, env = "RANKWISE_DEMO", value_parser = FalseyValueParser::new())]
    demo: bool,
    /// Turn off for load tests only
    #[arg(long, env = "RANKWISE_RATE_LIMIT", default_value = "on")]
    rate_limit: Switch,
    /// A proxy whose X-Forwarded-For says who is asking, or a range such as 10.0.0.0/8; may repeat
    #[arg(long, value_name = "IP", env = "RANKWISE_TRUSTED_PROXY", value_delimiter = ',', value_parser = parse_range)]
    trusted_proxy: Vec<IpNet>,
    /// Serve Prometheus metrics at /metrics on this address, which needs no sign-in
    #[arg(long, value_name = "ADDR", env = "RANKWISE_METRICS_LISTEN")]
    metrics_listen: Option<String>,
    /// How lines of the log are written
    #[arg(long, env = "RANKWISE_LOG_FORMAT", default_value = "text")]
    log_format: LogFormat,
    /// error, warn, info, or debug for a line about every request
    #[arg(long, value_name = "LEVEL", env = "RANKWISE_LOG_LEVEL", default_value = "info")]
    log_level: Level,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Switch {
    On,
    Off,
}

pub(super) async fn run(options: Options, authorities: RootCertStore) -> Result<()> {
    telemetry::start_logs(options.log_format, options.log_level);
    allow_many_connections();
    let listener = bind(&options.listen, "--listen").await?;
    let address = listener.local_addr()?;
    let ports = options.https.open(authorities, &options.storage.data).await?;
    let public_url = options.public_url.or(ports.as_ref().map(|it| it.origin.clone()));
    let origin = public_url.clone().unwrap_or_else(|| local_origin(address));
    let config = ServerConfig {
        public_url,
        demo: options.demo,
        unlimited_rate: options.rate_limit == Switch::Off,
        proxies: options.trusted_proxy,
    };
    let app = App::new(open(&options.storage).await?, config);

    let mut greeting = vec![format!("rankwise is listening on http://{address}")];
    if let Some(address) = &options.metrics_listen {
        let address = serve_metrics(&app, address).await?;
        greeting.push(format!("Metrics:             http://{address}/metrics"));
    }
    if options.demo {
        let demo = Demo::prepare(app.clone())
            .await
            .map_err(|error| anyhow!("the demo failed: {error:?}"))?;
        greeting.push(format!("Watch the demo:      {origin}/demo"));
        greeting.push(format!("Take part in it:     {origin}/s/{}", demo.survey_id()));
        tokio::spawn(app.stopping.clone().run_until_cancelled_owned(async {
            demo.keep_answering()
                .await
                .inspect_err(|error| tracing::error!("the demo stopped: {error:?}"))
        }));
    }
    greeting.push(match accounts::first_run_path(&app).await? {
        Some(path) => format!("Create your account: {origin}{path}"),
        None => format!("Sign in:             {origin}/sign-in"),
    });
    tokio::spawn(app.stopping.clone().run_until_cancelled_owned(tidy(app.clone())));
    tokio::spawn(
        app.stopping
            .clone()
            .run_until_cancelled_owned(PrecisionMonitor::new(app.clone()).keep_looking()),
    );
    tokio::spawn(app.stopping.clone().run_until_cancelled_owned(forget_addresses(app.clone())));
    let stop = stop_signal()?;
    print(&greeting.join("\n"))?;

    tracing::info!(version = env!("CARGO_PKG_VERSION"), "started");
    let router = http::router(app.clone())?;
    let origin = app.config.origin().unwrap_or_default().to_owned();
    let secure = ports.map(|ports| ports.serve(router.clone(), origin, app.stopping.clone()));
    let server = join(
        http::listen(listener, None, router, app.stopping.clone()),
        OptionFuture::from(secure),
    );
    let overdue = async {
        stop.await;
        tracing::info!("stopping");
        app.stopping.cancel();
        tokio::time::sleep(GRACE).await;
    };
    tokio::select! {
        _ = server => {}
        () = overdue => tracing::warn!("stopping with requests still under way"),
    }
    // A request that is stuck may be holding a connection.
    _ = tokio::time::timeout(GRACE, app.db.close()).await;
    Ok(())
}

async fn open(storage: &Storage) -> Result<Database> {
    let location = storage.location();
    let (now, before) = (location.in_words()?, location.of_last_server()?);
    let db = Database::open(&location).await?;
    if let Some(before) = before.filter(|before| *before != now) {
        tracing::warn!("using {now}, where the last server of this data folder used {before}");
    }
    if let Err(error) = location.leave_note() {
        tracing::warn!(
            "cannot write {}, so give other commands --database: {error}",
            location.note().display()
        );
    }
    // A crash may have come between an erasure and this.
    db.scrub().await;
    Ok(db)
}

async fn bind(address: &str, option: &str) -> Result<TcpListener> {
    let advice =
        || format!("cannot listen on {address}; choose another address and port with {option}");
    TcpListener::bind(address).await.with_context(advice)
}

async fn serve_metrics(app: &App, address: &str) -> Result<SocketAddr> {
    let (listener, metrics) =
        (bind(address, "--metrics-listen").await?, telemetry::start_metrics()?);
    let (address, upkeep) = (listener.local_addr()?, metrics.clone());
    // Measurements would otherwise pile up between two scrapes.
    tokio::spawn(async move {
        loop {
            tokio::time::sleep(UPKEEP_EVERY).await;
            upkeep.run_upkeep();
        }
    });
    let router = Router::new().route("/metrics", get(async move || metrics.render()));
    tokio::spawn(http::listen(listener, None, router, app.stopping.clone()));
    Ok(address)
}

/// The usual soft limit of 1,024 open files is fewer than a panel's browsers need.
fn allow_many_connections() {
    #[cfg(unix)]
    {
        use rustix::process::{Resource::Nofile, Rlimit, getrlimit, setrlimit};
        let maximum = getrlimit(Nofile).maximum;
        _ = setrlimit(Nofile, Rlimit { current: maximum, maximum });
    }
}

async fn forget_addresses(app: App) {
    loop {
        tokio::time::sleep(FORGET_EVERY).await;
        app.throttles.forget_idle();
    }
}

async fn tidy(app: App) {
    loop {
        if let Err(error) = tokio::try_join!(
            app.db.delete_expired_credentials(),
            app.db.delete_expired_invitations(),
            app.db.delete_unused_pictures(),
            app.db.delete_old_uploads()
        ) {
            tracing::warn!("could not tidy the database: {error:#}");
        }
        tokio::time::sleep(TIDY_EVERY).await;
    }
}

#[cfg(unix)]
fn stop_signal() -> Result<impl Future<Output = ()>> {
    use tokio::signal::unix::{SignalKind, signal};
    let (mut interrupt, mut terminate) =
        (signal(SignalKind::interrupt())?, signal(SignalKind::terminate())?);
    Ok(async move {
        tokio::select! {
            _ = interrupt.recv() => {}
            _ = terminate.recv() => {}
        }
    })
}

#[cfg(not(unix))]
fn stop_signal() -> Result<impl Future<Output = ()>> {
    Ok(async { _ = tokio::signal::ctrl_c().await })
}

fn local_origin(mut address: SocketAddr) -> String {
    if address.ip().is_unspecified() {
        address.set_ip(Ipv4Addr::LOCALHOST.into());
    }
    format!("http://{address}")
}

fn parse_public_url(text: &str) -> Result<String, &'static str> {
    let advice =
        "give a scheme, a host and perhaps a plain path, such as https://example.org/survey";
    let uri: Uri = text.parse().map_err(|_| advice)?;
    let is_plain = |part: &str| {
        !matches!(part, "" | "." | "..")
            && part.chars().all(|c| c.is_ascii_alphanumeric() || "-._~".contains(c))
    };
    let (scheme, path) =
        (uri.scheme_str().map(str::to_lowercase), uri.path().trim_end_matches('/'));
    match (scheme.as_deref(), uri.authority(), uri.query()) {
        (Some(scheme @ ("http" | "https")), Some(host), None)
            if path.split('/').skip(1).all(is_plain) =>
        {
            Ok(format!("{scheme}://{}{path}", host.as_str().to_lowercase()))
        }
        _ => Err(advice),
    }
}

fn parse_range(text: &str) -> Result<IpNet, &'static str> {
    let one = |address: IpAddr| address.to_canonical().into();
    let range = text.trim().parse().or_else(|_| text.trim().parse().map(one));
    range.map_err(|_| "give an address such as 127.0.0.1, or a range such as 10.0.0.0/8")
}
