//! A PostgreSQL URL, read as libpq reads it. What the driver cannot do is refused by name.
//! No message quotes a value, since it could be part of a password.

use std::{
    collections::BTreeMap,
    env,
    path::{Path, PathBuf},
    time::Duration,
};

use anyhow::{Context, Result, bail, ensure};
use percent_encoding::percent_decode_str;
use sqlx::postgres::PgConnectOptions;
use url::form_urlencoded::Serializer;

const ADVICE: &str = "--database takes a URL such as postgres://user:password@host/name; for SQLite, name a folder with --data";
const USUAL_PATIENCE: Duration = Duration::from_secs(10);

/// Those that the driver takes as they are.
const PASSED_ON: [&str; 12] = [
    "application_name",
    "dbname",
    "host",
    "hostaddr",
    "options",
    "password",
    "port",
    "sslcert",
    "sslkey",
    "sslmode",
    "statement-cache-capacity",
    "user",
];
/// The driver's own spellings.
const ALIASES: [(&str, &str); 5] = [
    ("ssl-ca", "sslrootcert"),
    ("ssl-cert", "sslcert"),
    ("ssl-key", "sslkey"),
    ("ssl-mode", "sslmode"),
    ("ssl-root-cert", "sslrootcert"),
];
/// Those that it lacks, with the values that ask for no more than it does anyway.
const LACKING: [(&str, &[&str]); 9] = [
    ("channel_binding", &["disable", "prefer"]),
    ("client_encoding", &["UTF8", "utf8", "UTF-8", "utf-8", "auto"]),
    ("gssencmode", &["disable", "prefer"]),
    ("keepalives", &["0"]),
    ("load_balance_hosts", &["disable"]),
    ("sslcompression", &["0"]),
    ("sslnegotiation", &["postgres"]),
    ("sslsni", &["1"]),
    ("target_session_attrs", &["any"]),
];
/// The variables that stand in for a parameter. The driver reads those for the user and the like.
const VARIABLES: [(&str, &str); 10] = [
    ("PGCHANNELBINDING", "channel_binding"),
    ("PGCONNECT_TIMEOUT", "connect_timeout"),
    ("PGGSSENCMODE", "gssencmode"),
    ("PGHOST", "host"),
    ("PGREQUIREAUTH", "require_auth"),
    ("PGSERVICE", "service"),
    ("PGSSLCRL", "sslcrl"),
    ("PGSSLMODE", "sslmode"),
    ("PGSSLROOTCERT", "sslrootcert"),
    ("PGTARGETSESSIONATTRS", "target_session_attrs"),
];

type Parameters = BTreeMap<String, String>;

pub(super) struct Address {
    pub options: PgConnectOptions,
    /// For making a connection.
    pub patience: Duration,
    /// The file of the only authorities that may vouch for the server.
    pub authorities: Option<PathBuf>,
}

impl Address {
    pub fn of(url: &str) -> Result<Self> {
        let mut parameters = split(url)?;
        for (variable, name) in VARIABLES {
            if let Some(value) = env::var(variable).ok().filter(|it| !it.is_empty()) {
                parameters.entry(name.into()).or_insert(value);
            }
        }
        let usual_root = env::home_dir().map(|home| home.join(".postgresql/root.crt"));
        if let Some(file) = usual_root.filter(|it| it.is_file()) {
            parameters.entry("sslrootcert".into()).or_insert(file.display().to_string());
        }
        Self::with(parameters)
    }

    fn with(mut parameters: Parameters) -> Result<Self> {
        let root = settle_tls(&mut parameters)?;
        let patience = match parameters.remove("connect_timeout").map(|it| it.parse()) {
            None | Some(Ok(0)) => USUAL_PATIENCE,
            Some(Ok(seconds)) => Duration::from_secs(seconds),
            Some(Err(_)) => bail!("give `connect_timeout` as a number of seconds"),
        };
        let mut query = Serializer::new(String::new());
        for (name, value) in &parameters {
            ensure!(
                !(matches!(&**name, "host" | "hostaddr" | "port") && value.contains(',')),
                "the URL lists several values of `{name}`, and rankwise takes one; name the primary, or a proxy that follows it"
            );
            if PASSED_ON.contains(&&**name) || name.starts_with("options[") {
                query.append_pair(name, value);
            } else {
                check_lacking(name, value)?;
            }
        }
        let advice = "the URL has a `port`, `hostaddr` or other value that cannot be read; write a / in a password as %2F";
        let options: PgConnectOptions =
            format!("postgres:///?{}", query.finish()).parse().ok().context(advice)?;
        // PgBouncer refuses this setting, and numbers travel in binary anyway.
        let options = options.extra_float_digits(None);
        let (options, authorities) = match root {
            Some(text) if is_pem(&text) => (options.ssl_root_cert_from_pem(text.into()), None),
            Some(file) => (options.ssl_root_cert(&file), Some(file.into())),
            None => (options.ssl_root_cert_from_pem(Vec::new()), None),
        };
        Ok(Self { options, patience, authorities })
    }

