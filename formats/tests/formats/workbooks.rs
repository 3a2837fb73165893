//! `.ods` and `.xls` files, written here byte by byte.

use std::io::{Cursor, Write};

use crate::{archive, assert_reads, assert_refused, comparisons, layouts, long_csv, read};

pub fn ods_of(rows: &str) -> Vec<u8> {
    let content = format!(
        r#"<office:document-content><table:table table:name="Data">{rows}</table:table></office:document-content>"#
    );
    archive(&[
        ("mimetype", b"application/vnd.oasis.opendocument.spreadsheet"),
        ("content.xml", content.as_bytes()),
    ])
}

pub fn ods_rows(csv: &str) -> String {
    let cell = |text: &str| match text.parse::<f64>() {
        _ if text.is_empty() => "<table:table-cell/>".to_owned(),
        Ok(number) => format!(
            r#"<table:table-cell office:value="{number}"><text:p>{number:.2} €</text:p></table:table-cell>"#
        ),
        Err(_) => format!(
            "<table:table-cell><text:p>{}</text:p></table:table-cell>",
            text.replace('>', "&gt;").replace(' ', "<text:s/>")
        ),
    };
    let row = |line: &str| {
        format!(
            "<table:table-row>{}</table:table-row>",
            line.split(',').map(cell).collect::<String>()
        )
    };
    csv.lines().map(row).collect()
}

fn record(kind: u16, parts: &[&[u8]]) -> Vec<u8> {
    let content = parts.concat();
    [&kind.to_le_bytes(), &(content.len() as u16).to_le_bytes(), &content[..]].concat()
}

/// The records of a workbook with one sheet. Each cell is a row, a column and the index of its text.
pub fn xls_stream(texts: &[&str], cells: impl Iterator<Item = (u16, u16, u32)>) -> Vec<u8> {
    let start = |kind: u8| record(0x809, &[&[0, 6, kind, 0], &[0; 12]]);
    let text =
        |text: &&str| [&(text.len() as u16).to_le_bytes()[..], &[0], text.as_bytes()].concat();
    let shared = record(0xfc, &[&[0; 8], &texts.iter().flat_map(text).collect::<Vec<_>>()]);
    let globals = |sheet_at: usize| {
        let sheet = record(0x85, &[&(sheet_at as u32).to_le_bytes(), &[0, 0, 4, 0], b"Data"]);
        [start(5), sheet, shared.clone(), record(0xa, &[])].concat()
    };
    let cell = |(row, column, text): (u16, u16, u32)| {
        record(0xfd, &[&row.to_le_bytes(), &column.to_le_bytes(), &[0, 0], &text.to_le_bytes()])
    };
    [globals(globals(0).len()), start(0x10), cells.flat_map(cell).collect(), record(0xa, &[])]
        .concat()
}

pub fn xls_stream_of(csv: &str) -> Vec<u8> {
    let cells = (0..)
        .zip(csv.lines())
        .flat_map(|(row, line)| (0..).zip(line.split(',')).map(move |(at, text)| (row, at, text)));
    let (places, texts): (Vec<_>, Vec<_>) =
        cells.map(|(row, column, text)| ((row, column), text)).unzip();
    xls_stream(&texts, (0..).zip(places).map(|(index, (row, column))| (row, column, index)))
}

pub fn compound_file(name: &str, stream: &[u8]) -> Vec<u8> {
    let mut file = cfb::CompoundFile::create(Cursor::new(Vec::new())).unwrap();
    file.create_stream(name).unwrap().write_all(stream).unwrap();
    file.into_inner().into_inner()
}

#[test]
fn both_read_as_their_csv_does() {
    for csv in [
        comparisons::LOG,
        comparisons::SCORES,
        comparisons::MATRIX,
        layouts::TURNED,
        layouts::LISTS,
    ] {
        let xls = compound_file("Workbook", &xls_stream_of(csv));
        for file in [ods_of(&ods_rows(csv)), archive(&[("a.xls", &xls)]), xls] {
            assert_eq!(long_csv(&read(file)), long_csv(&read(csv)));
        }
    }
}

#[test]
fn ods_repeats_rows_and_cells_and_keeps_comments_apart() {
    let rows = r#"<table:table-row table:number-rows-repeated="3"><table:table-cell table:number-columns-repeated="16384"/></table:table-row>"#.to_owned()
        + &ods_rows("Oak,Ash,Elm")
        + r#"<table:table-row table:number-rows-repeated="2">
            <table:table-cell table:number-columns-repeated="2"><office:annotation><text:p>why?</text:p></office:annotation><text:p>2</text:p></table:table-cell>
            <table:table-cell office:value="1"/></table:table-row>"#;
    assert_reads(ods_of(&rows), "", "Elm>Ash=Oak; Elm>Ash=Oak");
    assert_refused(ods_of(&(rows + &ods_rows("1,x,2"))), "Row 7: the rank \"x\"");
}

#[test]
fn a_small_file_that_repeats_itself_past_the_limits_is_refused() {
    let repeated = |rows: u32, columns: u32, text: &str| {
        ods_of(&format!(
            r#"<table:table-row table:number-rows-repeated="{rows}"><table:table-cell table:number-columns-repeated="{columns}"><text:p>{text}</text:p></table:table-cell></table:table-row>"#
        ))
    };
    assert_refused(repeated(9_000_000, 1, "x"), "more than 5000000 rows");
    assert_refused(repeated(1, 20_000, "x"), "more than 16384 columns");
    assert_refused(repeated(1_000_000, 16_000, "x"), "more than 256 MB");

    let cells = (0..50_000).map(|row| (row, 0, 0));
    assert_refused(
        compound_file("Workbook", &xls_stream(&[&"x".repeat(8000)], cells)),
        "more than 256 MB",
    );
    let corners = [(0, 0, 0), (65_000, 1000, 0)].into_iter();
    assert_refused(compound_file("Workbook", &xls_stream(&["x"], corners)), "cells");
    assert_refused(compound_file("WordDocument", b""), "of another kind");
}
