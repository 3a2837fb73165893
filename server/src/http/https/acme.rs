//! Ordering one certificate from an authority.

use std::{fs, io::Write, path::Path, sync::Arc, time::Duration};

use anyhow::{Context, Result, bail};
use axum::body::Bytes;
use hyper_rustls::HttpsConnectorBuilder;
use hyper_util::{client::legacy::Client, rt::TokioExecutor};
use instant_acme::{
    Account, AuthorizationStatus, BodyWrapper, ChallengeType, Identifier, KeyAuthorization,
    NewAccount, NewOrder, Order, OrderStatus, RetryPolicy,
};
use rcgen::{CertificateParams, CustomExtension, KeyPair};
use tempfile::NamedTempFile;
use tokio_rustls::rustls::{ClientConfig, RootCertStore, ServerConfig, pki_types::PrivateKeyDer};

use super::{
    certificate::{cryptography, server_config},
    tls::{CHALLENGE_PROTOCOL, Tls},
};

const POLLING: RetryPolicy = RetryPolicy::new().timeout(Duration::from_secs(90));

pub struct Authority {
    /// The address of its ACME directory.
    pub directory: String,
    /// Given to it as the account's contact.
    pub email: Option<String>,
    /// Those that may vouch for the directory's own host.
    pub roots: RootCertStore,
}

impl Authority {
    /// Returns the chain and then the key, as PEM. `account` is the file that keeps our account.
    pub(super) async fn order(
        &self,
        domain: &str,
        by: ChallengeType,
        tls: &Tls,
        account: &Path,
    ) -> Result<String> {
        let names = [Identifier::Dns(domain.to_owned())];
        let mut order = self.account(account).await?.new_order(&NewOrder::new(&names)).await?;
        let mut authorizations = order.authorizations();
        while let Some(mut authorization) = authorizations.next().await.transpose()? {
            if authorization.status == AuthorizationStatus::Valid {
                continue;
            }
            let offered = authorization.challenge(by.clone());
            let mut challenge =
                offered.context("the authority does not offer this kind of challenge")?;
            let proof = challenge.key_authorization();
            if by == ChallengeType::Http01 {
                tls.show(|it| {
                    it.proof_by_http = Some((challenge.token.clone(), proof.as_str().into()))
                });
            } else {
                let config = proof_by_tls(domain, &proof)?;
                tls.show(|it| it.proof_by_tls = Some(config));
            }
            challenge.set_ready().await?;
        }
        let status = order.poll_ready(&POLLING).await;
        tls.show(|it| (it.proof_by_http, it.proof_by_tls) = (None, None));
        if !matches!(status, Ok(OrderStatus::Ready)) {
            check_challenges(&mut order).await?;
            bail!("the order ended as {:?}", status?);
        }
        let key = order.finalize().await?;
        Ok(format!("{}\n{key}", order.poll_certificate(&POLLING).await?))
    }

    async fn account(&self, file: &Path) -> Result<Account> {
        let config = ClientConfig::builder_with_provider(cryptography())
            .with_safe_default_protocol_versions()?
            .with_root_certificates(self.roots.clone())
            .with_no_client_auth();
        let connector = HttpsConnectorBuilder::new()
            .with_tls_config(config)
            .https_only()
            .enable_http1()
            .build();
        let client =
            Client::builder(TokioExecutor::new()).build::<_, BodyWrapper<Bytes>>(connector);
        let builder = Account::builder_with_http(Box::new(client));
        if let Some(kept) = fs::read(file).ok().and_then(|json| serde_json::from_slice(&json).ok())
        {
            return Ok(builder.from_credentials(kept).await?);
        }
        let contact = self.email.as_ref().map(|email| format!("mailto:{email}"));
        let contact = contact.as_deref();
        let new = NewAccount {
            contact: contact.as_slice(),
            terms_of_service_agreed: true,
            only_return_existing: false,
        };
        let (account, credentials) = builder.create(&new, self.directory.clone(), None).await?;
        keep(file, &serde_json::to_vec(&credentials)?)?;
        Ok(account)
    }
}

/// Whole or not at all, and for its owner alone.
pub(super) fn keep(file: &Path, bytes: &[u8]) -> Result<()> {
    let write = || {
        let folder = file.parent().context("it has no folder")?;
        fs::create_dir_all(folder)?;
        let mut draft = NamedTempFile::new_in(folder)?;
        draft.write_all(bytes)?;
        draft.as_file().sync_all()?;
        draft.persist(file)?;
        anyhow::Ok(())
    };
    write().with_context(|| format!("cannot write {}", file.display()))
}

/// An order tells only that it has failed. Its challenges tell why.
async fn check_challenges(order: &mut Order) -> Result<(), instant_acme::Error> {
    let mut authorizations = order.authorizations();
    while let Some(mut authorization) = authorizations.next().await.transpose()? {
        let challenges = &authorization.refresh().await?.challenges;
        if let Some(problem) = challenges.iter().find_map(|it| it.error.clone()) {
            return Err(problem.into());
        }
    }
    Ok(())
}

fn proof_by_tls(domain: &str, proof: &KeyAuthorization) -> Result<Arc<ServerConfig>> {
    let (mut parameters, key) =
        (CertificateParams::new([domain.to_owned()])?, KeyPair::generate()?);
    parameters.custom_extensions =
        vec![CustomExtension::new_acme_identifier(proof.digest().as_ref())];
    let chain = vec![parameters.self_signed(&key)?.der().clone()];
    server_config(chain, PrivateKeyDer::Pkcs8(key.serialize_der().into()), CHALLENGE_PROTOCOL)
}
