//! Workbooks and archives.

use std::io::Write;

use rankwise_formats::ArchiveWriter;

use crate::forms::{MICROSOFT, MONKEY, ODK, TRICOT};
use crate::tables::{MLOGIT, PAIRS, WIDE};
use crate::{archive, assert_asks, assert_reads, assert_refused, long_csv, read_with, workbook};

const LONG: &str = "ranking,item,rank\n1,A,2\n1,B,1\n1,C,\n";

#[test]
fn a_sheet_reads_as_its_csv_does_even_under_a_title() {
    let files = [
        (LONG, ""),
        (MICROSOFT, ""),
        (MONKEY, "unlisted=below"),
        (ODK, ""),
        (TRICOT, "question=yield"),
        (WIDE, ""),
        (MLOGIT, ""),
        (PAIRS, ""),
    ];
    for (csv, options) in files {
        let expected = long_csv(&read_with(csv, options));
        let plain = csv.replace('"', "");
        for sheet in [plain.clone(), format!("Results\n\n{plain}")] {
            assert_eq!(long_csv(&read_with(workbook(&[("Sheet1", &sheet)]), options)), expected);
        }
    }
}

#[test]
fn faults_are_placed_by_the_sheets_own_rows() {
    assert_refused(
        workbook(&[("Data", "\nranking,item,rank\n\n1,two\rlines,1\n1,B,x")]),
        "Row 5: the rank",
    );
}

#[test]
fn the_first_sheet_with_rankings_is_read_and_the_others_are_named() {
    let file = workbook(&[("Notes", "Collected in May"), ("Data", LONG), ("Wide", "X,Y\n2,1")]);
    let dataset = assert_reads(&file, "", "B>A|C");
    assert_eq!(dataset.sheets, ["Data", "Notes", "Wide"]);
    assert!(dataset.warnings[0].contains("--sheet"));
    assert_reads(&file, "sheet=wide", "Y>X");
    assert_eq!(assert_asks(&file, "sheet=Other", "sheet"), ["Notes", "Data", "Wide"]);
}

#[test]
fn a_zipped_export_is_read_without_its_clutter() {
    let file = archive(&[("__MACOSX/._a.csv", b"\0\x05"), ("export/a.csv", LONG.as_bytes())]);
    assert!(assert_reads(file, "", "B>A|C").warnings.is_empty());
    assert_refused(archive(&[("photo.png", b"")]), "holds no CSV");
    assert_refused(archive(&[("mimetype", b""), ("content.xml", b"")]), "OpenDocument");
}

#[test]
fn a_file_that_unpacks_past_the_limit_is_refused() {
    let mut bomb = ArchiveWriter::new(Vec::new());
    let (file, megabyte) = (bomb.start("a.csv").unwrap(), vec![b' '; 1 << 20]);
    (0..257).for_each(|_| file.write_all(&megabyte).unwrap());
    assert_refused(bomb.finish().unwrap(), "\"a.csv\" unpacks to more than 256 MB");
}
