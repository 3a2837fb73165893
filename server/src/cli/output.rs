//! What commands print.

use std::io::{self, Write};

use anyhow::{Result, anyhow};
use clap::ValueEnum;
use comfy_table::{CellAlignment, Table, presets};
use rankwise_wire::FieldError;

#[derive(Clone, Copy, ValueEnum)]
pub(super) enum Format {
    Table,
    Json,
}

/// A name must not be able to steer the terminal.
pub(super) fn escape_for_terminal(text: &str) -> String {
    text.replace(char::is_control, " ")
}

pub(super) fn refuse(refusal: FieldError) -> anyhow::Error {
    anyhow!(escape_for_terminal(&refusal.message))
}

pub(super) fn number(value: Option<f64>) -> String {
    value.map(|value| format!("{value:.3}")).unwrap_or_default()
}

pub(super) fn warn(warnings: &[String]) {
    for warning in warnings {
        eprintln!("warning: {}", escape_for_terminal(warning));
    }
}

/// Every column but `names` holds numbers, and is set to the right.
pub(super) fn table<'a>(
    header: impl IntoIterator<Item = &'a str>,
    rows: impl Iterator<Item = impl IntoIterator<Item = String>>,
    names: usize,
) -> String {
    let mut table = Table::new();
    table
        .load_preset(presets::NOTHING)
        .set_header(header)
        .add_rows(rows.map(|row| row.into_iter().map(|cell| escape_for_terminal(&cell))));
    for column in table.column_iter_mut().filter(|column| column.index != names) {
        column.set_cell_alignment(CellAlignment::Right);
    }
    table.trim_fmt()
}

pub(super) fn print(text: &str) -> Result<()> {
    ignore_broken_pipe(writeln!(io::stdout(), "{text}"))
}

/// A reader that has had enough, such as `head`, is no failure.
pub(super) fn ignore_broken_pipe(written: io::Result<()>) -> Result<()> {
    match written {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(()),
    }
}
