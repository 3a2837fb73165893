//! What can go wrong around one server: its disk, its database file, a refit, and slow clients.

use std::{
    fs,
    io::{Read, Write},
    iter,
    net::TcpStream,
    process::Command,
    thread,
    time::Duration,
};

use serde_json::Value;
use sqlx::{Connection, SqliteConnection, sqlite::SqliteConnectOptions};
use tempfile::TempDir;

use crate::{
    durability::{SHOWN, assert_holds_once},
    harness::{Failure, Server, column_of, rankwise, response_path, text, unmoved},
};

/// While `fault` holds, an answer is refused and not stored. Once its result is dropped, the same
/// answer is taken.
fn assert_refuses_during<T>(server: &Server, fault: impl FnOnce() -> T) {
    let survey = server.publish(12, SHOWN, "whole-order");
    let (earlier, (token, task)) =
        (server.try_to_take_part(&survey).unwrap(), server.arrive(&survey));
    let send = || server.try_json("PUT", &response_path(&task), &token, unmoved(&task));

    let fault = fault();
    // Twins share a commit, and the second must not take the first for stored.
    for reply in
        thread::scope(|scope| [(); 3].map(|()| scope.spawn(send)).map(|it| it.join().unwrap()))
    {
        assert!(
            matches!(&reply, Err(Failure::Status(503, detail)) if detail.contains("try again")),
            "{reply:?}"
        );
    }
    assert!(server.read(&survey, "estimates").contains("\"rankings\":1,"));
    drop(fault);

    send().unwrap();
    assert_holds_once(server, &survey, &[earlier, text(&task["id"]).into()]);
}

struct Undo<F: FnMut()>(F);

impl<F: FnMut()> Drop for Undo<F> {
    fn drop(&mut self) {
        self.0();
    }
}

/// A limit on the size of files stands in for the disk, and needs no privileges. The log is on it too.
#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_acknowledges_nothing_and_needs_no_restart() {
    let data = TempDir::new().unwrap();
    let mut program = Command::new("sh");
    program.args(["-c", "trap '' XFSZ; exec \"$0\" \"$@\""]).arg(rankwise().get_program());
    program.stderr(fs::File::create(data.path().join("log")).unwrap());
    let server = Server::start_by(program, ["--data", data.path().to_str().unwrap()], &[]);
    let limit = |bytes: &str| {
        let arguments = [format!("--pid={}", server.process.id()), format!("--fsize={bytes}:")];
        assert!(Command::new("prlimit").args(arguments).status().unwrap().success());
    };
    assert_refuses_during(&server, || {
        limit("1");
        Undo(|| limit("unlimited"))
    });
}

#[test]
fn a_locked_database_acknowledges_nothing_and_needs_no_restart() {
    let (data, runtime) = (TempDir::new().unwrap(), tokio::runtime::Runtime::new().unwrap());
    let options = SqliteConnectOptions::new().filename(data.path().join("rankwise.sqlite"));
    let lock = async || {
        let mut connection = SqliteConnection::connect_with(&options).await.unwrap();
        sqlx::query("BEGIN IMMEDIATE").execute(&mut connection).await.unwrap();
        connection
    };
    assert_refuses_during(&Server::start(data.path()), || runtime.block_on(lock()));
}

#[test]
fn a_database_file_that_is_gone_acknowledges_nothing_until_it_is_back() {
    let data = TempDir::new().unwrap();
    let [file, elsewhere] = ["rankwise.sqlite", "elsewhere"].map(|name| data.path().join(name));
    let server = Server::start(data.path());
    let readiness = || server.fetch(&format!("{}/readyz", server.origin)).0;
    assert_refuses_during(&server, || {
        fs::rename(&file, &elsewhere).unwrap();
        assert_eq!(readiness(), 503);
        Undo(|| fs::rename(&elsewhere, &file).unwrap())
    });
    assert_eq!(readiness(), 200);
}

