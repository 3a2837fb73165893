//! Any options on any small set of rankings give finite figures or a refusal.

use rand::seq::{IndexedRandom, SliceRandom};
use rand::{RngExt, rngs::StdRng};
use rankwise_engine::{
    Analysis, Covariate, ItemId, Marginal, Model, Prior, Ranking, Rankings, Role, Sampling,
    Specification, TieRule, Triplet, TripletForm, Values,
};
use rayon::prelude::*;

use crate::people::run;
use crate::support::rng;

const CASES: u64 = 1500;

fn one_of<T: Clone>(rng: &mut StdRng, all: &[T]) -> T {
    all.choose(rng).unwrap().clone()
}

fn rankings(rng: &mut StdRng) -> Rankings {
    let count = one_of(rng, &[2, 3, 3, 4, 5]);
    let size = one_of(rng, &[count, count, count.min(3), 2]);
    let (agreement, each) = (one_of(rng, &[0.0, 0.5, 1.0]), one_of(rng, &[1, 1, 3]));
    let [has_ties, has_unranked, has_weights] = [(); 3].map(|()| rng.random_bool(0.2));
    let mut rankings = Rankings::new(count);
    for index in 0..one_of(rng, &[1, 2, 8, 30, 30]) {
        let mut items: Vec<_> = (0..count).map(ItemId::new).collect();
        items.shuffle(rng);
        items.truncate(size);
        if rng.random_bool(agreement) {
            items.sort();
        }
        let ranked = if has_unranked { rng.random_range(1..=size) } else { size };
        let ranks = items.into_iter().enumerate().map(|(place, item)| {
            let is_tied = has_ties && place > 0 && rng.random_bool(0.3);
            (item, (place < ranked).then_some((place + 1 - usize::from(is_tied)) as f64))
        });
        let ranking = Ranking::from_ranks(ranks).unwrap();
        let weight = if has_weights { one_of(rng, &[0.01, 0.5, 3.0, 1000.0]) } else { 1.0 };
        rankings.push(&ranking, weight).unwrap();
        rankings.attribute(index, index as u32 / each);
    }
    rankings
}

fn covariate(rng: &mut StdRng, rankings: &Rankings, role: Role) -> Covariate {
    let mut values = Vec::new();
    for (index, (ranking, _)) in rankings.iter().enumerate() {
        values.extend(ranking.items().iter().map(|item| match role {
            Role::Varying => rng.random_range(0..2),
            Role::OfRanker => index % 3,
            Role::OfItem => item.index().pow(2) % 7,
        }));
    }
    let values = Values::Numbers(values.into_iter().map(|it| Some(it as f64)).collect());
    Covariate { name: format!("{role:?}"), role, values }
}

fn specification(rng: &mut StdRng, rankings: &Rankings) -> Specification {
    let mut specification = Specification {
        model: one_of(rng, Model::ALL),
        prior: one_of(rng, &[Prior::Learned, Prior::None, Prior::Normal { sd: 3.0 }]),
        ties: one_of(rng, TieRule::ALL),
        triplet: Triplet {
            form: one_of(rng, TripletForm::ALL),
            marginal: one_of(rng, Marginal::ALL),
            psi: None,
        },
        reference: rng.random_bool(0.2).then(|| ItemId::new(0)),
        ..Specification::default()
    };
    if rng.random_bool(0.15) {
        specification.groups = Some(1..=2);
        specification.sampling = rng.random_bool(0.3).then_some(Sampling { chains: 2, draws: 100 });
        return specification;
    }
    for role in [Role::Varying, Role::OfRanker, Role::OfItem] {
        if rng.random_bool(0.15) {
            specification.covariates.push(covariate(rng, rankings, role));
        }
    }
    specification.select = !specification.covariates.is_empty() && rng.random_bool(0.3);
    specification.likelihood_ratios = rng.random_bool(0.5);
    specification.bootstrap = if rng.random_bool(0.1) { 20 } else { 0 };
    specification
}

fn figures(analysis: &Analysis) -> Vec<f64> {
    let mut all = vec![analysis.log_likelihood, analysis.bic()];
    all.extend(analysis.fit.iter().flat_map(|fit| fit.log_worths()).flatten());
    all.extend(analysis.fit.iter().flat_map(|fit| fit.standard_errors()).flatten().flatten());
    all.extend(analysis.coefficients.iter().flat_map(|it| [Some(it.estimate), it.se]).flatten());
    all.extend(analysis.tests.iter().flat_map(|it| [it.wald.0, it.p_value()]));
    let groups = analysis.mixture.iter().flat_map(|it| &it.groups);
    all.extend(groups.flat_map(|it| [it.weight, it.interval.0, it.interval.1]));
    all
}

#[test]
fn an_analysis_is_finite_or_refused() {
    let is_fitted = |&seed: &u64| {
        let mut rng = rng(seed);
        let rankings = rankings(&mut rng);
        let specification = specification(&mut rng, &rankings);
        let Ok(analysis) = run(&rankings, &specification) else { return false };
        let is_sound =
            analysis.log_likelihood < 1e-9 && figures(&analysis).iter().all(|it| it.is_finite());
        assert!(is_sound, "seed {seed}: {specification:?} gave {:?}", figures(&analysis));
        true
    };
    let fitted = (0..CASES).into_par_iter().filter(is_fitted).count();
    assert!(fitted as u64 > CASES / 3, "only {fitted} were fitted");
}
