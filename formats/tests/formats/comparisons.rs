//! Logs of pairs, and matrices of wins.

use rankwise_formats::Format;

use crate::{assert_asks, assert_reads, assert_refused, dropped, long_csv, read};

pub const LOG: &str = "judge,candidate_not_chosen,candidate_chosen\nj1,7,12\nj1,12,30\nj2,30,7\n";
pub const SIDES: &str = "left,right,winner\nOak,Ash,left\nAsh,Elm,right\nElm,Oak,tie\n";
pub const SCORES: &str =
    "away team,home team,home goals,away goals\nOak,Ash,2,0\nAsh,Elm,1,3\nElm,Oak,,\n";
pub const MATRIX: &str = ",Oak,Ash,Elm\nOak,,2,0\nElm,1,4,0\nAsh,3,-,0\n";
pub const ARENA: &str = r#"{"model_a":"Oak","model_b":"Ash","winner":"model_b","tags":["x","y"],"turns":[{"role":"user"}]}
{"model_a":"Ash","model_b":"Elm","winner":"tie (bothbad)","tags":["y","x"],"judge":"u7"}
"#;

/// Oak meets Ash, Ash meets Elm, and Elm meets Oak.
fn log(header: &str, outcomes: &str) -> String {
    let rows = ["Oak,Ash", "Ash,Elm", "Elm,Oak"].iter().zip(outcomes.split(' '));
    rows.fold(format!("{header}\n"), |file, (pair, outcome)| format!("{file}{pair},{outcome}\n"))
}

#[test]
fn a_winner_and_a_loser_are_known_by_their_headings_in_either_order() {
    let dataset = assert_reads(LOG, "", "12>7; 30>12; 7>30");
    assert_eq!(dataset.format, Format::Comparisons);
    assert!(long_csv(&dataset).starts_with("ranking,item,rank,participant\n1,12,1,j1\n"));
    assert_eq!(dataset.covariates[0].original_name(), Some("judge"));
    for header in [
        "Winner,Loser",
        "chosen,rejected",
        "Selected item,Not selected item",
        "won,lost",
        "preferred,other",
    ] {
        assert_reads(format!("{header}\nOak,Ash\nAsh,Elm\n"), "", "Oak>Ash; Ash>Elm");
    }
    let tennis = "winner_id,winner_hand,winner_name,loser_id,loser_hand,loser_name\n1,L,Oak,2,R,Ash\n2,R,Ash,3,L,Elm\n";
    assert_reads(tennis, "", "Oak>Ash; Ash>Elm");
    assert_reads(log("winner,loser,draw", "FALSE TRUE FALSE"), "", "Oak>Ash; Ash=Elm; Elm>Oak");
    assert_reads(log("winner,loser,count", "3 1 2"), "", "3× Oak>Ash; Ash>Elm; 2× Elm>Oak");
    assert_eq!(dropped(&read(log("winner,loser,valid", "1 0 1"))), ["1 marked as not valid"]);
}

#[test]
fn an_outcome_is_a_side_a_heading_a_name_a_number_or_a_flag() {
    let logs = [
        ("left,right,winner", "left right tie"),
        ("item1,item2,choice", "Left Right Draw"),
        ("model_a,model_b,winner", "model_a model_b both_bad"),
        ("HomeTeam,AwayTeam,FTR", "H A D"),
        ("white,black,result", "1-0 0-1 1/2-1/2"),
        ("team,opponent,result", "W L D"),
        ("tree,other tree,winner", "Oak Elm tie"),
        ("tree,other tree,loser", "ash Ash tie"),
        ("first,second,outcome", "1 2 tie"),
        ("player1,player2,result", "1 0 0.5"),
        ("A,B,is_A_selected", "TRUE FALSE tie"),
        ("A,B,b_wins", "0 1 tie"),
        ("home,away,home_win", "1 -1 0"),
        ("option_0,option_1,response", "0 1 tie"),
    ];
    for (header, outcomes) in logs {
        assert_reads(log(header, outcomes), "", "Oak>Ash; Elm>Ash; Elm=Oak");
    }
    assert_reads(log("A,B,a_wins", "1 0 1") + "Total,,2\n", "", "Oak>Ash; Elm>Ash; Elm>Oak");
    assert_reads(log("right,left,winner", "left right tie"), "", "Ash>Oak; Ash>Elm; Elm=Oak");
    assert_reads("id1,id2,winner\n2,1,1\n3,2,3\n1,3,1\n", "", "1>2; 3>2; 1>3");
    assert_reads("item1,item2,winner\nB,A,A\nC,B,A\nA,C,B\n", "", "B>A; C>B; C>A");
}

#[test]
fn an_outcome_under_a_strange_heading_is_read_with_a_warning() {
    let dataset =
        assert_reads(log("links,rechts,gewählt", "Oak Elm Elm"), "", "Oak>Ash; Elm>Ash; Elm>Oak");
    assert!(dataset.warnings[0].contains("--columns first=links,second=rechts,outcome=gewählt"));
    assert_refused(
        log("left,right,correct", "Oak Elm Elm"),
        "first=left,second=right,outcome=HEADING",
    );
}

