//! Questions whose cells hold items, best first.

use std::collections::{HashMap, HashSet};

use rankwise_engine::ItemId;

use super::{Form, Likeness, Omitted, evidence};
use crate::collector::Entry;
use crate::error::{Fault, Result};
use crate::options::Options;
use crate::padding::is_padding;
use crate::quote::excerpt;
use crate::table::{Table, is_missing, whole_or_text};
use crate::{Doubt, Unlisted, name_key};

/// Answers by which a question is judged, and the items of each that are looked at.
const SAMPLE: usize = 2000;
const SAMPLED_ITEMS: usize = 40;
/// How ClimMob writes that a trait has no best or no worst.
const NO_VERDICT: [&str; 5] = ["tie", "tied", "not observed", "98", "99"];

const BALLOT_MARKS: [&str; 9] = [
    "undervote",
    "overvote",
    "under vote",
    "over vote",
    "skipped",
    "skip",
    "blank",
    "(blank)",
    "no selection",
];
/// Joins the items of a list that a reader has made into one cell. No name holds it.
pub(crate) const NEXT: char = '\u{1f}';
/// Starts an item of such a list that shares the place of the one before.
pub(crate) const TIED_WITH_LAST: char = '\u{1e}';

/// What a ballot has in a place that names nobody, or more than one.
pub(crate) fn is_ballot_mark(cell: &str) -> bool {
    let cell = cell.trim_start_matches('$');
    BALLOT_MARKS.iter().any(|mark| mark.eq_ignore_ascii_case(cell))
}

pub(crate) struct Lists {
    source: Source,
    omitted: Omitted,
    are_ballots: bool,
    ceiling: Likeness,
}

enum Source {
    /// A column for each place. `is_filler` tells a cell that only pads a short list.
    Places {
        columns: Vec<usize>,
        is_filler: fn(&str) -> bool,
    },
    Cell {
        column: usize,
        separator: char,
    },
    /// Three columns of items, and two with the letters of the best and the worst.
    BestAndWorst {
        items: [usize; 3],
        ends: [usize; 2],
    },
}

impl Lists {
    fn new(source: Source, omitted: Omitted) -> Self {
        Self { source, omitted, are_ballots: false, ceiling: Likeness::Clear }
    }

    pub fn places(columns: Vec<usize>, omitted: Omitted) -> Self {
        Self::new(
            Source::Places { columns, is_filler: |cell| cell.is_empty() || cell == "NA" },
            omitted,
        )
    }

    /// Columns that are places only if the user says so.
    pub fn unnumbered_places(columns: Vec<usize>, omitted: Omitted) -> Self {
        Self { ceiling: Likeness::OnRequest, ..Self::places(columns, omitted) }
    }

    /// Short lists may end in zeros, unless a 0 somewhere stands above an item, and so is one.
    pub fn padded_places(table: &Table, columns: Vec<usize>, omitted: Omitted) -> Self {
        let is_filler: fn(&str) -> bool = |cell| {
            cell.is_empty() || cell == "0" || cell.eq_ignore_ascii_case("nan") || cell == "NA"
        };
        let zero_is_an_item = columns.windows(2).any(|pair| {
            table
                .rows()
                .any(|row| table.cell(row, pair[0]) == "0" && !is_filler(table.cell(row, pair[1])))
        });
        if zero_is_an_item {
            Self::places(columns, omitted)
        } else {
            Self::new(Source::Places { columns, is_filler }, omitted)
        }
    }

    pub fn in_cell(column: usize, separator: char, omitted: Omitted) -> Self {
        Self::new(Source::Cell { column, separator }, omitted)
    }

    pub fn best_and_worst(items: [usize; 3], ends: [usize; 2]) -> Self {
        Self::new(Source::BestAndWorst { items, ends }, Omitted::Known(Unlisted::NotShown))
    }

    /// Marks such as `undervote` are passed over, and a repeated name counts at its first place.
    pub fn for_ballots(self, are_ballots: bool) -> Self {
        Self { are_ballots, ..self }
    }

    /// Whether its columns could be places. `is_worded` says that their headings call them so.
    pub fn could_be_places(&self, table: &Table, rows: &[usize], is_worded: bool) -> bool {
        let Source::Places { columns, is_filler } = &self.source else { return false };
        let cell = |row, column| {
            Some(whole_or_text(table.cell(row, column)))
                .filter(|it| !is_filler(it) && !is_ballot_mark(it))
        };
        let cells =
            rows.iter().map(|&row| columns.iter().map(|&it| cell(row, it)).collect::<Vec<_>>());
        let lists: Vec<_> =
            cells.filter(|list| list.iter().any(Option::is_some)).take(SAMPLE / 4).collect();
        let are_names = lists.iter().flatten().flatten().any(|it| it.contains(char::is_alphabetic));
        let orders = lists.iter().any(|list| list.iter().flatten().count() > 1);
        (orders || is_worded) && evidence::holds_orderings(&lists, is_worded, are_names)
    }

