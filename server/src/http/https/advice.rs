//! Why there is no certificate, and what to do about it, in plain words.

use instant_acme::{Error, Problem};

/// The authority's own name for the fault, such as `dns`.
pub(super) fn kind(error: &anyhow::Error) -> Option<&str> {
    problem(error)?.r#type.as_deref()?.rsplit(':').next()
}

/// `port` is the one on which the authority was to find our proof.
pub(super) fn explain(error: &anyhow::Error, domain: &str, port: u16) -> String {
    let Some(said) = problem(error).and_then(|it| it.detail.as_deref()) else {
        return match error.downcast_ref() {
            Some(Error::Timeout(_)) => "The authority took too long to answer.".into(),
            Some(Error::Hyper(_) | Error::Other(_) | Error::Json(_)) => format!(
                "The authority could not be reached ({error:#}). Check that this machine may make HTTPS \
                 requests, and any --acme-directory."
            ),
            _ => format!("The cause: {error:#}."),
        };
    };
    let is_unknown = said.contains("resolve") || said.contains("IP address");
    let kind = if said.contains("Failed to connect") {
        "connection"
    } else {
        kind(error).unwrap_or_default()
    };
    let advice = match kind {
        kind if kind == "dns" || is_unknown && kind != "rejectedIdentifier" => {
            format!(
                "{domain} has no address. Give it an A or AAAA record with this machine's public address."
            )
        }
        "connection" => format!(
            "The authority could not connect to {domain} on port {port}. Check that all its A and AAAA records \
             are this machine's, and that the firewall or router lets that port in."
        ),
        "unauthorized" | "tls" | "incorrectResponse" => format!(
            "Something else answers for {domain} on port {port}. Point the name at this machine, with no proxy between."
        ),
        "caa" => {
            format!("A CAA record bars this authority from {domain}. Ask whoever runs the domain.")
        }
        "rateLimited" => "The authority has had too many requests. It will take more later.".into(),
        "rejectedIdentifier" => {
            format!("The authority does not certify {domain}. Use a public name.")
        }
        "invalidContact" | "unsupportedContact" => {
            "The authority refuses the address of --acme-email.".into()
        }
        _ => "The authority refused.".into(),
    };
    format!("{advice} It said: “{said}”.")
}

fn problem(error: &anyhow::Error) -> Option<&Problem> {
    match error.downcast_ref()? {
        Error::Api(problem) => Some(problem),
        _ => None,
    }
}
