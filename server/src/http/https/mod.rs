//! HTTPS under one name, with a certificate that the server gets and renews by ACME (RFC 8555).

mod acme;
mod advice;
mod certificate;
mod renewal;
mod tls;

pub use self::{acme::Authority, renewal::Renewal, tls::Tls};
