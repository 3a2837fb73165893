//! The versions of the schema. A number means the same tables in both databases.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use sqlx::{PgConnection, SqliteConnection, migrate::Migrator};

use crate::support::clock::stamp;

pub(super) static SQLITE: Migrator = sqlx::migrate!("../migrations/sqlite");
pub(super) static POSTGRES: Migrator = sqlx::migrate!("../migrations/postgres");

const VERSION: &str = "SELECT MAX(version) FROM _sqlx_migrations";

/// `None` for a database that rankwise has never used.
pub(super) async fn of_sqlite(connection: &mut SqliteConnection) -> Result<Option<i64>> {
    let table = sqlx::query("SELECT 1 FROM sqlite_schema WHERE name = '_sqlx_migrations'");
    if table.fetch_optional(&mut *connection).await?.is_none() {
        return Ok(None);
    }
    Ok(sqlx::query_scalar(VERSION).fetch_one(connection).await?)
}

pub(super) async fn of_postgres(connection: &mut PgConnection) -> Result<Option<i64>> {
    let table = sqlx::query("SELECT 1 WHERE to_regclass('_sqlx_migrations') IS NOT NULL");
    if table.fetch_optional(&mut *connection).await?.is_none() {
        return Ok(None);
    }
    Ok(sqlx::query_scalar(VERSION).fetch_one(connection).await?)
}

/// Whether the migrations would change data of that format. It refuses one that they do not know.
pub(super) fn is_outdated(found: i64, migrations: &Migrator) -> Result<bool> {
    let latest = migrations.iter().map(|migration| migration.version).max().unwrap_or(0);
    ensure!(
        found <= latest,
        "its data are from a newer rankwise (format {found}, and this one knows up to {latest}); upgrade rankwise"
    );
    Ok(found < latest)
}

/// Where data of that format are kept before they are migrated.
pub(super) fn backup_in(folder: &Path, found: i64) -> PathBuf {
    folder.join(format!("format-{found}-{}.backup", stamp()))
}

/// The same migrations and one more, as a later version would have.
#[cfg(test)]
pub(super) fn with_one_more(migrations: &Migrator) -> Migrator {
    use sqlx::{
        SqlSafeStr,
        migrate::{Migration, MigrationType},
    };
    let sql = "CREATE TABLE more (id TEXT)".into_sql_str();
    let more = Migration::new(9999, "more".into(), MigrationType::Simple, sql, false);
    Migrator::with_migrations(migrations.iter().cloned().chain([more]).collect())
}
