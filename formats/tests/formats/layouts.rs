//! Rankings in tables that no tool has marked: long under other headings, side by side, in words,
//! in one cell, or turned round.

use rankwise_formats::Format;

use crate::{assert_asks, assert_reads, assert_refused, dropped, long_csv};

const EXPECTED: &str = "Ash>Elm>Oak; Oak>Ash>Elm; Elm>Oak>Ash";
const RANKS: [&str; 3] = ["3,1,2", "1,2,3", "2,3,1"];
const ORDERS: [&str; 3] = ["Ash,Elm,Oak", "Oak,Ash,Elm", "Elm,Oak,Ash"];
pub const TURNED: &str = "Tree,Judge1,Judge2,Judge3\nOak,3,1,2\nAsh,1,2,3\nElm,2,3,1\n";
pub const LISTS: &str = "id,Trees\n1,Ash > Elm > Oak\n2,Oak > Ash = Elm\n";
pub const TWO_KEYS: &str = "subject,trial,stimulus,position\n1,1,Oak,2\n1,1,Ash,1\n1,2,Oak,1\n1,2,Elm,2\n2,1,Elm,1\n2,1,Ash,2\n";

/// `row` gets each answer's index.
pub fn table(header: &str, row: impl Fn(usize) -> String) -> String {
    (0..3).fold(format!("{header}\n"), |file, index| format!("{file}{}\n", row(index)))
}

/// `row` gets the answer's number, an item and its rank.
fn long(header: &str, row: impl Fn(usize, &str, &str) -> String) -> String {
    // Item by item, as a melted table is.
    let lines = ["Oak", "Ash", "Elm"]
        .into_iter()
        .enumerate()
        .flat_map(|(at, item)| (0..3).map(move |it| (at, item, it)));
    lines.fold(format!("{header}\n"), |file, (at, item, answer)| {
        format!("{file}{}\n", row(answer + 1, item, RANKS[answer].split(',').nth(at).unwrap()))
    })
}

#[test]
fn a_long_table_is_known_under_other_headings() {
    for header in
        ["respondent,option,Ranking", "race,horse,finish", "voter,item,rank", "Person,Baum,Platz"]
    {
        assert_reads(long(header, |id, item, rank| format!("{id},{item},{rank}")), "", EXPECTED);
    }
    let worded = |id, item: &str, rank: &str| format!("{id},Ranked #{rank},{item},{}", 20 + id);
    assert!(
        long_csv(&assert_reads(long("user,place,tree,age", worded), "", EXPECTED))
            .starts_with("ranking,item,rank,participant,age\n")
    );
    let dataset = assert_reads(TWO_KEYS, "", "Ash>Oak; Oak>Elm; Elm>Ash");
    assert!(long_csv(&dataset).starts_with("ranking,item,rank,participant,trial\n1/1,Ash,1,1,1\n"));
    let strange = assert_reads(
        long("kdo,strom,pořadí", |id, item, rank| format!("{id},{item},{rank}")),
        "",
        EXPECTED,
    );
    assert!(strange.warnings[0].contains("--columns ranking=kdo,item=strom,rank=pořadí"));
}

#[test]
fn the_trials_of_an_experiment_are_no_ranks() {
    let row = |id, item: &str, rank: &str| {
        format!("{id},{item},{rank},{}", 300 + 7 * id + item.len() * rank.parse::<usize>().unwrap())
    };
    assert_refused(long("subject,word,trial,rt", row), "holds no rankings");
    assert_refused(long("subject,word,order,rt", row), "holds no rankings");
}

#[test]
fn questions_never_merge() {
    let sides = |values: [&'static str; 3]| {
        move |at: usize| format!("{},{}", values[at], values[(at + 1) % 3])
    };
    let woven = |at: usize| {
        let [shade, wood] = [at, (at + 1) % 3].map(|it| ORDERS[it].split(','));
        shade.zip(wood).map(|(a, b)| format!("{a},{b}")).collect::<Vec<_>>().join(",")
    };
    let files = [
        table("shade_Oak,shade_Ash,shade_Elm,wood_Oak,wood_Ash,wood_Elm", sides(RANKS)),
        table("Oak.shade,Ash.shade,Elm.shade,Oak.wood,Ash.wood,Elm.wood", sides(RANKS)),
        table("Shade: Oak,Shade: Ash,Shade: Elm,Wood: Oak,Wood: Ash,Wood: Elm", sides(RANKS)),
        table("Shade 1st,Shade 2nd,Shade 3rd,Wood 1st,Wood 2nd,Wood 3rd", sides(ORDERS)),
        table("shade_rank1,wood_rank1,shade_rank2,wood_rank2,shade_rank3,wood_rank3", woven),
        long("person,criterion,tree,rank", |id, item, rank| {
            format!("{id},shade,{item},{rank}\n{id},wood,{item},{rank}")
        }),
    ];
    for file in files {
        assert_eq!(assert_asks(&file, "", "question").len(), 2, "{file}");
        assert_reads(&file, "question=shade", EXPECTED);
    }
    let unmarked = table("Oak,Ash,Elm,Rye,Oat,Hop", sides(RANKS));
    assert_eq!(assert_asks(&unmarked, "", "question"), ["Oak to Elm", "Rye to Hop"]);
    assert_reads(&unmarked, "question=oak", EXPECTED);
}

