//! Every family against finite differences and enumeration.

use std::collections::HashMap;

use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng, rngs::StdRng};

use super::families::{self, Family, Local};
use super::frame::{Frame, Reordering};
use super::problem::Problem;
use super::{Breaking, Covariate, Model, Role, Specification, TieRule, Values};
use crate::numeric::Vector;
use crate::{ItemId, Ranking, Rankings};

const FORMS: [&[u8]; 7] = [
    &[1, 2],
    &[1, 2, 3, 4],
    &[1, 2, 0, 0, 0],
    &[1, 1, 3, 4],
    &[1, 2, 2, 2, 5],
    &[1, 2, 3, 3],
    &[1, 2, 3, 4, 5],
];

fn frame(rng: &mut StdRng) -> Frame {
    let (mut rankings, mut items): (_, Vec<_>) =
        (Rankings::new(5), (0..5).map(ItemId::new).collect());
    let mut ages = Vec::new();
    for ranks in FORMS.repeat(2) {
        items.shuffle(rng);
        let ranks = ranks.iter().map(|&rank| (rank > 0).then_some(f64::from(rank)));
        ages.extend(vec![Some(rng.random::<f64>()); ranks.len()]);
        rankings
            .push(
                &Ranking::from_ranks(items.iter().copied().zip(ranks)).unwrap(),
                rng.random_range(0.5..2.0),
            )
            .unwrap();
    }
    let mut varying = || Values::Numbers(ages.iter().map(|_| Some(rng.random())).collect());
    let covariates = [
        (Role::Varying, varying()),
        (Role::OfRanker, Values::Numbers(ages.clone())),
        (Role::Varying, varying()),
    ];
    let covariates =
        covariates.map(|(role, values)| Covariate { name: String::new(), role, values });
    Frame::new(&rankings, &vec![String::new(); 5], &covariates).unwrap().0
}

fn family(model: Model, ties: TieRule, breaking: Breaking, frame: &mut Frame) -> Box<dyn Family> {
    families::choose(
        &Specification { model, ties, breaking, breaking_power: 0.5, ..Default::default() },
        frame,
    )
    .unwrap()
}

#[test]
fn derivatives_match_finite_differences_even_far_out() {
    use {Breaking::*, Model::*, TieRule::*};
    let mut rng = StdRng::seed_from_u64(1);
    let mut frame = frame(&mut rng);
    let models = [
        (PlackettLuce, Efron, Full),
        (PlackettLuce, Breslow, Full),
        (PlackettLuce, Davidson, Full),
        (Benter, Efron, Full),
        (Benter, Breslow, Full),
        (BradleyTerry, Efron, Adjacent),
        (Thurstone, Efron, Full),
        (Thurstone, Efron, Top(2)),
    ];
    for (model, ties, breaking) in models {
        let problem =
            Problem { family: &*family(model, ties, breaking, &mut frame), frame: &frame };
        for far in [0.0, 20.0, 1000.0] {
            let start = |at: usize| if at < 2 { far } else { 0.0 };
            let point =
                Vector::from_fn(problem.size(), |at, _| start(at) + rng.random_range(0.1..0.9));
            let found = problem.expand(point.clone());
            let tolerance =
                1e-6 * (1.0 + found.gradient.amax()) + 1e-10 * found.log_likelihood.abs();
            for at in 0..problem.size() {
                let nudge = Vector::from_fn(
                    problem.size(),
                    |other, _| if other == at { 1e-5 } else { 0.0 },
                );
                let (up, down) = (problem.expand(&point + &nudge), problem.expand(&point - &nudge));
                let slope = (up.log_likelihood - down.log_likelihood) / 2e-5;
                assert!(
                    (slope - found.gradient[at]).abs() < tolerance,
                    "{model:?} {ties:?} at {far}"
                );
                let bend = (down.gradient - up.gradient) / 2e-5 - found.information.column(at);
                assert!(
                    bend.amax() < 10.0 * tolerance * (1.0 + far),
                    "{model:?} {ties:?} at {far}: {bend}"
                );
            }
            let scores = problem.scores(&point);
            let first = scores.iter().flat_map(|it| {
                it.entries.iter().filter(|it| it.0 == 0).map(|entry| it.weight * entry.1)
            });
            assert!((first.sum::<f64>() - found.gradient[0]).abs() < tolerance);
        }
    }
}

#[test]
fn each_sampler_draws_outcomes_with_their_probabilities_and_those_sum_to_one() {
    const DRAWS: usize = 60_000;
    let mut rng = StdRng::seed_from_u64(2);
    let mut frame = frame(&mut rng);
    let (utilities, items) = ([0.5, -0.4, 0.0, 0.2], [0, 1, 2, 3].map(ItemId::new));
    let cases: [(_, _, usize, &[f64]); 4] = [
        (Model::PlackettLuce, TieRule::Efron, 4, &[]),
        (Model::Benter, TieRule::Efron, 4, &[0.6, 0.1, 1.0]),
        (Model::PlackettLuce, TieRule::Davidson, 4, &[-0.5, 0.3]),
        (Model::Thurstone, TieRule::Efron, 2, &[]),
    ];
    for (model, ties, count, extras) in cases {
        let family = family(model, ties, Breaking::Full, &mut frame);
        let task = Ranking::new(items[..count].to_vec()).unwrap();
        let mut counts = HashMap::new();
        for _ in 0..DRAWS {
            let mut drawn =
                family.sample(task.observation(1.0), &utilities[..count], extras, &mut rng);
            let groups: Vec<_> = drawn.observation(task.items(), 1.0).groups().collect();
            groups.into_iter().for_each(|group| drawn.places[group].sort_unstable());
            *counts.entry((drawn.places, drawn.tied)).or_insert(0.0) += 1.0 / DRAWS as f64;
        }
        let mut total = 0.0;
        for ((places, tied), share) in counts {
            let (own, mut local): (Vec<_>, _) =
                (places.iter().map(|&it| utilities[it]).collect(), Local::default());
            local.clear(count, extras.len());
            let drawn = Reordering { places, ranked: count, tied };
            let chance = family
                .differentiate(drawn.observation(task.items(), 1.0), &own, extras, &mut local)
                .exp();
            assert!(
                (share - chance).abs() < 4.0 * (chance / DRAWS as f64).sqrt(),
                "{model:?} {ties:?}"
            );
            total += chance;
        }
        assert!((total - 1.0).abs() < 1e-9, "{model:?} {ties:?}: {total}");
    }
}
