//! Tasks that show a few items, of which the best and the worst are picked.

use rankwise_formats::Format;

use crate::qualtrics::export;
use crate::{assert_asks, assert_reads, dropped, long_csv};

const EXPECTED: &str = "Ash>Elm=Oak>Yew; Fir>Ash=Yew>Oak";
pub const ROWS: &str = "Item1,Item2,Item3,Item4,BestItem,WorstItem\nOak,Ash,Elm,Yew,Ash,Yew\nYew,Fir,Oak,Ash,Fir,Oak\n";

pub fn long(header: &str, [best, neither, worst]: [&str; 3]) -> String {
    let rows = [
        ("1,Oak", neither),
        ("1,Ash", best),
        ("1,Elm", neither),
        ("1,Yew", worst),
        ("2,Yew", neither),
        ("2,Fir", best),
        ("2,Oak", worst),
        ("2,Ash", neither),
    ];
    rows.iter().fold(format!("{header}\n"), |file, (row, value)| format!("{file}7,{row},{value}\n"))
}

pub fn maxdiff(text: &str, [best, worst]: [&str; 2]) -> String {
    let columns: Vec<[String; 3]> = (1..=2)
        .flat_map(|task| {
            let item = move |(number, name)| {
                [
                    format!("Q{task}_{number}"),
                    format!("{text}-{name}"),
                    format!("QID{task}-{number}"),
                ]
            };
            (1..).zip(["Oak", "Ash", "Elm", "Yew", "Fir"]).map(item)
        })
        .chain(["DO-Q-Q1", "Q2_DO"].map(|name| [name, "Display Order", name].map(String::from)))
        .collect();
    let columns: Vec<_> =
        columns.iter().map(|[name, label, id]| (&**name, &**label, &**id)).collect();
    export(
        &columns,
        &format!(
            "0,1,,{best},,{worst},,{worst},,,,{best},1|2|3|4,4|5|1|2\n1,1,{best},{worst},,,,,,,,,1|2|3|4,"
        ),
    )
}

#[test]
fn the_picks_of_a_row_are_among_its_options_beside_them_or_their_positions() {
    assert_eq!(assert_reads(ROWS, "", EXPECTED).format, Format::BestWorst);
    assert_reads(ROWS.replace("BestItem,WorstItem", "BESTITEM,WORSTITEM"), "", EXPECTED);
    assert_reads("best,worst,option1,option2\nAsh,Yew,Oak,Elm\nFir,Oak,Yew,Ash\n", "", EXPECTED);
    for [first, second] in [["2,4", "2,3"], ["B,D", "b,c"], ["1,3", "1,2\nOak,Ash,Elm,Yew,0,0"]] {
        let file = format!(
            "item_a,item_b,item_c,item_d,most,least\nOak,Ash,Elm,Yew,{first}\nYew,Fir,Oak,Ash,{second}\n"
        );
        assert_reads(file, "columns=item=item_a..item_d,best=most,worst=least", EXPECTED);
    }
    assert_reads(
        "item_a,item_b,item_c,item_d,best,worst\nOak,Ash,Elm,Yew,B,D\nYew,Fir,Oak,Ash,B,C\n",
        "",
        EXPECTED,
    );
    let slips =
        format!("{}Oak,Ash,Elm,Yew,Oak,Oak\nOak,Ash,Elm,Yew,Oak,\nOak,Ash,Elm,Yew,Fir,Oak\n", ROWS);
    let dataset =
        assert_reads(slips, "columns=item=Item1..Item4,best=BestItem,worst=WorstItem", EXPECTED);
    assert_eq!(
        dropped(&dataset),
        [
            "1 the best is also the worst",
            "1 no best or no worst",
            "1 a pick that was not among the items"
        ]
    );
}

#[test]
fn a_long_file_has_signs_flags_or_words() {
    let files = [
        long("id,block,label,value", ["1", "0", "-1"]),
        long("id,block,label,value", ["1.0", "0.0", "-1.0"]),
        long("id,block,label,value", ["+1", "", "−1"]) + "Total,,,0\n",
        long("id,block,label,best,worst", ["1,0", "0,0", "0,1"]),
        long("id,block,label,is_worst,is_best", ["FALSE,TRUE", "FALSE,FALSE", "TRUE,FALSE"]),
        long("id,block,label,answer", ["Most", "", "Least"]),
    ];
    for file in files {
        assert_eq!(assert_reads(file, "", EXPECTED).format, Format::BestWorst);
    }
}

#[test]
fn one_choice_leaves_the_others_unranked() {
    let expected = "Ash|Elm,Oak,Yew; Fir|Ash,Oak,Yew";
    assert_reads(long("id,task,alt,chosen", ["1", "0", "0"]), "", expected);
    assert_reads(
        "option1,option2,option3,option4,choice\nOak,Ash,Elm,Yew,Ash\nYew,Fir,Oak,Ash,Fir\n",
        "",
        expected,
    );
}

#[test]
fn the_tasks_of_a_qualtrics_maxdiff_are_one_question() {
    let dataset = assert_reads(maxdiff("Which tree?", ["Most shade", "Least shade"]), "", EXPECTED);
    assert_eq!(dropped(&dataset), ["1 a preview"]);
    let file = long_csv(&dataset);
    assert!(
        file.starts_with("ranking,item,rank,participant,") && file.contains("\n2,Fir,1,4,"),
        "{file}"
    );
}

#[test]
fn numbers_never_say_which_pick_is_the_best() {
    let file = maxdiff("Which do you like most and least?", ["2", "1"]);
    assert_eq!(assert_asks(&file, "", "codes"), ["1=best", "2=best"]);
    assert_asks(&file, "question=Q1", "codes");
    assert_reads(&file, "codes=2=best", EXPECTED);
    assert_reads(&file, "codes=1=worst", EXPECTED);
}
