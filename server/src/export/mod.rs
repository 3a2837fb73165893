//! Downloads. `docs/downloads.md` describes them.

mod charts;
mod estimates;
mod files;
mod items;
mod links;
mod lists;
mod participants;
mod piped;
mod rankings;
mod replication;
mod replies;

use anyhow::Result;
use futures_util::{Stream, stream};
use rankwise_formats::{Cell, RowWriter, TableWriter};

pub use self::{
    files::{Download, download},
    lists::as_lists,
    rankings::as_dataset,
};

/// Records read and sent at a time.
const PAGE: usize = 500;

/// A download that is read from the database a page at a time.
trait Rows: Send + 'static {
    fn columns(&self) -> Vec<String>;

    /// False if no page was left.
    fn write_page(
        &mut self,
        table: &mut (impl RowWriter + Send),
    ) -> impl Future<Output = Result<bool>> + Send;
}

/// The CSV file, in pieces.
fn pieces(rows: impl Rows) -> impl Stream<Item = Result<Vec<u8>>> {
    stream::try_unfold((rows, true), async |(mut rows, is_first)| {
        let mut table = TableWriter::new(Vec::new());
        if is_first {
            table.header(&rows.columns())?;
        } else if !rows.write_page(&mut table).await? {
            return Ok(None);
        }
        Ok(Some((table.finish()?, (rows, false))))
    })
}

async fn write_all(mut rows: impl Rows, table: &mut (impl RowWriter + Send)) -> Result<()> {
    table.header(&rows.columns())?;
    while rows.write_page(table).await? {}
    Ok(())
}

/// Whether a question of this name, in lower case, would clash with a column of ours.
pub fn has_column(name: &str) -> bool {
    let of_long_csv = ["weight", rankings::REASON, lists::CODED_AS];
    rankings::COLUMNS.iter().chain(&participants::COLUMNS).chain(&of_long_csv).any(|it| *it == name)
}

fn integer(value: Option<i64>) -> Cell<'static> {
    value.map_or(Cell::Empty, Cell::Integer)
}

fn text(value: Option<&str>) -> Cell<'_> {
    value.map_or(Cell::Empty, Cell::Text)
}

/// How far someone has come.
fn status(
    started_at: Option<i64>,
    declined_at: Option<i64>,
    completed_at: Option<i64>,
) -> &'static str {
    match (started_at, declined_at, completed_at) {
        (.., Some(_)) => "completed",
        (_, Some(_), _) => "declined",
        (Some(_), ..) => "started",
        _ => "opened",
    }
}
