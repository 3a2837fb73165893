//! Finding the key, the item and the rank of a long table under other headings.

use std::collections::HashSet;

use super::groups::Grouper;
use super::pairs::ITEMS;
use super::people::IDENTIFYING;
use super::{Confidence, Guess, Sample};
use crate::Role;
use crate::codes::Meaning;
use crate::form::{counts_places, worded_place};
use crate::mapping::Mapping;
use crate::table::{Synonyms, words};
use crate::vocabulary::{flag, pick};

/// The likeliest first.
const RANKS: Synonyms = Synonyms(
    "rank ranking ranks ranked rang rango platz placement placing finish finishing place \
     preference pref priority position pos order",
);
/// Headings that may also count the trials of an experiment.
const UNSURE_RANKS: Synonyms = Synonyms("position pos order");
const COUNTERS: Synonyms = Synonyms(
    "trial round block wave step time day week month year visit session seq sequence index row \
     id no display displayed presentation presented shown start starting grid serial screen page \
     group batch run rep repetition replicate period question task set level alt alternative",
);
const RESPONSES: Synonyms = Synonyms("response rt correct accuracy rating score answer recalled");
const CHOSEN: Synonyms = Synonyms("chosen choice selected winner picked won");
const QUESTIONS: Synonyms =
    Synonyms("question criterion criteria trait dimension aspect contest office");
/// Columns that are tried in each role.
const MOST_MEASURES: usize = 4;
const MOST_KEYS: usize = 8;

/// What orders the items of a ranking.
#[derive(Clone, Copy)]
enum Measure {
    Rank(usize),
    /// 1, 0 and −1.
    Score(usize),
    /// Flags, or one column of words.
    Picks(usize, Option<usize>),
}

impl Measure {
    fn mapping(self) -> Mapping {
        let mapping = Mapping::default();
        match self {
            Self::Rank(column) => mapping.with(Role::Rank, [column]),
            Self::Score(column) => mapping.with(Role::Score, [column]),
            Self::Picks(best, worst) => mapping.with(Role::Best, [best]).with(Role::Worst, worst),
        }
    }

    /// Whether a group's cells are one ranking.
    fn fits(self, sample: &Sample, rows: &[usize]) -> bool {
        let cells = |column| rows.iter().filter_map(move |&row| sample.cell(row, column));
        let count =
            |column, test: &dyn Fn(&str) -> bool| cells(column).filter(|it| test(it)).count();
        let is_best =
            |cell: &str| flag(cell) == Some(true) || pick(&words(cell)) == Some(Meaning::Best);
        match self {
            Self::Rank(column) => {
                let rank = |cell: &str| cell.parse().ok().or_else(|| worded_place(cell));
                let mut ranks: Vec<f64> =
                    cells(column).filter_map(rank).filter(|&it| it > 0.0).collect();
                ranks.sort_unstable_by(f64::total_cmp);
                let repeats = ranks.windows(2).filter(|pair| pair[0] == pair[1]).count();
                counts_places(&ranks) && 2 * repeats < ranks.len()
            }
            Self::Score(column) => {
                ["1", "-1"].iter().all(|code| count(column, &|it| it == *code) == 1)
            }
            Self::Picks(best, worst) => {
                [best].into_iter().chain(worst).all(|it| count(it, &is_best) == 1)
            }
        }
    }
}

pub(super) fn guess(sample: &Sample) -> Option<Guess> {
    let grouper = Grouper::new(sample.table);
    let guesses = measures(sample).into_iter().filter_map(|it| with_measure(sample, &grouper, it));
    let mut best = None::<Guess>;
    for guess in guesses {
        if guess.confidence == Confidence::Clear {
            return Some(guess);
        }
        best = best.filter(|it| it.confidence >= guess.confidence).or(Some(guess));
    }
    best
}

