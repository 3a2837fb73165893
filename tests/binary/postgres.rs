//! PostgreSQL as it is really reached: over TLS, through a pooler, and by a network that fails.

use std::{
    fs,
    io::{Read, Write},
    net::{TcpListener, TcpStream},
    os::unix::{fs::MetadataExt, net::UnixStream},
    process::{Command, Output},
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering::SeqCst},
    },
    thread,
};

use sqlx::{Connection, Executor, PgConnection};
use tempfile::TempDir;

use crate::{
    cluster::Cluster,
    durability::{SHOWN, assert_holds_once},
    fit::refusal,
    harness::{Failure, OWNER, Server, rankwise, response_path, text, unmoved},
    programs::{Program, free_ports, make_certificates, shell},
    several_servers::eventually,
};

fn open(url: &str) -> Command {
    let mut command = rankwise();
    command.args(["admin", "token", "--email", OWNER, "--database", url]);
    command
}

fn outcome(url: &str) -> Output {
    open(url).output().unwrap()
}

fn socket_folder(cluster: &Cluster) -> &str {
    cluster.url.split_once("host=").unwrap().1
}

/// Passes bytes both ways. The next connection to send a `COMMIT` while `is_armed` goes silent
/// for good, and neither end is told.
fn relay(cluster: &Cluster, is_armed: Arc<AtomicBool>) -> u16 {
    let (listener, socket) = (
        TcpListener::bind("127.0.0.1:0").unwrap(),
        format!("{}/.s.PGSQL.5432", socket_folder(cluster)),
    );
    let port = listener.local_addr().unwrap().port();
    let pass = move |mut client: TcpStream| {
        let (mut server, is_armed) = (UnixStream::connect(&socket).ok()?, is_armed.clone());
        let (mut from, mut to) = (server.try_clone().ok()?, client.try_clone().ok()?);
        _ = client.set_nodelay(true);
        let is_silent = Arc::new(AtomicBool::new(false));
        let silenced = is_silent.clone();
        thread::spawn(move || {
            let mut bytes = [0; 8192];
            while let Ok(count @ 1..) = from.read(&mut bytes) {
                _ = silenced.load(SeqCst) || to.write_all(&bytes[..count]).is_ok();
            }
        });
        Some(thread::spawn(move || {
            let mut bytes = [0; 8192];
            while let Ok(count @ 1..) = client.read(&mut bytes) {
                let commits = bytes[..count].windows(6).any(|it| it == b"COMMIT");
                is_silent.fetch_or(commits && is_armed.swap(false, SeqCst), SeqCst);
                _ = is_silent.load(SeqCst) || server.write_all(&bytes[..count]).is_ok();
            }
        }))
    };
    thread::spawn(move || listener.incoming().flatten().for_each(|client| drop(pass(client))));
    port
}

#[test]
fn a_connection_that_goes_silent_gives_503_and_is_replaced() {
    let (cluster, is_armed) = (Cluster::start(), Arc::new(AtomicBool::new(false)));
    let url =
        format!("postgres://rankwise@127.0.0.1:{}/postgres", relay(&cluster, is_armed.clone()));
    let server = Server::on_postgres(&url);
    let survey = server.publish(12, SHOWN, "random");
    let (token, task) = server.arrive(&survey);
    let send = || server.try_json("PUT", &response_path(&task), &token, unmoved(&task));

    is_armed.store(true, SeqCst);
    assert!(matches!(send(), Err(Failure::Status(503, _))));
    eventually(|| send().is_ok());
    let next = server.try_to_take_part(&survey).unwrap();
    assert_holds_once(&server, &survey, &[text(&task["id"]).into(), next]);
}

