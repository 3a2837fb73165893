//! C-matrices and P-matrices.

use rand::RngExt;
use rankwise_engine::*;

use crate::support::*;

fn largest_gap(one: &[Vec<f64>], other: &[Vec<f64>]) -> f64 {
    one.concat().iter().zip(other.concat()).map(|(a, b)| (a - b).abs()).fold(0.0, f64::max)
}

fn any_weights(items: usize, seed: u64) -> Stagewise {
    let mut rng = rng(seed);
    let mut row = || (0..items).map(|_| rng.random_range(-2.0..2.0_f64).exp()).collect();
    Stagewise::new(&(0..items).map(|_| row()).collect::<Vec<_>>()).unwrap()
}

#[test]
fn the_p_matrix_is_that_of_all_orderings() {
    let weights = any_weights(5, 1);
    let (found, law) = (weights.p_matrix(), Law::Stagewise { items: ids(0..5), weights });
    let mut expected = vec![vec![0.0; 5]; 5];
    for order in orderings(5) {
        let chance = chance(&law, 5, &Ranking::new(order.clone()).unwrap());
        order.iter().enumerate().for_each(|(place, item)| expected[item.index()][place] += chance);
    }
    assert!(largest_gap(&found, &expected) < 1e-12);
}

#[test]
fn a_p_matrix_gives_back_its_c_matrix() {
    for items in [2, 3, 10] {
        let truth = any_weights(items, 2);
        let (found, gap) = Stagewise::matching(&truth.p_matrix()).unwrap();
        let used = |it: &Stagewise| {
            it.c_matrix().iter().map(|row| row[..items - 1].to_vec()).collect::<Vec<_>>()
        };
        assert!(gap < 1e-9 && largest_gap(&used(&found), &used(&truth)) < 1e-6, "{items}: {gap}");
    }
}

/// Equations 4.2 and 4.3 of Xu (2000), whose 0.129 is a misprint for 0.121.
#[test]
fn xus_example_comes_out() {
    let weights = [
        [0.204, 0.155, 0.154, 0.091, 1.0],
        [0.163, 0.396, 0.331, 0.272, 1.0],
        [0.602, 0.408, 0.433, 0.302, 1.0],
        [0.031, 0.033, 0.070, 0.282, 1.0],
        [0.000, 0.006, 0.013, 0.054, 1.0],
    ];
    let found = Stagewise::new(&weights.map(Vec::from)).unwrap().p_matrix();
    let expected =
        [vec![0.602, 0.222, 0.141, 0.028, 0.007], vec![0.031, 0.051, 0.214, 0.584, 0.121]];
    assert!(largest_gap(&found[2..4], &expected) < 0.003, "{found:?}");
}

#[test]
fn counts_and_zeros_are_matched_and_faults_are_placed() {
    let matching =
        |rows: &[[f64; 3]]| Stagewise::matching(&rows.iter().map(Vec::from).collect::<Vec<_>>());
    let (found, gap) =
        matching(&[[70.0, 30.0, 0.0], [30.0, 70.0, 0.0], [0.0, 0.0, 100.0]]).unwrap();
    assert!(gap < 1e-9 && found.p_matrix()[0][2] == 0.0);
    let even = [0.333; 3];
    assert!(matches!(matching(&[even, [0.5; 3], even]), Err(MatrixError::RowSum { row: 1, .. })));
    assert!(matches!(matching(&[[0.5, 0.3, 0.2]; 3]), Err(MatrixError::PlaceSum { place: 0, .. })));
    assert_eq!(
        matching(&[even, even, [1.0, 0.5, -0.5]]),
        Err(MatrixError::Negative { row: 2, place: 2 })
    );
    assert!(matches!(matching(&[even, even]), Err(MatrixError::NotSquare { .. })));
}
