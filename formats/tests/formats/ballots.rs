//! Cast vote records and BLT.

use crate::{assert_asks, assert_reads, assert_refused, dropped};

pub const RECORDS: &str = "Ward,Mayor Choice 1 (45),Mayor Choice 2 (50),Mayor Choice 3 (55)\n\
    1,Oak,undervote,Ash\n1,Elm,Elm,Oak\n2,overvote,Ash,SKIPPED\n2,undervote,undervote,undervote\n";
pub const BLT: &str = "3 1\n4 2 1 0\n1 3=1 - 2 0 # a tie\n(b7) 2 3 3 0\n0\n\"Oak\"\n\"Ash\" \"Green\"\nElm\n\"Trees\"\n";

#[test]
fn marks_are_no_candidates_and_a_repeat_counts_at_its_first_place() {
    assert_asks(RECORDS, "", "unlisted");
    let dataset = assert_reads(RECORDS, "unlisted=below", "Oak>Ash|Elm; Elm>Oak|Ash; Ash|Elm,Oak");
    assert_eq!(dropped(&dataset), ["1 nothing ranked"]);
}

#[test]
fn a_long_file_of_ballots_is_read_alike() {
    let file =
        "ballot_id,rank,choice\na,1,Oak\na,2,$UNDERVOTE\na,3,Ash\nb,1,Elm\nb,2,Elm\nb,3,Oak\n";
    assert_asks(file, "", "unlisted");
    assert_reads(file, "unlisted=below", "Oak>Ash|Elm; Elm>Oak|Ash");
}

#[test]
fn a_blt_ballot_puts_the_others_below() {
    let expected = "4× Ash>Oak|Elm; Elm=Oak>Ash; 2× Elm|Ash,Oak";
    assert_reads(BLT, "", expected);
    assert_reads(BLT.replace('\n', "\r\n"), "", expected);
    assert_reads("3,1,,\n4,2,1,0\n0,,,\nOak,,,\nAsh,,,\nElm,,,\n", "", "4× Ash>Oak|Elm");
    assert_reads("2 1\n1 2 0\n0\n\"Oak\" \"Ash\" \"Trees\"", "", "Ash|Oak");
    assert_reads(BLT, "unlisted=not-shown", "4× Ash>Oak; Elm=Oak>Ash");
    let withdrawn =
        assert_reads(BLT.replacen('\n', "\n-1\n", 1), "", "4× Ash|Elm; Elm>Ash; 2× Elm|Ash");
    assert!(withdrawn.warnings[0].contains("\"Oak\" as withdrawn"));
}

#[test]
fn a_fault_in_blt_is_placed() {
    assert_refused(
        BLT.replace("2 3 3 0", "2 3 4 0"),
        "Line 4 does not follow the BLT format: it has a number",
    );
    assert_refused(
        BLT.replace("2 3 3 0", "2 3"),
        "Line 4 does not follow the BLT format: it does not end",
    );
    assert_refused("3 1\n4 2 1 0\n0\nOak\n", "fewer names");
    assert_refused("9999999 1\n4 2 1 0\n0\n", "more than 5000 items");
}
