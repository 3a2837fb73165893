//! The scripts of a replication archive, run by Python and R. `scripts/test` installs both, and
//! sets `RANKWISE_PYTHON`.

use std::{collections::BTreeMap, env, fs, path::Path, process::Command};

use rand::{SeedableRng, rngs::StdRng, seq::SliceRandom};
use rankwise_engine::{ItemId, sample_ranking};
use rankwise_formats::{Archive, Cells, Dataset, ReadOptions, read};
use tempfile::TempDir;

use crate::harness::Server;

const TRUTH: [f64; 6] = [0.9, 0.5, 0.0, -0.2, -0.4, -0.8];

/// What Python prints in there, unless it is told otherwise.
const WINDOWS: &str = "cp1252";

fn unpack(zip: &[u8]) -> TempDir {
    let (folder, mut archive) = (TempDir::new().unwrap(), Archive::open(zip).unwrap());
    for name in archive.names().map(String::from).collect::<Vec<_>>() {
        fs::write(folder.path().join(&name), archive.read(&name, 1 << 24).unwrap()).unwrap();
    }
    folder
}

fn output(command: &mut Command, folder: &Path) -> String {
    let done = command.current_dir(folder).env("LC_ALL", "C.UTF-8").output();
    let done = done.unwrap_or_else(|error| {
        panic!("{command:?}: {error}. Run scripts/test, which installs it.")
    });
    assert!(done.status.success(), "{}", String::from_utf8_lossy(&done.stderr));
    String::from_utf8(done.stdout).unwrap()
}

fn python(folder: &Path) -> String {
    let installed = concat!(env!("CARGO_TARGET_TMPDIR"), "/../python/bin/python");
    output(
        Command::new(env::var("RANKWISE_PYTHON").unwrap_or(installed.into()))
            .arg("reproduce.py")
            .env("PYTHONIOENCODING", WINDOWS),
        folder,
    )
}

fn r(folder: &Path, code: &str) -> String {
    let code = format!("source('reproduce.R'); rows <- read_sets('rankings.csv')[[1]]; {code}");
    output(Command::new("Rscript").args(["-e", &code]), folder)
}

#[track_caller]
fn assert_reproduces(folder: &Path, items: usize, printed: &str) {
    let log_worths = |csv: &str| -> BTreeMap<String, f64> {
        let rows = csv::Reader::from_reader(csv.as_bytes()).into_records().map(Result::unwrap);
        rows.map(|row| (row[1].to_owned(), row[2].parse().unwrap())).collect()
    };
    let expected = log_worths(&fs::read_to_string(folder.join("maximum-likelihood.csv")).unwrap());
    let found = log_worths(printed);
    assert!(expected.len() == items && expected.keys().eq(found.keys()), "{printed}");
    assert!(
        expected.iter().all(|(item, value)| (value - found[item]).abs() < 1e-6),
        "{printed}{expected:?}"
    );
}

fn by_name(data: &Dataset) -> Vec<Vec<String>> {
    let names =
        |items: &[ItemId]| items.iter().map(|item| data.items[item.index()].clone()).collect();
    data.rankings.iter().map(|(ranking, _)| names(ranking.items())).collect()
}

#[test]
fn the_scripts_reproduce_a_surveys_estimates() {
    let data = TempDir::new().unwrap();
    let (server, mut rng) = (Server::start(data.path()), StdRng::seed_from_u64(1));
    let survey = server.publish(TRUTH.len(), 4, "whole-order");
    (0..60).for_each(|_| server.answer(&server.arrive(&survey), &TRUTH, &mut rng));
    let folder = unpack(&server.download(&survey, "replication.zip"));
    let folder = folder.path();

    assert_reproduces(folder, TRUTH.len(), &python(folder));
    assert_reproduces(
        folder,
        TRUTH.len(),
        &r(folder, "write.csv(estimate(rows, fit_cox), row.names = FALSE)"),
    );
    // PlackettLuce is not in Debian, so what it would be given is checked instead.
    let given = r(folder, "write.csv(rank_matrix(rows))");
    let options = ReadOptions { cells: Some(Cells::Ranks), ..Default::default() };
    let [matrix, download] = [given.into_bytes(), fs::read(folder.join("rankings.csv")).unwrap()]
        .map(|file| by_name(&read(&file, &options).unwrap()));
    assert_eq!(matrix, download);
}

#[test]
fn the_scripts_cope_with_ties_weights_unranked_items_and_odd_names() {
    let names = ["NA", "=1+1", "\"a, b\"", "狐", "007", "7"];
    let (mut rng, mut file) = (StdRng::seed_from_u64(2), "ranking,item,rank,weight\n".to_owned());
    let mut items: Vec<_> = (0..TRUTH.len()).map(ItemId::new).collect();
    for ranking in 0..60 {
        items.shuffle(&mut rng);
        let ranks = [["1", "2", "3", "4"], ["1", "2", "", ""], ["1", "1", "3", "3"]][ranking % 3];
        for (item, rank) in sample_ranking(&items[..4], &TRUTH, &mut rng).iter().zip(ranks) {
            file += &format!("{ranking},{},{rank},{}\n", names[item.index()], 1 + ranking % 4);
        }
    }
    let data = TempDir::new().unwrap();
    let folder = unpack(&Server::start(data.path()).export_of(file, "replication.zip"));
    let folder = folder.path();

    assert_reproduces(folder, TRUTH.len(), &python(folder));
    assert_reproduces(
        folder,
        TRUTH.len(),
        &output(Command::new("Rscript").arg("reproduce.R"), folder),
    );
}

#[test]
fn the_scripts_cope_with_two_items() {
    let (data, file) = (
        TempDir::new().unwrap(),
        "ranking,item,rank\n1,茶,1\n1,水,2\n2,茶,1\n2,水,2\n3,水,1\n3,茶,2\n",
    );
    let folder = unpack(&Server::start(data.path()).export_of(file.into(), "replication.zip"));
    let folder = folder.path();
    assert_reproduces(folder, 2, &python(folder));
    assert_reproduces(folder, 2, &output(Command::new("Rscript").arg("reproduce.R"), folder));
}