    /// Without the password.
    pub fn in_words(&self) -> String {
        let options = &self.options;
        let name = options.get_database().unwrap_or(options.get_username());
        let host =
            options.get_socket().map_or(options.get_host().into(), |it| it.to_string_lossy());
        format!("the PostgreSQL database {name} at {host}:{}", options.get_port())
    }
}

/// `postgres://[user[:password]@][host][:port][/dbname][?name=value&…]`
fn split(url: &str) -> Result<Parameters> {
    let rest = url.strip_prefix("postgres://").or(url.strip_prefix("postgresql://"));
    let rest = rest.context(ADVICE)?;
    // A password may hold an @ or a ?, and so may the value of a parameter.
    let before_path = &rest[..rest.find('/').unwrap_or(rest.len())];
    let is_in_query = |at: usize| rest[..at].split_once('?').is_some_and(|it| it.1.contains('='));
    let at = before_path.rmatch_indices('@').map(|it| it.0).find(|&at| !is_in_query(at));
    let (person, rest) = at.map_or(("", rest), |at| (&rest[..at], &rest[at + 1..]));
    let (user, password) = person.split_once(':').unwrap_or((person, ""));
    let (rest, query) = rest.split_once('?').unwrap_or((rest, ""));
    let (place, dbname) = rest.split_once('/').unwrap_or((rest, ""));
    let (host, port) =
        place.rsplit_once(':').filter(|it| !it.1.contains(']')).unwrap_or((place, ""));
    let host = host.trim_start_matches('[').trim_end_matches(']');

    let mut pairs = vec![
        ("user", user),
        ("password", password),
        ("host", host),
        ("port", port),
        ("dbname", dbname),
    ];
    for pair in query.split('&').filter(|it| !it.is_empty()) {
        pairs.push(match pair.split_once('=').context("a parameter in the URL lacks its `=`")? {
            ("ssl", "true") | ("requiressl", "1") => ("sslmode", "require"),
            pair => pair,
        });
    }
    let decoded = |text: &str| {
        let advice = "the URL is not UTF-8; write a % in a password as %25";
        anyhow::Ok(percent_decode_str(text).decode_utf8().ok().context(advice)?.into_owned())
    };
    let mut parameters = Parameters::new();
    for (name, value) in pairs.into_iter().filter(|(_, value)| !value.is_empty()) {
        let name = ALIASES.iter().find(|it| it.0 == name).map_or(name, |it| it.1);
        // Earlier versions took a + for a space, which only these can have meant.
        let value = if name == "options" { &value.replace('+', " ") } else { value };
        parameters.insert(decoded(name)?, decoded(value)?);
    }
    Ok(parameters)
}

/// Sets the `sslmode` that gives libpq's protection. Returns the authorities that the server is
/// checked against, unless they are the system's or there is no check.
fn settle_tls(parameters: &mut Parameters) -> Result<Option<String>> {
    let (asked, root) = (parameters.remove("sslmode"), parameters.remove("sslrootcert"));
    let is_socket = parameters.get("host").is_some_and(|host| host.starts_with('/'));
    let mode = match (asked.map(|it| it.to_lowercase()).as_deref(), root.as_deref()) {
        (None | Some("verify-full"), Some("system")) => "verify-full",
        (_, Some("system")) => bail!("`sslrootcert=system` needs `sslmode=verify-full`"),
        (Some("disable"), _) => "disable",
        (None | Some("allow" | "prefer"), _) => "prefer",
        (Some("require"), None) => "require",
        (Some("require" | "verify-ca"), _) => "verify-ca",
        (Some("verify-full"), _) => "verify-full",
        _ => {
            bail!("`sslmode` is one of disable, allow, prefer, require, verify-ca and verify-full")
        }
    };
    let mode = if is_socket { "disable" } else { mode };
    parameters.insert("sslmode".into(), mode.into());
    let root = root.filter(|it| it != "system" && mode.starts_with("verify"));
    if let Some(file) = root.as_deref().filter(|it| !is_pem(it)) {
        ensure!(Path::new(file).is_file(), "there is no file at the path of `sslrootcert`");
    }
    Ok(root)
}

