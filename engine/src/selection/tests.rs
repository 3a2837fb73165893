//! The model-based rules against their definitions, computed on whole K × K matrices.

use rand::{RngExt, SeedableRng, rngs::StdRng};

use super::choices::Choices;
use super::d_optimal::DOptimal;
use super::e_optimal::EOptimal;
use super::estimates::Estimates;
use super::expected_posterior::ExpectedPosterior;
use super::item_pool::ItemPool;
use super::meetings::Meetings;
use super::outstanding::{Outstanding, sorted};
use super::pair_weights::PairWeights;
use super::search::{best_subset, pairs};
use super::variance_reduction::VarianceReduction;
use super::wald::Wald;
use crate::numeric::{Matrix, Vector};
use crate::{ItemId, Ranking, Rankings, expected_information, sample_ranking};

/// A study part of the way through, with two tasks out.
struct Scene {
    posterior: ExpectedPosterior,
    log_worths: Vector,
    information: Matrix,
    ranked: Option<usize>,
    pool: ItemPool,
    choices: Choices,
    rng: StdRng,
}

impl Scene {
    fn new(items: usize, size: usize, answers: usize, seed: u64) -> Self {
        Self::ranking_the_best(None, items, size, answers, seed)
    }

    fn ranking_the_best(
        ranked: Option<usize>,
        items: usize,
        size: usize,
        answers: usize,
        seed: u64,
    ) -> Self {
        let pool = ItemPool::new(items);
        let mut rng = StdRng::seed_from_u64(seed);
        let choices = Choices::least_seen(&pool, &vec![0; items], size, 0, &mut rng);
        let truth: Vec<f64> = (0..items).map(|_| rng.random_range(-2.0..2.0)).collect();
        let mut rankings = Rankings::new(items);
        for _ in 0..answers {
            let subset: Vec<_> = choices.random(&mut rng).into_iter().map(ItemId::new).collect();
            let mut order = sample_ranking(&subset, &truth, &mut rng);
            let unranked = order.split_off(ranked.unwrap_or(size));
            rankings.push(&Ranking::top(order, unranked).unwrap(), 1.0).unwrap();
        }
        let mut estimates = Estimates::new(items);
        estimates.refit(&rankings);
        let information = estimates.information();
        let mut posterior = ExpectedPosterior::new(items, ranked);
        posterior.learn(&estimates, &rankings);
        let mut scene = Self {
            posterior,
            log_worths: estimates.log_worths().clone(),
            information,
            ranked,
            pool,
            choices,
            rng,
        };
        // One task enters through a fresh inverse, and the other through an update of it.
        for _ in 0..2 {
            let out = scene.choices.random(&mut scene.rng);
            scene.posterior.hold(&out);
            scene.posterior.snapshot().unwrap();
            scene.information = scene.information_with(&out);
        }
        scene
    }

    fn retire(&mut self, item: usize) {
        self.pool.retire(item);
        self.choices.optional.retain(|&other| other != item);
    }

    /// The covariance of the items in use, once this subset is answered.
    fn covariance_in_use(&self, subset: &[usize]) -> Matrix {
        let covariance = self.information_with(subset).try_inverse().unwrap();
        covariance.select_rows(self.pool.in_use()).select_columns(self.pool.in_use())
    }

    fn information_with(&self, subset: &[usize]) -> Matrix {
        let log_worths: Vec<_> = subset.iter().map(|&item| self.log_worths[item]).collect();
        let mut total = self.information.clone();
        for (&i, row) in subset.iter().zip(expected_information(&log_worths, self.ranked)) {
            subset.iter().zip(row).for_each(|(&j, entry)| total[(i, j)] += entry);
        }
        total
    }

    fn d_value(&self, subset: &[usize]) -> f64 {
        self.information_with(subset).cholesky().unwrap().ln_determinant()
    }

