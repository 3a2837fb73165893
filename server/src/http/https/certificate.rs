//! A certificate with its key, as one PEM file.

use std::sync::Arc;

use anyhow::Result;
use tokio_rustls::rustls::{
    ServerConfig,
    crypto::{CryptoProvider, ring},
    pki_types::{CertificateDer, PrivateKeyDer, pem::PemObject},
    sign::{CertifiedKey, SingleCertAndKey},
};
use yasna::{ASN1Result, BERReader, tags::TAG_UTCTIME};

pub(super) struct Certificate {
    pub config: Arc<ServerConfig>,
    /// In milliseconds since 1970, like `ends_at`.
    starts_at: i64,
    pub ends_at: i64,
}

impl Certificate {
    pub fn from_pem(pem: &[u8]) -> Result<Self> {
        let chain: Vec<_> = CertificateDer::pem_slice_iter(pem).collect::<Result<_, _>>()?;
        let [starts_at, ends_at] = validity(&CertificateDer::from_pem_slice(pem)?)?;
        let config = server_config(chain, PrivateKeyDer::from_pem_slice(pem)?, b"http/1.1")?;
        Ok(Self { config, starts_at, ends_at })
    }

    /// With a third of its life left, as Let's Encrypt advises.
    pub fn due_at(&self) -> i64 {
        self.ends_at - (self.ends_at - self.starts_at) / 3
    }
}

#[allow(
    deprecated,
    reason = "sqlx brings ring already, and the other provider takes a minute to build"
)]
pub(super) fn cryptography() -> Arc<CryptoProvider> {
    ring::default_provider().into()
}

pub(super) fn server_config(
    chain: Vec<CertificateDer<'static>>,
    key: PrivateKeyDer<'static>,
    protocol: &[u8],
) -> Result<Arc<ServerConfig>> {
    // Not `with_single_cert`, which refuses the critical extension of a challenge's certificate.
    let certified = CertifiedKey::new(chain, ring::sign::any_supported_type(&key)?);
    let mut config = ServerConfig::builder_with_provider(cryptography())
        .with_safe_default_protocol_versions()?
        .with_no_client_auth()
        .with_cert_resolver(Arc::new(SingleCertAndKey::from(certified)));
    config.alpn_protocols = vec![protocol.to_vec()];
    Ok(config.into())
}

/// The fifth field of what is signed (RFC 5280, section 4.1).
fn validity(certificate: &[u8]) -> ASN1Result<[i64; 2]> {
    let fields =
        |der: &[u8]| yasna::parse_der(der, |it| it.collect_sequence_of(|it| it.read_der()));
    let field = |der: &[u8], at: usize| {
        let missing = yasna::ASN1Error::new(yasna::ASN1ErrorKind::Eof);
        fields(der)?.into_iter().nth(at).ok_or(missing)
    };
    let period = field(&field(certificate, 0)?, 4)?;
    yasna::parse_der(&period, |it| it.read_sequence(|it| Ok([time(it.next())?, time(it.next())?])))
}

fn time(reader: BERReader) -> ASN1Result<i64> {
    let seconds = match reader.lookahead_tag()? == TAG_UTCTIME {
        true => reader.read_utctime()?.datetime().unix_timestamp(),
        false => reader.read_generalized_time()?.datetime().unix_timestamp(),
    };
    Ok(seconds * 1000)
}
