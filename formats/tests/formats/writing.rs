//! Tables out, and back in.

use rankwise_formats::{Cell, RowWriter, TableWriter};

use crate::read;

fn write(header: Option<&[&str]>, rows: &[&[Cell]]) -> String {
    let mut writer = TableWriter::new(Vec::new());
    header.into_iter().for_each(|names| writer.header(names).unwrap());
    rows.iter().for_each(|row| writer.row(row).unwrap());
    String::from_utf8(writer.finish().unwrap()).unwrap()
}

#[test]
fn numbers_are_plain_and_never_nan() {
    let numbers = [-0.25, 3.0, f64::NAN, f64::INFINITY].map(Cell::Number);
    let row = [&numbers[..], &[Cell::Integer(-7), Cell::Empty]].concat();
    assert_eq!(write(None, &[&row]), "-0.25,3,,,-7,\n");
}

#[test]
fn text_cannot_run_as_a_formula() {
    let row = ["=1+1", "+1", "-1", "@SUM(A1)", "\t=1", "'tis", "a=b"].map(Cell::Text);
    assert_eq!(write(None, &[&row]), "'=1+1,'+1,'-1,'@SUM(A1),'\t=1,'tis,a=b\n");
}

#[test]
fn every_short_name_reads_back_the_same() {
    let alphabet = ["", "'", "=", "-", "\"", ",", ";", " ", "\n", "é"];
    let starts = alphabet.iter().flat_map(|a| alphabet.map(|b| format!("{a}{b}")));
    let names = starts.flat_map(|start| alphabet.map(|c| format!("{start}{c}")));
    // Spaces at the end of a name are trimmed.
    for name in names.filter(|name| !name.is_empty() && name.trim_end() == name) {
        let row = |item, rank| [Cell::Integer(1), Cell::Text(item), Cell::Integer(rank)];
        let first_chunk = write(Some(&["ranking", "item", "rank"]), &[&row(&name, 1)]);
        let file = first_chunk + &write(None, &[&row("other", 2)]);
        assert_eq!(read(&file).items, [name.as_str(), "other"]);
    }
}