    /// The second smallest eigenvalue: the smallest belongs to the level, which is no contrast.
    fn e_value(&self, subset: &[usize]) -> f64 {
        let mut values = self.information_with(subset).symmetric_eigenvalues().as_slice().to_vec();
        values.sort_by(f64::total_cmp);
        values[1]
    }

    fn d_choice(&mut self) -> Vec<usize> {
        let snapshot = self.posterior.snapshot().unwrap();
        best_subset(&DOptimal(&snapshot), &self.choices, &Outstanding::default(), &mut self.rng)
    }

    fn e_choice(&mut self) -> Vec<usize> {
        let snapshot = self.posterior.snapshot().unwrap();
        let criterion = EOptimal::new(&snapshot, &self.pool, self.choices.size, &mut self.rng);
        best_subset(&criterion, &self.choices, &Outstanding::default(), &mut self.rng)
    }

    /// The choice of `whole-order`, or of `top-k` if there is a `top`.
    fn focused_choice(&mut self, top: Option<usize>) -> Vec<usize> {
        let (snapshot, mut choices) = (self.posterior.snapshot().unwrap(), self.choices.clone());
        let pair_weights = match top {
            Some(top) => PairWeights::about_top(&snapshot, &self.pool, top, &mut self.rng),
            None => PairWeights::about_order(&snapshot, &self.pool).favouring_leaders(),
        };
        let reduction = VarianceReduction::new(&pair_weights, 0.0, &mut choices);
        best_subset(&reduction, &choices, &Outstanding::default(), &mut self.rng)
    }

    /// The Laplacian of the weights that the manual gives.
    fn weights(&self, covariance: &Matrix, top: Option<usize>) -> Matrix {
        let (in_use, items) = (self.pool.in_use(), self.pool.in_use().len());
        let place =
            |i: usize| in_use.iter().filter(|&&j| self.log_worths[j] > self.log_worths[i]).count();
        let mut laplacian = covariance * 0.0;
        for (i, j) in pairs(in_use) {
            let variance = covariance[(i, i)] + covariance[(j, j)] - 2.0 * covariance[(i, j)];
            let z = (self.log_worths[i] - self.log_worths[j]).abs() / variance.sqrt();
            let aside = top.is_some_and(|top| (place(i) < top) == (place(j) < top));
            let better = 1.0 + place(i).min(place(j)) as f64;
            let interest = match top {
                None => 1.0 + 1.5 * items as f64 / (4.0 + better.powi(3)),
                Some(_) if aside => 1.0 / (items * items) as f64,
                Some(_) => 1.0,
            };
            add_pair(&mut laplacian, i, j, interest * (-z * z / 2.0).exp() / variance / (z + 0.2));
        }
        laplacian
    }

    /// What one comparison of each pair would take off `tr(W Σ)`, by inverting J afresh.
    fn reduction_by(&self, subset: &[usize], top: Option<usize>) -> f64 {
        let covariance = self.information.clone().try_inverse().unwrap();
        let weights = self.weights(&covariance, top);
        let fall = |(i, j): (usize, usize)| {
            let chance = 1.0 / (1.0 + (self.log_worths[j] - self.log_worths[i]).exp());
            let mut information = self.information.clone();
            add_pair(&mut information, i, j, chance * (1.0 - chance));
            weights.dot(&(&covariance - information.cholesky().unwrap().inverse()))
        };
        pairs(subset).map(fall).sum()
    }

    fn random_subsets(&mut self, count: usize) -> Vec<Vec<usize>> {
        (0..count).map(|_| self.choices.random(&mut self.rng)).collect()
    }
}

fn add_pair(laplacian: &mut Matrix, i: usize, j: usize, weight: f64) {
    laplacian[(i, i)] += weight;
    laplacian[(j, j)] += weight;
    laplacian[(i, j)] -= weight;
    laplacian[(j, i)] -= weight;
}

fn all_subsets(items: usize, size: usize) -> Vec<Vec<usize>> {
    let masks = (0_u32..1 << items).filter(|mask| mask.count_ones() as usize == size);
    masks.map(|mask| (0..items).filter(|item| mask >> item & 1 == 1).collect()).collect()
}

