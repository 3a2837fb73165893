//! A table that is read from the database a page at a time.

use anyhow::Result;
use futures_util::{Stream, stream};
use rankwise_formats::{RowWriter, TableWriter};

/// Records read and sent at a time.
pub const PAGE: usize = 500;

/// A download that is read from the database a page at a time.
pub trait Rows: Send + 'static {
    fn columns(&self) -> Vec<String>;

    /// False if no page was left.
    fn write_page(
        &mut self,
        table: &mut (impl RowWriter + Send),
    ) -> impl Future<Output = Result<bool>> + Send;
}

/// The CSV file, in pieces.
pub fn pieces(rows: impl Rows) -> impl Stream<Item = Result<Vec<u8>>> {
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

pub async fn write_all(mut rows: impl Rows, table: &mut (impl RowWriter + Send)) -> Result<()> {
    table.header(&rows.columns())?;
    while rows.write_page(table).await? {}
    Ok(())
}
