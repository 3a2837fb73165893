//! Files with an `item_set` column.

use rankwise_formats::{Dataset, ReadError, ReadOptions, read_long_csv_with};

use crate::{assert_refused, read};

/// The sets share an item's name and a ranking's identifier.
const TWO_SETS: &str = "ranking,item,rank,item_set\n\
    1,Owl,1,Cute\n1,Bat,1,Scary ones\n1,Owl,2,Scary ones\n1,Cat,2,Cute\n";

fn read_set(file: &str, name: &str) -> Result<Dataset, ReadError> {
    read_long_csv_with(file.as_bytes(), &ReadOptions { item_set: Some(name) })
}

#[test]
fn several_sets_are_listed_and_never_pooled() {
    assert_refused(TWO_SETS, r#""Cute", "Scary ones". Choose one with --question NAME."#);
    assert_refused("ranking,item,rank,item_set\n1,A,1,x\n1,B,2,\n", r#""x", "". Choose"#);
}

#[test]
fn a_chosen_set_reads_as_a_file_of_its_own() {
    assert_eq!(read_set(TWO_SETS, "cute"), Ok(read("ranking,item,rank\n1,Owl,1\n1,Cat,2")));
    assert_eq!(read_set(TWO_SETS, "SCARY ONES"), Ok(read("ranking,item,rank\n1,Bat,1\n1,Owl,2")));
}

#[test]
fn a_single_set_needs_no_choice_even_without_a_name() {
    for name in ["Cute", ""] {
        let file = format!("ranking,item,rank,item_set\n1,A,1,{name}\n1,B,2,{name}\n");
        assert_eq!(read(&file), read("ranking,item,rank\n1,A,1\n1,B,2"));
        assert_eq!(read_set(&file, name), Ok(read(&file)));
    }
}

#[test]
fn a_choice_that_fits_no_set_or_two_is_refused() {
    let message = |file: &str, name| read_set(file, name).unwrap_err().to_string();
    assert_eq!(
        message(TWO_SETS, "Tasty"),
        r#"The file has no item set "Tasty". Choose one of "Cute", "Scary ones"."#
    );
    assert!(
        message(&TWO_SETS.replace("Scary ones", "CUTE"), "cute").contains(r#""Cute" and "CUTE""#)
    );
    assert_eq!(read_set("ranking,item,rank\n1,A,1\n1,B,2", "Cute"), Err(ReadError::NoItemSets));
    assert_eq!(read_set("ranking,item,rank,item_set\n", "Cute"), Err(ReadError::NoRankings));
}

#[test]
fn a_long_list_of_sets_is_cut_short_but_any_can_be_chosen() {
    let rows: String = (0..50).map(|set| format!("1,A,1,s{set}\n1,B{set},2,s{set}\n")).collect();
    let file = format!("ranking,item,rank,item_set\n{rows}");
    assert_refused(&file, r#""s19", and more."#);
    assert_eq!(read_set(&file, "S40").unwrap().items, ["A", "B40"]);
}
