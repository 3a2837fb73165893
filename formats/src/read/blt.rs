//! BLT, in which elections are counted: the numbers of candidates and seats, a line for each
//! ballot, a line with 0, the candidates' names and a title.

use rankwise_engine::{ItemId, MAX_ITEMS, MAX_WEIGHT};

use crate::collector::{Collector, Entry};
use crate::error::{Fault, Result};
use crate::file::Page;
use crate::limits::MAX_ROWS;
use crate::options::Options;
use crate::quote::quoted_list;
use crate::{Cells, Dataset, Format, Place, ReadError, Unlisted};

/// Without comments. A spreadsheet may have put commas between the numbers.
fn lines<'a>(page: &'a Page) -> impl Iterator<Item = (Place, &'a str)> {
    let lines =
        page.lines().map(|(_, line, text)| (page.place(line), text.trim_end_matches([',', ';'])));
    lines.filter(|(_, text)| !text.is_empty() && !text.starts_with('#'))
}

fn fields(line: &str) -> impl Iterator<Item = &str> {
    let line = line.split('#').next().unwrap_or_default();
    // A ballot may start with its own identifier, in brackets.
    let line =
        line.strip_prefix('(').and_then(|it| it.split_once(')')).map_or(line, |(_, rest)| rest);
    line.split([' ', '\t', ',', ';', '"']).filter(|field| !field.is_empty())
}

fn candidates(line: &str) -> Option<usize> {
    let numbers: Vec<usize> = fields(line).map(|it| it.parse().ok()).collect::<Option<_>>()?;
    matches!(numbers[..], [candidates, seats] if candidates >= 2 && seats <= candidates)
        .then(|| numbers[0])
}

pub(super) fn recognises(page: &Page) -> bool {
    let mut lines = lines(page).map(|(_, line)| line);
    let is_ballot = |line: &str| fields(line).count() > 1 && fields(line).last() == Some("0");
    lines.next().and_then(candidates).is_some()
        && lines.find(|line| !line.starts_with('-')).is_some_and(is_ballot)
}

fn bad(place: Place, cause: &'static str) -> ReadError {
    Fault::BadBlt { place, cause }.into()
}

pub(super) fn read(page: &Page, options: &Options) -> Result<Dataset> {
    let (top, first) = lines(page).next().ok_or(Fault::Empty)?;
    let count = candidates(first).filter(|&it| it <= MAX_ITEMS).ok_or(Fault::TooManyItems(top))?;
    let is_end = |line: &str| fields(line).eq(["0"]);
    let ballots = lines(page).skip(1).take_while(|(_, line)| !is_end(line));
    let mut after = lines(page).skip_while(|(_, line)| !is_end(line));
    let (end, _) = after.next().ok_or_else(|| bad(top, "no line with just 0 ends the ballots"))?;
    let names = names(after.map(|(_, line)| line).take(count + 1).collect(), count);
    let names = names.ok_or_else(|| bad(end, "fewer names follow than the first line counts"))?;

    let mut ballots = ballots.peekable();
    let mut is_withdrawn = vec![false; count];
    while let Some((place, line)) = ballots.next_if(|(_, line)| line.starts_with('-')) {
        for field in fields(line) {
            is_withdrawn[candidate(place, field.trim_start_matches('-'), count)?] = true;
        }
    }
    let mut collector = Collector::new(Format::Blt, Cells::Orderings);
    let mut items = Vec::new();
    for (number, name) in (1..).zip(&names) {
        let is_taken = name.is_empty() || collector.names.knows(name);
        let name = if is_taken { format!("{name} ({number})") } else { name.clone() };
        items.push(
            (!is_withdrawn[number - 1])
                .then(|| collector.names.id(name.trim(), end))
                .transpose()?,
        );
    }
    if is_withdrawn.contains(&true) {
        let withdrawn =
            quoted_list(names.iter().zip(is_withdrawn).filter(|it| it.1).map(|it| it.0));
        collector.warnings.push(format!(
            "The file marks {withdrawn} as withdrawn, and the ballots were read without them."
        ));
    }
    collector.heeds_unlisted = true;
    for (index, (place, line)) in ballots.enumerate() {
        if index == MAX_ROWS {
            return Err(Fault::TooManyRows.into());
        }
        let (weight, entries) = ballot(place, line, &items, options)?;
        collector.add(place, index, &entries, weight)?;
    }
    collector.finish(options)
}

fn candidate(place: Place, field: &str, count: usize) -> Result<usize> {
    let number = field.parse().ok().filter(|it| (1..=count).contains(it));
    Ok(number.ok_or_else(|| bad(place, "it has a number that is no candidate's"))? - 1)
}

/// `2=3` is a tie, and `-` a place left empty. A repeated candidate counts at the first place.
fn ballot(
    place: Place,
    line: &str,
    items: &[Option<ItemId>],
    options: &Options,
) -> Result<(f64, Vec<Entry>)> {
    let fields: Vec<_> = fields(line).collect();
    let [weight, places @ .., "0"] = &fields[..] else {
        return Err(bad(place, "it does not end with 0"));
    };
    let weight = weight.parse().ok().filter(|it| (0.0..=MAX_WEIGHT).contains(it));
    let (mut entries, mut is_listed) = (Vec::new(), vec![false; items.len()]);
    for (rank, tied) in (1..).zip(places).filter(|(_, it)| **it != "-") {
        for field in tied.split('=') {
            let index = candidate(place, field, items.len())?;
            let is_new = !std::mem::replace(&mut is_listed[index], true);
            entries
                .extend(items[index].filter(|_| is_new).map(|item| (item, Some(f64::from(rank)))));
        }
    }
    if options.unlisted != Some(Unlisted::NotShown) {
        let left_out =
            items.iter().zip(is_listed).filter_map(|(item, is_listed)| item.filter(|_| !is_listed));
        entries.extend(left_out.map(|item| (item, None)));
    }
    Ok((weight.ok_or_else(|| bad(place, "it does not start with a number of voters"))?, entries))
}

/// One to a line, in quotes or not, and perhaps followed by a party. Or else all in quotes.
fn names(lines: Vec<&str>, count: usize) -> Option<Vec<String>> {
    let on_its_line = |line: &&str| {
        let line = line
            .strip_prefix("\"\"\"")
            .or(line.strip_prefix('"'))
            .map(|rest| rest.split('"').next());
        line.flatten().map(|name| name.trim().to_owned())
    };
    let names: Vec<_> = match lines.len() >= count {
        true => lines.iter().map(|line| on_its_line(line).unwrap_or(line.to_string())).collect(),
        false => lines
            .iter()
            .flat_map(|line| line.split('"').skip(1).step_by(2))
            .map(String::from)
            .collect(),
    };
    names.get(..count).map(<[String]>::to_vec)
}