#[test]
fn an_outcome_that_is_not_understood_is_asked_about() {
    let file = log("left,right,winner", "left maybe right");
    assert_refused(&file, "Line 3 has \"maybe\" under \"winner\", for \"Ash\" against \"Elm\".");
    assert_eq!(
        assert_asks(&file, "", "codes"),
        ["maybe=first", "maybe=second", "maybe=tie", "maybe=skip"]
    );
    assert_reads(&file, "codes=Maybe=tie", "Oak>Ash; Ash=Elm; Oak>Elm");
    assert_eq!(
        dropped(&assert_reads(&file, "codes=maybe=skip", "Oak>Ash; Oak>Elm")),
        ["1 no outcome"]
    );

    // 0 could be the first side, or its defeat.
    let file = log("item1,item2,choice", "0 1 1");
    assert_eq!(assert_asks(&file, "", "codes")[..2], ["0=first,1=second", "0=second,1=first"]);
    assert_reads(&file, "codes=0=first,1=second", "Oak>Ash; Elm>Ash; Oak>Elm");
    let customary = assert_reads(log("id1,id2,result", "0 1 1"), "", "Ash>Oak; Ash>Elm; Elm>Oak");
    assert!(customary.warnings[0].contains("--codes 0=first,1=second"));
    assert_asks(log("item1,item2,choice", "1 2 3"), "", "codes");
    assert_asks(log("item1,item2,winner", "Oak Elm Yew"), "", "codes");
}

#[test]
fn two_scores_give_one_comparison_and_two_counts_give_many() {
    assert_eq!(dropped(&assert_reads(SCORES, "", "Ash>Oak; Ash>Elm")), ["1 no outcome"]);
    let counts = log("home.team,away.team,home.wins,away.wins,draws", "2,1,0 0,0,3 0,1,0");
    assert_reads(counts, "", "2× Oak>Ash; Ash>Oak; 3× Ash=Elm; Oak>Elm");
    let flags =
        log("model_a,model_b,winner_model_a,winner_model_b,winner_tie", "1,0,0 0,1,0 0,0,1");
    assert_reads(flags, "", "Oak>Ash; Elm>Ash; Elm=Oak");
    assert_reads(
        log("left,right,left_rank,right_rank", "1,2 2,1 2,1"),
        "",
        "Oak>Ash; Elm>Ash; Oak>Elm",
    );
    assert_refused(
        SCORES.replace("2,0", "2,0\nOak,Ash,1,0\nOak,Elm,w/o,0"),
        "Line 4: \"w/o\" under \"home goals\"",
    );
}

#[test]
fn a_league_table_is_no_log() {
    let table = "team,won,lost\nOak,9,1\nAsh,7,3\nElm,6,4\nYew,4,6\nFir,3,7\nBox,1,9\n";
    assert_refused(table, "holds no rankings");
}

#[test]
fn the_row_of_a_matrix_beats_its_column() {
    let expected = "2× Oak>Ash; Elm>Oak; 4× Elm>Ash; 3× Ash>Oak";
    assert_eq!(assert_reads(MATRIX, "", expected).format, Format::WinMatrix);
    assert_reads(
        "\"Red.oak\" \"X7\"\n\"Red oak\" 0 2\n\"7\" 1 0\n".replacen(
            "\"Red.oak\"",
            "\"\" \"Red.oak\"",
            1,
        ),
        "",
        "2× Red oak>7; 7>Red oak",
    );
    assert_reads("Oak,Ash\nOak,0,2\nAsh,1,0\n", "", "2× Oak>Ash; Ash>Oak");
    let others = [
        ",Oak,Ash,Elm\nOak,0,7,5\nAsh,7,0,9\nElm,5,9,0\n",
        ",Oak,Ash,Elm\nOak,0,,\nAsh,17,0,\nElm,15,19,0\n",
        ",Oak,Ash,Elm\nOak,40,7,5\nAsh,2,31,9\nElm,4,4,28\n",
    ];
    others.iter().for_each(|file| assert_refused(file, "A matrix of wins holds"));
}

#[test]
fn people_who_rank_each_other_are_no_matrix_of_wins() {
    let file = ",A,B,C,D\nA,0,1,2,3\nB,3,0,1,2\nC,1,3,0,2\nD,1,2,3,0\n";
    assert_reads(file, "", "B>C>D; C>D>A; A>D>B; A>B>C");
}

#[test]
fn json_records_are_read_as_the_rows_of_a_table() {
    assert_reads(ARENA, "", "Ash>Oak; Ash=Elm");
    let trials = r#"[{"trial_type":"instructions","rt":900},
        {"trial_type":"html-button-response","choices":["Oak","Ash"],"response":1},
        {"trial_type":"html-button-response","choices":["Ash","Oak"],"response":0}]"#;
    assert_asks(trials, "", "codes");
    let dataset = assert_reads(trials, "codes=0=first,1=second", "Ash>Oak; Ash>Oak");
    assert_eq!(dropped(&dataset), ["1 an item is missing"]);
    let long = r#"{"user":1,"item":"Oak","rank":2} {"user":1,"item":"Ash","rank":1}
        {"user":2,"item":"Oak","rank":1} {"user":2,"item":"Ash","rank":2}"#;
    assert_reads(long, "", "Ash>Oak; Oak>Ash");
}
