use rand::seq::{IndexedRandom, SliceRandom};
use rand::{RngExt, SeedableRng, rngs::StdRng};
use rand_distr::StandardNormal;
use rankwise_engine::*;

pub fn rng(seed: u64) -> StdRng {
    StdRng::seed_from_u64(seed)
}

pub fn names() -> Vec<String> {
    ('A'..='Z').map(String::from).collect()
}

pub fn ids(indices: impl IntoIterator<Item = usize>) -> Vec<ItemId> {
    indices.into_iter().map(ItemId::new).collect()
}

/// `"BA|CD"` is B, then A, with C and D unranked.
pub fn ranking(text: &str) -> Ranking {
    let (ranked, unranked) = text.split_once('|').unwrap_or((text, ""));
    let letters = |text: &str| ids(text.bytes().map(|letter| usize::from(letter - b'A')));
    Ranking::top(letters(ranked), letters(unranked)).unwrap()
}

pub fn weighted(items: usize, rows: &[(&str, f64)]) -> Rankings {
    let mut rankings = Rankings::new(items);
    rows.iter().for_each(|&(text, weight)| rankings.push(&ranking(text), weight).unwrap());
    rankings
}

pub fn rankings(items: usize, rows: &[&str]) -> Rankings {
    weighted(items, &rows.iter().map(|&text| (text, 1.0)).collect::<Vec<_>>())
}

pub fn fit_with(rankings: &Rankings, prior: Prior) -> Result<Fit, FitError> {
    fit(rankings, &FitOptions { prior, ..FitOptions::default() })
}

/// The estimates of the items with data.
pub fn estimates(fit: &Fit, reference: Option<usize>) -> Vec<ItemEstimate> {
    assert!(fit.stop_reason().is_converged(), "{}", fit.stop_reason());
    let options = SummaryOptions { reference: reference.map(ItemId::new), ..Default::default() };
    fit.summary(&options).unwrap().items.into_iter().flatten().collect()
}

pub fn log_worths(fit: &Fit) -> Vec<f64> {
    estimates(fit, None).iter().map(|item| item.log_worth).collect()
}

#[track_caller]
pub fn assert_close(actual: f64, expected: f64, tolerance: f64) {
    assert!((actual - expected).abs() <= tolerance, "{actual} is not {expected} ± {tolerance}");
}

pub fn normal_truth(items: usize, rng: &mut StdRng) -> Vec<f64> {
    (0..items).map(|_| rng.sample(StandardNormal)).collect()
}

/// Log-worths so far apart that everyone gives the same order.
pub fn unanimous_truth(items: usize, rng: &mut StdRng) -> Vec<f64> {
    let mut truth: Vec<_> = (0..items).map(|item| 1000.0 * item as f64).collect();
    truth.shuffle(rng);
    truth
}

pub fn random_answers(truth: &[f64], size: usize, count: usize, rng: &mut StdRng) -> Vec<Ranking> {
    let items = ids(0..truth.len());
    let answer = |_| {
        let subset: Vec<_> = items.sample(rng, size).copied().collect();
        Ranking::new(sample_ranking(&subset, truth, rng)).unwrap()
    };
    (0..count).map(answer).collect()
}

pub fn collect(items: usize, answers: &[Ranking]) -> Rankings {
    let mut rankings = Rankings::new(items);
    answers.iter().for_each(|answer| rankings.push(answer, 1.0).unwrap());
    rankings
}

pub fn study(items: usize, subset_size: usize, strategy: Strategy) -> Study {
    Study::new(Design { items, subset_size, ranked: None, strategy, top: 1, seed: 5 }).unwrap()
}

pub fn answer(study: &mut Study, task: &Assignment, truth: &[f64], rng: &mut StdRng) -> Ranking {
    let ranking = Ranking::new(sample_ranking(&task.items, truth, rng)).unwrap();
    study.release(task);
    study.record(&ranking, task.slot).unwrap();
    study.refit().unwrap();
    ranking
}

/// People who come one after another. Returns their tasks and answers.
pub fn run(
    study: &mut Study,
    truth: &[f64],
    people: usize,
    rng: &mut StdRng,
) -> Vec<(Assignment, Ranking)> {
    let person = |_| {
        let task = study.choose(&[], rng.random());
        let ranking = answer(study, &task, truth, rng);
        (task, ranking)
    };
    (0..people).map(person).collect()
}

/// People who all arrive before any answers.
pub fn burst(study: &mut Study, people: u64) -> Vec<Assignment> {
    (0..people).map(|seed| study.choose(&[], seed)).collect()
}

pub fn set(items: &[ItemId]) -> std::collections::BTreeSet<ItemId> {
    items.iter().copied().collect()
}

pub fn orderings(items: usize) -> Vec<Vec<ItemId>> {
    let Some(last) = items.checked_sub(1) else { return vec![Vec::new()] };
    let with_last = |rest: Vec<ItemId>| {
        (0..items).map(move |at| [&rest[..at], &[ItemId::new(last)], &rest[at..]].concat())
    };
    orderings(last).into_iter().flat_map(with_last).collect()
}

/// Each person ranks `tasks` random subsets of one `size`.
pub fn drawn(law: &Law, [items, size, tasks]: [usize; 3], people: u32, seed: u64) -> Rankings {
    let (all, mut rankings, mut rng) = (ids(0..items), Rankings::new(items), rng(seed));
    for person in 0..people {
        let subsets: Vec<_> =
            (0..tasks).map(|_| all.sample(&mut rng, size).copied().collect()).collect();
        for ranking in law.sample(&subsets, &mut rng).unwrap() {
            rankings.attribute(rankings.len(), person);
            rankings.push(&ranking, 1.0).unwrap();
        }
    }
    rankings
}

pub fn chance(law: &Law, items: usize, ranking: &Ranking) -> f64 {
    law.log_likelihood(&collect(items, std::slice::from_ref(ranking))).unwrap().exp()
}
