//! Finding the two items of a comparison, and what says who won.

use std::cmp::Reverse;

use super::people::participant;
use super::{Confidence, Guess, Sample};
use crate::Codes;
use crate::Role::{self, First, Loser, Outcome, Second, Ties, Winner};
use crate::form::is_place_word;
use crate::mapping::Mapping;
use crate::outcomes::Outcomes;
use crate::table::Synonyms;
use crate::vocabulary::{LOST, SIDES, TIED, WON, flag, speaks_of_winner, without_verdict};

/// Columns that are compared with each other. Tables of pairs are seldom wider.
const MOST_COLUMNS: usize = 120;
/// In fewer, an item that meets itself suggests chance rather than a check on the judges.
const MANY_ROWS: usize = 100;
/// What headings call an item, the likeliest first.
pub(super) const ITEMS: Synonyms = Synonyms(
    "item name text label title choice stimulus stim option alternative alt candidate product \
     brand object model system player team driver horse athlete runner competitor contestant \
     rider variety treatment condition sample script essay image img video clip word feature \
     attribute issue statement idea id",
);
/// The likeliest first.
const OUTCOMES: Synonyms = Synonyms(
    "winner outcome result ftr choice chosen selected selection preferred preference pref \
     decision verdict vote judgment judgement response answer label pick",
);
/// Of a column that names one of the two, but not for having won.
const NO_VERDICTS: Synonyms = Synonyms(
    "correct target truth gold expected toss server shooter batting predicted favourite favorite",
);
const COUNTS: Synonyms = Synonyms("votes count n");
const SCORES: Synonyms = Synonyms("score scores goals goal points pts runs sets");

pub(super) fn guess(sample: &Sample) -> Option<Guess> {
    let columns: Vec<_> = sample.columns().take(MOST_COLUMNS).collect();
    let by_outcome =
        item_pairs(sample, &columns).into_iter().map(|it| decide(sample, &columns, it));
    let guesses = winner_and_loser(sample, &columns)
        .into_iter()
        .chain(by_outcome)
        .chain(numbered_items(sample, &columns));
    // Of equals, the first.
    guesses.min_by_key(|guess| Reverse(guess.confidence))
}

fn winner_and_loser(sample: &Sample, columns: &[usize]) -> Option<Guess> {
    let speaking = |of_winner| {
        columns
            .iter()
            .copied()
            .filter(move |&it| speaks_of_winner(sample.words(it)) == Some(of_winner))
    };
    let pairs = speaking(true).flat_map(|won| speaking(false).map(move |lost| [won, lost]));
    let stem = |column| without_verdict(sample.words(column));
    let is_of_items = |&pair: &[usize; 2]| {
        stem(pair[0]) == stem(pair[1])
            && sample.could_hold_items(pair)
            && (sample.is_text(pair[0]) || !counts_games(sample, pair))
            && match ITEMS.has_all(&stem(pair[0])) {
                true => {
                    sample.is_small()
                        || sample.are_peers(pair)
                        || (sample.is_text(pair[0]) && sample.never_meet(pair))
                }
                false => sample.is_text(pair[0]) && sample.are_peers(pair),
            }
    };
    let named = pairs
        .filter(is_of_items)
        .min_by_key(|&[won, _]| (!ITEMS.has_all(&stem(won)), !sample.is_text(won)));
    // As in `preferred,other`.
    let by_peer = || {
        let winner = speaking(true).find(|&it| sample.is_text(it))?;
        let is_peer =
            |&it: &usize| it != winner && sample.is_text(it) && sample.are_peers([winner, it]);
        let [loser] = columns.iter().copied().filter(is_peer).collect::<Vec<_>>()[..] else {
            return None;
        };
        let is_other =
            Synonyms("other opponent against over versus vs").has_any(sample.words(loser));
        (is_other && sample.never_meet([winner, loser])).then_some([winner, loser])
    };
    let [winner, loser] = named.or_else(by_peer)?;
    let is_flag = |&it: &usize| sample.cells(it).all(|cell| flag(cell).is_some());
    let mapping = Mapping::default().with(Winner, [winner]).with(Loser, [loser]);
    let mapping = mapping.with(Ties, ties(sample, columns).filter(is_flag));
    Some(Guess { mapping, confidence: Confidence::Clear })
}

/// As a league table's `won` and `lost` do, beside the name of each team or pair.
fn counts_games(sample: &Sample, [won, _]: [usize; 2]) -> bool {
    let could_count = Synonyms("won win wins winners accepted").has_any(sample.words(won));
    could_count && participant(sample).is_none_or(|it| sample.is_unique(it))
}

fn ties(sample: &Sample, columns: &[usize]) -> Option<usize> {
    let says_tie = |words: &[String]| {
        let is_filler = |word: &str| WON.has(word) || Synonyms("is n").has(word);
        TIED.has_any(words) && words.iter().all(|word| TIED.has(word) || is_filler(word))
    };
    columns.iter().copied().find(|&it| says_tie(sample.words(it)))
}

