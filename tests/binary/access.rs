//! Passwords from the command line, and limits by address.

use std::{fs::File, io::Write, process::Stdio};

use crate::{
    fit::refusal,
    harness::{OWNER, Server, rankwise},
};

#[test]
fn a_password_is_reset_while_the_server_runs() {
    let data = tempfile::tempdir().unwrap();
    let server = Server::start(data.path());
    let reset = |email, piped: Option<&str>| {
        let input = piped.map_or_else(Stdio::null, |line| {
            let mut file = tempfile::NamedTempFile::new().unwrap();
            writeln!(file, "{line}").unwrap();
            File::open(file.path()).unwrap().into()
        });
        let mut command = rankwise();
        command.args(["admin", "password", "--email", email, "--data"]).arg(data.path());
        command.stdin(input).output().unwrap()
    };
    let printed = String::from_utf8(reset(OWNER, None).stdout).unwrap();
    assert!(refusal(reset(OWNER, Some("short"))).contains("too short"));
    assert!(refusal(reset("other@example.org", None)).contains("no account"));
    assert_eq!(server.sign_in(OWNER, printed.trim_end(), ""), 303);

    assert!(reset(OWNER, Some("plums before pears")).status.success());
    assert_eq!(server.sign_in(OWNER, printed.trim_end(), ""), 422);
    assert_eq!(server.sign_in(OWNER, "plums before pears", ""), 303);
}

#[test]
fn a_forged_address_escapes_the_limit_on_guessing_only_through_a_named_proxy() {
    for (options, is_stopped) in [(&[][..], true), (&["--trusted-proxy", "127.0.0.1"], false)] {
        let data = tempfile::tempdir().unwrap();
        let server = Server::start_with(data.path(), options);
        let mut guesses = (0..250).map(|host| server.sign_in("", "", &format!("192.0.2.{host}")));
        assert_eq!(guesses.any(|status| status == 429), is_stopped);
    }
}
