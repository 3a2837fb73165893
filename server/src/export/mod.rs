//! A survey's downloads. `docs/downloads.md` describes the columns.

mod estimates;
mod links;
mod participants;
mod rankings;
mod replies;

use anyhow::Result;
use futures_util::{Stream, stream};
use rankwise_formats::{Cell, TableWriter};

pub use self::{
    estimates::estimates_csv,
    links::LinkRows,
    participants::ParticipantRows,
    rankings::{RankingRows, Scope},
};

/// Records read and sent at a time.
const PAGE: usize = 500;

type Table = TableWriter<Vec<u8>>;

/// A download that is read from the database a page at a time.
pub trait Rows: Send + 'static {
    fn columns(&self) -> Vec<String>;

    /// False if no page was left.
    fn write_page(&mut self, table: &mut Table) -> impl Future<Output = Result<bool>> + Send;
}

/// The CSV file, in pieces.
pub fn pieces(rows: impl Rows) -> impl Stream<Item = Result<Vec<u8>>> {
    stream::try_unfold((rows, true), async |(mut rows, is_first)| {
        let mut table = TableWriter::new(Vec::new());
        if is_first {
            table.header(&rows.columns().iter().map(String::as_str).collect::<Vec<_>>())?;
        } else if !rows.write_page(&mut table).await? {
            return Ok(None);
        }
        Ok(Some((table.finish()?, (rows, false))))
    })
}

/// Whether a question of this name, in lower case, would clash with a column of ours.
pub fn has_column(name: &str) -> bool {
    let of_long_csv = ["weight", rankings::REASON];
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
