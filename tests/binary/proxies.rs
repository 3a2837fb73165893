//! Behind nginx and load balancers.

use std::{
    fs,
    io::{Read, Write},
    net::TcpStream,
    process::Command,
    thread,
    time::Duration,
};

use tempfile::TempDir;

use crate::{
    harness::Server,
    programs::{Program, free_ports},
};

const SHIPPED: &str = include_str!("../../packaging/nginx.conf");

#[test]
fn the_refusal_of_a_large_upload_gets_through_nginx() {
    let (folder, [port]) = (TempDir::new().unwrap(), free_ports());
    let server = Server::start(&folder.path().join("data"));
    let (upstream, location) = (
        &server.origin["http://".len()..],
        &SHIPPED[SHIPPED.find("client_max_body_size").unwrap()..],
    );
    let temporary = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"]
        .map(|it| format!("{it}_temp_path {it};"))
        .concat();
    let settings = format!(
        "daemon off; master_process off; pid pid; events {{}} http {{ {temporary} access_log off;
         upstream rankwise {{ server {upstream}; }} server {{ listen 127.0.0.1:{port}; {location} }}"
    );
    fs::write(folder.path().join("nginx.conf"), settings).unwrap();
    let mut nginx = Command::new("nginx");
    let _nginx = Program::start(
        nginx.args(["-e", "stderr", "-c", "nginx.conf", "-p"]).arg(folder.path()),
        port,
    );

    for (path, megabytes, words) in
        [("datasets", 300, "is over 256 MB"), ("surveys", 40, "more than the server takes")]
    {
        for _ in 0..5 {
            let mut stream = TcpStream::connect(("127.0.0.1", port)).unwrap();
            let head = format!(
                "Host: localhost\r\nConnection: close\r\nAuthorization: Bearer {}",
                server.token
            );
            write!(
                stream,
                "POST /api/v1/{path} HTTP/1.1\r\n{head}\r\nContent-Length: {}\r\n\r\n",
                megabytes << 20
            )
            .unwrap();
            let mut sender = stream.try_clone().unwrap();
            thread::spawn(move || {
                (0..megabytes).try_for_each(|_| sender.write_all(&vec![b' '; 1 << 20]))
            });
            let mut reply = Vec::new();
            _ = stream.read_to_end(&mut reply);
            assert!(
                String::from_utf8_lossy(&reply).contains(words),
                "{}",
                String::from_utf8_lossy(&reply)
            );
        }
    }
}

#[test]
fn an_idle_connection_outlasts_the_time_for_a_head() {
    let data = TempDir::new().unwrap();
    let server = Server::start(data.path());
    let [mut idle, mut slow] =
        [(); 2].map(|()| TcpStream::connect(&server.origin["http://".len()..]).unwrap());
    let ask = |stream: &mut TcpStream| {
        stream.write_all(b"GET /healthz HTTP/1.1\r\nHost: localhost\r\n\r\n").unwrap();
        let mut reply = Vec::new();
        while !reply.ends_with(b"\r\n\r\nok") {
            reply.push(0);
            stream.read_exact(reply.last_chunk_mut::<1>().unwrap()).unwrap();
        }
    };
    ask(&mut idle);
    ask(&mut slow);
    slow.write_all(b"GET /heal").unwrap();
    slow.set_read_timeout(Some(Duration::from_secs(90))).unwrap();
    assert_eq!(slow.read(&mut [0]).unwrap(), 0);
    thread::sleep(Duration::from_secs(2));
    ask(&mut idle);
}