/// The likeliest first.
fn measures(sample: &Sample) -> Vec<Measure> {
    let all = |column: usize, test: &dyn Fn(&str) -> bool| {
        sample.cells(column).next().is_some() && sample.cells(column).all(test)
    };
    let is_flag = |&column: &usize| all(column, &|cell| flag(cell).is_some());
    let flagging = |meaning| {
        sample.columns().filter(|&it| pick(sample.words(it)) == Some(meaning)).find(is_flag)
    };
    let has_signs = |&it: &usize| {
        all(it, &|cell| ["-1", "0", "1"].contains(&cell)) && sample.values(it).contains("-1")
    };
    let has_pick_words = |&it: &usize| {
        let says =
            |meaning| sample.values(it).iter().any(|cell| pick(&words(cell)) == Some(meaning));
        sample.is_text(it)
            && sample.values(it).len() <= 3
            && says(Meaning::Best)
            && says(Meaning::Worst)
    };
    let could_rank = |&it: &usize| {
        !COUNTERS.has_any(sample.words(it))
            && !sample.words(it).is_empty()
            && sample.cells(it).any(|cell| {
                cell == "1"
                    || (!cell.starts_with(char::is_numeric) || cell.ends_with("st"))
                        && worded_place(cell) == Some(1.0)
            })
            && sample.values(it).len() > 1
    };
    let mut ranks: Vec<_> = sample.columns().filter(|it| !is_flag(it)).filter(could_rank).collect();
    // Without a telling heading, a key comes before what it is the key of.
    ranks.sort_by_key(|&it| rank_word(sample, it).unwrap_or(usize::MAX - it));
    let chosen = sample.columns().filter(|&it| CHOSEN.has_any(sample.words(it))).find(is_flag);

    let mut measures = Vec::new();
    measures
        .extend(flagging(Meaning::Best).map(|best| Measure::Picks(best, flagging(Meaning::Worst))));
    measures.extend(sample.columns().find(has_signs).map(Measure::Score));
    measures.extend(sample.columns().find(has_pick_words).map(|it| Measure::Picks(it, None)));
    let named = ranks.partition_point(|&it| rank_word(sample, it).is_some());
    measures.extend(ranks[..named].iter().copied().map(Measure::Rank));
    measures.extend(chosen.map(|column| Measure::Picks(column, None)));
    measures.extend(ranks[named..].iter().copied().map(Measure::Rank));
    measures.truncate(MOST_MEASURES);
    measures
}

fn rank_word(sample: &Sample, column: usize) -> Option<usize> {
    sample.words(column).iter().filter_map(|word| RANKS.position(word)).min()
}

fn with_measure(sample: &Sample, grouper: &Grouper, measure: Measure) -> Option<Guess> {
    let mapping = measure.mapping();
    let others: Vec<_> = sample.columns().filter(|&it| !mapping.uses(it)).collect();
    let (key, groups, item) = keys(sample, &others).into_iter().find_map(|key| {
        let groups = grouper.groups(&key, |rows| could_be_part(sample, measure, rows))?;
        let fitting = groups.iter().filter(|rows| measure.fits(sample, rows)).count();
        let several = groups.iter().filter(|rows| rows.len() > 1).count();
        let holds =
            groups.len() > 1 && 10 * fitting >= 8 * groups.len() && 2 * several > groups.len();
        let item = holds.then(|| item(sample, &others, &key, &groups))??;
        Some((key, groups, item))
    })?;
    let varies = |&column: &usize| {
        let differs = |rows: &Vec<usize>| {
            rows.iter().any(|&row| sample.cell(row, column) != sample.cell(rows[0], column))
        };
        column != item && !sample.words(column).is_empty() && groups.iter().any(differs)
    };
    let varying: Vec<_> = others.iter().copied().filter(varies).collect();
    let confidence = match measure {
        Measure::Rank(rank) => confidence(sample, [rank, item], &varying, &groups)?,
        _ => Confidence::Clear,
    };
    let is_question = |&it: &usize| {
        QUESTIONS.has_any(sample.words(it))
            && sample.values(it).iter().any(|cell| !cell.contains(char::is_numeric))
    };
    let question =
        others.iter().copied().filter(|it| *it != item && !varying.contains(it)).find(is_question);
    let key = key.into_iter().filter(|&it| Some(it) != question);
    let mapping = Mapping::default().with(Role::Ranking, key).with(Role::Item, [item]);
    let mapping = measure.mapping().iter().fold(mapping, |all, (role, it)| all.with(role, [it]));
    Some(Guess { mapping: mapping.with(Role::Question, question), confidence })
}

/// Whether these rows could all be of one ranking, which has one best.
fn could_be_part(sample: &Sample, measure: Measure, rows: &[usize]) -> bool {
    let (Measure::Rank(column) | Measure::Score(column) | Measure::Picks(column, _)) = measure;
    let cells = rows.iter().filter_map(|&row| sample.cell(row, column));
    match measure {
        Measure::Rank(_) => {
            let ranks = cells.filter(|cell| *cell != "0");
            2 * ranks.clone().collect::<HashSet<_>>().len() > ranks.count() || rows.len() <= 2
        }
        _ => cells.filter(|cell| flag(cell) == Some(true)).count() <= 1,
    }
}