/// Two headings that differ in one word, which names a side. The first side comes first.
struct Twins {
    columns: [usize; 2],
    stem: Vec<String>,
}

fn twins(sample: &Sample, columns: &[usize]) -> Vec<Twins> {
    let differing = |a: usize, b: usize| {
        let (a, b) = (sample.words(a), sample.words(b));
        let mut found = (0..a.len()).filter(|&at| a.len() == b.len() && a[at] != b[at]);
        found.next().filter(|_| found.next().is_none())
    };
    let pair = |a: usize, b: usize| {
        let at = differing(a, b)?;
        let [first, second] = [a, b].map(|it| &sample.words(it)[at]);
        SIDES.iter().find(|[one, other]| one.has(first) && other.has(second))?;
        let is_third = |&it: &usize| {
            it != b
                && differing(a, it) == Some(at)
                && Synonyms("0 1 2 3 c z k third three middle").has(&sample.words(it)[at])
        };
        let stem = [&sample.words(a)[..at], &sample.words(a)[at + 1..]].concat();
        (!columns.iter().any(is_third)).then_some(Twins { columns: [a, b], stem })
    };
    columns.iter().flat_map(|&a| columns.iter().filter_map(move |&b| pair(a, b))).collect()
}

/// Those that may hold the two items, the likeliest first.
fn item_pairs(sample: &Sample, columns: &[usize]) -> Vec<[usize; 2]> {
    let mut twins = twins(sample, columns);
    twins.retain(|Twins { columns, stem }| {
        let is_coordinate = stem.is_empty() && sample.words(columns[0])[0] == "x";
        (sample.is_text(columns[0]) || (ITEMS.has_all(stem) && !is_coordinate))
            && sample.could_hold_items(*columns)
            && (ITEMS.has_all(stem) || sample.are_peers(*columns))
    });
    twins.sort_by_key(|it| (!sample.is_text(it.columns[0]), !ITEMS.has_all(&it.stem)));
    if !twins.is_empty() {
        return twins.into_iter().map(|it| it.columns).take(3).collect();
    }
    let could_be = |&it: &usize| sample.is_text(it) && speaks_of_winner(sample.words(it)).is_none();
    let texts: Vec<_> = columns.iter().copied().filter(could_be).collect();
    let pairs = (0..texts.len())
        .flat_map(|at| texts[at + 1..].iter().map(|&b| [texts[at], b]).collect::<Vec<_>>());
    // Three that draw on the same names are a ranking, or the options of a task.
    let peers: Vec<_> =
        pairs.filter(|&pair| sample.are_peers(pair) && sample.never_meet(pair)).take(2).collect();
    if peers.len() == 1 { peers } else { Vec::new() }
}

/// Numbers under headings such as `field1` are items only if a verdict leaves no doubt.
fn numbered_items(sample: &Sample, columns: &[usize]) -> Option<Guess> {
    let could_be = |it: &Twins| {
        !WON.has_any(&it.stem) && sample.is_numeric(it.columns[0]) && sample.are_peers(it.columns)
    };
    let items = twins(sample, columns)
        .into_iter()
        .find(could_be)
        .filter(|_| sample.rows.len() >= 10)?
        .columns;
    let guess = decide(sample, columns, items);
    let names_items = |column| Outcomes::new(sample.table, items, column, &sample.rows).names_items;
    let is_certain = guess.mapping.one(Role::FirstWins).is_some()
        || guess.mapping.one(Outcome).is_some_and(names_items);
    (is_certain && guess.confidence == Confidence::Clear).then_some(guess)
}

fn decide(sample: &Sample, columns: &[usize], items: [usize; 2]) -> Guess {
    let others: Vec<_> = columns.iter().copied().filter(|it| !items.contains(it)).collect();
    let pair = Mapping::default().with(First, [items[0]]).with(Second, [items[1]]);
    let outcome = outcome(sample, &others, items).map(|(column, confidence)| Guess {
        mapping: pair.clone().with(Outcome, [column]),
        confidence,
    });
    let by_numbers = || {
        let mapping = numbers(sample, &others, items, pair.clone())?;
        Some(Guess { mapping, confidence: Confidence::Clear })
    };
    match outcome {
        Some(guess) if guess.confidence == Confidence::Clear => guess,
        unclear => by_numbers()
            .or(unclear)
            .unwrap_or(Guess { mapping: pair, confidence: Confidence::Partial }),
    }
}

