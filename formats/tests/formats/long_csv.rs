//! What the rows mean, and which are refused.

use rankwise_engine::{ItemId, MAX_ITEMS, Ranking, Rankings};
use rankwise_formats::{MAX_NAME_CHARS, name_key};

use crate::{assert_asks, assert_reads, assert_refused, long_csv, read};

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
    let notices = [
        "Dropped 2 answers, the first at line 2: only one item shown.",
        "Dropped 1 answer, at line 6: nothing ranked.",
        "Dropped 1 answer, at line 8: a weight of 0.",
    ];
    assert_eq!(dataset.notices(), notices);
    assert_eq!(dataset.lone, [(ItemId::new(0), 1.0), (ItemId::new(2), 1.0)]);
}

#[test]
fn equal_ranks_tie_and_empty_ones_do_not() {
    assert_reads("ranking,item,rank\n1,A,2\n1,B,1\n1,C,2\n2,A,\n2,B,1\n2,C,\n", "", "B>A=C; B|A,C");
}

#[test]
fn a_rank_of_zero_or_na_is_never_guessed() {
    for mark in ["0", "NA"] {
        let file = format!("ranking,item,rank\n1,A,2\n1,B,1\n1,C,{mark}\n2,A,1\n2,B,2\n");
        assert_eq!(assert_asks(&file, "", "unlisted"), ["not-shown", "below"]);
        assert_reads(&file, "unlisted=not-shown", "B>A; A>B");
        assert_reads(&file, "unlisted=below", "B>A|C; A>B");
    }
}

#[test]
fn an_option_that_does_not_apply_is_reported() {
    let file = "ranking,item,rank\n1,A,2\n1,B,1\n2,A,1\n2,C,2\n";
    let warnings = assert_reads(file, "unlisted=below&cells=orderings", "B>A; A>C").warnings;
    assert!(warnings[0].starts_with("--unlisted below was not used"));
    assert!(warnings[1].starts_with("--cells orderings was not used"));
}

#[test]
fn other_columns_stay_with_their_rows() {
    let file = "own;ranking;item;rank;age;code\n0;x;A;2;-1,5;007\n1;y;B;1;40;1.234\n1;x;B;1;-1,5;007\n0;y;A;2;40;1.234\n";
    let dataset = read(file);
    let kinds: Vec<_> =
        dataset.covariates.iter().map(|it| (it.is_per_item(), it.is_numeric())).collect();
    assert_eq!(kinds, [(true, true), (false, true), (false, false)]);
    let rows = "x,B,1,1,-1.5,007\nx,A,2,0,-1.5,007\ny,B,1,1,40,1.234\ny,A,2,0,40,1.234\n";
    assert_eq!(long_csv(&dataset), format!("ranking,item,rank,own,age,code\n{rows}"));
}

#[test]
fn spellings_of_one_name_are_merged_with_a_warning() {
    let dataset = read("ranking,item,rank\n1,Café,1\n1,Tea,2\n2,CAFE\u{301},2\n2,Tea,1\n");
    assert_eq!(dataset.items, ["Café", "Tea"]);
    assert!(dataset.warnings[0].contains("at line 4 as \"Café\""));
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
        ("r,a,2,1", "Line 3: ranking \"r\" lists \"A\" twice"),
        ("r,B,-2,1", "Line 3: the rank \"-2\""),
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
    assert_refused(b"PK\x03\x04\x14\0\0\0\x08\0", "The archive or workbook is damaged");
    assert_refused(b"\xd0\xcf\x11\xe0\xa1\xb1", "The workbook is damaged");
    assert_refused("Dear all,\nthe results follow.\n", "in no format that rankwise knows");
}

#[test]
fn limits_are_stated() {
    let rows: String = (0..=MAX_ITEMS).map(|item| format!("1,{item},\n")).collect();
    assert_refused(format!("ranking,item,rank\n{rows}"), "more than 5000 items");
    let long_name = "x".repeat(MAX_NAME_CHARS + 1);
    assert_refused(format!("ranking,item,rank\n1,{long_name},1\n"), "longer than 1000 characters");
    let commas = ",".repeat(2 << 20);
    assert_refused(format!("ranking,item,rank\n1,A,1{commas}\n"), "Line 2 is longer than 1 MB");
}
