//! Tables whose owner says what the columns are.

use rankwise_formats::{Reader, Role};

use crate::{assert_reads, long_csv, try_read, workbook};

const FILE: &str = "who,day,\"a, or b\",b,x,y,n\np,1,Oak,Ash,2,1,3\np,2,Ash,Elm,1,2,1\n";

fn refusal(file: &str, columns: &str) -> String {
    try_read(file, &format!("columns={columns}")).map(drop).unwrap_err().to_string()
}

#[test]
fn each_layout_can_be_named() {
    let cases = [
        ("winner=b,loser=a, or b", "Ash>Oak; Elm>Ash"),
        ("winner=B,loser=#3,weight=n", "3× Ash>Oak; Elm>Ash"),
        ("first=#3,second=b,outcome=x", "Ash>Oak; Ash>Elm"),
        ("first=#3,second=b,first-score=x,second-score=y", "Oak>Ash; Elm>Ash"),
        (
            "first=#3,second=b,first-wins=x,second-wins=y",
            "2× Oak>Ash; Ash>Oak; Ash>Elm; 2× Elm>Ash",
        ),
        ("item=#3,item=b,rank=x,rank=y", "Ash>Oak; Ash>Elm"),
        ("place=b..#3", "Ash>Oak; Elm>Ash"),
        ("rank=x,rank=y", "y>x; x>y"),
        ("score=x..n", "n>x>y; y>n=x"),
        ("participant=who,item=b,rank=x", "Elm>Ash"),
        ("ranking=who,item=b,score=x", "Ash>Elm"),
        ("item=b,rank=x,rank=y", "Elm>Ash; Ash>Elm"),
    ];
    for (columns, expected) in cases {
        assert_reads(FILE, &format!("columns={columns}&unlisted=not-shown"), expected);
    }
    assert_reads("a;b\n1;Oak Ash\n", "columns=list=b", "Oak>Ash");
    assert_reads(r#"{"k":{"a":"Oak"},"b":"Ash"}"#, "columns=winner=k.a,loser=b", "Oak>Ash");
    let sheets = workbook(&[("Notes", "by,on\nx,y"), ("Data", "Trees\n\nkept,sold\nOak,Ash")]);
    assert_reads(sheets, "columns=winner=kept,loser=sold", "Oak>Ash");
}

#[test]
fn people_may_number_their_rankings_alike() {
    let file = "p,t,tree,r\na,1,Oak,1\na,1,Ash,2\nb,1,Oak,2\nb,1,Ash,1\n";
    let dataset =
        assert_reads(file, "columns=participant=p,ranking=t,item=tree,rank=r", "Oak>Ash; Ash>Oak");
    assert!(long_csv(&dataset).starts_with("ranking,item,rank,participant,t\na/1,Oak,1,a,1\n"));
}

#[test]
fn a_slip_in_the_naming_is_explained() {
    let missing = refusal(FILE, "winner=kept,loser=b");
    assert!(
        missing.starts_with("The table has no column \"kept\". Its columns are \"who\", \"day\","),
        "{missing}"
    );
    assert!(refusal(FILE, "winner=b").starts_with("A winner needs a loser"));
    assert!(refusal(FILE, "winner=b,loser=b").contains("two roles"));
    assert!(refusal(FILE, "winner=b,winner=x,loser=y").starts_with("Only one column"));
    assert!(refusal("a,a,b\nx,y,z\n", "winner=a,loser=b").contains("as in #3"));
    assert!("victor=b".parse::<rankwise_formats::Columns>().unwrap_err().contains("is no role"));
}

#[test]
fn the_line_in_a_refusal_can_be_used_as_it_stands() {
    let file = "who,the best,the worst\np,Oak,Ash\nq,Ash,Elm\n";
    let message = try_read(file, "").map(drop).unwrap_err().to_string();
    let line = message.split_once("--columns \"").unwrap().1.trim_end_matches('"');
    assert!(
        assert_reads(file, &format!("columns={line}"), "Oak>Ash; Ash>Elm").warnings[0]
            .contains("overstates")
    );
}

#[test]
fn a_preview_has_the_first_rows_and_the_likeliest_roles() {
    let preview = Reader::new().preview(b"judge,left,right,note\nj,Oak,Ash,x\n").unwrap();
    assert_eq!(preview.rows(), [["j", "Oak", "Ash", "x"]]);
    assert_eq!(
        preview.roles(),
        [Some(Role::Participant), Some(Role::First), Some(Role::Second), None]
    );
    assert_eq!(Reader::new().preview(crate::ballots::BLT.as_bytes()), None);
}
