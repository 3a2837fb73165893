//! Each test holds its level and has power, and intervals cover, on simulated people. With
//! `--nocapture` these print the figures of the manual.

use rankwise_engine::{
    Analysis, Bootstrap, Coefficient, Errors, Fit, Model, Prior, Rankings, Specification,
    compare_groups, start_order_test,
};

use crate::people::{CROWD, Crowd, Study, mean, run};

/// The share of p-values up to 5% must be within three standard errors of that, where nothing is
/// there, and above 80% under `alternative`.
#[track_caller]
fn assert_level_and_power(
    name: &str,
    seeds: u64,
    null: Crowd,
    alternative: Crowd,
    p_value: impl Fn(&Study, u64) -> f64 + Sync,
) {
    let rejections = |crowd: Crowd, seeds| {
        mean(seeds, |seed| f64::from(p_value(&crowd.study(seed), seed) <= 0.05))
    };
    let (level, power) = (rejections(null, seeds), rejections(alternative, seeds / 4));
    println!("{name}: level {level:.3} in {seeds} studies, power {power:.2}");
    assert!(
        (level - 0.05).abs() < 3.0 * (0.05 * 0.95 / seeds as f64).sqrt(),
        "{name}: level {level}"
    );
    assert!(power > 0.8, "{name}: power {power}");
}

#[test]
fn wald_and_likelihood_ratio_tests() {
    let cases = [
        ("familiar", Crowd { familiar: 0.5, ..CROWD }),
        ("group", Crowd { opposition: 0.4, ..CROWD }),
    ];
    for (term, alternative) in cases {
        let test = |study: &Study| {
            study
                .analyse(&Specification { likelihood_ratios: true, ..study.with(&[term]) })
                .tests
                .remove(1)
        };
        assert_level_and_power(&format!("Wald, {term}"), 1000, CROWD, alternative, |study, _| {
            test(study).wald.1
        });
        assert_level_and_power(&format!("ratio, {term}"), 1000, CROWD, alternative, |study, _| {
            test(study).likelihood_ratio.unwrap().1
        });
    }
}

#[test]
fn a_wald_test_with_clustered_errors() {
    let null = Crowd { people: 60, tasks: 5, tastes: 1.0, ..CROWD };
    let alternative = Crowd { opposition: 0.8, ..null };
    assert_level_and_power("Wald, clustered", 600, null, alternative, |study, _| {
        study.analyse(&study.with(&["group"])).tests[1].wald.1
    });
}

#[test]
fn forward_selection() {
    assert_level_and_power(
        "selection",
        600,
        CROWD,
        Crowd { familiar: 0.6, ..CROWD },
        |study, _| {
            let found = study.analyse(&Specification {
                select: true,
                ..study.with(&["noise", "familiar", "early", "group"])
            });
            assert_eq!(
                found.tests.len() - 1,
                found.selection.iter().filter(|step| step.added).count()
            );
            f64::from(!found.selection[0].added)
        },
    );
}

#[test]
fn aic_and_bic_find_the_true_model() {
    let picks = |crowd: Crowd, penalty: f64| {
        mean(400, |seed| {
            let study = crowd.study(seed);
            let [without, with] = [&[][..], &["familiar"]]
                .map(|names| study.analyse(&study.with(names)).fit.unwrap());
            let score = |fit: &Fit| -2.0 * fit.log_likelihood() + penalty * fit.parameters() as f64;
            f64::from(score(&with) < score(&without))
        })
    };
    // A χ² on one degree of freedom passes 2 and ln 150 with these chances.
    for (name, penalty, chance) in [("AIC", 2.0, 0.157), ("BIC", 150_f64.ln(), 0.025)] {
        let (wrongly, rightly) =
            (picks(CROWD, penalty), picks(Crowd { familiar: 0.5, ..CROWD }, penalty));
        println!("{name}: takes a useless covariate {wrongly:.3}, a real one {rightly:.2}");
        assert!((wrongly - chance).abs() < 3.0 * (chance / 400.0).sqrt() && rightly > 0.9);
    }
}

fn bootstrapped(study: &Study, model: Model, seed: u64) -> Bootstrap {
    study
        .analyse(&Specification { model, bootstrap: 39, seed, ..study.with(&[]) })
        .bootstrap
        .unwrap()
}

#[test]
fn the_bootstrap_of_fit() {
    let null = Crowd { items: 8, shown: 6, people: 100, ..CROWD };
    let camps = Crowd { opposition: 1.0, people: 300, ..null };
    assert_level_and_power("IOS", 300, null, camps, |study, seed| {
        bootstrapped(study, Model::PlackettLuce, seed).ios.p_value
    });
    // Mild camps escape this test, so here half have clear views and half have none.
    let camps = Crowd { opposition: 0.5, spread: 2.5, people: 400, ..null };
    assert_level_and_power("Kendall", 300, null, camps, |study, seed| {
        bootstrapped(study, Model::PlackettLuce, seed).kendall.p_value
    });
}

