use std::{
    net::{IpAddr, Ipv4Addr, SocketAddr},
    time::Duration,
};

use anyhow::{Context, Result, anyhow};
use axum::{http::Uri, serve::ListenerExt};
use clap::{Args, ValueEnum, builder::FalseyValueParser};
use tokio::net::TcpListener;

use super::{Storage, print};
use crate::{
    accounts,
    app::{App, Settings},
    demo::Demo,
    http,
    stopping::Watcher,
};

const TIDY_EVERY: Duration = Duration::from_secs(3600);
const FORGET_EVERY: Duration = Duration::from_secs(60);
/// How long requests under way may take to finish, once the server is told to stop.
const GRACE: Duration = Duration::from_secs(10);

#[derive(Args)]
pub(super) struct Options {
    #[command(flatten)]
    storage: Storage,
    /// The address to listen on; 0.0.0.0:8080 lets other computers in
    #[arg(long, value_name = "ADDR", env = "RANKWISE_LISTEN", default_value = "127.0.0.1:8080")]
    listen: String,
    /// The address that people reach the server at, such as https://rank.example.org
    #[arg(long, value_name = "URL", env = "RANKWISE_PUBLIC_URL", value_parser = parse_origin)]
    public_url: Option<String>,
    /// Add a picture survey with simulated participants
    #[arg(long, env = "RANKWISE_DEMO", value_parser = FalseyValueParser::new())]
    demo: bool,
    /// Turn off for load tests only
    #[arg(long, env = "RANKWISE_RATE_LIMIT", default_value = "on")]
    rate_limit: Switch,
    /// A proxy whose X-Forwarded-For says who is asking; may repeat
    #[arg(long, value_name = "IP", env = "RANKWISE_TRUSTED_PROXY", value_delimiter = ',')]
    trusted_proxy: Vec<IpAddr>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Switch {
    On,
    Off,
}

pub(super) async fn run(options: Options) -> Result<()> {
    tracing_subscriber::fmt().with_writer(std::io::stderr).with_target(false).init();
    let advice = || {
        format!(
            "cannot listen on {}; choose another address and port with --listen",
            options.listen
        )
    };
    let listener = TcpListener::bind(&options.listen).await.with_context(advice)?;
    let address = listener.local_addr()?;
    let origin = options.public_url.clone().unwrap_or_else(|| local_origin(address));
    let settings = Settings {
        public_url: options.public_url,
        demo: options.demo,
        unlimited_rate: options.rate_limit == Switch::Off,
        proxies: options.trusted_proxy,
    };
    let app = App::new(options.storage.open().await?, settings);

    let mut greeting = vec![format!("rankwise is listening on http://{address}")];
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
        app.stopping.clone().run_until_cancelled_owned(Watcher::new(app.clone()).keep_looking()),
    );
    tokio::spawn(app.stopping.clone().run_until_cancelled_owned(forget_addresses(app.clone())));
    let stop = stop_signal()?;
    print(&greeting.join("\n"))?;

    let listener = listener.tap_io(|connection| _ = connection.set_nodelay(true));
    let service = http::router(app.clone())?.into_make_service_with_connect_info::<SocketAddr>();
    let server = axum::serve(listener, service)
        .with_graceful_shutdown(app.stopping.clone().cancelled_owned());
    let overdue = async {
        stop.await;
        app.stopping.cancel();
        tokio::time::sleep(GRACE).await;
    };
    tokio::select! {
        outcome = server => outcome?,
        () = overdue => tracing::warn!("stopping with requests still under way"),
    }
    app.db.close().await;
    Ok(())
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

fn parse_origin(text: &str) -> Result<String, &'static str> {
    let advice = "give a scheme and a host with no path, such as https://rank.example.org";
    let uri: Uri = text.to_lowercase().parse().map_err(|_| advice)?;
    match (uri.scheme_str(), uri.authority(), uri.path(), uri.query()) {
        (Some(scheme @ ("http" | "https")), Some(host), "/" | "", None) => {
            Ok(format!("{scheme}://{host}"))
        }
        _ => Err(advice),
    }
}
