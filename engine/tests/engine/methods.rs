//! Methods I to III: worked rounds, bursts and replay.

use std::collections::BTreeSet;

use rand::RngExt;
use rand::seq::SliceRandom;
use rankwise_engine::*;

use crate::support::*;

const METHODS: [Strategy; 3] = [Strategy::Method1, Strategy::Method2, Strategy::Method3];

/// Records the first round of Figure 4.6 in Vanichbuncha (2017), and hands out the second.
fn second_round_of_the_paper(strategy: Strategy) -> Vec<BTreeSet<ItemId>> {
    let mut study = study(16, 4, strategy);
    for (index, text) in (0..).zip(["ABCD", "EFGH", "IJKL", "MNOP"]) {
        study.record(&ranking(text), Some(Slot { chain: 0, round: 0, index })).unwrap();
    }
    burst(&mut study, 4).iter().map(|task| set(&task.items)).collect()
}

#[test]
fn method_1_gathers_the_items_of_each_place() {
    let expected = ["AEIM", "BFJN", "CGKO", "DHLP"].map(|text| set(ranking(text).items()));
    assert_eq!(second_round_of_the_paper(Strategy::Method1), expected);
    assert_eq!(second_round_of_the_paper(Strategy::Method2), expected);
}

#[test]
fn method_3_joins_each_top_half_to_another_rankings_bottom_half() {
    let halves = |subset: &BTreeSet<ItemId>| {
        let from = |places: [usize; 2]| {
            (0..4)
                .find(|ranker| places.iter().all(|p| subset.contains(&ItemId::new(4 * ranker + p))))
        };
        (from([0, 1]).unwrap(), from([2, 3]).unwrap())
    };
    let joins: BTreeSet<_> =
        second_round_of_the_paper(Strategy::Method3).iter().map(halves).collect();
    assert_eq!(joins.iter().map(|join| join.0).collect::<Vec<_>>(), [0, 1, 2, 3]);
    // Two steps on and two steps back are the same among four rankings.
    assert!(joins.iter().all(|&(top, bottom)| top != bottom && joins.contains(&(bottom, top))));
}

#[test]
fn method_3_mixes_all_items_before_the_next_partition() {
    let mut study = study(16, 4, Strategy::Method3);
    run(&mut study, &[0.0; 16], 40, &mut rng(1));
    assert_eq!(fit_with(study.rankings(), Prior::None).unwrap().parameters(), 15);
}

#[test]
fn every_round_of_method_1_shows_every_item() {
    for (items, size) in [(16, 4), (10, 4), (7, 2), (9, 5)] {
        let round_size = usize::div_ceil(items, size);
        let mut study = study(items, size, Strategy::Method1);
        let tasks = run(&mut study, &vec![0.0; items], 25 * round_size, &mut rng(2));
        for (round, tasks) in (0..).zip(tasks.chunks(round_size)) {
            assert!(tasks.iter().all(|(task, _)| task.slot.unwrap().round == round));
            let shown: Vec<_> = tasks.iter().flat_map(|(task, _)| task.items.clone()).collect();
            assert_eq!(set(&shown).len(), items);
        }
    }
}

#[test]
fn every_tenth_round_forgets_the_answers() {
    let subsets = |seed| {
        let tasks = run(&mut study(16, 4, Strategy::Method1), &[0.0; 16], 48, &mut rng(seed));
        tasks.iter().map(|(task, _)| set(&task.items)).collect::<Vec<_>>()
    };
    let (one, other) = (subsets(1), subsets(2));
    let rounds = one.chunks(4).zip(other.chunks(4)).enumerate();
    let alike: Vec<_> = rounds.filter(|(_, (a, b))| a == b).map(|(round, _)| round).collect();
    assert_eq!(alike, [0, 10]);
}

#[test]
fn method_2_turns_random_after_forty_rounds_in_a_queue_or_a_burst() {
    let queue = run(&mut study(100, 10, Strategy::Method2), &[0.0; 100], 420, &mut rng(3));
    let queue = queue.into_iter().map(|(task, _)| task).collect();
    for tasks in [queue, burst(&mut study(100, 10, Strategy::Method2), 1000)] {
        let (early, late) = tasks.split_at(400);
        assert!(early.iter().all(|task| task.strategy == Strategy::Method2 && task.slot.is_some()));
        assert!(late.iter().all(|task| task.strategy == Strategy::Random && task.slot.is_none()));
    }
}

#[test]
fn a_burst_starts_chains_and_an_abandoned_subset_is_reissued_first() {
    for strategy in METHODS {
        let mut rng = rng(4);
        let mut study = study(100, 10, strategy);
        let mut tasks = burst(&mut study, 300);
        let slots: BTreeSet<_> = tasks.iter().map(|task| task.slot.unwrap()).collect();
        assert_eq!((slots.len(), slots.last().unwrap().chain), (300, 29));

        let abandoned = tasks.remove(123);
        tasks.iter().for_each(|task| _ = answer(&mut study, task, &[0.0; 100], &mut rng));
        study.release(&abandoned);
        let again = study.choose(&[], 9);
        assert_eq!((again.slot, set(&again.items)), (abandoned.slot, set(&abandoned.items)));
        assert_eq!(study.choose(&[], 10).slot.unwrap().round, 1);
    }
}

#[test]
fn a_replay_in_any_order_rebuilds_the_same_study() {
    for (seed, strategy) in (0..).zip(METHODS.repeat(5)) {
        let mut rng = rng(seed);
        let mut live = study(14, 4, strategy);
        let (mut out, mut expired, mut answers) = (Vec::new(), Vec::new(), Vec::new());
        for _ in 0..120 {
            out.push(live.choose(&[], rng.random()));
            while out.len() > rng.random_range(0..6) {
                let task = out.swap_remove(rng.random_range(0..out.len()));
                if rng.random_bool(0.2) {
                    live.release(&task);
                    expired.push(task);
                } else {
                    answers.push((answer(&mut live, &task, &[0.0; 14], &mut rng), task.slot));
                }
            }
            if let Some(late) = expired.pop_if(|_| rng.random_bool(0.1)) {
                let ranking = Ranking::new(late.items).unwrap();
                live.record(&ranking, late.slot).unwrap();
                answers.push((ranking, late.slot));
            }
        }

        let mut rebuilt = study(14, 4, strategy);
        out.iter().for_each(|task| rebuilt.hold(task));
        answers.shuffle(&mut rng);
        answers.iter().for_each(|(ranking, slot)| rebuilt.record(ranking, *slot).unwrap());
        assert_eq!(burst(&mut rebuilt, 30), burst(&mut live, 30), "{strategy}, seed {seed}");
    }
}

#[test]
fn a_missing_answer_is_asked_again_and_later_rounds_are_kept() {
    let mut rng = rng(5);
    let tasks = run(&mut study(9, 3, Strategy::Method1), &[0.0; 9], 9, &mut rng);
    let mut study = study(9, 3, Strategy::Method1);
    tasks[1..].iter().for_each(|(task, ranking)| study.record(ranking, task.slot).unwrap());
    let next = run(&mut study, &[0.0; 9], 2, &mut rng);
    assert_eq!(next[0].0.slot, tasks[0].0.slot);
    assert_eq!(next[1].0.slot, Some(Slot { chain: 0, round: 3, index: 0 }));
}
