//! PrefLib's orders (.soc, .soi, .toc, .toi), in the current format and the one before 2022.

use std::collections::HashMap;

use rankwise_engine::{ItemId, MAX_WEIGHT};

use crate::collector::{Collector, Entry};
use crate::error::{Fault, Result};
use crate::file::Page;
use crate::limits::{HEADER_LINES, MAX_ROWS};
use crate::options::Options;
use crate::quote::excerpt;
use crate::table::plain;
use crate::{Cells, Dataset, Doubt, Format, Place, ReadError, Unlisted};

/// Sentences for a file's description, which say what the format itself cannot.
pub(crate) const LEFT_OUT_WAS_NOT_SHOWN: &str =
    "An alternative missing from an order was not shown.";
pub(crate) const LAST_GROUP_IS_UNRANKED: &str =
    "Alternatives in braces at the end of an order were shown but not ranked.";

const NAME_KEY: &str = "ALTERNATIVE NAME";

type Line<'a> = (Place, &'a str);

pub(super) fn recognises(page: &Page) -> bool {
    let lines: Vec<_> = page.lines().map(|(.., line)| line).take(HEADER_LINES).collect();
    let names_an_item = |line: &&str| field(line).is_some_and(|(key, _)| key.starts_with(NAME_KEY));
    lines.iter().any(names_an_item) || is_legacy(&lines)
}

/// A count, and then the first two of that many lines like `1,Tea`.
fn is_legacy(lines: &[&str]) -> bool {
    let numbers: Vec<_> =
        lines.iter().skip(1).take(2).filter_map(|line| whole(line.split_once(',')?.0)).collect();
    lines.first().and_then(|line| whole(line)).is_some_and(|count| count >= 2)
        && matches!(numbers[..], [0, 1] | [1, 2])
}

/// A header line's key, in capitals, and its value.
fn field(line: &str) -> Option<(String, &str)> {
    let (key, value) = line.strip_prefix('#')?.split_once(':')?;
    Some((key.split_whitespace().collect::<Vec<_>>().join(" ").to_uppercase(), value.trim()))
}

fn whole(text: &str) -> Option<usize> {
    plain(text).trim().parse().ok()
}

fn bad(place: Place, cause: impl Into<String>) -> ReadError {
    Fault::BadPrefLib { place, cause: cause.into() }.into()
}

struct Reader<'a> {
    collector: Collector,
    ids: HashMap<usize, ItemId>,
    description: &'a str,
    stated_voters: Option<usize>,
}

pub(super) fn read(page: &Page, options: &Options) -> Result<Dataset> {
    let mut lines = page.lines().map(|(_, line, text)| (page.place(line), text)).peekable();
    let collector = Collector::new(Format::PrefLib, Cells::Orderings);
    let mut reader =
        Reader { collector, ids: HashMap::new(), description: "", stated_voters: None };
    let legacy_count = lines.peek().and_then(|(_, line)| whole(line));
    if let Some(count) = legacy_count {
        reader.read_legacy_header(count, &mut lines)?;
    } else {
        // Whatever stands above the header is a title.
        while lines.next_if(|(_, line)| !line.starts_with('#')).is_some() {}
        while let Some(line) = lines.next_if(|(_, line)| line.starts_with('#')) {
            reader.read_field(line)?;
        }
    }

    let mut voters = 0;
    for (index, (place, line)) in lines.filter(|(_, line)| !line.starts_with('#')).enumerate() {
        if index == MAX_ROWS {
            return Err(Fault::TooManyRows.into());
        }
        let parts = line.split_once(if legacy_count.is_some() { ',' } else { ':' });
        let (count, order) = parts
            .and_then(|(count, order)| {
                Some((whole(count).filter(|&it| it as f64 <= MAX_WEIGHT)?, order))
            })
            .ok_or_else(|| bad(place, "it does not start with a number of voters"))?;
        voters += count;
        let entries = reader.entries((place, order), options)?;
        reader.collector.add(place, index, &entries, count as f64)?;
    }
    if let Some(stated) = reader.stated_voters.filter(|&stated| stated != voters) {
        reader.collector.warnings.push(format!(
            "The header counts {stated} voters, and the orders {voters}. Check that the file is whole."
        ));
    }
    reader.collector.finish(options)
}