#[test]
fn pgbouncer_works_or_is_told_what_it_needs() {
    let (cluster, folder) = (Cluster::start(), TempDir::new().unwrap());
    let version = shell(folder.path(), "PATH=$PATH:/usr/sbin pgbouncer --version");
    let minor: u32 = version.split(['.', '\n']).nth(1).unwrap().parse().unwrap();
    let keeps_statements =
        (minor >= 21).then_some(("transaction", "max_prepared_statements = 200", true));
    let loses_them =
        ("transaction", if minor >= 21 { "max_prepared_statements = 0" } else { "" }, false);
    for (mode, more, works) in
        [("session", "", true), loses_them].into_iter().chain(keeps_statements)
    {
        let ([port], file) = (free_ports(), folder.path().join("pgbouncer.ini"));
        let settings = format!(
            "[databases]\npostgres = host={} user=rankwise\n[pgbouncer]\nlisten_addr = 127.0.0.1\n\
             listen_port = {port}\nunix_socket_dir =\nauth_type = any\npool_mode = {mode}\n{more}\n",
            socket_folder(&cluster)
        );
        fs::write(&file, settings).unwrap();
        let as_nobody =
            if file.metadata().unwrap().uid() == 0 { &["--user", "nobody"][..] } else { &[] };
        let _pooler = Program::start(
            Command::new("pgbouncer").arg("--quiet").args(as_nobody).arg(&file),
            port,
        );
        let url = format!("postgres://rankwise@127.0.0.1:{port}/postgres");
        // A second start would wait for any lock that the first had left.
        for _ in 0..2 {
            if works {
                let server = Server::on_postgres(&url);
                let survey = server.publish(12, SHOWN, "whole-order");
                let people = || {
                    (0..5).map(|_| server.try_to_take_part(&survey).unwrap()).collect::<Vec<_>>()
                };
                let tasks = thread::scope(|scope| {
                    [(); 4].map(|()| scope.spawn(people)).map(|it| it.join().unwrap())
                });
                assert_holds_once(&server, &survey, &tasks.concat());
            } else {
                assert!(refusal(outcome(&url)).contains("PgBouncer needs `pool_mode = session`"));
            }
        }
    }
}

#[tokio::test]
async fn a_database_that_cannot_serve_is_refused_with_the_remedy() {
    let cluster = Cluster::start();
    let mut admin = PgConnection::connect(&cluster.url).await.unwrap();
    for statement in
        ["CREATE DATABASE latin ENCODING LATIN1 TEMPLATE template0", "CREATE USER guest"]
    {
        admin.execute(statement).await.unwrap();
    }
    let at = |user, name| {
        outcome(&format!("postgresql://{user}@/{name}?host={}", socket_folder(&cluster)))
    };
    assert!(refusal(at("rankwise", "latin")).contains("its encoding is LATIN1"));
    assert!(refusal(at("rankwise", "absent")).contains("createdb --owner"));
    admin.execute("REVOKE CREATE ON SCHEMA public FROM PUBLIC").await.unwrap();
    assert!(refusal(at("guest", "postgres")).contains("has to own the database"));
    assert!(at("rankwise", "postgres").status.success());
}

#[test]
fn a_root_certificate_alone_vouches_for_the_server() {
    let (cluster, [port]) = (Cluster::start(), free_ports());
    let folder = std::path::Path::new(socket_folder(&cluster));
    make_certificates(folder);
    shell(folder, "chown --reference=data key.pem");
    // The cluster has only a socket, over which PostgreSQL speaks no TLS.
    let listen = format!("-c listen_addresses=127.0.0.1 -p {port}");
    let with = |query: &str, system: &str| {
        let url = format!("postgres://rankwise@localhost:{port}/postgres?{query}");
        open(&url).current_dir(folder).env("SSL_CERT_FILE", system).output().unwrap()
    };
    let on_tcp = |certificate: &str| {
        cluster.tell("stop").unwrap();
        let tls = format!("-c ssl=on -c ssl_cert_file=../{certificate} -c ssl_key_file=../key.pem");
        cluster.tell_with("start", &[&listen, &tls]).unwrap();
    };

    on_tcp("host.pem");
    assert!(with("sslmode=require&sslrootcert=ca.pem", "other.pem").status.success());
    assert!(with("sslrootcert=system", "ca.pem").status.success());
    for (query, system) in
        [("sslmode=require&sslrootcert=other.pem", "ca.pem"), ("sslrootcert=system", "other.pem")]
    {
        assert!(refusal(with(query, system)).contains("certificate was not accepted"), "{query}");
    }
    on_tcp("old.pem");
    let message = refusal(with("sslmode=require", "ca.pem"));
    assert!(message.contains("X.509 version 1") && !message.contains("password"), "{message}");
}
