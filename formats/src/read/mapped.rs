//! A table whose columns have their roles, by its owner's word or by a guess.

use super::pairs::{self, Verdicts};
use super::turned::Turned;
use super::{cell_lists, long_named, shown, wide};
use crate::Role::{self, *};
use crate::error::{Fault, Result};
use crate::form::{Form, Reading};
use crate::mapping::Mapping;
use crate::options::Options;
use crate::table::Table;
use crate::{Dataset, Format};

/// Roles that several columns may have.
const REPEATABLE: [Role; 5] = [Ranking, Item, Rank, Score, Place];

pub(super) fn read(table: Table, mapping: &Mapping, options: &Options) -> Result<Dataset> {
    let count = |role| mapping.all(role).len();
    if let Some(role) = Role::all().find(|&role| count(role) > 1 && !REPEATABLE.contains(&role)) {
        return Err(
            Fault::Roles(format!("Only one column can have the role {}.", role.name())).into()
        );
    }
    table.require(mapping.iter().map(|(_, column)| column))?;
    // Whether it has all the needed roles, and no others than the optional ones.
    let has = |needed: &[Role], optional: &[Role]| {
        let is_allowed =
            |role| [needed, optional, &[Participant, Weight, Ranking]].concat().contains(&role);
        needed.iter().all(|&role| count(role) > 0)
            && mapping.iter().all(|(role, _)| is_allowed(role))
    };
    let one = |role| mapping.one(role).unwrap_or_default();
    let pair = [one(First), one(Second)];
    let is_keyed = count(Item) == 1 && count(Ranking) + count(Participant) > 0;
    let measures = count(Rank) + count(Score);

    if has(&[Winner, Loser], &[Ties]) {
        pairs::read(table, [one(Winner), one(Loser)], Verdicts::FirstWon, mapping, options)
    } else if let Some(role) =
        [Outcome, Winner, Loser].into_iter().find(|&it| has(&[First, Second, it], &[]))
    {
        let verdicts = Verdicts::Outcome {
            column: one(role),
            names_loser: (role != Outcome).then_some(role == Loser),
        };
        pairs::read(table, pair, verdicts, mapping, options)
    } else if has(&[First, Second, FirstScore, SecondScore], &[]) {
        pairs::read(
            table,
            pair,
            Verdicts::Scores([one(FirstScore), one(SecondScore)]),
            mapping,
            options,
        )
    } else if has(&[First, Second, FirstWins, SecondWins], &[Ties]) {
        pairs::read(
            table,
            pair,
            Verdicts::Wins([one(FirstWins), one(SecondWins)]),
            mapping,
            options,
        )
    } else if is_keyed
        && measures <= 1
        && (has(&[Item, Rank], &[Question])
            || has(&[Item, Score], &[Question])
            || has(&[Item, Best], &[Worst, Question]))
    {
        long_named::read(table, mapping, options)
    } else if has(&[Item, Rank], &[]) && count(Item) == 1 && count(Rank) > 1 {
        Turned::of_ranks(one(Item), mapping.all(Rank)).read(&table, options)
    } else if has(&[Best, Worst], &[Item]) || (has(&[Item, Best], &[]) && count(Item) > 1) {
        shown::read_picks(table, mapping, options)
    } else if has(&[Rank], &[]) && count(Rank) > 1 {
        let ranks = wide::ranks(&table, &mapping.all(Rank));
        read_wide(table, &ranks.into(), mapping, options)
    } else if (has(&[Rank], &[Item]) || has(&[Score], &[Item]))
        && measures > 1
        && [0, measures].contains(&count(Item))
    {
        shown::read_numbers(table, mapping, options)
    } else if has(&[Place], &[]) && count(Place) > 1 {
        let places = wide::orderings(&table, &mapping.all(Place), true);
        read_wide(table, &places.into(), mapping, options)
    } else if has(&[List], &[]) {
        cell_lists::read_named(table, mapping, options)
    } else {
        Err(Fault::Roles(missing(mapping).into()).into())
    }
}

fn read_wide(
    table: Table,
    reading: &Reading,
    mapping: &Mapping,
    options: &Options,
) -> Result<Dataset> {
    Form::new(table, Format::Wide).with_roles(mapping).read_as(reading, options)
}

/// What the layout that comes nearest needs.
fn missing(mapping: &Mapping) -> &'static str {
    let any = |roles: &[Role]| roles.iter().any(|&role| mapping.one(role).is_some());
    if any(&[First, Second, Outcome, FirstScore, SecondScore, FirstWins, SecondWins]) {
        "Pairs need a first and a second item, and one way to tell who won: an outcome, two scores, or two counts of wins."
    } else if any(&[Winner, Loser]) {
        "A winner needs a loser, and no other items."
    } else if any(&[Best, Worst]) {
        "Picks need the best, the worst, and an item column for each item shown. In a table with a row for each item, they need the ranking too."
    } else if any(&[Place]) {
        "Places need two or more columns, best first, and no other items or ranks."
    } else if any(&[Item]) {
        "A table with a row for each item needs the item, its rank or score, and the ranking or participant that it belongs to."
    } else if any(&[Rank, Score]) {
        "A table with a row for each ranking needs two or more columns of ranks. One with a row for each item needs the item and the ranking too."
    } else {
        "No column holds the items yet. Name a winner and a loser, or a ranking, an item and a rank, or a rank for each item."
    }
}
