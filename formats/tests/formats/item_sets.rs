//! Files with an `item_set` column.

use crate::{assert_asks, assert_reads, assert_refused, try_read};

/// The sets share an item's name and a ranking's identifier.
const TWO_SETS: &str = "ranking,item,rank,item_set\n\
    1,Owl,1,Cute\n1,Bat,1,Scary ones\n1,Owl,2,Scary ones\n1,Cat,2,Cute\n";

#[test]
fn several_sets_are_listed_and_never_pooled() {
    assert_refused(TWO_SETS, r#"Choose --question Cute or --question "Scary ones"."#);
    let file = "ranking,item,rank,item_set\n1,A,1,x\n1,B,2,\n";
    assert_eq!(assert_asks(file, "", "question"), ["x", ""]);
}

#[test]
fn a_chosen_set_reads_as_a_file_of_its_own() {
    assert_eq!(assert_reads(TWO_SETS, "question=cute", "Owl>Cat").items, ["Owl", "Cat"]);
    assert_reads(TWO_SETS, "question=SCARY", "Bat>Owl");
}

#[test]
fn a_single_set_needs_no_choice_even_without_a_name() {
    for name in ["Cute", ""] {
        let file = format!("ranking,item,rank,item_set\n1,A,1,{name}\n1,B,2,{name}\n");
        assert_reads(&file, "", "A>B");
        assert_reads(&file, &format!("question={name}"), "A>B");
    }
}

#[test]
fn a_choice_that_fits_no_set_or_two_is_refused() {
    assert_eq!(assert_asks(TWO_SETS, "question=Tasty", "question"), ["Cute", "Scary ones"]);
    let twins = TWO_SETS.replace("Scary ones", "CUTE");
    assert_eq!(assert_asks(&twins, "question=cute", "question"), ["Cute", "CUTE"]);
    assert_reads(&twins, "question=CUTE", "Bat>Owl");
    let error = try_read("ranking,item,rank\n1,A,1\n1,B,2", "question=Cute").unwrap_err();
    assert!(error.to_string().contains("Leave out --question"));
}

#[test]
fn a_long_list_of_sets_is_cut_short_but_any_can_be_chosen() {
    let rows: String = (0..50).map(|set| format!("1,A,1,s{set}\n1,B{set},2,s{set}\n")).collect();
    let file = format!("ranking,item,rank,item_set\n{rows}");
    assert_refused(&file, "--question s19, or another.");
    assert_reads(&file, "question=S4", "A>B4");
}