impl<'a> Reader<'a> {
    fn read_field(&mut self, (place, line): Line<'a>) -> Result<()> {
        let Some((key, value)) = field(line) else { return Ok(()) };
        if let Some(number) = key.strip_prefix(NAME_KEY) {
            return self.add_item(place, number, value);
        }
        match key.as_str() {
            "DESCRIPTION" => self.description = value,
            "NUMBER VOTERS" => self.stated_voters = whole(value),
            "DATA TYPE" if ["cat", "wmd"].contains(&value) => {
                return Err(Fault::OtherKind("a PrefLib file of categories or matchings").into());
            }
            _ => {}
        }
        Ok(())
    }

    fn read_legacy_header(
        &mut self,
        count: usize,
        lines: &mut impl Iterator<Item = Line<'a>>,
    ) -> Result<()> {
        for (place, line) in lines.by_ref().skip(1).take(count) {
            let (number, name) = line.split_once(',').unwrap_or((line, ""));
            self.add_item(place, number, name.trim())?;
        }
        let (place, totals) =
            lines.next().ok_or(Fault::NoRankings("It holds no orders.".into()))?;
        let totals: Option<Vec<_>> = totals.split(',').map(whole).collect();
        let totals = totals.filter(|totals| totals.len() == 3);
        self.stated_voters =
            Some(totals.ok_or_else(|| bad(place, "it should hold three totals"))?[1]);
        Ok(())
    }

    /// The numbers tell items apart, so equal names stay two items.
    fn add_item(&mut self, place: Place, number: &str, name: &str) -> Result<()> {
        let number = whole(number).filter(|number| !self.ids.contains_key(number));
        let number =
            number.ok_or_else(|| bad(place, "an alternative needs a number of its own"))?;
        let mut name = if name.is_empty() { number.to_string() } else { name.to_owned() };
        while self.collector.names.knows(&name) {
            let twin = excerpt(&name);
            name = format!("{name} ({number})");
            let warning = format!(
                "Two alternatives are called \"{twin}\". One became \"{}\".",
                excerpt(&name)
            );
            self.collector.warnings.push(warning);
        }
        self.ids.insert(number, self.collector.names.id(&name, place)?);
        Ok(())
    }

    fn entries(&mut self, (place, order): Line, options: &Options) -> Result<Vec<Entry>> {
        let mut entries = self.listed(place, order)?;
        let mut is_listed = vec![false; self.ids.len()];
        for (item, _) in &entries {
            if std::mem::replace(&mut is_listed[item.index()], true) {
                return Err(bad(
                    place,
                    format!("it lists \"{}\" twice", self.collector.names.quote(*item)),
                ));
            }
        }
        let mut left_out =
            (0..is_listed.len()).filter(|&it| !is_listed[it]).map(ItemId::new).peekable();
        if let Some(&item) = left_out.peek().filter(|_| !entries.is_empty()) {
            self.collector.heeds_unlisted = true;
            let stated =
                self.description.contains(LEFT_OUT_WAS_NOT_SHOWN).then_some(Unlisted::NotShown);
            let doubt = || {
                Doubt::unlisted(format!(
                    "{place} leaves out \"{}\".",
                    self.collector.names.quote(item)
                ))
            };
            if options.unlisted.or(stated).ok_or_else(doubt)? == Unlisted::Below {
                entries.extend(left_out.map(|item| (item, None)));
            }
        }
        Ok(entries)
    }

    /// From an order such as `3,{1,4},2`.
    fn listed(&self, place: Place, order: &str) -> Result<Vec<Entry>> {
        let (mut entries, mut rank, mut in_braces) = (Vec::<Entry>::new(), 0.0, false);
        for part in order.split(',').map(str::trim).filter(|part| !part.is_empty()) {
            let (opens, closes) = (part.starts_with('{'), part.ends_with('}'));
            if (opens && in_braces) || (closes && !opens && !in_braces) {
                return Err(bad(place, "its braces do not match"));
            }
            rank += f64::from(!in_braces);
            in_braces = (in_braces || opens) && !closes;
            let number = part.trim_matches(['{', '}', ' ']);
            if number.is_empty() {
                continue;
            }
            let item = whole(number).and_then(|number| self.ids.get(&number));
            let unknown =
                || bad(place, format!("the header has no alternative \"{}\"", excerpt(number)));
            entries.push((*item.ok_or_else(unknown)?, Some(rank)));
        }
        if in_braces {
            return Err(bad(place, "its braces do not match"));
        }
        if order.ends_with('}') && self.description.contains(LAST_GROUP_IS_UNRANKED) {
            entries
                .iter_mut()
                .filter(|entry| entry.1 == Some(rank))
                .for_each(|entry| entry.1 = None);
        }
        Ok(entries)
    }
}
