//! A column that says which item of a pair won: by its name, its side, a number or a flag.

use std::collections::HashSet;

use crate::codes::Meaning::{self, First, Second, Skip, Tie};
use crate::quote::excerpt;
use crate::table::{Synonyms, Table, heading_key, is_missing, whole_or_text, words};
use crate::vocabulary::{SIDES, TIED, WON, flag, speaks_of_winner};
use crate::{Choice, Codes, Doubt, name_key};

/// More different cells than this are names, and not codes.
const MOST_CODES: usize = 12;
/// Rows that show whether an outcome is a name or a side.
const SAMPLE: usize = 2000;
const SAME: Synonyms = Synonyms(
    "equal same aboutthesame both bothbad bothgood tiebothbad tie(bothbad) nopreference \
     nodifference = 1/21/2 ½½ 1⁄21⁄2 unentschieden remis empate égalité",
);
/// Words that may stand around a side, as in `Model A is better`.
const FILLERS: Synonyms =
    Synonyms("model player item option team image response answer side arrow is much slightly the");

pub(crate) struct Outcomes<'a> {
    table: &'a Table,
    items: [usize; 2],
    column: usize,
    /// Each item column's words that the other lacks.
    sides: [Vec<String>; 2],
    /// The side that a yes, a 1 or a "win" is about, if the heading tells.
    subject: Option<Meaning>,
    pub names_loser: bool,
    /// The different cells, up to one more than [`MOST_CODES`].
    codes: Vec<&'a str>,
    pub names_items: bool,
    /// A `result` of 1 or 0 is the first item's, as in sirt and in ratings of chess.
    follows_custom: bool,
}

impl<'a> Outcomes<'a> {
    /// `rows` are those to judge it by.
    pub fn new(table: &'a Table, items: [usize; 2], column: usize, rows: &[usize]) -> Self {
        let [first, second] = items.map(|it| words(&table.names[it]));
        let own = |of: &[String], other: &[String]| -> Vec<_> {
            of.iter().filter(|word| !other.contains(word)).cloned().collect()
        };
        let (mut seen, cells) = (HashSet::new(), rows.iter().map(|&row| table.cell(row, column)));
        let filled = cells.filter(|cell| !is_blank(cell)).map(whole_or_text);
        let heading = words(&table.names[column]);
        let mut outcomes = Self {
            table,
            items,
            column,
            sides: [own(&first, &second), own(&second, &first)],
            subject: None,
            names_loser: speaks_of_winner(&heading) == Some(false),
            codes: filled.filter(|cell| seen.insert(*cell)).take(MOST_CODES + 1).collect(),
            names_items: false,
            follows_custom: false,
        };
        let is_bare = matches!(&heading[..], [only] if Synonyms("win won lost loss").has(only));
        let has_halves = outcomes.numbers().any(|it| it == 0.5);
        outcomes.subject = (heading.iter().find_map(|word| outcomes.side(word)))
            .or((is_bare || has_halves).then_some(First));
        let spread: Vec<_> = rows.iter().copied().step_by(rows.len() / SAMPLE + 1).collect();
        outcomes.names_items = outcomes.mostly_names_items(&spread);
        outcomes.follows_custom = heading == ["result"]
            && outcomes.subject.is_none()
            && !outcomes.names_items
            && !outcomes.counts_from_0()
            && outcomes.numbers().any(|it| it == 0.0)
            && outcomes.numbers().all(|it| it == 0.0 || it == 1.0);
        outcomes.subject = outcomes.subject.or(outcomes.follows_custom.then_some(First));
        outcomes
    }

