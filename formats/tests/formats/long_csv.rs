//! What the rows mean, and which are refused.

use rankwise_engine::{ItemId, MAX_ITEMS, Ranking, Rankings};
use rankwise_formats::{MAX_NAME_CHARS, name_key};

use crate::{assert_refused, read};

fn expected(items: usize, rows: &[(&[usize], &[usize], f64)]) -> Rankings {
    let ids = |indices: &[usize]| indices.iter().copied().map(ItemId::new).collect();
    let mut rankings = Rankings::new(items);
    for &(ranked, unranked, weight) in rows {
        rankings.push(&Ranking::top(ids(ranked), ids(unranked)).unwrap(), weight).unwrap();
    }
    rankings
}

#[test]
fn cells_are_ranks_and_not_an_ordering() {
    let dataset = read("ranking,item,rank\n1,A,3\n1,B,1\n1,C,2\n");
    assert_eq!(dataset.items, ["A", "B", "C"]);
    assert_eq!(dataset.rankings, expected(3, &[(&[1, 2, 0], &[], 1.0)]));
    assert!(dataset.warnings.is_empty());
}

#[test]
fn rows_may_be_scattered_and_ranks_may_skip_or_be_empty() {
    let file = "note,rank,weight,item,ranking\n,10,1.5,A,x\n,,2,A,y\n,2,1.5,B,x\n,1,2,C,y\n,,2,B,y";
    assert_eq!(read(file).rankings, expected(3, &[(&[1, 0], &[], 1.5), (&[2], &[0, 1], 2.0)]));
}

#[test]
fn names_stay_text() {
    let dataset = read("ranking,item,rank\n1,2,1\n1,10,2\n1,007,3\n1,7,4\n01,NA,1\n01,7,2\n");
    assert_eq!(dataset.items, ["2", "10", "007", "7", "NA"]);
    assert_eq!(dataset.rankings.len(), 2);
}

#[test]
fn rankings_that_say_nothing_are_skipped_and_counted() {
    let dataset = read(
        "ranking,item,rank,weight\n1,A,1,1\n2,A,1,1\n2,B,2,1\n3,C,1,1\n\
         4,A,,1\n4,B,,1\n5,B,1,0\n5,A,2,0\n",
    );
    assert_eq!(dataset.rankings, expected(3, &[(&[0, 1], &[], 1.0)]));
    let warnings = [
        "Skipped 2 rankings with only one item shown, the first on line 2.",
        "Skipped 1 ranking with nothing ranked, on line 6.",
        "Skipped 1 ranking with a weight of 0, on line 8.",
    ];
    assert_eq!(dataset.warnings, warnings);
}

#[test]
fn spellings_of_one_name_are_merged_with_a_warning() {
    let dataset = read("ranking,item,rank\n1,Café,1\n1,Tea,2\n2,CAFE\u{301},2\n2,Tea,1\n");
    assert_eq!(dataset.items, ["Café", "Tea"]);
    assert!(dataset.warnings[0].contains("on line 4 as \"Café\""));
}

#[test]
fn a_stray_full_stop_makes_another_item_with_a_warning() {
    let dataset = read("ranking,item,rank\n1,Tea,1\n1,Milk,2\n2,tea.,2\n2,Milk,1\n");
    assert_eq!(dataset.items, ["Tea", "Milk", "tea."]);
    assert!(dataset.warnings[0].contains("\"tea.\" and \"Tea\" were read as two items"));
}

#[test]
fn name_keys_ignore_case_form_and_spacing_but_not_accents() {
    let alike = [
        ("Straße", "STRASSE"),
        (" green\u{a0} tea", "Green Tea\u{200b}"),
        ("ΟΔΟΣ", "οδος"),
        ("Ｔea", "tea"),
    ];
    alike.iter().for_each(|(a, b)| assert_eq!(name_key(a), name_key(b)));
    let different = [("rose", "rosé"), ("7", "007"), ("ice cream", "icecream")];
    different.iter().for_each(|(a, b)| assert_ne!(name_key(a), name_key(b)));
}

#[test]
fn a_bad_row_is_refused_by_its_line() {
    let cases = [
        ("r,B,1,1", "Line 3: ranking \"r\" gives \"A\" and \"B\" the same rank"),
        ("r,a,2,1", "Line 3: ranking \"r\" lists \"A\" twice"),
        ("r,B,0,1", "Line 3: the rank \"0\""),
        ("r,B,NA,1", "Line 3: the rank \"NA\""),
        ("r,B,inf,1", "Line 3: the rank \"inf\""),
        ("r,B,2,-1", "Line 3: the weight \"-1\""),
        ("r,B,2,", "Line 3: the weight \"\""),
        ("r,B,2,3", "Line 3: ranking \"r\" has two different weights"),
        ("s,B,2,\"1,234\"", "Line 3: \"1,234\" could have a decimal mark or a thousands"),
        ("r, ,2,1", "Line 3: the item is empty"),
        (",B,2,1", "Line 3: the ranking is empty"),
        ("r,B", "Line 3: the header has 4 cells, but this row has 2"),
        ("r,Fish, chips,2,1", "Line 3: the header has 4 cells, but this row has 5"),
        ("r,\"B,2,1\nr,C,3,1", "Line 3 opens a quote"),
    ];
    for (row, message) in cases {
        assert_refused(format!("ranking,item,rank,weight\nr,A,1,1\n{row}\n"), message);
    }
}

#[test]
fn a_file_without_rankings_says_what_it_lacks() {
    assert_refused(" \n\n", "The file is empty");
    assert_refused("ranking,item,rank\n", "no ranking of two or more items");
    assert_refused("My survey\nranking;item;place\n1;A;1\n", "The header lacks rank.");
    assert_refused("ranking,item,rank,Rank\n", "two columns named \"rank\"");
    assert_refused(b"PK\x03\x04\x14\0\0\0\x08\0", "Save it as CSV");
}

#[test]
fn limits_are_stated() {
    let rows: String = (0..=MAX_ITEMS).map(|item| format!("1,{item},\n")).collect();
    assert_refused(format!("ranking,item,rank\n{rows}"), "more than 5000 items");
    let long_name = "x".repeat(MAX_NAME_CHARS + 1);
    assert_refused(format!("ranking,item,rank\n1,{long_name},1\n"), "longer than 1000 characters");
    let commas = ",".repeat(2 << 20);
    assert_refused(format!("ranking,item,rank\n1,A,1{commas}\n"), "line 2 is longer than 1 MB");
}
