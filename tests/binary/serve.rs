use std::net::TcpListener;

use rand::{SeedableRng, rngs::StdRng};
use tempfile::TempDir;

use crate::{
    fit::refusal,
    harness::{Server, rankwise},
};

#[test]
fn acknowledged_answers_and_open_tasks_survive_a_kill() {
    let data = TempDir::new().unwrap();
    let mut rng = StdRng::seed_from_u64(2);
    let server = Server::start(data.path());
    let survey = server.publish(6, 3, "d-optimal");
    let unanswered = server.arrive(&survey);
    for _ in 0..20 {
        server.answer(&server.arrive(&survey), &[0.0; 6], &mut rng);
    }
    drop(server);

    let server = Server::start(data.path());
    server.answer(&unanswered, &[0.0; 6], &mut rng);
    assert!(server.read(&survey, "estimates").contains("\"rankings\":21,"));
}

#[cfg(unix)]
#[test]
fn a_server_that_is_told_to_stop_does_so_cleanly() {
    let data = TempDir::new().unwrap();
    let mut server = Server::start(data.path());
    server.publish(2, 2, "random");
    std::process::Command::new("sh")
        .arg("-c")
        .arg(format!("kill {}", server.process.id()))
        .status()
        .unwrap();

    assert!(server.process.wait().unwrap().success());
    let mut files: Vec<_> =
        data.path().read_dir().unwrap().map(|it| it.unwrap().file_name()).collect();
    files.sort();
    assert_eq!(files, ["lock", "rankwise.sqlite"], "the log is folded into the database");
}

#[test]
fn bad_options_name_their_remedy() {
    let data = TempDir::new().unwrap();
    let file = data.path().join("file");
    std::fs::write(&file, "").unwrap();
    let taken = TcpListener::bind("127.0.0.1:0").unwrap();
    let taken = taken.local_addr().unwrap().to_string();

    let cases: [(&[&str], &str); 4] = [
        (&["serve", "--listen", &taken], "another address and port with --listen"),
        (
            &["serve", "--listen", "127.0.0.1:0", "--data", file.to_str().unwrap()],
            "choose another with --data",
        ),
        (&["serve", "--public-url", "rank.example.org"], "such as https://"),
        (&["admin", "token", "--email", "owner"], "Give an email address"),
    ];
    for (arguments, words) in cases {
        let message = refusal(rankwise().args(arguments).current_dir(&data).output().unwrap());
        assert!(message.contains(words), "{message}");
    }
}