    /// Sides may be spelt as items are, such as `A` or `1`. Then all must be the row's own.
    fn mostly_names_items(&self, rows: &[usize]) -> bool {
        let decided = rows.iter().filter(|&&row| {
            let cell = self.cell(row);
            !is_blank(cell) && (self.named(row).is_some() || !is_tie(cell))
        });
        let (named, all) =
            (decided.clone().filter(|&&row| self.named(row).is_some()).count(), decided.count());
        let could_be_sides = self.codes.len() <= 3
            && self.codes.iter().all(|it| self.worded(it).is_some() || it.parse::<u8>().is_ok());
        named > 0 && if could_be_sides { named == all } else { 2 * named > all }
    }

    pub fn cell(&self, row: usize) -> &'a str {
        whole_or_text(self.table.cell(row, self.column))
    }

    /// The side whose item the row's cell names.
    pub fn named(&self, row: usize) -> Option<Meaning> {
        let (cell, items) = (self.cell(row), self.items.map(|it| self.table.cell(row, it)));
        let exact = items.iter().position(|item| whole_or_text(item) == cell);
        let side = exact.or_else(|| items.iter().position(|it| name_key(it) == name_key(cell)))?;
        Some(self.as_winner([First, Second][side]))
    }

    /// What a cell means that names no item. `None` if it is not understood.
    pub fn meaning(&self, cell: &str, codes: &Codes) -> Option<Meaning> {
        match codes.meaning(cell) {
            Some(meaning @ (First | Second | Tie | Skip)) => Some(meaning),
            _ if is_blank(cell) => Some(Skip),
            _ if is_tie(cell) => Some(Tie),
            _ if self.names_items => None,
            _ => self.worded(cell).or_else(|| self.counted(cell)).map(|it| self.as_winner(it)),
        }
    }

    /// Whether it holds a few codes, and so could be an outcome whatever they mean.
    pub fn has_few_codes(&self) -> bool {
        (1..=MOST_CODES).contains(&self.codes.len())
    }

    /// Whether its words name both sides, whatever its heading says.
    pub fn names_both_sides(&self) -> bool {
        let names = |side| self.codes.iter().any(|it| self.worded(it) == Some(side));
        self.has_few_codes() && names(First) && names(Second)
    }

    /// What it has assumed, unless the codes say.
    pub fn warning(&self, codes: &Codes) -> Option<String> {
        (self.follows_custom && codes.meaning("1").is_none()).then(|| {
            "A result of 1 was read as a win for the first item, and 0 as one for the second. If it is \
             the other way round, use --codes 0=first,1=second."
                .into()
        })
    }

    fn counts_from_0(&self) -> bool {
        self.sides[0].iter().any(|word| word == "0")
    }

    fn as_winner(&self, side: Meaning) -> Meaning {
        if self.names_loser { side.opposite() } else { side }
    }

    fn numbers(&self) -> impl Iterator<Item = f64> {
        self.codes.iter().filter_map(|code| code.replace(',', ".").parse().ok())
    }

    /// By the headings of the item columns, and failing that by custom.
    fn side(&self, word: &str) -> Option<Meaning> {
        let only =
            |is: &dyn Fn(usize) -> bool| (is(0) != is(1)).then(|| [Second, First][is(0) as usize]);
        let heads =
            |side: usize, test: &dyn Fn(&str) -> bool| self.sides[side].iter().any(|it| test(it));
        let is_own =
            |pair: &&[Synonyms; 2]| (0..2).all(|side| pair[side].has_any(&self.sides[side]));
        let is_customary =
            |pair: &&[Synonyms; 2]| ["left", "l", "a", "1", "first one"].contains(&pair[0].0);
        let mut pairs = SIDES.iter().filter(is_own).chain(SIDES.iter().filter(is_customary));
        only(&|side| heads(side, &|it| it == word))
            .or_else(|| only(&|side| word.len() == 1 && heads(side, &|it| it.starts_with(word))))
            .or_else(|| pairs.find_map(|pair| only(&|side| pair[side].has(word))))
    }

    fn worded(&self, cell: &str) -> Option<Meaning> {
        if cell.parse::<f64>().is_ok() {
            return None;
        }
        let is_heading =
            |column: &usize| heading_key(&self.table.names[*column]) == heading_key(cell);
        if let Some(side) = self.items.iter().position(is_heading) {
            return Some([First, Second][side]);
        }
        let has = |code: &str| self.codes.iter().any(|it| it.eq_ignore_ascii_case(code));
        let subject = self.subject.unwrap_or(First);
        match cell.to_lowercase().as_str() {
            "1-0" | "1:0" | ">" => return Some(First),
            "0-1" | "0:1" | "<" => return Some(Second),
            "w" if has("b") => {}
            "w" | "win" | "won" => return Some(subject),
            "l" if has("w") => return Some(subject.opposite()),
            "loss" | "lose" | "lost" => return Some(subject.opposite()),
            "d" if has("w") || has("h") => return Some(Tie),
            "x" if has("1") && has("2") => return Some(Tie),
            _ => {}
        }
        let shared = words(&self.table.names[self.items[0]]);
        let mut words = words(cell);
        words.retain(|word| {
            self.side(word).is_some()
                || !(FILLERS.has(word) || WON.has(word) || shared.contains(word))
        });
        if let [only] = &words[..] { self.side(only) } else { None }
    }

    /// 0 and 1 could count the sides or say whether the first won, so the headings must tell.
    fn counted(&self, cell: &str) -> Option<Meaning> {
        let within = |allowed: &[f64]| self.numbers().all(|it| allowed.contains(&it));
        let number = cell.replace(',', ".").parse::<f64>().ok();
        match self.subject {
            Some(subject) if within(&[0.0, 0.5, 1.0]) => match flag(cell) {
                Some(won) => Some(if won { subject } else { subject.opposite() }),
                None => (number == Some(0.5)).then_some(Tie),
            },
            Some(subject) if within(&[-1.0, 0.0, 1.0]) => {
                Some([subject.opposite(), Tie, subject][(number? + 1.0) as usize])
            }
            None if within(if self.counts_from_0() { &[0.0, 1.0] } else { &[1.0, 2.0] }) => {
                // A column of nothing but 1 could be a flag.
                self.side(cell).filter(|_| number.is_some() && self.codes.len() > 1)
            }
            _ => None,
        }
    }

    /// The question to ask about the cell of this row.
    pub fn doubt(&self, row: usize, codes: &Codes) -> Doubt {
        let (cell, table) = (self.cell(row), self.table);
        let [first, second] = self.items.map(|it| excerpt(whole_or_text(table.cell(row, it))));
        let cause = format!(
            "{} has \"{}\" under \"{}\", for \"{first}\" against \"{second}\". The file does not say what that means.",
            table.place(row),
            excerpt(cell),
            excerpt(&table.names[self.column]),
        );
        let twin = match self.codes[..] {
            [a, b] if self.codes.iter().all(|it| self.meaning(it, codes).is_none()) => {
                Some(if a == cell { b } else { a })
            }
            _ => None,
        };
        let choice = |(meaning, words): (Meaning, String)| {
            let codes = codes.with(cell, meaning);
            let twin = twin.filter(|_| meaning != meaning.opposite());
            let codes = twin.map_or(codes.clone(), |it| codes.with(it, meaning.opposite()));
            Choice::new(&codes.to_string(), &words)
        };
        let meanings = [
            (First, format!("{first} won")),
            (Second, format!("{second} won")),
            (Tie, "a tie".into()),
            (Skip, "no answer, so leave it out".into()),
        ];
        Doubt::codes(cause, meanings.map(choice).into())
    }
}

fn is_blank(cell: &str) -> bool {
    // "None" and "-" may be ties.
    cell.is_empty() || (is_missing(cell) && !Synonyms("none - –").has(&cell.to_lowercase()))
}

fn is_tie(cell: &str) -> bool {
    let key = heading_key(cell);
    TIED.has(&key) || SAME.has(&key)
}
