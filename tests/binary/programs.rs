//! Other programs that rankwise is deployed with, each on loopback for as long as a test needs it.

use std::{
    env,
    net::{TcpListener, TcpStream},
    path::Path,
    process::{Child, Command, Stdio},
};

use crate::several_servers::eventually;

/// Killed when dropped.
pub struct Program(Child);

impl Program {
    /// Returns once it listens on the port.
    pub fn start(command: &mut Command, port: u16) -> Self {
        let path = format!("{}:/usr/sbin", env::var("PATH").unwrap());
        let child = command.env("PATH", path).stdout(Stdio::null()).spawn();
        let program = Self(child.unwrap_or_else(|error| {
            panic!("{command:?}: {error}. Run scripts/test, which installs it.")
        }));
        eventually(|| TcpStream::connect(("127.0.0.1", port)).is_ok());
        program
    }
}

impl Drop for Program {
    fn drop(&mut self) {
        _ = self.0.kill();
        _ = self.0.wait();
    }
}

pub fn free_ports<const N: usize>() -> [u16; N] {
    [(); N]
        .map(|()| TcpListener::bind("127.0.0.1:0").unwrap())
        .map(|it| it.local_addr().unwrap().port())
}

/// Runs a shell script in a folder, and returns what it printed.
pub fn shell(folder: &Path, script: &str) -> String {
    let output = Command::new("sh").args(["-ec", script]).current_dir(folder).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// Makes the authorities `ca.pem` and `other.pem`. With the key `key.pem`, the first vouches for
/// `localhost` in `host.pem`, and in `old.pem`, which is of X.509 version 1.
pub fn make_certificates(folder: &Path) {
    shell(
        folder,
        "new='openssl req -nodes -newkey ec -pkeyopt ec_paramgen_curve:P-256'
         for name in ca other; do $new -x509 -subj /CN=$name -keyout $name.key -out $name.pem; done
         $new -subj /CN=localhost -keyout key.pem -out request.pem
         echo subjectAltName=DNS:localhost >names
         sign='openssl x509 -req -in request.pem -CA ca.pem -CAkey ca.key -set_serial 2'
         $sign -extfile names -out host.pem
         $sign -x509v1 -out old.pem || $sign -out old.pem",
    );
}
