use std::{net::TcpListener, process::Command};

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
    server.signal("TERM");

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
    let absent = format!("postgres://a:hush@localhost/c?host={}", data.path().display());

    let cases: [(&[&str], &str); 6] = [
        (
            &["serve", "--listen", "127.0.0.1:0", "--database", "mysql://a:hush@b/c"],
            "such as postgres://",
        ),
        (
            &["admin", "token", "--email", "a@b", "--database", &absent],
            "check that PostgreSQL is running",
        ),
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
        assert!(message.contains(words) && !message.contains("hush"), "{message}");
    }
}

#[test]
fn a_shell_completes_commands_and_options() {
    let script = r#"source <("$0" completions bash); COMP_WORDS=(rankwise serve --datab); COMP_CWORD=2
        _rankwise rankwise --datab serve; echo "${COMPREPLY[@]}""#;
    let output =
        Command::new("bash").args(["-c", script]).arg(rankwise().get_program()).output().unwrap();
    assert_eq!(output.stdout, b"--database\n");
}
