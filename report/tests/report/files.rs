//! Reports, with no server.

use std::{
    collections::HashMap,
    ops::ControlFlow::{Break, Continue},
    sync::atomic::{AtomicUsize, Ordering::Relaxed},
};

use rankwise_report::{
    UNWATCHED, describe,
    engine::{self, ItemId, Meeting, Model, Ranking, Rankings},
    fit, fit_file, fit_plain,
    formats::{Cell, Dataset, DatasetBuilder, Reader},
    law_of,
    wire::Settings,
};

const ORDERS: [(&str, f64); 6] =
    [("ABC", 9.0), ("ACB", 5.0), ("BAC", 4.0), ("BCA", 2.0), ("CAB", 3.0), ("CBA", 1.0)];
const CHILDREN: [&str; 6] = ["None", "None", "1", "2", "10", ""];

fn data() -> Dataset {
    let mut builder = DatasetBuilder::new(["children"]);
    for ((order, weight), children) in ORDERS.into_iter().zip(CHILDREN) {
        let shown = [0, 1, 2].map(|at| (&order[at..=at], Some(at + 1), [Cell::Numeral(children)]));
        builder.add(order, weight, &shown).unwrap();
    }
    builder.finish()
}

fn people(condition: &str) -> Result<f64, String> {
    let settings = Settings { conditions: vec![condition.into()], ..Settings::default() };
    fit(&data(), &settings, UNWATCHED).map(|it| it.rankings).map_err(|it| it.message)
}

#[test]
fn a_word_among_numbers_is_unequal_to_each_and_has_no_size() {
    assert_eq!(people("children=None"), Ok(14.0));
    assert_eq!(people("children!=1"), Ok(19.0));
    assert_eq!(people("children>=2"), Ok(5.0));
    assert_eq!(people("children<2"), Ok(4.0));
    for condition in ["children>None", "children=many"] {
        assert!(people(condition).unwrap_err().contains("holds numbers"), "{condition}");
    }
}

#[test]
fn the_law_of_a_report_gives_its_likelihood_again() {
    let data = data();
    for model in Model::ALL.iter().filter(|it| !it.is_of_pairs()) {
        let settings = Settings { model: Some(model.name().into()), ..Settings::default() };
        let report = fit(&data, &settings, UNWATCHED).unwrap();
        let again = law_of(&report, &data.items).unwrap().log_likelihood(&data.rankings).unwrap();
        assert!((again - report.log_likelihood).abs() < 1e-6, "{}: {again}", model.name());
    }
}

#[test]
fn the_report_of_a_file_says_what_the_reader_left_out() {
    let file = "ranking,item,rank\n1,A,1\n1,B,2\n2,A,\n2,B,\n";
    let found = fit_file(file, &Reader::new(), &Settings::default(), UNWATCHED).unwrap();
    assert_eq!(found.report.rankings, 1.0);
    assert!(found.report.warnings.iter().any(|it| it.starts_with("Dropped 1 answer")));
}

#[test]
fn the_pairs_of_a_long_list_are_the_engines_meetings() {
    // More items than are counted at a time, with ties and unranked ones.
    let names = Vec::from_iter((0..1500).map(|item| item.to_string()));
    let mut rankings = Rankings::new(names.len());
    for start in 0..400 {
        let rank = |at: usize| (at < 7).then_some(((at * start) % 4) as f64);
        let ranks = (0..9).map(|at| (ItemId::new((start * 37 + at * 151) % 1500), rank(at)));
        rankings.push(&Ranking::from_ranks(ranks).unwrap(), 1.0 + (start % 3) as f64).unwrap();
    }
    let meetings = engine::describe(&rankings, &[]).meetings;
    let found = describe(&names, rankings.into(), &[], 2);
    assert_eq!(
        (found.pairs.met(), found.places, found.items[0].positions.len()),
        (meetings.len(), 7, 2)
    );
    let pairs: HashMap<_, _> =
        found.pairs.iter().map(|it| ((it.first, it.second), [it.wins, it.losses])).collect();
    for Meeting { items, wins: [wins, losses] } in meetings {
        let [a, b] = items.map(|item| &*names[item.index()]);
        assert!(pairs.get(&(a, b)) == Some(&[wins, losses]) || pairs[&(b, a)] == [losses, wins]);
    }
}

#[test]
fn the_plain_fit_ends_at_whichever_step_it_is_told_to() {
    let (data, asked) = (data(), AtomicUsize::new(0));
    let run = |steps: usize| {
        asked.store(0, Relaxed);
        let watcher =
            |_| if asked.fetch_add(1, Relaxed) < steps { Continue(()) } else { Break(()) };
        fit_plain(&data.items, &data.rankings, 1, false, &watcher)
            .map(drop)
            .map_err(|it| it.message)
    };
    run(usize::MAX).unwrap();
    let steps = asked.load(Relaxed);
    assert!(steps > 10);
    for step in 0..steps {
        assert_eq!(run(step), Err(engine::AnalysisError::Cancelled.to_string()), "{step}");
    }
}

#[test]
fn an_item_whose_property_is_blank_is_named() {
    let complete = "ranking,item,rank,price\n1,A,1,2\n1,B,2,3\n1,C,3,\n";
    let settings = Settings { item_covariate: vec!["price".into()], ..Settings::default() };
    let fitted = |file: &str| fit_file(file, &Reader::new(), &settings, UNWATCHED);
    assert!(fitted(complete).err().unwrap().to_string().ends_with("“price” is blank for C."));
    let pairs = format!("{complete}2,A,2,2\n2,B,1,3\n3,A,1,2\n3,B,2,3\n");
    assert!(fitted(&pairs).unwrap().report.warnings.contains(&"“price” is blank for C.".into()));
}
