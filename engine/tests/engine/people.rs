//! Simulated people with covariates, for the tests of analyses.

use std::ops::ControlFlow;

use rand::seq::index;
use rand::{RngExt, SeedableRng, rngs::StdRng};
use rand_distr::StandardNormal;
use rankwise_engine::{
    Analysis, AnalysisError, Covariate, ItemId, Prior, Ranking, Rankings, Role, Specification,
    Values, analyse, sample_ranking,
};

#[derive(Clone, Copy)]
pub struct Crowd {
    pub items: usize,
    pub shown: usize,
    pub people: usize,
    pub tasks: usize,
    /// The best log-worth. The rest fall evenly to its negative.
    pub spread: f64,
    /// The effects of knowing an item, and of its starting among the first half.
    pub familiar: f64,
    pub early: f64,
    /// The power of the worths after the first choice.
    pub dampening: f64,
    /// The standard deviation of each person's own tastes.
    pub tastes: f64,
    /// How far every other person's log-worths are turned against the rest's, from 0 to 1.
    pub opposition: f64,
}

pub const CROWD: Crowd = Crowd {
    items: 6,
    shown: 4,
    people: 150,
    tasks: 1,
    spread: 1.0,
    familiar: 0.0,
    early: 0.0,
    dampening: 1.0,
    tastes: 0.0,
    opposition: 0.0,
};

pub struct Study {
    pub rankings: Rankings,
    pub truth: Vec<f64>,
    /// By name, for each item shown.
    columns: [(&'static str, Vec<Option<f64>>); 5],
}

impl Crowd {
    pub fn study(self, seed: u64) -> Study {
        let mut rng = StdRng::seed_from_u64(seed);
        let truth: Vec<_> = (0..self.items)
            .map(|item| self.spread * (1.0 - 2.0 * item as f64 / (self.items - 1) as f64))
            .collect();
        let mut columns =
            ["familiar", "early", "start", "noise", "group"].map(|name| (name, Vec::new()));
        let mut rankings = Rankings::new(self.items);
        for person in 0..self.people {
            let sign = 1.0 - 2.0 * self.opposition * (person % 2) as f64;
            let own: Vec<_> = truth
                .iter()
                .map(|it| sign * it + self.tastes * rng.sample::<f64, _>(StandardNormal))
                .collect();
            for _ in 0..self.tasks {
                let mut left: Vec<_> = index::sample(&mut rng, self.items, self.shown)
                    .iter()
                    .map(ItemId::new)
                    .collect();
                let (mut utilities, mut values) = (own.clone(), vec![[0.0; 5]; self.items]);
                for (start, item) in left.iter().enumerate() {
                    let (familiar, early) =
                        (f64::from(rng.random_bool(0.5)), f64::from(2 * start < self.shown));
                    utilities[item.index()] += self.familiar * familiar + self.early * early;
                    values[item.index()] =
                        [familiar, early, start as f64, rng.random(), (person % 2) as f64];
                }
                let mut order = vec![sample_ranking(&left, &utilities, &mut rng)[0]];
                left.retain(|item| *item != order[0]);
                utilities.iter_mut().for_each(|utility| *utility *= self.dampening);
                order.extend(sample_ranking(&left, &utilities, &mut rng));
                for item in &order {
                    columns
                        .iter_mut()
                        .zip(values[item.index()])
                        .for_each(|(column, value)| column.1.push(Some(value)));
                }
                rankings.push(&Ranking::new(order).unwrap(), 1.0).unwrap();
                rankings.attribute(rankings.len() - 1, person as u32);
            }
        }
        Study { rankings, truth, columns }
    }
}

impl Study {
    pub fn column(&self, name: &str) -> Vec<Option<f64>> {
        self.columns.iter().find(|column| column.0 == name).unwrap().1.clone()
    }

    /// Maximum likelihood. `group` is a property of the ranker.
    pub fn with(&self, names: &[&str]) -> Specification {
        let covariate = |&name: &&str| {
            numbers(
                name,
                if name == "group" { Role::OfRanker } else { Role::Varying },
                self.column(name),
            )
        };
        Specification {
            prior: Prior::None,
            covariates: names.iter().map(covariate).collect(),
            ..Default::default()
        }
    }

    pub fn analyse(&self, specification: &Specification) -> Analysis {
        run(&self.rankings, specification).unwrap()
    }
}

pub fn numbers(name: &str, role: Role, values: Vec<Option<f64>>) -> Covariate {
    Covariate { name: name.into(), role, values: Values::Numbers(values) }
}

/// The items are called A, B, C and so on.
pub fn run(rankings: &Rankings, specification: &Specification) -> Result<Analysis, AnalysisError> {
    let names: Vec<_> = ('A'..).take(rankings.item_count()).map(String::from).collect();
    analyse(rankings, &names, specification, &|_| ControlFlow::Continue(()))
}

/// The mean over seeds.
pub fn mean(seeds: u64, of: impl Fn(u64) -> f64 + Sync) -> f64 {
    use rayon::prelude::*;
    (0..seeds).into_par_iter().map(&of).sum::<f64>() / seeds as f64
}
