//! Keeping a certificate current, for as long as the server runs.

use std::{
    fs,
    path::{Path, PathBuf},
    time::Duration,
};

use anyhow::{Context, Result};
use instant_acme::ChallengeType;
use tokio::time::{sleep, timeout};

use super::{
    acme::{Authority, keep},
    advice,
    certificate::Certificate,
    tls::Tls,
};
use crate::support::{clock, ids};

const LONGEST_ORDER: Duration = Duration::from_secs(240);
/// After a failure. It is trebled each time, since Let's Encrypt allows five failures in an hour.
const FIRST_WAIT: Duration = Duration::from_secs(300);
/// Also between two looks at the clock, which may have jumped while a laptop slept.
const LONGEST_WAIT: Duration = Duration::from_secs(3600);

pub struct Renewal {
    domain: String,
    authority: Authority,
    tls: Tls,
    /// With the port of each.
    challenges: Vec<(ChallengeType, u16)>,
    folder: PathBuf,
    /// When the certificate in use is due for renewal, and when it ends.
    held: Option<(i64, i64)>,
}

impl Renewal {
    /// Puts any certificate that is kept under `data` to use. `has_http` is whether we have port 80.
    pub fn new(
        domain: String,
        authority: Authority,
        tls: Tls,
        has_http: bool,
        data: &Path,
    ) -> Self {
        // Apart for each authority, so that one from a trial is never taken for a real one.
        let folder = data.join("certificates").join(&ids::hash(&authority.directory)[..12]);
        let by_http = has_http.then_some((ChallengeType::Http01, 80));
        let challenges = [(ChallengeType::TlsAlpn01, 443)].into_iter().chain(by_http).collect();
        let mut renewal = Self { domain, authority, tls, challenges, folder, held: None };
        if let Ok(pem) = fs::read(renewal.file())
            && let Err(error) = renewal.take(&pem)
        {
            tracing::warn!(
                "{} cannot be read, and will be replaced: {error}",
                renewal.file().display()
            );
        }
        renewal
    }

    pub async fn keep_current(mut self) {
        let mut wait = FIRST_WAIT;
        loop {
            let left = self.held.map_or(0, |(due_at, _)| due_at - clock::now());
            if left > 0 {
                sleep(Duration::from_millis(left as u64).min(LONGEST_WAIT)).await;
            } else if let Err(causes) = self.renew().await {
                let state = match self.held {
                    Some((_, ends_at)) => {
                        format!("The present one ends at {}.", clock::format(ends_at))
                    }
                    None => "HTTPS does not work yet.".into(),
                };
                let (domain, minutes) = (&self.domain, wait.as_secs() / 60);
                tracing::error!(
                    "Could not get a certificate for {domain}. {causes} {state} The next try is in {minutes} minutes, \
                     or on a restart."
                );
                sleep(wait).await;
                wait = LONGEST_WAIT.min(3 * wait);
            } else {
                wait = FIRST_WAIT;
                // With a clock that is far ahead, each new certificate would be due at once.
                if self.held.is_some_and(|(due_at, _)| due_at <= clock::now()) {
                    tracing::warn!(
                        "The new certificate seems old already. Check this machine's clock."
                    );
                    sleep(LONGEST_WAIT).await;
                }
            }
        }
    }

    /// Fails with the causes, in words.
    async fn renew(&mut self) -> Result<(), String> {
        let mut causes = Vec::new();
        for (challenge, port) in self.challenges.clone() {
            let Err(error) = self.order(challenge).await else { return Ok(()) };
            causes.push(advice::explain(&error, &self.domain, port));
            match advice::kind(&error) {
                Some("connection" | "unauthorized" | "tls") => {}
                Some("accountDoesNotExist") => _ = fs::remove_file(self.account()),
                _ => break,
            }
        }
        Err(causes.join(" "))
    }

    async fn order(&mut self, by: ChallengeType) -> Result<()> {
        let account = self.account();
        let order = self.authority.order(&self.domain, by, &self.tls, &account);
        let pem = timeout(LONGEST_ORDER, order).await.context("the authority went silent")??;
        let ends_at = self.take(pem.as_bytes())?;
        if let Err(error) = keep(&self.file(), pem.as_bytes()) {
            tracing::error!("{error:#}; each restart will now need a new certificate");
        }
        tracing::info!(
            "Got a certificate for {}, valid until {}.",
            self.domain,
            clock::format(ends_at)
        );
        Ok(())
    }

    /// Returns when it ends.
    fn take(&mut self, pem: &[u8]) -> Result<i64> {
        let certificate = Certificate::from_pem(pem)?;
        self.held = Some((certificate.due_at(), certificate.ends_at));
        self.tls.show(|it| it.certificate = Some(certificate.config));
        Ok(certificate.ends_at)
    }

    fn file(&self) -> PathBuf {
        self.folder.join(format!("{}.pem", self.domain))
    }

    fn account(&self) -> PathBuf {
        self.folder.join("account.json")
    }
}
