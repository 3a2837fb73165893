//! The first connections to PostgreSQL, which find out in time whether it can serve us.

use anyhow::{Context, Result, anyhow, ensure};
use sqlx::{Connection, Executor, PgConnection};
use tokio::time::timeout;

use super::url::Address;

/// "No such prepared statement", and "it exists already".
const LOST_STATEMENT: [&str; 2] = ["26000", "42P05"];

pub(super) async fn connect(address: &Address) -> Result<PgConnection> {
    let attempt = timeout(address.patience, PgConnection::connect_with(&address.options)).await;
    let silence = "there was no reply; check that PostgreSQL is running, the host and port in the URL, and any firewall";
    attempt.ok().context(silence)?.map_err(explain)
}

/// Rankwise's text would be garbled or refused in any other encoding.
pub(super) async fn check_encoding(connection: &mut PgConnection) -> Result<()> {
    let select = sqlx::query_scalar("SELECT current_setting('server_encoding')");
    let encoding: String = select.fetch_one(connection).await.map_err(explain)?;
    ensure!(
        encoding == "UTF8",
        "its encoding is {encoding}, and rankwise needs UTF8; make another with `createdb --encoding UTF8 \
         --locale C.UTF-8 --template template0 --owner USER NAME`, and move any data by `rankwise backup` and `restore`"
    );
    Ok(())
}

/// Prepares a statement on two connections, and runs the first's again while the second is busy.
/// An old pooler would otherwise fail only now and then, once the server is busy.
pub(super) async fn check_pooler(first: &mut PgConnection, address: &Address) -> Result<()> {
    let mut second = connect(address).await?;
    let trial = async {
        let prepared = || sqlx::query("SELECT $1").bind(1);
        prepared().execute(&mut *first).await?;
        second.execute("BEGIN").await?;
        prepared().execute(&mut second).await?;
        prepared().execute(&mut *first).await?;
        second.execute("ROLLBACK").await
    };
    let silence = "a second connection got no reply; give rankwise ten connections in any pooler";
    timeout(address.patience, trial).await.ok().context(silence)?.map_err(explain)?;
    Ok(second.close().await?)
}

/// Adds the remedy.
pub(super) fn explain(error: sqlx::Error) -> anyhow::Error {
    let code = error.as_database_error().and_then(|it| it.code()).unwrap_or_default();
    let cause = error.to_string();
    let advice = match &*code {
        code if LOST_STATEMENT.contains(&code) => {
            "a pooler loses prepared statements; PgBouncer needs `pool_mode = session`, or else \
             version 1.21 or later with `max_prepared_statements = 200`"
        }
        "28000" | "28P01" => "check the user and the password in the URL, and pg_hba.conf",
        "3D000" => {
            "check the name in the URL, or make the database with `createdb --owner USER NAME`"
        }
        "42501" => "the user has to own the database; run `ALTER DATABASE name OWNER TO user`",
        "55P03" => {
            "another program holds a lock on it; find that in pg_locks, or wait and try again"
        }
        _ if cause.contains("UnsupportedCertVersion") => {
            "PostgreSQL's certificate is of X.509 version 1, which rankwise cannot read; make it again \
             with `openssl req -addext subjectAltName=DNS:HOST`, or use `sslmode=disable` on a network that you trust"
        }
        _ if cause.contains("CaUsedAsEndEntity") => {
            "PostgreSQL's certificate is marked as an authority's; make it again with `openssl req \
             -addext basicConstraints=CA:FALSE`"
        }
        _ if cause.contains("certificate") => {
            "PostgreSQL's certificate was not accepted; check that `sslrootcert` names its authority, \
             and that its subjectAltName holds the host in the URL"
        }
        _ if matches!(error, sqlx::Error::Tls(_)) => {
            "check `sslmode`, and that PostgreSQL has `ssl = on`"
        }
        _ => "check that PostgreSQL is running, and the host, port and name in the URL",
    };
    anyhow!("{advice} ({cause})")
}