/// Single columns, then pairs, then triples.
fn keys(sample: &Sample, others: &[usize]) -> Vec<Vec<usize>> {
    let could_be = |&it: &usize| {
        20 * sample.cells(it).count() >= 19 * sample.rows.len()
            && sample.values(it).len() > 1
            && !sample.words(it).is_empty()
            && !sample.cells(it).any(|cell| cell.parse().is_ok_and(|it: f64| it.fract() > 0.0))
    };
    let columns: Vec<_> = others.iter().copied().filter(could_be).take(MOST_KEYS).collect();
    let subset = |bits: u32| {
        (0..columns.len()).filter(|at| bits >> at & 1 == 1).map(|at| columns[at]).collect()
    };
    let mut choices: Vec<u32> =
        (1u32..1 << columns.len()).filter(|it| it.count_ones() <= 3).collect();
    choices.sort_by_key(|bits| bits.count_ones());
    let mut keys: Vec<Vec<usize>> = choices.into_iter().map(subset).collect();
    // In a balanced design, each item has every rank once too.
    let names_items = |&it: &usize| match sample.words(it) {
        [only] => ITEMS.has(only) && !IDENTIFYING.has(only),
        _ => false,
    };
    keys.sort_by_key(|key| key.iter().any(names_items));
    keys
}

/// One that differs within a ranking, and comes again in others.
fn item(sample: &Sample, others: &[usize], key: &[usize], groups: &[Vec<usize>]) -> Option<usize> {
    let fits = |&column: &usize| {
        let names = |rows: &[usize]| -> Vec<_> {
            rows.iter().filter_map(|&row| sample.cell(row, column)).collect()
        };
        let distinct = |names: &[&str]| names.iter().collect::<HashSet<_>>().len();
        let apart =
            groups.iter().map(|rows| names(rows)).filter(|it| distinct(it) == it.len()).count();
        let all = names(&groups.concat());
        // Ballots repeat a mark such as "undervote".
        let is_ballot = || all.iter().any(|name| crate::form::is_ballot_mark(name));
        !key.contains(&column)
            && (sample.is_text(column)
                || (sample.is_whole(column) && ITEMS.has_any(sample.words(column))))
            && (10 * apart >= 9 * groups.len() || is_ballot())
            && (distinct(&all) < all.len()
                || ITEMS.has_any(sample.words(column)) && sample.table.rows().len() > all.len())
            && 2 * all.len() > groups.len()
    };
    let heading =
        |column| sample.words(column).iter().filter_map(|word| ITEMS.position(word)).min();
    let likeliness = |&it: &usize| (!sample.is_text(it), heading(it).is_none(), heading(it));
    others.iter().copied().filter(fits).min_by_key(likeliness)
}

/// The trials of an experiment are numbered just as ranks are, so the headings have to tell.
fn confidence(
    sample: &Sample,
    [rank, item]: [usize; 2],
    varying: &[usize],
    groups: &[Vec<usize>],
) -> Option<Confidence> {
    let heading = sample.words(rank);
    let has_responses = varying.iter().any(|&it| RESPONSES.has_any(sample.words(it)));
    let pairs =
        groups.iter().flatten().map(|&row| (sample.cell(row, item), sample.cell(row, rank)));
    let items: HashSet<_> = pairs.clone().map(|(item, _)| item).collect();
    let items_move = pairs.collect::<HashSet<_>>().len() > items.len();
    let is_sorted = |rows: &Vec<usize>| {
        rows.iter().filter_map(|&row| sample.cell(row, rank)?.parse::<u32>().ok()).is_sorted()
    };
    let is_sure = heading.iter().any(|word| RANKS.has(word) && !UNSURE_RANKS.has(word));
    match RANKS.has_any(heading) {
        true if is_sure => Some(Confidence::Clear),
        _ if !items_move || has_responses => None,
        true => Some(Confidence::Clear),
        false if !varying.is_empty() || groups.len() < 3 => None,
        false if groups.iter().all(is_sorted) => Some(Confidence::Plausible),
        false => {
            let is_strict = |rows: &Vec<usize>| {
                rows.iter().map(|&row| sample.cell(row, rank)).collect::<HashSet<_>>().len()
                    == rows.len()
            };
            groups.iter().all(is_strict).then_some(Confidence::Probable)
        }
    }
}
