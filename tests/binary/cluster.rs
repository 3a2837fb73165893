//! A throwaway PostgreSQL of a test's own.

use std::process::{Command, Stdio};

use tempfile::TempDir;

pub struct Cluster {
    pub url: String,
    folder: TempDir,
}

impl Cluster {
    pub fn start() -> Self {
        let mut cluster = Self { url: String::new(), folder: TempDir::new().unwrap() };
        cluster.url = cluster.tell("start").expect("PostgreSQL starts");
        cluster
    }

    /// `start`, or `stop`, which is as abrupt as a crash. `None` if that fails.
    pub fn tell(&self, action: &str) -> Option<String> {
        self.tell_with(action, &[])
    }

    /// With options for PostgreSQL.
    pub fn tell_with(&self, action: &str, options: &[&str]) -> Option<String> {
        let mut script = Command::new(concat!(env!("CARGO_MANIFEST_DIR"), "/../scripts/postgres"));
        let output = script
            .arg(action)
            .arg(self.folder.path())
            .args(options)
            .stderr(Stdio::inherit())
            .output()
            .ok()?;
        output
            .status
            .success()
            .then(|| String::from_utf8_lossy(&output.stdout).trim_end().to_owned())
    }
}

impl Drop for Cluster {
    fn drop(&mut self) {
        self.tell("stop");
    }
}
