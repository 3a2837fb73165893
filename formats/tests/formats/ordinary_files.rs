//! One table, saved as people and spreadsheets save it.

use crate::{assert_refused, read};

const CLEAN: &str = "ranking,item,rank,weight\n1,Café,2,1.5\n1,Tea,1,1.5\n2,Tea,,2\n2,Café,1,2\n";

#[test]
fn layouts_give_the_clean_result() {
    let variants = [
        format!("\u{feff}{CLEAN}"),
        CLEAN.replace('\n', "\r\n"),
        CLEAN.replace('\n', "\r"),
        CLEAN.replace(',', "\t"),
        CLEAN.replace(',', ";"),
        CLEAN.replace(',', ";").replace('.', ","),
        CLEAN.replace("1.5", "\"1,5\""),
        format!("sep=;\n{}", CLEAN.replace(',', ";")),
        CLEAN.replace("ranking,item,rank", "Ranking,ITEM,\"Rank\""),
        CLEAN.replace(',', " ,\u{a0}"),
        CLEAN.replace("Tea", " \"Tea\""),
        CLEAN.replace('\n', "\n\n,,,\n"),
        CLEAN.replace('\n', ",,\n"),
        format!("\"Drinks; a ranking, by item\n\nExported today,,,\n{CLEAN}"),
        CLEAN.replace("2,Tea", "ranking,item,rank,weight\n2,Tea"),
        CLEAN.replace(",2,", ",2.0,"),
        CLEAN.replace("1,Tea,1,1.5", "１,Tea,１,１．５"),
        format!("```csv\n{CLEAN}```\n"),
        CLEAN.trim_end().to_owned(),
    ];
    for variant in variants {
        assert_eq!(read(&variant), read(CLEAN), "{variant}");
    }
}

#[test]
fn utf16_gives_the_clean_result_with_or_without_a_mark() {
    for text in [CLEAN.to_owned(), format!("\u{feff}{CLEAN}")] {
        for order in [u16::to_le_bytes, u16::to_be_bytes] {
            let bytes: Vec<_> = text.encode_utf16().flat_map(order).collect();
            assert_eq!(read(&bytes), read(CLEAN));
        }
    }
}

#[test]
fn windows_1252_is_read_with_a_warning_unless_mixed_with_utf8() {
    let bytes: Vec<_> = CLEAN.chars().map(|c| c as u8).collect();
    let dataset = read(&bytes);
    assert_eq!((dataset.items, dataset.rankings), (read(CLEAN).items, read(CLEAN).rankings));
    assert!(dataset.warnings[0].contains("Windows-1252"));
    assert_refused([CLEAN.as_bytes(), b"3,Caf\xe9,1,1\n"].concat(), "Line 6 is not valid UTF-8");
}

#[test]
fn line_numbers_count_titles_blank_lines_and_breaks_in_cells() {
    let file = "Title\n\nranking,item,rank\n1,\"two\nlines\",1\n\n1,B,x\n";
    for end in ["\n", "\r\n", "\r"] {
        assert_refused(file.replace('\n', end), "Line 7:");
    }
}
