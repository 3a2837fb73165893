//! PrefLib, old and new.

use crate::{assert_asks, assert_reads, assert_refused};

pub const HEADER: &str = "# DATA TYPE: toi\n# NUMBER VOTERS: 4\n# ALTERNATIVE NAME 1: A: a\n\
    # ALTERNATIVE NAME 2: B\n# ALTERNATIVE NAME 3: C\n";
pub const LEGACY: &str = "3\n1,A, a \n2,B\n3,C\n4,4,2\n3,3,1,2\n1,{1,3},2\n";

#[test]
fn numbers_are_items_best_first_and_braces_tie() {
    let dataset =
        assert_reads(format!("{HEADER}3: 3,1,2\n1: {{ 1, 3 }}, 2\n"), "", "3× C>A: a>B; A: a=C>B");
    assert!(dataset.warnings.is_empty());
    assert_reads(LEGACY.replace('\n', "\r\n"), "", "3× C>A, a>B; A, a=C>B");
}

#[test]
fn a_missing_item_is_asked_about() {
    let file = format!("{HEADER}4: 3,2\n");
    assert_asks(&file, "", "unlisted");
    assert_reads(&file, "unlisted=below", "4× C>B|A: a");
    assert_reads(&file, "unlisted=not-shown", "4× C>B");
}

#[test]
fn a_short_file_and_twin_names_get_warnings() {
    let file = format!("{}1: 1,2,3\n", HEADER.replace(": C", ": b"));
    let warnings = assert_reads(file, "", "A: a>B>b (3)").warnings;
    assert!(warnings[0].contains("Two alternatives") && warnings[1].contains("counts 4 voters"));
}

#[test]
fn a_bad_order_is_refused_by_its_line() {
    let cases = [
        ("4: 1,2,9", "no alternative \"9\""),
        ("4: 1,{2,3", "braces"),
        ("4: 1,2,2", "\"B\" twice"),
        ("1,2,3", "number of voters"),
    ];
    for (line, cause) in cases {
        assert_refused(format!("{HEADER}{line}\n"), "Line 6 does not follow");
        assert_refused(format!("{HEADER}{line}\n"), cause);
    }
}