    pub(super) fn is_in_one_cell(&self) -> bool {
        matches!(self.source, Source::Cell { .. })
    }

    pub(super) fn columns(&self) -> Vec<usize> {
        match &self.source {
            Source::Places { columns, .. } => columns.clone(),
            Source::Cell { column, .. } => vec![*column],
            Source::BestAndWorst { items, ends } => [&items[..], ends].concat(),
        }
    }

    /// The items of a row, best first, or the reason for dropping it.
    fn list<'t>(&self, table: &'t Table, row: usize) -> Result<Result<Vec<&'t str>, &'static str>> {
        let mut list = self.cells(table, row)?;
        if let (Ok(names), true) = (&mut list, self.are_ballots) {
            let mut seen = HashSet::new();
            names.retain(|name| !is_ballot_mark(name) && seen.insert(untied(name)));
        }
        Ok(list)
    }

    fn cells<'t>(
        &self,
        table: &'t Table,
        row: usize,
    ) -> Result<Result<Vec<&'t str>, &'static str>> {
        Ok(Ok(match self.source {
            Source::Places { ref columns, is_filler } => columns
                .iter()
                .map(|&it| table.cell(row, it))
                .filter(|cell| !is_filler(cell))
                .map(whole_or_text)
                .collect(),
            Source::Cell { column, .. } if table.cell(row, column) == "NA" => Vec::new(),
            Source::Cell { column, separator } => {
                let parts = table
                    .cell(row, column)
                    .split(|c: char| c == separator || (separator == ' ' && c.is_whitespace()));
                parts
                    .map(|part| part.trim_matches(is_padding))
                    .filter(|part| !untied(part).is_empty())
                    .collect()
            }
            Source::BestAndWorst { items, ends } => {
                let items = items.map(|column| table.cell(row, column));
                match (letter(table, row, ends[0], items)?, letter(table, row, ends[1], items)?) {
                    _ if items.iter().any(|item| item.is_empty() || *item == "NA") => {
                        return Ok(Err("an item is missing"));
                    }
                    (Some(best), Some(worst)) if best == worst => {
                        return Ok(Err("the best is also the worst"));
                    }
                    (Some(best), Some(worst)) => {
                        vec![items[best], items[3 - best - worst], items[worst]]
                    }
                    _ => return Ok(Err("no best or no worst")),
                }
            }
        }))
    }

    pub(super) fn likeness(&self, table: &Table, rows: &[usize]) -> Likeness {
        let answered = rows
            .iter()
            .filter_map(|&row| self.list(table, row).ok()?.ok())
            .filter(|list| !list.is_empty());
        let lists: Vec<Vec<_>> =
            answered.take(SAMPLE).map(|it| it.into_iter().map(untied).collect()).collect();
        let mostly = |count: usize, of: usize| 2 * count > of;
        let several = lists.iter().filter(|list| list.len() > 1);
        let distinct =
            several.clone().filter(|list| list.iter().collect::<HashSet<_>>().len() == list.len());
        let repeats_nothing = mostly(distinct.count(), several.clone().count());
        let names: HashSet<_> = lists
            .iter()
            .flatten()
            .collect::<HashSet<_>>()
            .into_iter()
            .map(|name| name_key(name))
            .collect();
        let is_complete =
            mostly(lists.iter().filter(|list| list.len() == names.len()).count(), lists.len());
        let reuses_names = lists.iter().map(Vec::len).sum::<usize>() >= 2 * names.len();
        let likeness = match self.source {
            Source::BestAndWorst { .. } if !lists.is_empty() => Likeness::Clear,
            // Its faults are worth a message.
            Source::BestAndWorst { .. } => Likeness::Possible,
            _ if several.count() == 0 => Likeness::Unlike,
            _ if !repeats_nothing => Likeness::OnRequest,
            Source::Places { .. } if changes_places(&lists) => Likeness::Clear,
            Source::Places { .. } => Likeness::Possible,
            // Ticked boxes come in the form's own order, and seldom all at once.
            Source::Cell { separator, .. } => match (is_complete, varies_in_order(&lists)) {
                (true, true) => Likeness::Clear,
                (false, true) if reuses_names && separator != ' ' => Likeness::Probable,
                (false, true) if reuses_names && !is_prose(&lists) => Likeness::Probable,
                (true, false) if separator != ' ' || names.len() > 2 => Likeness::Possible,
                _ => Likeness::OnRequest,
            },
        };
        likeness.min(self.ceiling)
    }

    pub(super) fn collect(&self, form: &mut Form, options: &Options) -> Result<()> {
        form.table.require(self.columns())?;
        // All items must be known before any can be missed.
        let (mut items, mut answers) = (Vec::new(), Vec::new());
        for row in std::mem::take(&mut form.rows) {
            let place = form.table.place(row);
            match self.list(&form.table, row)? {
                Ok(names) => {
                    let start = items.len();
                    for name in names {
                        items.push((
                            form.collector.names.id(untied(name), place)?,
                            untied(name) != name,
                        ));
                    }
                    answers.push((row, start..items.len()));
                }
                Err(reason) => form.collector.drop_answer(place, reason),
            }
        }
        let count = form.collector.names.names.len();
        let (mut entries, mut is_listed, mut omits) =
            (Vec::<Entry>::new(), vec![false; count], false);
        for (row, range) in answers {
            let list = &items[range];
            entries.clear();
            let mut rank = 0.0;
            for &(item, is_tied) in list {
                rank += f64::from(!is_tied);
                entries.push((item, Some(rank)));
                is_listed[item.index()] = true;
            }
            let mut left_out = (0..count).filter(|&it| !is_listed[it]).map(ItemId::new).peekable();
            if let Some(&item) = left_out.peek().filter(|_| (1..count).contains(&list.len())) {
                omits = true;
                if self.meaning(form, row, item, options)? == Unlisted::Below {
                    entries.extend(left_out.map(|item| (item, None)));
                }
            }
            list.iter().for_each(|(item, _)| is_listed[item.index()] = false);
            form.add(row, &entries)?;
        }
        if omits {
            form.collector.warnings.extend(self.warning(options));
        }
        Ok(())
    }

    fn meaning(
        &self,
        form: &mut Form,
        row: usize,
        item: ItemId,
        options: &Options,
    ) -> Result<Unlisted> {
        form.collector.heeds_unlisted = !matches!(self.omitted, Omitted::Known(_));
        match (self.omitted, options.unlisted) {
            (Omitted::Known(meaning), _)
            | (_, Some(meaning))
            | (Omitted::Assumed(meaning), None) => Ok(meaning),
            (Omitted::Unclear, None) => {
                let (place, name) = (form.table.place(row), form.collector.names.quote(item));
                Err(Doubt::unlisted(format!("{place} leaves out \"{name}\".")).into())
            }
        }
    }

    /// For a file in which some lists are short.
    fn warning(&self, options: &Options) -> Option<String> {
        match (self.omitted, options.unlisted) {
            (Omitted::Known(_), _) | (_, Some(Unlisted::NotShown)) => None,
            (Omitted::Assumed(Unlisted::NotShown), None) => Some(
                "Items missing from an answer were taken as not shown. If they were shown and passed over, use --unlisted below.".into(),
            ),
            _ => Some(
                "Items missing from an answer count as below those ranked. The file cannot show an item that nobody ranked.".into(),
            ),
        }
    }
}

