//! A row for each comparison of two items, or for all the comparisons of one pair.

use std::collections::HashMap;

use crate::codes::Meaning::{self, First, Second, Skip, Tie};
use crate::collector::Collector;
use crate::error::Result;
use crate::form::answer_rows;
use crate::mapping::Mapping;
use crate::options::Options;
use crate::outcomes::Outcomes;
use crate::table::{Table, whole_or_text};
use crate::vocabulary::flag;
use crate::{Cells, Dataset, Format, Role};

const ITEMS: [&str; 2] = ["item", "player"];
const WINS: [&str; 2] = ["win", "wins"];
const TIES: [&str; 4] = ["ties", "tie", "draws", "draw"];

/// What says who won.
pub(super) enum Verdicts {
    FirstWon,
    /// `names_loser` overrules what the heading suggests.
    Outcome {
        column: usize,
        names_loser: Option<bool>,
    },
    Scores([usize; 2]),
    Wins([usize; 2]),
}

/// The columns `STEM1` and `STEM2`.
fn numbered(table: &Table, stems: [&str; 2]) -> Option<[usize; 2]> {
    stems
        .iter()
        .find_map(|stem| Some([table.find(&format!("{stem}1"))?, table.find(&format!("{stem}2"))?]))
}

pub(super) fn recognises_counts(table: &Table) -> bool {
    numbered(table, ITEMS).and(numbered(table, WINS)).is_some()
}

pub(super) fn read_counts(table: Table, options: &Options) -> Result<Dataset> {
    let [items, wins] = [ITEMS, WINS].map(|stems| numbered(&table, stems).unwrap_or_default());
    let mapping = Mapping::default().with(Role::First, [items[0]]).with(Role::Second, [items[1]]);
    let mapping = mapping.with(Role::FirstWins, [wins[0]]).with(Role::SecondWins, [wins[1]]);
    let mapping = mapping.with(Role::Ties, TIES.iter().find_map(|name| table.find(name)));
    table.require(mapping.iter().map(|(_, column)| column))?;
    read(table, items, Verdicts::Wins(wins), &mapping, options)
}

pub(super) fn read(
    mut table: Table,
    items: [usize; 2],
    verdicts: Verdicts,
    mapping: &Mapping,
    options: &Options,
) -> Result<Dataset> {
    let are_counts = matches!(verdicts, Verdicts::Wins(_));
    let mut collector =
        Collector::new(if are_counts { Format::Pairs } else { Format::Comparisons }, Cells::Ranks);
    let (ties, weight) = (mapping.one(Role::Ties), mapping.one(Role::Weight));
    let mut judge = Judge::new(&table, items, verdicts, ties, options);
    collector.warnings.extend(judge.outcomes.as_ref().and_then(|it| it.warning(&options.codes)));
    let answers = answer_rows(&table);
    // All Our Ideas keeps the votes that it does not count.
    let valid = table.find("valid").filter(|&it| !mapping.uses(it));
    for row in table.rows() {
        let (place, names) = (table.place(row), items.map(|it| whole_or_text(table.cell(row, it))));
        if !answers.contains(&row) && names.contains(&"") {
            collector.drop_answer(place, "a row of totals or means");
            continue;
        } else if are_counts {
            items.iter().try_for_each(|&column| table.filled(row, column).map(drop))?;
        } else if names.iter().any(|name| ["", "NA"].contains(name)) {
            collector.drop_answer(place, "an item is missing");
            continue;
        }
        if valid.is_some_and(|column| flag(table.cell(row, column)) == Some(false)) {
            collector.drop_answer(place, "marked as not valid");
            continue;
        }
        let Some(counts) = judge.counts(row)? else {
            collector.drop_answer(place, "no outcome");
            continue;
        };
        let people = weight.map_or(Ok(1.0), |column| table.weight(row, column))?;
        let (first, second) =
            (collector.names.id(names[0], place)?, collector.names.id(names[1], place)?);
        for (count, ranks) in counts.into_iter().zip([[1.0, 2.0], [2.0, 1.0], [1.0, 1.0]]) {
            if count > 0.0 {
                let entries = [(first, Some(ranks[0])), (second, Some(ranks[1]))];
                collector.add(place, row, &entries, count * people)?;
            }
        }
    }
    collector.carry_beside(&mut table, mapping);
    collector.finish(options)
}

struct Judge<'a> {
    table: &'a Table,
    verdicts: Verdicts,
    ties: Option<usize>,
    options: &'a Options,
    outcomes: Option<Outcomes<'a>>,
    known: HashMap<&'a str, Meaning>,
}

impl<'a> Judge<'a> {
    fn new(
        table: &'a Table,
        items: [usize; 2],
        verdicts: Verdicts,
        ties: Option<usize>,
        options: &'a Options,
    ) -> Self {
        let outcomes = match verdicts {
            Verdicts::Outcome { column, names_loser } => {
                let rows: Vec<_> = answer_rows(table).collect();
                let mut outcomes = Outcomes::new(table, items, column, &rows);
                outcomes.names_loser = names_loser.unwrap_or(outcomes.names_loser);
                Some(outcomes)
            }
            _ => None,
        };
        Self { table, verdicts, ties, options, outcomes, known: HashMap::new() }
    }

    /// How often the first won, the second won, and they tied. `None` if the row does not say.
    fn counts(&mut self, row: usize) -> Result<Option<[f64; 3]>> {
        let table = self.table;
        let meaning = match self.verdicts {
            Verdicts::Wins([first, second]) => {
                let ties = self.ties.map_or(Ok(0.0), |column| table.weight(row, column));
                return Ok(Some([table.weight(row, first)?, table.weight(row, second)?, ties?]));
            }
            Verdicts::FirstWon => match self.ties.filter(|&it| !table.cell(row, it).is_empty()) {
                Some(column) => {
                    let is_tie = flag(table.cell(row, column));
                    if is_tie.ok_or_else(|| table.bad_cell(row, column, "1 or 0"))? {
                        Tie
                    } else {
                        First
                    }
                }
                None => First,
            },
            Verdicts::Scores([first, second]) => {
                match table.number_or_blank(row, first)?.zip(table.number_or_blank(row, second)?) {
                    Some((first, second)) if first == second => Tie,
                    Some((first, second)) => {
                        if first > second {
                            First
                        } else {
                            Second
                        }
                    }
                    None => Skip,
                }
            }
            Verdicts::Outcome { .. } => self.outcome(row)?,
        };
        Ok((meaning != Skip).then(|| [First, Second, Tie].map(|it| f64::from(it == meaning))))
    }

    fn outcome(&mut self, row: usize) -> Result<Meaning> {
        let Some(outcomes) = &self.outcomes else { return Ok(Skip) };
        let (cell, codes) = (outcomes.cell(row), &self.options.codes);
        let named = || outcomes.names_items.then(|| outcomes.named(row)).flatten();
        if let Some(meaning) = named().or_else(|| self.known.get(cell).copied()) {
            return Ok(meaning);
        }
        let meaning = outcomes.meaning(cell, codes).ok_or_else(|| outcomes.doubt(row, codes))?;
        self.known.insert(cell, meaning);
        Ok(meaning)
    }
}
