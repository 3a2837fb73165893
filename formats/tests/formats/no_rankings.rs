//! Random tables: those that hold no rankings are refused, and those that do are read.

use rand::rngs::StdRng;
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{RngExt, SeedableRng};

use crate::{assert_reads, assert_refused, orders, try_read};

const HEADINGS: &str = "word group trial batch age score level site x y count2 q1 q2 q3 v1 v2 left right home away \
    first second position order result response won lost best price year class type";
const WORDS: [&str; 12] =
    ["oak", "ash", "elm", "yew", "fir", "box", "bay", "fig", "rye", "oat", "hop", "ivy"];

fn rounds(usual: u64) -> u64 {
    std::env::var("FUZZ_ROUNDS").map_or(usual, |rounds| rounds.parse().unwrap())
}

/// One that has nothing to do with the others.
fn stranger(rng: &mut StdRng, rows: usize) -> Vec<String> {
    let (kind, size) = (rng.random_range(0..10), rng.random_range(2..8));
    let cell = |row: usize| match kind {
        0 => (row + 1).to_string(),
        1 => (size % 2 + 1).to_string(),
        2 => rng.random_range(0..2).to_string(),
        3 | 4 => rng.random_range(1..=size).to_string(),
        5 => (row % size + 1).to_string(),
        6 => (row * size / rows + 1).to_string(),
        7 => format!("{:.2}", rng.random_range(0.0..size as f64)),
        8 => rng.random_range(1..900).to_string(),
        _ => WORDS[..size].choose(rng).unwrap().to_string(),
    };
    (0..rows).map(cell).collect()
}

fn file(columns: &[(&str, Vec<String>)]) -> String {
    let line = |cells: Vec<&str>| cells.join(",") + "\n";
    let rows = (0..columns[0].1.len())
        .map(|row| line(columns.iter().map(|it| it.1[row].as_str()).collect()));
    line(columns.iter().map(|it| it.0).collect()) + &rows.collect::<String>()
}

#[test]
fn random_tables_are_refused_without_advice_to_insist() {
    let headings: Vec<_> = HEADINGS.split_whitespace().collect();
    let mut misread = Vec::new();
    for seed in 0..rounds(1500) {
        let mut rng = StdRng::seed_from_u64(seed);
        let (rows, width) = (rng.random_range(12..60), rng.random_range(2..8));
        let names: Vec<_> = headings.sample(&mut rng, width).copied().collect();
        let table = file(
            &names.into_iter().map(|name| (name, stranger(&mut rng, rows))).collect::<Vec<_>>(),
        );
        let found = match try_read(&table, "") {
            Ok(dataset) => format!("{:?}", dataset.format),
            Err(error) if error.doubt().is_some() => error.to_string(),
            Err(error) => {
                let message = error.to_string();
                assert!(
                    message.contains("Its columns are ") && message.contains("--columns "),
                    "{message}"
                );
                continue;
            }
        };
        misread.push(format!("seed {seed}: {found}\n{}", &table[..table.len().min(120)]));
    }
    // Independent columns can make a sound table, as counters and a flag called `best` do.
    assert!(
        misread.len() as u64 <= rounds(1500) / 500,
        "{} were taken:\n{}",
        misread.len(),
        misread.join("\n")
    );
}

#[test]
fn ratings_are_refused_though_each_person_has_a_level_of_their_own() {
    for seed in 0..rounds(200) {
        let mut rng = StdRng::seed_from_u64(seed);
        let (rows, width, top) = (
            rng.random_range(20..80),
            rng.random_range(2..=12),
            *[4, 5, 7, 10].choose(&mut rng).unwrap(),
        );
        let levels: Vec<i32> = (0..rows).map(|_| rng.random_range(1..=top)).collect();
        let spread = rng.random_range(1..=3);
        let mut column = || {
            levels
                .iter()
                .map(|it| (it + rng.random_range(-spread..=spread)).clamp(1, top).to_string())
                .collect()
        };
        let table = file(&WORDS[..width].iter().map(|name| (*name, column())).collect::<Vec<_>>());
        assert!(
            try_read(&table, "").is_err_and(|error| error.doubt().is_none()),
            "seed {seed}\n{table}"
        );
    }
}

#[test]
fn rankings_are_found_among_other_columns() {
    for seed in 0..rounds(300) {
        let mut rng = StdRng::seed_from_u64(seed);
        let (rows, width) = (rng.random_range(12..60), rng.random_range(3..=12));
        let mut answer = || {
            let mut ranks: Vec<_> = (1..=width).collect();
            ranks.shuffle(&mut rng);
            ranks
        };
        let answers: Vec<_> = (0..rows).map(|_| answer()).collect();
        let column = |at: usize| (WORDS[at], answers.iter().map(|it| it[at].to_string()).collect());
        let mut columns: Vec<_> = (0..width).map(column).collect();
        let clean = orders(&crate::read(file(&columns)));
        for name in ["id", "age", "site", "level"].into_iter().take(rng.random_range(1..=4)) {
            columns.insert(
                if rng.random() { 0 } else { columns.len() },
                (name, stranger(&mut rng, rows)),
            );
        }
        assert_reads(file(&columns), "", &clean.join("; "));
    }
}

#[test]
fn a_refusal_says_what_the_numbers_are_and_cells_can_overrule_it() {
    let rows = (1..=6).map(|trial| format!("{},1,{trial},{}\n", WORDS[trial], trial % 2));
    let table = format!("word,group,trial,batch\n{}", rows.collect::<String>());
    assert_refused(
        &table,
        "\"group\" never changes, \"trial\" counts the rows, \"batch\" is a flag.",
    );
    let insisted = try_read(&table, "cells=ranks").unwrap();
    assert_eq!(orders(&insisted)[1], "group>trial");
    assert!(insisted.warnings[0].contains("read so only because of --cells"));
}
