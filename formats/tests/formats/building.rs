//! Data from typed values.

use rankwise_engine::{MAX_ITEMS, RankingError};
use rankwise_formats::{BuildError, Cell, Dataset, DatasetBuilder, List, Lists, ListsBuilder};

use crate::{long_csv, orders, read};

/// A ranking of two items for each row.
fn with_rows(columns: &[&str], rows: &[&[Cell]]) -> Dataset {
    let mut builder = DatasetBuilder::new(columns.iter().copied());
    for (label, row) in (1..).zip(rows) {
        builder.add(&format!("{label}"), 1.0, &[("A", Some(1), row), ("B", Some(2), row)]).unwrap();
    }
    builder.finish()
}

#[test]
fn built_data_equal_those_of_the_same_file() {
    let mut builder = DatasetBuilder::new(["age", "own"]);
    let row = |age, own| [Cell::Number(age), Cell::Integer(own)];
    let first = [("B", Some(2), row(30.0, 0)), ("A", Some(1), row(30.0, 0))];
    builder.add("x", 2.0, &first).unwrap();
    let second =
        [("C", None, row(0.5, 1)), ("A", Some(1), row(0.5, 2)), ("B", Some(1), row(0.5, 3))];
    builder.add("y", 1.0, &second).unwrap();
    let file = "ranking,item,rank,weight,age,own\n\
        x,B,2,2,30,0\nx,A,1,2,30,0\ny,C,,1,0.5,1\ny,A,1,1,0.5,2\ny,B,1,1,0.5,3\n";
    assert_eq!(builder.finish(), read(file));
}

#[test]
fn only_an_absent_value_is_absent_even_after_storing() {
    let words = ["NA", "None", "-", "null", "N/A", "3", ""];
    let rows = words.map(|word| [Cell::Text(word), Cell::Numeral(word), Cell::Number(f64::NAN)]);
    let built = with_rows(&["text", "numeral", "nothing"], &rows.each_ref().map(|it| &it[..]));
    let data = Dataset::from_stored(&built.to_stored()).unwrap();
    let values = |column: usize| [0, 1, 2, 3, 4, 5, 6].map(|at| data.covariates[column].get(at, 0));
    let expected = words.map(|word| (!word.is_empty()).then_some(word));
    assert_eq!([values(0), values(1), values(2)], [expected, expected, [None; 7]]);
    assert!(data.covariates.iter().all(|it| !it.is_per_item()));
}

#[test]
fn text_stays_text_though_it_looks_like_numbers() {
    let data = with_rows(&["code", "score"], &[&[Cell::Text("1,5"), Cell::Numeral("007")]]);
    let kinds: Vec<_> =
        data.covariates.iter().map(|it| (it.is_numeric(), it.value(0, 0))).collect();
    assert_eq!(kinds, [(false, "1,5"), (true, "007")]);
}

#[test]
fn names_are_taken_as_they_are_and_written_so_that_they_read_back() {
    let mut data = with_rows(&["weight", "rank_", "age", "Age"], &[&[Cell::Integer(70); 4]]);
    assert_eq!(data.covariates[0].name(), "weight");
    let file = long_csv(&data);
    assert!(file.starts_with("ranking,item,rank,weight_2,rank__2,age,Age_2\n"), "{file}");
    assert_eq!(orders(&read(&file)), ["A>B"]);

    data.rename_clashes();
    let renamed = &data.covariates[3];
    assert_eq!((renamed.name(), renamed.original_name()), ("Age_2", Some("Age")));
    assert_eq!(long_csv(&data), file);
}

#[test]
fn a_refused_ranking_adds_nothing() {
    let mut builder = DatasetBuilder::new(["age"]);
    let mut add = |weight, names: &[&str], row: &[Cell]| {
        let shown: Vec<_> = (1..).zip(names).map(|(rank, &name)| (name, Some(rank), row)).collect();
        builder.add("1", weight, &shown)
    };
    let age = [Cell::Integer(30)];
    assert_eq!(add(1.0, &["X", "Y"], &[]), Err(BuildError::RowLength));
    assert_eq!(add(1.0, &["X"], &age), Err(RankingError::TooFewItems.into()));
    assert_eq!(add(-1.0, &["X", "Y"], &age), Err(RankingError::BadWeight(-1.0).into()));
    assert!(matches!(
        add(1.0, &["X", "X"], &age),
        Err(BuildError::Ranking(RankingError::Repeated(_)))
    ));
    let many: Vec<_> = (0..=MAX_ITEMS).map(|it| it.to_string()).collect();
    let many: Vec<_> = many.iter().map(String::as_str).collect();
    assert_eq!(add(1.0, &many, &age), Err(BuildError::TooManyItems));
    assert_eq!(add(0.0, &["X", "Y"], &age), Ok(()));
    assert_eq!(add(1.0, &["A", "B"], &age), Ok(()));
    assert_eq!(builder.finish(), with_rows(&["age"], &[&age]));
}

#[test]
fn lists_keep_their_names_and_words() {
    let list = List { label: "1".into(), weight: 1.0, entries: vec![("NA".into(), 1)] };
    let mut builder = ListsBuilder::new(["weight_"]);
    assert_eq!(builder.add(list.clone(), &[]), Err(BuildError::RowLength));
    builder.add(list.clone(), &[Cell::Text("NA")]).unwrap();
    let lists = Lists::from_stored(&builder.finish().to_stored()).unwrap();
    assert_eq!(lists.lists, [list]);
    assert_eq!(
        (lists.covariates[0].name(), lists.covariates[0].get(0, 0)),
        ("weight_", Some("NA"))
    );
}
