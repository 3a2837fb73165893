//! The Debian package's scripts, with stand-ins for the programs that would change this machine.

use std::{fs, os::unix::fs::PermissionsExt};

use tempfile::TempDir;

use crate::programs::shell;

/// Each stand-in prints how it was called.
fn run(stand_ins: &[(&str, &str)], script: &str) -> String {
    let root = TempDir::new().unwrap();
    fs::create_dir_all(root.path().join("run/systemd/system")).unwrap();
    for (name, body) in stand_ins {
        fs::write(root.path().join(name), format!("#!/bin/sh\n{body}\n")).unwrap();
        fs::set_permissions(root.path().join(name), fs::Permissions::from_mode(0o755)).unwrap();
    }
    let packaging = concat!(env!("CARGO_MANIFEST_DIR"), "/../packaging");
    shell(
        root.path(),
        &format!(
            "export PATH=$PWD:'{packaging}':'{packaging}/debian':$PATH DPKG_ROOT=$PWD; {script}"
        ),
    )
}

#[test]
fn the_service_is_enabled_again_after_a_removal_and_left_alone_by_an_upgrade() {
    let stand_ins =
        [("getent", ""), ("install", ""), ("systemctl", "[ $1 = daemon-reload ] || echo $1")];
    let steps = "preinst install; postinst configure; prerm remove
                 preinst install 0.1; postinst configure 0.1
                 prerm upgrade 0.2; preinst upgrade 0.1; postinst configure 0.1";
    assert_eq!(run(&stand_ins, steps), "enable\ndisable\nenable\ntry-restart\n");
}

#[test]
fn a_command_beside_the_service_gets_its_settings() {
    let stand_ins =
        [("setpriv", "echo \"$RANKWISE_DATABASE $RANKWISE_DATA ${RANKWISE_DOMAIN:-} $*\"")];
    let script = r#"printf '#RANKWISE_DOMAIN=no\n\nRANKWISE_DATABASE="postgres://u:$a@h/d?b=1&c=2"' >settings
                    RANKWISE_SETTINGS=settings rankwise-service backup file"#;
    let printed = run(&stand_ins, script);
    assert!(
        printed.starts_with("postgres://u:$a@h/d?b=1&c=2 /var/lib/rankwise  --reuid rankwise"),
        "{printed}"
    );
    assert!(printed.ends_with("rankwise backup file\n"));
}