fn outcome(sample: &Sample, others: &[usize], items: [usize; 2]) -> Option<(usize, Confidence)> {
    let are_places = sample.words(items[0]).iter().any(|word| is_place_word(word));
    let twins = twins(sample, others).into_iter().filter(|it| sample.is_numeric(it.columns[0]));
    let paired: Vec<_> = twins.flat_map(|it| it.columns).collect();
    let judge = |column: usize| {
        let words = sample.words(column);
        if NO_VERDICTS.has_any(words) || paired.contains(&column) || TIED.has_any(words) {
            return None;
        }
        let outcomes = Outcomes::new(sample.table, items, column, &sample.rows);
        let heading = (words.iter().filter_map(|word| OUTCOMES.position(word)).min())
            .or(speaks_of_winner(words).map(|_| 1))
            .filter(|_| !Synonyms("time rt id confidence").has_any(words) || outcomes.names_items);
        let shows_it = outcomes.names_items || outcomes.names_both_sides();
        let is_count = || sample.values(column).len() > 3 && sample.is_whole(column);
        let could_be_coded = || {
            sample.is_small()
                || (sample.values(column).len() > 1
                    && sample.are_peers(items)
                    && (sample.never_meet(items) || sample.rows.len() > MANY_ROWS))
        };
        let is_understood = || {
            let is_known = |row| {
                outcomes
                    .named(row)
                    .or(outcomes.meaning(outcomes.cell(row), &Codes::default()))
                    .is_some()
            };
            sample.rows.iter().copied().all(is_known)
        };
        let confidence = match heading {
            Some(_) if shows_it => Confidence::Clear,
            Some(_) if outcomes.has_few_codes() && !is_count() && could_be_coded() => {
                Confidence::Clear
            }
            None if shows_it && !are_places && sample.is_text(items[0]) && is_understood() => {
                Confidence::Probable
            }
            _ => return None,
        };
        Some(((confidence, shows_it, Reverse((words.len() > 1, heading))), column))
    };
    let judged: Vec<_> = others.iter().filter_map(|&column| judge(column)).collect();
    let &(best, column) = judged.iter().rev().max_by_key(|it| it.0)?;
    // Such as the verdicts of two judges, side by side.
    let has_rival = judged.iter().any(|&(rank, other)| rank == best && other != column);
    Some((column, if has_rival { Confidence::Plausible } else { best.0 }))
}

/// Two counts of wins, two scores or two ranks.
fn numbers(sample: &Sample, others: &[usize], items: [usize; 2], pair: Mapping) -> Option<Mapping> {
    let numeric: Vec<_> = others.iter().copied().filter(|&it| sample.is_numeric(it)).collect();
    let mut twins = twins(sample, &numeric);
    twins.extend(by_initials(sample, &numeric, items));
    twins.sort_by_key(|it| it.stem.len());
    let find = |test: &dyn Fn(&[String]) -> bool| {
        twins.iter().find(|it| test(&it.stem)).map(|it| it.columns)
    };
    let only = |known: Synonyms| {
        numeric.iter().copied().find(|&it| matches!(sample.words(it), [word] if known.has(word)))
    };
    let both = |roles: [Role; 2], columns: [usize; 2]| {
        pair.clone().with(roles[0], [columns[0]]).with(roles[1], [columns[1]])
    };

    let is_chance = |stem: &[String]| Synonyms("prob probability pct rate odds").has_any(stem);
    // Beside the score of a match, wins are those of the season.
    let scores = find(&|stem| SCORES.has_any(stem))
        .or_else(|| Some([only(Synonyms("fthg hg"))?, only(Synonyms("ftag ag"))?]));
    if let Some(scores) = scores {
        return Some(both([Role::FirstScore, Role::SecondScore], scores));
    }
    let wins = find(&|stem| (WON.has_any(stem) || COUNTS.has_any(stem)) && !is_chance(stem));
    if let Some(wins) = wins.or_else(|| Some([only(WON)?, only(LOST)?])) {
        return Some(
            both([Role::FirstWins, Role::SecondWins], wins).with(Ties, ties(sample, &numeric)),
        );
    }
    // World rankings stand beside the players too, but are no outcome.
    let ranks = find(&|stem| stem.iter().any(|word| is_place_word(word)))?;
    let is_of_two = |&it: &usize| sample.values(it).iter().all(|rank| ["1", "2"].contains(rank));
    ranks
        .iter()
        .all(is_of_two)
        .then(|| Mapping::default().with(Role::Item, items).with(Role::Rank, ranks))
}

/// Such as `v_goals` and `o_goals`, beside `visitor` and `opponent`.
fn by_initials(sample: &Sample, numeric: &[usize], items: [usize; 2]) -> Option<Twins> {
    let of = |item: usize| {
        let name = sample.words(item).first()?;
        let starts =
            |&it: &usize| matches!(sample.words(it), [start, _] if name.starts_with(start));
        numeric.iter().copied().find(starts)
    };
    let columns = [of(items[0])?, of(items[1])?];
    let stem = sample.words(columns[0])[1..].to_vec();
    (columns[0] != columns[1] && sample.words(columns[1])[1..] == stem)
        .then_some(Twins { columns, stem })
}
