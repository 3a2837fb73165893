//! A survey's own download, whose further columns a researcher has named.

use rankwise_formats::{Covariate, Dataset, Layout, read_lists};

use crate::{assert_reads, assert_refused, orders, read, written};

const OURS: &str = "ranking,item,rank,participant,item_set,familiar,answered_at,simulated";

/// A ranking for each of the `replies`.
fn download(columns: &str, replies: &[&str]) -> String {
    let rows = replies.iter().enumerate().flat_map(|(at, replies)| {
        [("A", 1), ("B", 2)]
            .map(|(item, rank)| format!("t{at},{item},{rank},p{at},Set,,2026-03-01,0,{replies}\n"))
    });
    format!("{OURS},{columns}\n{}", rows.collect::<String>())
}

fn values<'a>(columns: &'a [Covariate], name: &str) -> [Option<&'a str>; 2] {
    let column = columns.iter().find(|it| it.name() == name).expect(name);
    [0, 1].map(|ranking| column.get(ranking, 0))
}

fn in_every_layout(data: &Dataset) -> [Dataset; 3] {
    [Layout::Long, Layout::Workbook, Layout::Wide].map(|layout| read(written(data, layout)))
}

#[test]
fn a_name_that_is_nearly_ours_is_a_covariate() {
    let names = [
        "weight_",
        "W_eight",
        "ItemSet",
        "item.set",
        "rank_",
        "Rank.",
        "item_",
        "_ranking",
        "ｒａｎｋ",
    ];
    for name in names {
        let data = assert_reads(download(name, &["70", "80"]), "", "A>B; A>B");
        for data in in_every_layout(&data) {
            assert_eq!(orders(&data), ["A>B"; 2], "{name}");
            assert_eq!(values(&data.covariates, name), [Some("70"), Some("80")]);
            assert_eq!(data.notices(), [""; 0]);
        }
    }
}

#[test]
fn a_weight_that_somebody_adds_counts() {
    assert_reads(download("weight_,Weight", &["70,2", "80,3"]), "", "2× A>B; 3× A>B");
    assert_refused(download("weight,Weight", &["1,2"]), "two columns named \"weight\"");
}

#[test]
fn sets_stay_apart_under_a_respelt_heading() {
    let file =
        download("age", &["1", "2"]).replace("item_set", "Item Set").replace("p1,Set", "p1,Other");
    assert_refused(file, "several item sets");
}

#[test]
fn options_such_as_na_are_answers() {
    let data = read(download("region,children,moves", &["NA,None,", "EU,2,", ",,"]));
    for data in in_every_layout(&data) {
        assert_eq!(values(&data.covariates, "region"), [Some("NA"), Some("EU")]);
        assert_eq!(values(&data.covariates, "children"), [Some("None"), Some("2")]);
    }
}

#[test]
fn na_is_a_blank_in_other_files_and_in_a_download_that_r_has_saved() {
    let file = download("region,age", &["NA,NA", "EU,30"]);
    for file in [file.replace("simulated", "other"), file.replace("Set,,", "Set,NA,")] {
        let data = read(file);
        assert_eq!(values(&data.covariates, "region"), [None, Some("EU")]);
        assert_eq!(values(&data.covariates, "age"), [None, Some("30")]);
    }
}

#[test]
fn another_file_is_told_when_a_near_name_is_its_weight() {
    let data = assert_reads("ranking,item,rank,weight_\n1,A,1,70\n1,B,2,70\n", "", "70× A>B");
    assert!(
        data.warnings[0].starts_with("The column \"weight_\" was read as the number of people")
    );
}

#[test]
fn a_reply_cannot_pass_for_another_format() {
    assert_reads(download("note", &["\"Dear all\n# ALTERNATIVE NAME 1: x\""]), "", "A>B");
}

#[test]
fn a_question_is_known_behind_the_suffix_that_a_file_of_lists_gives_it() {
    let data = read(download("weight__2,rank_2,q_2", &["70,1,1"]));
    let originals: Vec<_> = data.covariates.iter().filter_map(Covariate::original_name).collect();
    assert_eq!(originals, ["weight_"]);
}

#[test]
fn lists_are_read_in_the_same_way() {
    let file = download("weight_,rank_,CodedAs,region", &["70,1,x,NA", "80,2,y,EU"]);
    let found = read_lists(file.replace(",A,", ",NA,").as_bytes()).unwrap();
    assert_eq!(found.lists[0].entries, [("NA".into(), 1), ("B".into(), 2)]);
    assert_eq!(found.lists[0].weight, 1.0);
    assert_eq!(values(&found.covariates, "weight__2"), [Some("70"), Some("80")]);
    assert_eq!(values(&found.covariates, "CodedAs"), [Some("x"), Some("y")]);
    assert_eq!(values(&found.covariates, "region"), [Some("NA"), Some("EU")]);
}
