//! Fuzzing: files of every format, damaged at random. `FUZZ_ROUNDS` sets the length of the run.

use std::panic::catch_unwind;

use rand::rngs::StdRng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rankwise_formats::{Archive, Layout, Reader, read_items};

use crate::workbooks::{compound_file, ods_of, ods_rows, xls_stream_of};
use crate::{
    archive, ballots, best_worst, comparisons, forms, layouts, orders, preflib, qualtrics, tables,
    try_read, workbook, written,
};

const OPTIONS: [&str; 12] = [
    "",
    "unlisted=below",
    "unlisted=not-shown&cells=orderings",
    "cells=ranks&unlisted=below",
    "question=e&unlisted=below",
    "question=",
    "codes=1=best,0=first&encoding=shift_jis",
    "columns=first=#1,second=#2,outcome=#3",
    "columns=ranking=#1,participant=#2,item=#3,score=#4",
    "columns=item=#1..#3,best=#4,worst=#5",
    "columns=item=#1,rank=#2..#3&unlisted=below",
    "columns=list=#2&unlisted=below",
];
const SCRAPS: [&[u8]; 26] = [
    b"\0",
    b"\t",
    b"\n",
    b"\r",
    b" ",
    b"\"",
    b"'",
    b",",
    b";",
    b"-",
    b"0",
    b"1",
    b"99999999999999999999",
    b"1e999",
    b"[",
    b"]",
    b"{",
    b"}",
    b":",
    b"#",
    b"_",
    b"NA",
    b"\xc3",
    b"\xff\xfe",
    "ß".as_bytes(),
    "第".as_bytes(),
];

fn samples() -> Vec<String> {
    let mut samples = vec![
        "ranking,item,rank,weight,item_set,x\n1,Café,2,1.5,s,1\n1,Tea,1,1.5,s,2\n2,Tea,,2,s,3\n2,Café,1,2,s,3\n".into(),
        "ranking,item.1,item.2,covariate.x:1,covariate.y\n1,2,1,3,4\n".into(),
        "chid,ch,alt\n1,2,a\n1,1,b\n".into(),
        "V1,V2,V3\n2,3,1\n3,1,0\n".into(),
        "name,picture,price\nTea,,2\nMilk,,3\n".into(),
        qualtrics::export(&[&qualtrics::TREES[..], &[("d", "d", "QID9_DO")]].concat(), "0,1,1,-99,2,4|1|7"),
        best_worst::maxdiff("Most and least?", ["1", "2"]),
        best_worst::long("id,block,label,best,worst", ["1,0", "0,0", "0,1"]),
        "a_x,a_y,b_x,b_y\n1,2,2,1\n2,1,2,1\n1,2,1,2\n".into(),
        "Oak Ash\n1 2\n2 1\n".into(),
        "id,rank,choice\na,1,Oak\na,2,undervote\nb,1,Elm\nb,2,Oak\n".into(),
        format!("{}4: 3,{{1,2}}\n", preflib::HEADER),
    ];
    let others = [
        forms::LIME,
        forms::GOOGLE,
        forms::MICROSOFT,
        forms::MONKEY,
        forms::ODK,
        forms::TRICOT,
        forms::SURVEY_JS,
        tables::WIDE,
        tables::MLOGIT,
        tables::PAIRS,
        preflib::LEGACY,
        ballots::RECORDS,
        ballots::BLT,
        best_worst::ROWS,
        comparisons::LOG,
        comparisons::SIDES,
        comparisons::SCORES,
        comparisons::MATRIX,
        comparisons::ARENA,
        layouts::TURNED,
        layouts::LISTS,
        layouts::TWO_KEYS,
    ];
    samples.extend(others.map(String::from));
    samples
}

fn damage(mut bytes: Vec<u8>, rng: &mut StdRng) -> Vec<u8> {
    for _ in 0..rng.random_range(1..5) {
        let start = rng.random_range(0..=bytes.len());
        let end = bytes.len().min(start + [0, 1, 1, 3, 12, 200].choose(rng).unwrap());
        let from = rng.random_range(0..=bytes.len());
        let patch = match rng.random_range(0..4) {
            0 => Vec::new(),
            1 => bytes[from..bytes.len().min(from + 15)].to_vec(),
            _ => SCRAPS.choose(rng).unwrap().to_vec(),
        };
        bytes.splice(start..end, patch);
    }
    bytes
}

/// Damages one part within the zip, since a damaged zip gets no further than its checksums.
fn damage_workbook(file: &[u8], rng: &mut StdRng) -> Vec<u8> {
    let mut zip = Archive::open(file).unwrap();
    let names: Vec<String> = zip.names().map(String::from).collect();
    let parts = [
        "xl/worksheets/sheet1.xml",
        "xl/worksheets/sheet1.xml",
        "xl/workbook.xml",
        "xl/styles.xml",
    ];
    let chosen = parts.choose(rng).unwrap();
    let mut part = |name: &String| {
        let bytes = zip.read(name, 1 << 20).unwrap();
        if name == chosen { damage(bytes, rng) } else { bytes }
    };
    let contents: Vec<_> = names.iter().map(&mut part).collect();
    let mut files: Vec<_> =
        names.iter().map(String::as_str).zip(contents.iter().map(Vec::as_slice)).collect();
    files.push(("_rels/.rels", RELATIONS));
    archive(&files)
}

const RELATIONS: &[u8] = br#"<Relationships><Relationship Id="r" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/officeDocument" Target="xl/workbook.xml"/></Relationships>"#;

/// Returns whether it was read.
fn check(file: &[u8], options: &str) -> bool {
    read_items(file, 100, str::to_owned);
    Reader::new().preview(file);
    match try_read(file, options) {
        Ok(dataset) => {
            let again = try_read(written(&dataset, Layout::Long), "").unwrap();
            assert_eq!(orders(&again), orders(&dataset));
            written(&dataset, Layout::Wide);
            true
        }
        Err(error) => {
            assert_eq!(error.to_string().lines().count(), 1);
            false
        }
    }
}

#[test]
fn a_damaged_file_is_refused_in_one_line_or_read_as_something_that_can_be_written() {
    let rounds = std::env::var("FUZZ_ROUNDS").map_or(6000, |rounds| rounds.parse().unwrap());
    let (samples, sheet) = (samples(), workbook(&[("Data", forms::MICROSOFT)]));
    let mut read = 0;
    for seed in 0..rounds {
        let mut rng = StdRng::seed_from_u64(seed);
        let file = match seed % 40 {
            0 => damage_workbook(&sheet, &mut rng),
            1 => damage(sheet.clone(), &mut rng),
            2 => {
                ods_of(&String::from_utf8_lossy(&damage(ods_rows(layouts::LISTS).into(), &mut rng)))
            }
            3 => compound_file("Workbook", &damage(xls_stream_of(comparisons::LOG), &mut rng)),
            4 => damage(compound_file("Workbook", &xls_stream_of(comparisons::LOG)), &mut rng),
            _ => damage(samples.choose(&mut rng).unwrap().clone().into(), &mut rng),
        };
        let options = OPTIONS.choose(&mut rng).unwrap();
        let outcome = catch_unwind(|| check(&file, options));
        let shown = || String::from_utf8_lossy(&file[..file.len().min(600)]);
        read +=
            u64::from(outcome.unwrap_or_else(|_| panic!("seed {seed}, {options}: {:?}", shown())));
    }
    assert!(read > rounds / 20 && read < rounds / 2, "{read} were read");
}
