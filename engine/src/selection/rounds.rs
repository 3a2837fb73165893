//! The subsets of one round of Methods I to III, for any number of items and subset size.

use rand::seq::SliceRandom;
use rand::{Rng, RngExt, SeedableRng, rngs::StdRng};

use crate::{Design, Strategy};

/// The paper's r: every so many rounds, the items are partitioned at random again.
const ROUNDS_PER_PARTITION: u32 = 10;

/// The subsets of a round, given the rankings of the round before (none for the first).
pub(super) fn subsets(
    design: &Design,
    chain: u32,
    round: u32,
    last: &[&[usize]],
) -> Vec<Vec<usize>> {
    let mut seed = [0; 32];
    seed[..8].copy_from_slice(&design.seed.to_le_bytes());
    seed[8..12].copy_from_slice(&chain.to_le_bytes());
    seed[12..16].copy_from_slice(&round.to_le_bytes());
    let mut rng = StdRng::from_seed(seed);
    if round.is_multiple_of(ROUNDS_PER_PARTITION) {
        let mut items: Vec<_> = (0..design.items).collect();
        items.shuffle(&mut rng);
        cut(&items, design.subset_size)
    } else if design.strategy == Strategy::Method3 {
        cross_halves(design, last, &mut rng)
    } else {
        group_by_place(design, last)
    }
}

/// Consecutive subsets. Where the last would be short, it overlaps the one before.
fn cut(items: &[usize], size: usize) -> Vec<Vec<usize>> {
    let starts = (0..items.len()).step_by(size).map(|start| start.min(items.len() - size));
    starts.map(|start| items[start..][..size].to_vec()).collect()
}

/// Method I: lines up all who came first, then all who came second, and so on, and cuts the line.
fn group_by_place(design: &Design, last: &[&[usize]]) -> Vec<Vec<usize>> {
    let by_place =
        (0..design.subset_size).flat_map(|place| last.iter().map(move |ranking| ranking[place]));
    // An overlap repeats items, and a late second answer to a slot can leave some out.
    let mut lined_up = vec![false; design.items];
    let line: Vec<_> = by_place
        .chain(0..design.items)
        .filter(|&item| !std::mem::replace(&mut lined_up[item], true))
        .collect();
    cut(&line, design.subset_size)
}

/// Method III: the top half of ranking j with the rest of ranking j + 2.
fn cross_halves(design: &Design, last: &[&[usize]], rng: &mut impl Rng) -> Vec<Vec<usize>> {
    // In the printed order, odd and even rankings never meet when there is an even number.
    let mut last = last.to_vec();
    last.shuffle(rng);
    // Among two rankings, j + 2 would be j itself.
    let shift = if last.len() > 2 { 2 } else { 1 };
    let half = design.subset_size.div_ceil(2);
    let join = |j: usize| {
        let mut subset = last[j][..half].to_vec();
        for &item in &last[(j + shift) % last.len()][half..] {
            let mut item = item;
            // Where subsets overlap, both halves can hold the same item.
            while subset.contains(&item) {
                item = rng.random_range(0..design.items);
            }
            subset.push(item);
        }
        subset
    };
    (0..last.len()).map(join).collect()
}