#[test]
fn places_may_be_worded_in_headings_or_in_cells() {
    let headers = [
        "What is your first choice?,What is your second choice?,What is your third choice?",
        "Tree - 1st place (3 points),Tree - 2nd place (2 points),Tree - 3rd place (1 point)",
    ];
    for header in headers {
        assert_reads(table(header, |at| ORDERS[at].into()), "", EXPECTED);
        let microsoft = table(&format!("ID,Start time,Completion time,{header}"), |at| {
            format!("{at},x,y,{}", ORDERS[at])
        });
        assert_reads(microsoft, "", EXPECTED);
    }
    for words in [
        ["Ranked #1", "Ranked #2", "Ranked #3"],
        ["1st", "2nd", "3rd"],
        ["1 (best)", "2", "3 (worst)"],
    ] {
        let worded = |at: usize| {
            RANKS[at]
                .split(',')
                .map(|it| words[it.parse::<usize>().unwrap() - 1])
                .collect::<Vec<_>>()
                .join(",")
        };
        assert_reads(
            table("Room,Oak,Ash,Elm", |at| format!("Room {},{}", at + 1, worded(at))),
            "",
            EXPECTED,
        );
    }
    assert_reads(
        "Oak,Ash,Elm,Yew\n1,No opinion,4,2\n4,4,1,4\n2,1,3,4\n",
        "unlisted=below",
        "Oak>Yew>Elm; Elm>Ash=Oak=Yew; Ash>Oak>Elm>Yew",
    );
}

#[test]
fn a_list_in_a_cell_may_have_any_separator() {
    for (open, between, close) in [
        ("", ",", ""),
        ("", ", ", ""),
        ("", ";", ""),
        ("", " -> ", ""),
        ("", "\n", ""),
        ("['", "', '", "']"),
    ] {
        let list = |at: usize| format!("\"{open}{}{close}\"", ORDERS[at].replace(',', between));
        assert_eq!(
            assert_reads(table("id,Trees", |at| format!("{at},{}", list(at))), "", EXPECTED).format,
            Format::ListInCell
        );
    }
    assert_reads(LISTS, "", "Ash>Elm>Oak; Oak>Ash=Elm");
    assert_reads(table("order", |at| ORDERS[at].replace(',', ">")), "", EXPECTED);
    assert_reads(
        "id,Trees\n1,\"Oak, red,Ash,Elm\"\n2,\"Elm,Ash,Oak, red\"\n",
        "",
        "Oak, red>Ash>Elm; Elm>Ash>Oak, red",
    );
    assert_reads(
        "id,Trees\n1,1. Oak; 2. Ash; 3. Elm\n2,1. Elm; 2. Ash; 3. Oak\n",
        "",
        "Oak>Ash>Elm; Elm>Ash>Oak",
    );
    assert_refused(
        "film,genres\nA,\"Drama,War\"\nB,\"War,Drama,Crime\"\nC,\"Crime,Comedy\"\nD,\"Drama,Comedy\"\n",
        "holds no rankings",
    );
}

#[test]
fn a_table_may_be_turned_round_or_parted_by_spaces() {
    assert!(
        long_csv(&assert_reads(TURNED, "", EXPECTED))
            .starts_with("ranking,item,rank,participant\n1,Ash,1,Judge1\n")
    );
    assert_refused(TURNED.replace("Elm,2", "Elm,two-ish"), "Line 4: \"two-ish\" under \"Judge1\"");
    assert_reads("Place,P,Q,R\n1,Ash,Oak,Elm\n2,Elm,Ash,Oak\n3,Oak,Elm,Ash\n", "", EXPECTED);
    assert_reads(table("Oak Ash Elm", |at| RANKS[at].replace(',', "   ")), "", EXPECTED);
    assert_reads(
        table("\"Oak\" \"Ash\" \"Elm\"", |at| {
            format!("\"{}\" {}", at + 1, RANKS[at].replace(',', " "))
        }),
        "",
        EXPECTED,
    );
    assert_reads(
        "Red oak  Ash  Wych elm\n2  1  3\n1  2  3\n",
        "",
        "Ash>Red oak>Wych elm; Red oak>Ash>Wych elm",
    );
    assert_reads(
        "Item1,Item2,Item3,Rank1,Rank2,Rank3\nOak,Ash,Elm,3,1,2\nElm,Oak,Yew,2,1,3\n",
        "",
        "Ash>Elm>Oak; Oak>Elm>Yew",
    );
}

#[test]
fn an_export_is_read_after_people_have_edited_it() {
    let labels = "Order them. - Oak,Order them. - Ash,Order them. - Elm";
    let ranks = |at: usize| RANKS[at].to_owned();
    let with_ids = |header: String| {
        table(&header, |at| format!("2030-01-01,1,R_{at},{}", RANKS[at]))
            + "2030-01-01,0,R_9,1,2,3\n"
    };
    let exports = [
        with_ids(format!("Start Date,Finished,Response ID,{labels}")),
        with_ids(
            "StartDate,Finished,ResponseId,Oak,Ash,Elm\nStart Date,Finished,Response ID,a,b,c"
                .into(),
        ),
        with_ids(format!(
            "V8,V10,V1,Q2_1,Q2_2,Q2_3\nStartDate,Finished,ResponseID,{}",
            labels.replace(" - ", "-")
        )),
    ];
    for file in exports {
        assert_eq!(dropped(&assert_reads(file, "", EXPECTED)), ["1 unfinished"]);
    }
    assert_reads(table(labels, ranks), "", EXPECTED);
    assert_reads(table(&format!("Q2_1,Q2_2,Q2_3\n{labels}"), ranks), "", EXPECTED);
    assert_reads(
        table("Order them.,,,Why?\nOak,Ash,Elm,Open-Ended Response", |at| {
            format!("{},so", RANKS[at])
        }),
        "",
        EXPECTED,
    );
}
