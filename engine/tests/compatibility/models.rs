//! The models, and their distributions over rankings.

use std::{error::Error, fmt::Debug, str::FromStr};

use rand::{Rng, SeedableRng, rngs::StdRng};
use rankwise_engine::*;

open_enum!(Model {
    PlackettLuce,
    Benter,
    Reverse,
    Extended,
    BenterExtended,
    BradleyTerry,
    Thurstone,
    Mallows,
    GeneralizedMallows,
    MallowsBradleyTerry,
    Stagewise,
    Triplet,
    SelectionPreference,
});
implements!(Model: Clone, Copy, Debug, Default, PartialEq, Eq, FromStr<Err = String>);

open_enum!(Law {
    PlackettLuce { log_worths: Vec<f64>, powers: Vec<f64>, reference_order: Vec<usize> },
    Reverse { log_worths: Vec<f64> }, Pairs { log_worths: Vec<f64>, is_logistic: bool },
    MallowsBradleyTerry { log_worths: Vec<f64> },
    Triplet { log_worths: Vec<f64>, shape: Triplet, beta: f64 },
    Mallows { centre: Vec<ItemId>, thetas: Vec<f64> },
    Stagewise { items: Vec<ItemId>, weights: Stagewise }, Mixture(Vec<(f64, Law)>),
});
implements!(Law: Clone, Debug, PartialEq);

public_struct!(Triplet { form: TripletForm, marginal: Marginal, psi: Option<f64> });
implements!(Triplet: Clone, Copy, Debug, Default, PartialEq);

closed_enum!(TripletForm { One, Two, Three, FourA, FourB, Five, SixA, SixB, SevenA, SevenB });
implements!(TripletForm: Clone, Copy, Debug, Default, PartialEq, Eq, FromStr<Err = String>);

closed_enum!(Marginal { Logistic, Normal });
implements!(Marginal: Clone, Copy, Debug, Default, PartialEq, Eq, FromStr<Err = String>);

open_enum!(MatrixError {
    Size(usize), NotSquare { row: usize, found: usize, expected: usize },
    Negative { row: usize, place: usize }, RowSum { row: usize, sum: f64 },
    PlaceSum { place: usize, sum: f64 },
});
implements!(MatrixError: Clone, Debug, PartialEq, Error);

implements!(Stagewise: Clone, Debug, PartialEq);

const _: &[Model] = Model::ALL;
const _: [fn(Model) -> &'static str; 3] = [Model::name, Model::title, Model::about];
const _: fn(Model, &Rankings) -> Option<String> = Model::refusal;

const _: &[TripletForm] = TripletForm::ALL;
const _: fn(TripletForm) -> &'static str = TripletForm::name;
const _: fn(TripletForm) -> bool = TripletForm::has_copula;
const _: &[Marginal] = Marginal::ALL;
const _: fn(Marginal) -> &'static str = Marginal::name;

const _: fn(Vec<f64>) -> Law = Law::plackett_luce;
const _: fn(&Law) -> Vec<ItemId> = Law::typical_order;
const _: fn(&Law) -> Option<usize> = Law::size;
const _: fn(&Law, &Rankings) -> Result<f64, AnalysisError> = Law::log_likelihood;
const _: fn(&Law, &Rankings) -> Result<Vec<Vec<f64>>, AnalysisError> = Law::memberships;

const _: fn(&[Vec<f64>]) -> Result<Stagewise, MatrixError> = Stagewise::new;
const _: fn(&[Vec<f64>]) -> Result<(Stagewise, f64), MatrixError> = Stagewise::matching;
const _: fn(&Stagewise) -> usize = Stagewise::item_count;
const _: [fn(&Stagewise) -> Vec<Vec<f64>>; 2] = [Stagewise::c_matrix, Stagewise::p_matrix];

const PROPERTIES: [(&str, fn(Model) -> bool); 8] = [
    ("plain", Model::is_plackett_luce),
    ("pairs", Model::is_of_pairs),
    ("logistic", Model::is_logistic),
    ("worths", Model::has_worths),
    ("extended", Model::is_extended),
    ("mallows", Model::is_mallows),
    ("groups", Model::takes_groups),
    ("bootstrap", Model::takes_bootstrap),
];

const RELEASED: [(Model, &str, &str); 13] = [
    (Model::PlackettLuce, "plackett-luce", "plain logistic worths groups bootstrap"),
    (Model::Benter, "benter", "logistic worths groups bootstrap"),
    (Model::Reverse, "reverse", "logistic worths groups bootstrap"),
    (Model::Extended, "extended", "worths extended groups"),
    (Model::BenterExtended, "benter-extended", "worths extended groups"),
    (Model::BradleyTerry, "bradley-terry", "pairs logistic worths bootstrap"),
    (Model::Thurstone, "thurstone", "pairs worths bootstrap"),
    (Model::Mallows, "mallows", "mallows groups"),
    (Model::GeneralizedMallows, "generalized-mallows", "mallows groups"),
    (Model::MallowsBradleyTerry, "mallows-bradley-terry", "worths bootstrap"),
    (Model::Stagewise, "stagewise", ""),
    (Model::Triplet, "triplet", "worths bootstrap"),
    (Model::SelectionPreference, "selection-preference", "plain logistic worths groups bootstrap"),
];

#[test]
fn models_keep_their_names() {
    for (model, name, _) in RELEASED {
        assert_eq!((model.name(), name.parse()), (name, Ok(model)));
        assert!(Model::ALL.contains(&model), "{name}");
    }
    assert_eq!(Model::default(), Model::PlackettLuce);
}

#[test]
fn models_keep_their_properties_and_can_only_gain_options() {
    for (model, name, released) in RELEASED {
        for (property, holds) in PROPERTIES {
            let held = released.split(' ').any(|word| word == property);
            if held || !["groups", "bootstrap"].contains(&property) {
                assert_eq!(holds(model), held, "{name}: {property}");
            }
        }
    }
}

#[test]
fn the_shapes_of_triplets_keep_their_names() {
    use TripletForm::*;
    let forms = [One, Two, Three, FourA, FourB, Five, SixA, SixB, SevenA, SevenB];
    for (form, name) in forms.into_iter().zip("1 2 3 4a 4b 5 6a 6b 7a 7b".split(' ')) {
        assert_eq!((form.name(), name.parse()), (name, Ok(form)));
        assert!(TripletForm::ALL.contains(&form), "{name}");
    }
    for (marginal, name) in [(Marginal::Logistic, "logistic"), (Marginal::Normal, "normal")] {
        assert_eq!((marginal.name(), name.parse()), (name, Ok(marginal)));
        assert!(Marginal::ALL.contains(&marginal), "{name}");
    }
    assert_eq!(Triplet::default(), Triplet { form: One, marginal: Marginal::Logistic, psi: None });
}

#[test]
fn a_law_is_sampled_with_any_generator() {
    fn sampler<R: Rng>() -> fn(&Law, &[Vec<ItemId>], &mut R) -> Result<Vec<Ranking>, AnalysisError>
    {
        Law::sample
    }
    let ([a, b], law) = ([0, 1].map(ItemId::new), Law::plackett_luce(vec![-50.0, 50.0]));
    let drawn = sampler()(&law, &[vec![a, b]], &mut StdRng::seed_from_u64(1)).unwrap();
    assert_eq!(drawn[0].items(), [b, a]);
}
