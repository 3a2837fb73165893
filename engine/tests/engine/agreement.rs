//! Agreement with the rest, against counting by hand and refitting from scratch.

use rand::{RngExt, rngs::StdRng};
use rankwise_engine::*;

use crate::support::*;

/// Each answer is by a person of its own.
fn responses(answers: &[Ranking]) -> Vec<Response<'_>> {
    let response = |(person, ranking)| Response { ranking, person, excluded: false };
    answers.iter().enumerate().map(response).collect()
}

fn scores(items: usize, rows: &[&str]) -> Vec<Option<f64>> {
    let answers: Vec<_> = rows.iter().map(|row| ranking(row)).collect();
    agreement(items, &responses(&answers)).unwrap()
}

fn mean(scores: &[Option<f64>]) -> f64 {
    scores.iter().flatten().sum::<f64>() / scores.iter().flatten().count() as f64
}

fn keep_best(ranked: usize, answer: &Ranking) -> Ranking {
    Ranking::top(answer.items()[..ranked].to_vec(), answer.items()[ranked..].to_vec()).unwrap()
}

fn by_refitting(items: usize, responses: &[Response], own: &Response) -> Option<f64> {
    let others = responses.iter().filter(|other| !other.excluded && other.person != own.person);
    let others: Vec<_> = others.map(|other| other.ranking.clone()).collect();
    let fit = fit_with(&collect(items, &others), Prior::Normal { sd: 1.0 }).ok()?;
    let estimates = fit.summary(&SummaryOptions::default()).unwrap().items;
    let mut marks = Vec::new();
    for (place, above) in own.ranking.ranked().iter().enumerate() {
        for below in &own.ranking.items()[place + 1..] {
            marks.push(estimates[above.index()].zip(estimates[below.index()]).map(|(a, b)| {
                let gap = a.log_worth - b.log_worth;
                if gap.abs() < 1e-6 { 0.5 } else { f64::from(gap > 0.0) }
            }));
        }
    }
    marks.iter().any(Option::is_some).then(|| mean(&marks))
}

#[test]
fn small_cases_give_the_shares_counted_by_hand() {
    assert_eq!(scores(0, &[]), []);
    assert_eq!(scores(3, &["ABC"]), [None]);
    assert_eq!(scores(3, &["ABC", "BAC"]), [Some(2.0 / 3.0); 2]);
    // Nobody else saw C or D.
    assert_eq!(scores(4, &["AB", "ACB", "DA"]), [Some(1.0), Some(1.0), None]);
    // The first orders only B above the rest, and leaves those three equal for the second.
    assert_eq!(scores(4, &["B|ACD", "ABCD"]), [Some(2.0 / 3.0), Some(3.5 / 6.0)]);
}

#[test]
fn an_item_off_the_list_is_refused_even_in_an_excluded_answer() {
    let response = Response { ranking: &ranking("AC"), person: 0, excluded: true };
    assert_eq!(agreement(2, &[response]), Err(RankingError::UnknownItem(ItemId::new(2))));
}

#[test]
fn small_studies_match_a_new_fit_without_each_person() {
    for seed in 0..30 {
        let mut rng = rng(seed);
        let answers = random_answers(&normal_truth(9, &mut rng), 4, 2 + seed as usize, &mut rng);
        let answers: Vec<_> =
            answers.iter().map(|answer| keep_best(rng.random_range(1..=4), answer)).collect();
        let mut responses = responses(&answers);
        for response in &mut responses {
            response.person = 1000 * rng.random_range(0..15);
            response.excluded = rng.random_bool(0.25);
        }
        let expected: Vec<_> =
            responses.iter().map(|own| by_refitting(9, &responses, own)).collect();
        assert_eq!(agreement(9, &responses).unwrap(), expected, "seed {seed}");
    }
}

#[test]
fn a_random_answerer_averages_a_half_even_beside_few_answers() {
    let study = |rng: &mut StdRng| {
        let mut answers = random_answers(&[0.0; 12], 5, 3, rng);
        answers.extend(random_answers(&normal_truth(12, rng), 5, 4, rng));
        let mut responses = responses(&answers);
        responses[..3].iter_mut().for_each(|response| response.person = 0);
        agreement(12, &responses).unwrap()[..3].to_vec()
    };
    let scores: Vec<_> = (0..1000).flat_map(|seed| study(&mut rng(seed))).collect();
    assert_close(mean(&scores), 0.5, 0.015);
}

/// Too large to leave out each person alone, and so thin that an answer would sway a fit with it.
#[test]
fn folds_keep_random_answerers_at_a_half() {
    let answers = random_answers(&[0.0; 3000], 5, 1500, &mut rng(1));
    assert_close(mean(&agreement(3000, &responses(&answers)).unwrap()), 0.5, 0.02);
}

#[test]
fn in_a_large_study_people_score_as_against_the_truth_and_reversers_low() {
    let mut rng = rng(2);
    let truth = normal_truth(30, &mut rng);
    let mut answers = random_answers(&truth, 10, 10_000, &mut rng);
    for answer in &mut answers[..100] {
        *answer = Ranking::new(answer.items().iter().rev().copied().collect()).unwrap();
    }
    let against_truth = |answer: &Ranking| {
        let worths: Vec<_> = answer.items().iter().map(|item| -truth[item.index()]).collect();
        Some((1.0 + kendall_tau(&worths, &Vec::from_iter((0..10).map(f64::from)))) / 2.0)
    };
    let expected: Vec<_> = answers.iter().map(against_truth).collect();
    let scores = agreement(30, &responses(&answers)).unwrap();
    assert_close(mean(&scores[100..]), mean(&expected[100..]), 0.003);
    assert_close(mean(&scores[..100]), mean(&expected[..100]), 0.01);
    assert!(mean(&scores[..100]) < 0.35);
}