fn is_pem(text: &str) -> bool {
    text.trim_start().starts_with("-----BEGIN")
}

fn check_lacking(name: &str, value: &str) -> Result<()> {
    let harmless = LACKING.iter().find(|it| it.0 == name).map_or(&[][..], |it| it.1);
    if harmless.contains(&value) || name == "fallback_application_name" {
        return Ok(());
    }
    let remedy = match (name, harmless.first()) {
        ("channel_binding", _) => "use `sslmode=verify-full` in its place".into(),
        (_, Some(value)) => format!("leave it out, or give `{name}={value}`"),
        _ => "leave it out".into(),
    };
    bail!("rankwise cannot honour `{name}` in the URL or its PG variable; {remedy}")
}

#[cfg(test)]
mod tests {
    use sqlx::postgres::PgSslMode;

    use super::*;

    const FILE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/Cargo.toml");

    fn address(url: &str) -> Result<Address> {
        Address::with(split(url)?)
    }

    #[test]
    fn the_parts_of_a_url_are_libpqs() {
        for (url, parts) in [
            ("u:p%2F@h:1/d", "dbname=d host=h password=p/ port=1 user=u"),
            ("u@/d?host=/run/pg", "dbname=d host=/run/pg user=u"),
            ("u@?host=/run/pg", "host=/run/pg user=u"),
            ("%2Frun%2Fpg/d", "dbname=d host=/run/pg"),
            ("[::1]:2", "host=::1 port=2"),
            ("[::1]", "host=::1"),
            ("u:a?b#c@d@h", "host=h password=a?b#c@d user=u"),
            ("h?user=a@b&password=c+d", "host=h password=c+d user=a@b"),
            ("h/d?dbname=e&ssl=true", "dbname=e host=h sslmode=require"),
        ] {
            let url = format!("postgresql://{url}");
            let found = split(&url).unwrap().into_iter().map(|(name, it)| format!("{name}={it}"));
            assert_eq!(found.collect::<Vec<_>>().join(" "), parts);
            address(&url).unwrap();
        }
    }

    #[test]
    fn a_root_certificate_is_checked_whenever_libpq_would_insist() {
        let mode = |query: &str| {
            let found = address(&format!("postgres://h/d?{query}")).unwrap();
            (found.options.get_ssl_mode(), found.authorities.is_some())
        };
        let with_file = format!("sslmode=require&sslrootcert={FILE}");
        assert!(matches!(mode(&with_file), (PgSslMode::VerifyCa, true)));
        assert!(matches!(mode("sslmode=require"), (PgSslMode::Require, false)));
        assert!(matches!(mode("sslrootcert=system"), (PgSslMode::VerifyFull, false)));
        assert!(matches!(mode("sslmode=require&host=/run"), (PgSslMode::Disable, false)));
    }

    #[test]
    fn what_cannot_be_honoured_is_refused_by_name_and_without_the_password() {
        for (rest, name) in [
            ("h?channel_binding=require", "channel_binding"),
            ("h?target_session_attrs=read-write", "target_session_attrs"),
            ("h?sslcrl=revoked.pem", "sslcrl"),
            ("h?sslmod=require", "sslmod"),
            ("h?sslmode=strict", "sslmode"),
            ("h?sslrootcert=system&sslmode=require", "sslrootcert"),
            ("h?sslrootcert=absent.pem&sslmode=require", "sslrootcert"),
            ("a:1,b:2/d", "host"),
            ("h:port", "port"),
        ] {
            let refusal = address(&format!("postgres://u:hush@{rest}")).err().unwrap().to_string();
            assert!(
                refusal.contains(&format!("`{name}")) && !refusal.contains("hush"),
                "{refusal}"
            );
        }
    }
}
