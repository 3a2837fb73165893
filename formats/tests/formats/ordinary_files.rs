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

#[test]
fn a_code_page_is_guessed_and_named_and_can_be_overruled() {
    let files = [
        ("Shift_JIS", "さくら,もみじ,くすの木"),
        ("GBK", "松树,柳树,银杏树"),
        ("Big5", "松樹,柳樹,銀杏樹"),
        ("EUC-KR", "소나무,은행나무,버드나무"),
        ("Windows-1251", "Берёза,Сосна,Клён"),
        ("Windows-1253", "Πεύκο,Ελιά,Πλάτανος"),
        ("Windows-1250", "Dąb szypułkowy,Świerk,Jodła"),
        ("Windows-1252", "Chêne,Frêne,Mélèze"),
        ("Windows-1252", "Maçã,Limão,Romã"),
        ("Windows-1252", "Rødgran,Bøg,Ær"),
    ];
    let encoded = |name: &str, header: &str| {
        let encoding = encoding_rs::Encoding::for_label(name.as_bytes()).unwrap();
        encoding.encode(&format!("{header}\n1,2,3\n")).0.into_owned()
    };
    for (name, header) in files {
        let dataset = read(encoded(name, header));
        assert_eq!(dataset.items.join(","), header);
        assert!(
            dataset.warnings[0].contains(&format!("read as {name}.")),
            "{:?}",
            dataset.warnings
        );
    }
    let named = crate::read_with(encoded("macintosh", "Chêne,Frêne,Orme"), "encoding=MacRoman");
    assert_eq!((named.items.join(","), named.warnings), ("Chêne,Frêne,Orme".into(), Vec::new()));
}