#[test]
fn the_bootstrap_of_dampening() {
    let null = Crowd { people: 100, ..CROWD };
    assert_level_and_power(
        "dampening",
        200,
        null,
        Crowd { dampening: 0.2, ..null },
        |study, seed| bootstrapped(study, Model::Benter, seed).against_simpler.unwrap().p_value,
    );
}

#[test]
fn the_test_of_start_order() {
    assert_level_and_power(
        "start order",
        1000,
        CROWD,
        Crowd { early: 0.5, ..CROWD },
        |study, _| start_order_test(&study.rankings, &study.column("start")).unwrap().p_value,
    );
}

#[test]
fn the_comparison_of_two_groups_even_with_sparse_and_repeated_rankings() {
    let null = Crowd { items: 30, people: 40, tasks: 3, tastes: 0.5, ..CROWD };
    assert_level_and_power(
        "two groups",
        400,
        null,
        Crowd { opposition: 1.0, ..null },
        |study, seed| {
            let is_first: Vec<_> = study
                .column("group")
                .iter()
                .step_by(null.shown)
                .map(|group| *group == Some(0.0))
                .collect();
            compare_groups(&study.rankings, &is_first, seed).unwrap().unwrap().p_value
        },
    );
}

/// The share of intervals that hold what the same analysis finds in a very large study.
fn coverage(crowd: Crowd, seeds: u64, analyse: impl Fn(&Study) -> Analysis + Sync) -> f64 {
    let limit = analyse(&Crowd { people: 30_000, ..crowd }.study(u64::MAX))
        .fit
        .as_ref()
        .unwrap()
        .log_worths();
    mean(seeds, |seed| {
        let fit = analyse(&crowd.study(seed)).fit.unwrap();
        let misses = fit.log_worths().into_iter().zip(fit.standard_errors().unwrap()).zip(&limit);
        let covers = |((found, se), limit): &((Option<f64>, Option<f64>), &Option<f64>)| {
            found.zip(*se).is_none_or(|(found, se)| (found - limit.unwrap()).abs() < 1.96 * se)
        };
        misses.filter(covers).count() as f64 / crowd.items as f64
    })
}

#[test]
fn clustered_intervals_cover_where_plain_ones_do_not() {
    let many = Crowd { people: 60, tasks: 8, tastes: 1.0, ..CROWD };
    let few = Crowd { items: 20, shown: 6, people: 20, tasks: 10, ..many };
    for (name, crowd) in [("60 people, 6 items", many), ("20 people, 20 items", few)] {
        let learned = |study: &Study| study.analyse(&Specification::default());
        assert_eq!(
            learned(&crowd.study(0)).fit.unwrap().errors(),
            Ok(Errors::Sandwich { units: crowd.people, by_person: true })
        );
        let clustered = coverage(crowd, 200, learned);
        let plain = coverage(crowd, 200, |study| {
            let mut rankings = Rankings::new(study.rankings.item_count());
            study.rankings.iter().for_each(|(it, weight)| rankings.push(&it, weight).unwrap());
            run(&rankings, &Specification::default()).unwrap()
        });
        println!("{name}: clustered intervals cover {clustered:.3}, plain ones {plain:.3}");
        assert!((0.925..0.97).contains(&clustered) && plain < 0.87);
    }
}

#[test]
fn sandwich_intervals_cover_for_broken_rankings() {
    let crowd = Crowd { shown: 6, ..CROWD };
    for (model, breaking) in
        [(Model::BradleyTerry, "full"), (Model::Thurstone, "full"), (Model::BradleyTerry, "top-2")]
    {
        let found = coverage(crowd, 200, |study| {
            study.analyse(&Specification {
                model,
                breaking: breaking.parse().unwrap(),
                ..study.with(&[])
            })
        });
        println!("{model:?}, {breaking}: intervals cover {found:.3}");
        assert!((0.93..0.97).contains(&found));
    }
}

#[test]
fn intervals_of_effects_and_adjusted_worths_cover_under_the_learned_prior() {
    let crowd = Crowd { items: 40, shown: 8, people: 80, familiar: 0.6, early: 0.2, ..CROWD };
    let analyse = |study: &Study| {
        study
            .analyse(&Specification { prior: Prior::Learned, ..study.with(&["familiar", "early"]) })
    };
    let effects = mean(300, |seed| {
        let found = analyse(&crowd.study(seed)).coefficients;
        let covers = |(found, truth): &(&Coefficient, f64)| {
            found.interval.is_some_and(|it| (it.0..it.1).contains(truth))
        };
        found.iter().zip([0.6, 0.2]).filter(covers).count() as f64 / 2.0
    });
    let worths = coverage(crowd, 100, analyse);
    println!("intervals cover the effects {effects:.3}, the adjusted worths {worths:.3}");
    assert!((0.925..0.975).contains(&effects) && (0.925..0.975).contains(&worths));
}
