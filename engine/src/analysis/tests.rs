//! Every family against finite differences and enumeration.

use std::collections::HashMap;
use std::sync::Arc;

use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng, rngs::StdRng};

use super::families::{Family, LocalDerivatives};
use super::frame::{Frame, Reordering};
use super::likelihood::Likelihood;
use super::mixture::MixtureLikelihood;
use super::model::Method;
use super::problem::Problem;
use super::ranker_patterns::RankerPatterns;
use super::{
    Analyser, Breaking, Covariate, Marginal, Model, Role, Specification, TieRule, Triplet,
    TripletForm, Values,
};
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

fn frame(forms: &[&[u8]], rng: &mut StdRng) -> Frame {
    let (mut rankings, mut items): (_, Vec<_>) =
        (Rankings::new(5), (0..5).map(ItemId::new).collect());
    let mut ages = Vec::new();
    for ranks in forms.repeat(2) {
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

/// `None` for a model that maximises no likelihood.
fn family_of(specification: &Specification, frame: &Frame) -> Option<Arc<dyn Family>> {
    let Method::Likelihood(family) = specification.model.definition().method else { return None };
    Some(
        family(
            &Analyser::from(specification.clone())
                .halve_tied_pairs(true)
                .family_input(&frame.rankings),
        )
        .unwrap(),
    )
}

fn family(model: Model, ties: TieRule, breaking: Breaking, frame: &Frame) -> Arc<dyn Family> {
    let specification =
        Specification { model, ties, breaking, breaking_power: 0.5, ..Default::default() };
    family_of(&specification, frame).unwrap()
}

/// Returns the first slope, and how closely the slopes were checked.
fn check_slopes(model: impl Likelihood, point: &Vector, far: f64, name: &str) -> (f64, f64) {
    let found = model.expand(point.clone());
    let tolerance = 1e-6 * (1.0 + found.gradient.amax()) + 1e-10 * found.log_likelihood.abs();
    for at in 0..point.len() {
        let nudge = Vector::from_fn(point.len(), |other, _| if other == at { 1e-5 } else { 0.0 });
        let (up, down) = (model.expand(point + &nudge), model.expand(point - &nudge));
        let slope = (up.log_likelihood - down.log_likelihood) / 2e-5;
        assert!((slope - found.gradient[at]).abs() < tolerance, "{name} at {far}");
        let bend = (down.gradient - up.gradient) / 2e-5 - found.information.column(at);
        assert!(bend.amax() < 10.0 * tolerance * (1.0 + far), "{name} at {far}: {bend}");
    }
    (found.gradient[0], tolerance)
}

fn any_point(size: usize, rng: &mut StdRng) -> Vector {
    Vector::from_fn(size, |_, _| rng.random_range(0.1..0.9))
}

#[test]
fn derivatives_of_every_model_match_finite_differences() {
    let mut rng = StdRng::seed_from_u64(3);
    // Returns whether the model takes such rankings.
    let mut check = |forms: &[&[u8]], specification: Specification| {
        let frame = frame(forms, &mut rng);
        if specification.model.refusal(&frame.rankings).is_some() {
            return false;
        }
        let Some(mut family) = family_of(&specification, &frame) else { return true };
        if let Some(ordered) = family.ordered() {
            let mut order = ordered.order().to_vec();
            order.shuffle(&mut rng);
            family = ordered.with(order);
        }
        let problem = Problem { family: &*family, frame: &frame };
        check_slopes(
            problem,
            &any_point(problem.size(), &mut rng),
            0.0,
            &format!("{specification:?}"),
        );
        true
    };
    let (mixed, threes) = ([&FORMS[..3], &FORMS[6..]].concat(), [&[1_u8, 2, 3][..]; 6]);
    let sets: [&[&[u8]]; 6] =
        [&FORMS, &mixed, &[FORMS[0]; 6], &threes, &[FORMS[1]; 6], &[FORMS[6]; 6]];
    for &model in Model::ALL {
        let taken = sets.map(|forms| check(forms, Specification { model, ..Default::default() }));
        assert!(taken.contains(&true), "{model:?} takes none of the rankings");
    }
    for (&form, &marginal) in
        TripletForm::ALL.iter().flat_map(|it| [it; 2]).zip(Marginal::ALL.iter().cycle())
    {
        let triplet = Triplet { form, marginal, psi: None };
        assert!(check(
            &threes,
            Specification { model: Model::Triplet, triplet, ..Default::default() }
        ));
    }
}

#[test]
fn derivatives_of_a_mixture_match_finite_differences() {
    let mut rng = StdRng::seed_from_u64(4);
    let mut rankings = frame(&FORMS, &mut rng).rankings;
    (0..9).for_each(|ranking| rankings.attribute(ranking, ranking as u32 % 3));
    let patterns = RankerPatterns::of(&rankings);
    let frame = Frame::new(&patterns.rankings, &vec![String::new(); 5], &[]).unwrap().0;
    for (model, shares_extras) in
        [(Model::PlackettLuce, false), (Model::Benter, false), (Model::Benter, true)]
    {
        let families = vec![family(model, TieRule::Efron, Breaking::Full, &frame); 3];
        let mixture = MixtureLikelihood {
            patterns: &patterns,
            frame: &frame,
            families: &families,
            shares_extras,
        };
        check_slopes(mixture, &any_point(mixture.logits().end, &mut rng), 0.0, model.name());
    }
}

#[test]
fn the_derivatives_of_single_rankings_add_up_to_those_of_all() {
    let mut rng = StdRng::seed_from_u64(5);
    let frame = frame(&[&FORMS[..], &[&[1, 1]]].concat(), &mut rng);
    let problem = Problem {
        family: &*family(Model::Benter, TieRule::Efron, Breaking::Full, &frame),
        frame: &frame,
    };
    let mut left = problem.expand(any_point(problem.size(), &mut rng));
    for row in frame.rows() {
        let own = problem.derivatives(row, &left.point, &mut Default::default());
        for (a, &i) in own.parameters.iter().enumerate() {
            left.gradient[i] -= row.seen.weight * own.slopes[a];
            for (b, &j) in own.parameters.iter().enumerate() {
                left.information[(i, j)] -= row.seen.weight * own.information[(a, b)];
            }
        }
    }
    assert!(left.gradient.amax() < 1e-9 && left.information.amax() < 1e-9);
}

#[test]
fn derivatives_match_finite_differences_even_far_out() {
    use {Breaking::*, Model::*, TieRule::*};
    let mut rng = StdRng::seed_from_u64(1);
    let frame = frame(&FORMS, &mut rng);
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
        let problem = Problem { family: &*family(model, ties, breaking, &frame), frame: &frame };
        for far in [0.0, 20.0, 1000.0] {
            let start = |at: usize| if at < 2 { far } else { 0.0 };
            let point =
                Vector::from_fn(problem.size(), |at, _| start(at) + rng.random_range(0.1..0.9));
            let (slope, tolerance) =
                check_slopes(problem, &point, far, &format!("{model:?} {ties:?}"));
            let scores = problem.scores(&point);
            let first = scores.iter().flat_map(|it| {
                it.entries.iter().filter(|it| it.0 == 0).map(|entry| it.weight * entry.1)
            });
            assert!((first.sum::<f64>() - slope).abs() < tolerance);
        }
    }
}

#[test]
fn each_sampler_draws_outcomes_with_their_probabilities_and_those_sum_to_one() {
    const DRAWS: usize = 60_000;
    let mut rng = StdRng::seed_from_u64(2);
    let frame = frame(&FORMS, &mut rng);
    let (utilities, items) = ([0.5, -0.4, 0.0, 0.2], [0, 1, 2, 3].map(ItemId::new));
    let cases: [(_, _, usize, &[f64]); 5] = [
        (Model::PlackettLuce, TieRule::Efron, 4, &[]),
        (Model::Benter, TieRule::Efron, 4, &[0.6, 0.1, 1.0]),
        (Model::PlackettLuce, TieRule::Davidson, 4, &[-0.5, 0.3]),
        (Model::Thurstone, TieRule::Efron, 2, &[]),
        (Model::ThurstoneRanking, TieRule::Efron, 4, &[]),
    ];
    for (model, ties, count, extras) in cases {
        let family = family(model, ties, Breaking::Full, &frame);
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
                (places.iter().map(|&it| utilities[it]).collect(), LocalDerivatives::default());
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
        // Thurstone's model of whole rankings is integrated on a grid.
        let tolerance = if model == Model::ThurstoneRanking { 1e-4 } else { 1e-9 };
        assert!((total - 1.0).abs() < tolerance, "{model:?} {ties:?}: {total}");
    }
}