fn untied(name: &str) -> &str {
    name.strip_prefix(TIED_WITH_LAST).unwrap_or(name)
}

/// Which of a package's three items a cell names: by letter, by number, or by name.
fn letter(table: &Table, row: usize, column: usize, items: [&str; 3]) -> Result<Option<usize>> {
    let text = table.cell(row, column);
    let key = name_key(text);
    if key.is_empty() || is_missing(&key) || NO_VERDICT.contains(&key.as_str()) {
        return Ok(None);
    }
    let last_word = whole_or_text(key.rsplit(' ').next().unwrap_or_default());
    let by_name = || items.iter().position(|item| name_key(item) == key);
    let by_letter =
        || [["a", "1"], ["b", "2"], ["c", "3"]].iter().position(|it| it.contains(&last_word));
    let found = if key.len() == 1 { by_letter() } else { by_name().or_else(by_letter) };
    let (column, value) = (excerpt(&table.names[column]), excerpt(text));
    found
        .map(Some)
        .ok_or_else(|| Fault::BadLetter { place: table.place(row), column, value }.into())
}

/// Sentences come with punctuation, which XLSForm allows in no name.
fn is_prose(lists: &[Vec<&str>]) -> bool {
    let punctuated = lists
        .iter()
        .filter(|list| list.iter().any(|word| word.ends_with(['.', ',', '!', '?', ':'])));
    4 * punctuated.count() > lists.len()
}

fn changes_places(lists: &[Vec<&str>]) -> bool {
    let mut places = HashMap::new();
    lists
        .iter()
        .flat_map(|list| list.iter().enumerate())
        .any(|(place, name)| *places.entry(name).or_insert(place) != place)
}

/// Whether some pair of items comes in both orders.
fn varies_in_order(lists: &[Vec<&str>]) -> bool {
    let mut pairs = HashSet::new();
    lists.iter().any(|list| {
        let list = &list[..list.len().min(SAMPLED_ITEMS)];
        let own = || {
            (0..list.len())
                .flat_map(|above| list[above + 1..].iter().map(move |below| (list[above], *below)))
        };
        let is_reversed = own().any(|(above, below)| pairs.contains(&(below, above)));
        pairs.extend(own());
        is_reversed
    })
}
