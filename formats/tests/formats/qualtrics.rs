//! Qualtrics exports.

use rankwise_formats::Format;

use crate::{assert_asks, assert_reads, dropped, long_csv, try_read};

/// `columns` are each a name, a label and an import id. Every row starts with a status and whether
/// it is finished.
pub fn export(columns: &[(&str, &str, &str)], rows: &str) -> String {
    let all = [&[("Status", "Antworttyp", "status"), ("Finished", "Beendet", "finished")], columns]
        .concat();
    let id = |id: &str| match id.split_once('#') {
        Some((id, choice)) => format!(r#""{{""ImportId"":""{id}"",""choiceId"":""{choice}""}}""#),
        None => format!(r#""{{""ImportId"":""{id}""}}""#),
    };
    let line = |cell: &dyn Fn(&(&str, &str, &str)) -> String| {
        all.iter().map(cell).collect::<Vec<_>>().join(",")
    };
    let [names, labels, ids] =
        [line(&|it| it.0.into()), line(&|it| it.1.into()), line(&|it| id(it.2))];
    format!("{names}\n{labels}\n{ids}\n{rows}\n")
}

pub const TREES: [(&str, &str, &str); 3] = [
    ("Q3_1", "Town - trees - Oak", "QID9_1"),
    ("Q3_7", "Town - trees - Ash - tall", "QID9_7"),
    ("Q3_4", "Town - trees - Elm", "QID9_4"),
];

#[test]
fn cells_are_ranks_and_previews_tests_spam_and_unfinished_rows_are_dropped() {
    let rows = "0,1,3,1,2\n1,1,1,2,3\nSurvey Test,True,1,2,3\n8,1,1,2,3\n16,True,1,1,3\n0,FALSE,1,2,3\n0,1,,,\n0,1,1,2,3";
    let dataset = assert_reads(
        export(&TREES, rows),
        "",
        "Ash - tall>Elm>Oak; Ash - tall=Oak>Elm; Oak>Ash - tall>Elm",
    );
    assert_eq!(
        (dataset.format, dataset.question.as_deref()),
        (Format::Qualtrics, Some("Town - trees"))
    );
    assert_eq!(
        dropped(&dataset),
        ["1 a preview", "1 a test", "1 spam", "1 unfinished", "1 nothing ranked"]
    );
    assert_eq!(dataset.dropped[0].places[0].to_string(), "Line 5");
}

#[test]
fn a_blank_is_asked_about_unless_the_file_explains_it() {
    let blank = export(&TREES, "0,1,2,,1\n1,1,1,,");
    assert_asks(&blank, "", "unlisted");
    assert_reads(&blank, "unlisted=not-shown", "Elm>Oak");
    assert_reads(&blank, "unlisted=below", "Elm>Oak|Ash - tall");
    assert_reads(export(&TREES, "0,1,2,-99,1"), "", "Elm>Oak|Ash - tall");
    assert_reads(export(&TREES, "0,1,2,3,1\n0,0,1,,"), "", "Elm>Oak>Ash - tall");
}

#[test]
fn display_order_tells_unranked_from_not_shown_in_each_of_its_forms() {
    let split = [("a", "", "QID9_DO#4"), ("b", "", "QID9_DO#1"), ("c", "", "QID9_DO#7")];
    let joined = [("Q3_DO", "Display Order", "QID9_DO")];
    let files = [
        export(&[&TREES[..], &split].concat(), "0,1,1,,2,1,2,\n0,1,2,,1,3,2,1"),
        export(&[&TREES[..], &joined].concat(), "0,1,1,,2,4|1\n0,1,2,,1,7|1|4"),
        export(&[&TREES[..], &joined].concat(), "0,1,1,,2,Elm|Oak\n0,1,2,,1,Ash - tall|Oak|Elm"),
    ];
    for file in files {
        let dataset = assert_reads(file, "", "Oak>Elm; Elm>Oak|Ash - tall");
        assert!(long_csv(&dataset).lines().nth(1).unwrap().starts_with("1,Oak,1,2,"));
        assert_eq!(dataset.covariates[0].name(), "start_position");
    }
}

#[test]
fn rating_grids_are_passed_over_and_two_rankings_need_a_choice() {
    let other = [
        ("Q1_1", "Shade - Oak", "QID2_1"),
        ("Q1_2", "Shade - Elm", "QID2_2"),
        ("Q1_2_TEXT", "Why", "QID2_2_TEXT"),
    ];
    let columns = [&other[..], &TREES].concat();
    let rated = export(&columns, "0,1,4,5,x,1,2,3\n0,1,3,3,,3,2,1");
    assert_reads(&rated, "", "Oak>Ash - tall>Elm; Elm>Ash - tall>Oak");
    let refusal = try_read(&rated, "question=shade").unwrap_err();
    assert!(refusal.doubt().is_none() && refusal.to_string().contains("more like ratings"));
    assert_reads(&rated, "question=shade&cells=ranks", "Oak>Elm; Elm=Oak");

    let ranked = export(&columns, "0,1,2,1,x,1,2,3");
    assert_eq!(assert_asks(&ranked, "", "question"), ["Q1", "Q3"]);
    for name in ["q1", "QID2", "SHADE"] {
        assert_reads(&ranked, &format!("question={name}"), "Elm>Oak");
    }
}

#[test]
fn the_row_of_ids_may_have_been_deleted_and_files_joined() {
    let head = "StartDate,Finished,ResponseId,Q1_1,Q1_2\nStart Date,Finished,Response ID,Tea? - Green,Tea? - Black\n";
    let file = format!("{head}2030-01-01,1,R_1,2,1\n{head}2030-01-02,1,R_2,1,2\n");
    assert!(assert_reads(file, "", "Black>Green; Green>Black").dropped.is_empty());
}