fn best_of(subsets: Vec<Vec<usize>>, value: impl Fn(&[usize]) -> f64) -> Vec<usize> {
    let scored = subsets.into_iter().map(|subset| (value(&subset), subset));
    scored.max_by(|a, b| a.0.total_cmp(&b.0)).unwrap().1
}

#[test]
fn d_and_e_find_the_best_of_all_subsets() {
    for (seed, (items, size)) in (0..).zip([(6, 2), (7, 3), (9, 4), (8, 7)].repeat(4)) {
        let mut scene = Scene::new(items, size, 25, seed);
        let expected = best_of(all_subsets(items, size), |subset| scene.d_value(subset));
        assert_eq!(sorted(&scene.d_choice()), expected, "d-optimal, seed {seed}");
        let expected = best_of(all_subsets(items, size), |subset| scene.e_value(subset));
        assert_eq!(sorted(&scene.e_choice()), expected, "e-optimal, seed {seed}");
    }
}

#[test]
fn d_and_e_count_only_the_places_that_are_ranked() {
    for (seed, (items, size, ranked)) in (0..).zip([(7, 3, 1), (9, 4, 2), (8, 6, 3)].repeat(4)) {
        let mut scene = Scene::ranking_the_best(Some(ranked), items, size, 25, seed);
        let covariance = scene.information.clone().try_inverse().unwrap();
        assert!((scene.posterior.snapshot().unwrap().covariance - covariance).amax() < 1e-10);
        let expected = best_of(all_subsets(items, size), |subset| scene.d_value(subset));
        assert_eq!(sorted(&scene.d_choice()), expected, "d-optimal, seed {seed}");
        let expected = best_of(all_subsets(items, size), |subset| scene.e_value(subset));
        assert_eq!(sorted(&scene.e_choice()), expected, "e-optimal, seed {seed}");
    }
}

#[test]
fn after_a_retirement_each_rule_finds_the_best_subset_for_the_items_in_use() {
    for (seed, (items, size)) in (0..).zip([(7, 2), (8, 3), (10, 4)].repeat(4)) {
        let mut scene = Scene::new(items, size, 15, seed);
        let retired = [scene.log_worths.imax(), scene.log_worths.imin()];
        retired.into_iter().for_each(|item| scene.retire(item));
        let mut subsets = all_subsets(items, size);
        subsets.retain(|subset| !retired.iter().any(|item| subset.contains(item)));

        let expected =
            best_of(subsets.clone(), |subset| -scene.covariance_in_use(subset).determinant());
        assert_eq!(sorted(&scene.d_choice()), expected, "d-optimal, seed {seed}");
        let left = items - retired.len();
        let centring = Matrix::identity(left, left).add_scalar(-1.0 / left as f64);
        let expected = best_of(subsets.clone(), |subset| {
            -(&centring * scene.covariance_in_use(subset) * &centring).symmetric_eigenvalues().max()
        });
        assert_eq!(sorted(&scene.e_choice()), expected, "e-optimal, seed {seed}");
        for top in [None, Some(1), Some(3)] {
            let expected = best_of(subsets.clone(), |subset| scene.reduction_by(subset, top));
            assert_eq!(sorted(&scene.focused_choice(top)), expected, "{top:?}, seed {seed}");
        }
    }
}

#[test]
fn averages_leave_out_a_retired_item_whenever_its_answers_arrive() {
    let (mut pool, mut meetings) = (ItemPool::new(4), Meetings::new(4));
    pool.count_showing(&[0, 1, 3], 1);
    meetings.add(&[0, 1, 3], 1, &pool);
    pool.retire(3);
    meetings.forget(3, &pool);
    pool.count_showing(&[3, 1, 2], 1);
    meetings.add(&[3, 1, 2], 1, &pool);
    assert_eq!((pool.average_times_shown(), meetings.average()), (4.0 / 3.0, 2.0 / 3.0));
}