#[cfg(debug_assertions)]
#[test]
fn while_refits_panic_people_get_random_subsets_that_are_recorded_as_such() {
    let data = TempDir::new().unwrap();
    let (mut program, switch) = (rankwise(), data.path().join("panic"));
    program.env("RANKWISE_PANIC_WHILE", &switch).stderr(std::process::Stdio::null());
    let server = Server::start_by(program, ["--data", data.path().to_str().unwrap()], &[]);
    let survey = server.publish(12, SHOWN, "whole-order");
    let take_part = || server.try_to_take_part(&survey).unwrap();

    let mut tasks = vec![take_part()];
    fs::write(&switch, "").unwrap();
    tasks.extend([take_part(), take_part()]);
    fs::remove_file(&switch).unwrap();
    // An owner may still be on its way out.
    thread::sleep(Duration::from_millis(500));
    tasks.push(take_part());

    let download = server.read(&survey, "export/rankings.csv");
    assert_eq!(
        column_of(&download, "strategy"),
        ["whole-order", "random", "random", "whole-order"]
    );
    assert_holds_once(&server, &survey, &tasks);
}

/// Sends an answer's head, and waits until the server asks for the body, which is returned.
fn begin_answer(server: &Server, (token, task): &(String, Value)) -> (TcpStream, String) {
    let (mut stream, body) = (connect(server), unmoved(task).to_string());
    let (path, length) = (response_path(task), body.len());
    write!(
        stream,
        "PUT /api/v1/{path} HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer {token}\r\n\
         Expect: 100-continue\r\nContent-Length: {length}\r\n\r\n"
    )
    .unwrap();
    stream.read_exact(&mut [0; "HTTP/1.1 100 Continue\r\n\r\n".len()]).unwrap();
    (stream, body)
}

fn connect(server: &Server) -> TcpStream {
    let stream = TcpStream::connect(server.origin.trim_start_matches("http://")).unwrap();
    stream.set_read_timeout(Some(Duration::from_secs(90))).unwrap();
    stream
}

/// Fails unless the server closes the connection.
fn rest_of(mut stream: TcpStream) -> String {
    let mut reply = String::new();
    stream.read_to_string(&mut reply).unwrap();
    reply
}

#[test]
fn slow_clients_hold_up_nobody_and_are_let_go() {
    let data = TempDir::new().unwrap();
    let server = Server::start(data.path());
    let survey = server.publish(12, SHOWN, "whole-order");
    let mut stalled: Vec<_> = iter::repeat_with(|| connect(&server)).take(100).collect();
    stalled[0].write_all(b"POST /api/v1/task HTTP/1.1\r\nHo").unwrap();
    let (mut half_sent, body) = begin_answer(&server, &server.arrive(&survey));
    half_sent.write_all(&body.as_bytes()[..20]).unwrap();

    let task = server.try_to_take_part(&survey).unwrap();
    assert!(rest_of(half_sent).starts_with("HTTP/1.1 400"));
    stalled.into_iter().for_each(|stream| assert!(!rest_of(stream).contains("200")));
    assert_eq!(column_of(&server.read(&survey, "export/rankings.csv"), "ranking"), [task]);
}

#[cfg(unix)]
#[test]
fn a_server_that_is_told_to_stop_finishes_the_answer_in_flight() {
    let data = TempDir::new().unwrap();
    let mut server = Server::start(data.path());
    let survey = server.publish(12, SHOWN, "whole-order");
    let visit = server.arrive(&survey);
    let (mut stream, body) = begin_answer(&server, &visit);

    server.signal("TERM");
    while TcpStream::connect(server.origin.trim_start_matches("http://")).is_ok() {
        thread::sleep(Duration::from_millis(20));
    }
    stream.write_all(body.as_bytes()).unwrap();
    assert!(rest_of(stream).starts_with("HTTP/1.1 200"));
    assert!(server.process.wait().unwrap().success());
    assert_holds_once(&Server::start(data.path()), &survey, &[text(&visit.1["id"]).into()]);
}
