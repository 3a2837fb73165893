//! Whatever is written reads back as the same rankings, on seeded random data.

use rand::rngs::StdRng;
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{RngExt, SeedableRng};
use rankwise_formats::{Cell, Dataset, Layout, RowWriter, TableWriter};

use crate::{long_csv, orders, read, written};

/// Names that look like formulas, numbers, columns or other formats.
const NAMES: [&str; 30] = [
    "Tea",
    "=1+1",
    "'=x",
    "-5",
    "@home",
    "007",
    "7",
    "1",
    "2",
    "V1",
    "V2",
    "weight",
    "id",
    "item",
    "rank",
    "NA",
    "a,b",
    "a;b",
    "\"quoted\"",
    "Q [a]",
    "Q [b]",
    "ch.x",
    "ch.y",
    "covariate.z",
    "item.z",
    "first",
    "second",
    "{1}",
    "狐",
    "x: y",
];

fn random_dataset(seed: u64, unranked: bool) -> Dataset {
    let mut rng = StdRng::seed_from_u64(seed);
    let count = rng.random_range(2..8);
    let mut names: Vec<_> = NAMES.sample(&mut rng, count).copied().collect();
    let (weighted, tied) = (rng.random_bool(0.5), rng.random_bool(0.5));
    let mut table = TableWriter::new(Vec::new());
    table.header(&["ranking", "item", "rank", "weight", "own", "group"]).unwrap();
    for ranking in 0..rng.random_range(1..9) {
        names.shuffle(&mut rng);
        let shown = rng.random_range(2..=names.len());
        let ranked = if unranked { rng.random_range(1..=shown) } else { shown };
        let weight = if weighted { rng.random_range(1..5) } else { 1 };
        let group = *NAMES.choose(&mut rng).unwrap();
        for (place, name) in (1..).zip(&names[..shown]) {
            let rank = if tied { rng.random_range(1..=3) } else { place };
            let rank = if place <= ranked as i64 { Cell::Integer(rank) } else { Cell::Empty };
            let own = Cell::Number(f64::from(rng.random_range(-9..9)) / 4.0);
            let row = [
                Cell::Integer(ranking),
                Cell::Text(name),
                rank,
                Cell::Integer(weight),
                own,
                Cell::Text(group),
            ];
            table.row(&row).unwrap();
        }
    }
    read(table.finish().unwrap())
}

/// The rows of the long CSV. Tied items come in the order of their ids, which may differ.
fn sorted_rows(dataset: &Dataset) -> Vec<String> {
    let mut rows: Vec<_> = long_csv(dataset).lines().map(String::from).collect();
    rows.sort();
    rows
}

#[test]
fn the_long_csv_the_workbook_and_the_stored_form_keep_everything() {
    for seed in 0..150 {
        let dataset = random_dataset(seed, true);
        for layout in [Layout::Long, Layout::Workbook] {
            assert_eq!(
                sorted_rows(&read(written(&dataset, layout))),
                sorted_rows(&dataset),
                "seed {seed}"
            );
        }
        assert_eq!(Dataset::from_stored(&dataset.to_stored()), Ok(dataset));
    }
}

#[test]
fn the_wide_csv_keeps_everything_where_all_items_shown_are_ranked() {
    for seed in 0..1000 {
        let dataset = random_dataset(seed, false);
        assert!(Layout::Wide.losses(&dataset).is_empty());
        assert_eq!(
            sorted_rows(&read(written(&dataset, Layout::Wide))),
            sorted_rows(&dataset),
            "seed {seed}"
        );
    }
}

#[test]
fn preflib_keeps_each_orders_count_and_says_when_it_cannot_keep_its_ending() {
    let people = |dataset: &Dataset, merged: bool| {
        let mut all = Vec::new();
        for (order, (ranking, weight)) in orders(dataset).iter().zip(dataset.rankings.iter()) {
            let order = order.rsplit("× ").next().unwrap();
            let order = match merged || ranking.unranked().len() == 1 {
                true => order.replace('|', ">").replace(',', "="),
                false => order.replace(',', "="),
            };
            all.extend(std::iter::repeat_n(order, weight as usize));
        }
        all.sort();
        all
    };
    for seed in 0..500 {
        let dataset = random_dataset(seed, true);
        let merged = Layout::PrefLib.losses(&dataset)[0].contains("tied in last place");
        let back = read(written(&dataset, Layout::PrefLib));
        assert_eq!(people(&back, merged), people(&dataset, merged), "seed {seed}");
    }
}

#[test]
fn the_first_stored_form_still_opens() {
    let stored = r#"{"v1":{"format":"google-forms","question":"Q","sheets":[],"items":["A","B","C"],
        "rankings":[[2.0,[1,0,2],[1,1,0]]],"lone":[[2,1.0]],"labels":["r"],
        "covariates":[{"name":"age","per_item":false,"numeric":true,"values":["40"]}],
        "dropped":[{"reason":"spam","count":1,"places":[{"row":3}]}],"warnings":[]}}"#;
    let dataset = Dataset::from_stored(stored.as_bytes()).unwrap();
    assert_eq!(
        long_csv(&dataset),
        "ranking,item,rank,weight,age\nr,A,1,2,40\nr,B,1,2,40\nr,C,,2,40\n"
    );
    assert_eq!(dataset.notices(), ["Dropped 1 answer, at row 3: spam."]);
}

#[test]
fn a_layout_that_cannot_hold_the_data_says_so_before_writing() {
    let dataset = read("ranking,item,rank,weight\n1,A,1,0.5\n1,B,,0.5\n1,C,,0.5\n");
    let mut bytes = Vec::new();
    let error = rankwise_formats::write(&dataset, Layout::PrefLib, &mut bytes).unwrap_err();
    assert!(error.to_string().contains("whole voters") && bytes.is_empty());
    assert_eq!(written(&dataset, Layout::Wide), b"ranking,weight,A,B,C\n1,0.5,1,2,2\n");
    assert!(Layout::Wide.losses(&dataset)[0].contains("tied in last place"));
}