#[test]
fn on_long_lists_d_and_e_beat_the_best_of_200_random_subsets() {
    let sizes = [(30, 4, 100), (60, 6, 200), (100, 10, 100), (100, 10, 500), (50, 20, 50)];
    for (seed, (items, size, answers)) in (0..).zip(sizes) {
        let mut scene = Scene::new(items, size, answers, seed);
        let rivals = scene.random_subsets(200);
        let (d_choice, e_choice) = (scene.d_choice(), scene.e_choice());
        let d_rival = best_of(rivals.clone(), |subset| scene.d_value(subset));
        assert!(scene.d_value(&d_choice) >= scene.d_value(&d_rival), "d-optimal, seed {seed}");
        let e_rival = best_of(rivals, |subset| scene.e_value(subset));
        assert!(scene.e_value(&e_choice) >= scene.e_value(&e_rival), "e-optimal, seed {seed}");
    }
}

#[test]
fn whole_order_and_top_k_find_the_best_of_all_subsets() {
    for (seed, (items, size)) in (0..).zip([(6, 2), (7, 3), (9, 4), (8, 7)].repeat(3)) {
        let mut scene = Scene::new(items, size, 25, seed);
        for top in [None, Some(1), Some(3), Some(items - 1)] {
            let expected =
                best_of(all_subsets(items, size), |subset| scene.reduction_by(subset, top));
            assert_eq!(sorted(&scene.focused_choice(top)), expected, "{top:?}, seed {seed}");
        }
    }
}

#[test]
fn on_a_shortlist_whole_order_and_top_k_beat_random_subsets() {
    let mut scene = Scene::new(160, 3, 1000, 0);
    for top in [None, Some(10)] {
        let chosen = scene.focused_choice(top);
        let rival = best_of(scene.random_subsets(20), |subset| scene.reduction_by(subset, top));
        assert!(scene.reduction_by(&chosen, top) > scene.reduction_by(&rival, top), "{top:?}");
    }
}

#[test]
fn wald_finds_the_best_subset_that_holds_the_closest_pair() {
    for (seed, (items, size)) in (0..).zip([(4, 3), (6, 2), (10, 4), (16, 6)].repeat(3)) {
        let mut scene = Scene::new(items, size, 40, seed);
        let covariance = scene.information.clone().try_inverse().unwrap();
        let statistic = |i: usize, j: usize| {
            let variance = covariance[(i, i)] + covariance[(j, j)] - 2.0 * covariance[(i, j)];
            (scene.log_worths[i] - scene.log_worths[j]).abs() / variance.sqrt()
        };
        let pair = best_of(all_subsets(items, 2), |pair| -statistic(pair[0], pair[1]));
        let mut candidates = all_subsets(items, size);
        candidates.retain(|subset| pair.iter().all(|item| subset.contains(item)));
        let expected = best_of(candidates, |subset| {
            all_subsets(size, 2).iter().map(|at| statistic(subset[at[0]], subset[at[1]])).sum()
        });

        let wald = Wald(&scene.posterior.snapshot().unwrap());
        wald.require_closest_pair(&mut scene.choices, &Meetings::new(items));
        let chosen = best_subset(&wald, &scene.choices, &Outstanding::default(), &mut scene.rng);
        assert_eq!(sorted(&chosen), expected, "seed {seed}");
    }
}

#[test]
fn releasing_a_task_takes_its_information_back() {
    let mut scene = Scene::new(8, 3, 20, 1);
    let before = scene.posterior.snapshot().unwrap().covariance.clone();
    scene.posterior.hold(&[5, 0, 2]);
    assert!((scene.posterior.snapshot().unwrap().covariance - &before).amax() > 1e-4);
    scene.posterior.release(&[0, 2, 5]);
    assert!((scene.posterior.snapshot().unwrap().covariance - &before).amax() < 1e-10);
}
