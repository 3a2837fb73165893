//! The long CSV: `ranking,item,rank`, one row for each item shown.

use std::collections::HashMap;

use rankwise_engine::{ItemId, MAX_WEIGHT, Ranking, RankingError, Rankings};

use crate::error::excerpt;
use crate::item_sets::ItemSets;
use crate::names::ItemNames;
use crate::table::{Row, Table, decode, plain};
use crate::{Dataset, ReadError};

/// Sorts after every rank.
const UNRANKED: f64 = f64::INFINITY;

#[derive(Clone, Copy, Debug, Default)]
pub struct ReadOptions<'a> {
    /// Read only the rows with this `item_set`, in any letter case.
    pub item_set: Option<&'a str>,
}

/// Reads rankings in the long layout. Columns other than `ranking`, `item`, `rank`, `weight` and
/// `item_set` are ignored, and the rows of a ranking need not be adjacent. A file with several
/// item sets is refused; [`read_long_csv_with`] reads one of them.
///
/// ```
/// let file = "ranking,item,rank\n1,Tea,2\n1,Coffee,1\n";
/// let dataset = rankwise_formats::read_long_csv(file.as_bytes())?;
/// assert_eq!(dataset.items, ["Tea", "Coffee"]);
/// assert_eq!(dataset.rankings.len(), 1);
/// # Ok::<(), rankwise_formats::ReadError>(())
/// ```
pub fn read_long_csv(bytes: &[u8]) -> Result<Dataset, ReadError> {
    read_long_csv_with(bytes, &ReadOptions::default())
}

/// [`read_long_csv`], with a choice of the rows to read.
pub fn read_long_csv_with(bytes: &[u8], options: &ReadOptions) -> Result<Dataset, ReadError> {
    let decoded = decode(bytes)?;
    let mut table = Table::open(&decoded.text, &["ranking", "item", "rank"])?;
    let columns = Columns {
        ranking: table.column("ranking")?,
        item: table.column("item")?,
        rank: table.column("rank")?,
        weight: table.optional_column("weight")?,
        item_set: table.optional_column("item_set")?,
    };
    if options.item_set.is_some() && columns.item_set.is_none() {
        return Err(ReadError::NoItemSets);
    }
    let mut sets = ItemSets::new(options.item_set);
    let mut sheet = Sheet::default();
    while let Some(row) = table.next_row()? {
        let set = columns.item_set.map(|column| row.text(column)).transpose()?;
        if set.is_none_or(|name| sets.admits(name)) {
            sheet.add(&row, &columns)?;
        }
    }
    sets.check()?;
    let mut dataset = sheet.into_dataset()?;
    dataset.warnings.extend(decoded.warning);
    Ok(dataset)
}

struct Columns {
    ranking: usize,
    item: usize,
    rank: usize,
    weight: Option<usize>,
    item_set: Option<usize>,
}

/// The rows read so far. Rankings are numbered in order of first appearance.
#[derive(Default)]
struct Sheet {
    items: ItemNames,
    numbers: HashMap<Box<str>, usize>,
    weights: Vec<f64>,
    entries: Vec<Entry>,
}

struct Entry {
    ranking: usize,
    item: ItemId,
    rank: f64,
    line: usize,
}

impl Sheet {
    fn add(&mut self, row: &Row, columns: &Columns) -> Result<(), ReadError> {
        let line = row.line;
        let filled = |position, column| match row.text(position)? {
            "" => Err(ReadError::EmptyCell { line, column }),
            text => Ok(text),
        };
        let label = &*plain(filled(columns.ranking, "ranking")?);
        let item = self.items.id(filled(columns.item, "item")?, line)?;
        let rank = read_rank(row, columns.rank)?;
        let weight = columns.weight.map_or(Ok(1.0), |column| read_weight(row, column))?;
        let ranking = self.numbers.get(label).copied().unwrap_or_else(|| {
            self.numbers.insert(label.into(), self.weights.len());
            self.weights.push(weight);
            self.weights.len() - 1
        });
        if self.weights[ranking] != weight {
            return Err(ReadError::MixedWeights { line, ranking: excerpt(label) });
        }
        self.entries.push(Entry { ranking, item, rank, line });
        Ok(())
    }

    fn into_dataset(mut self) -> Result<Dataset, ReadError> {
        self.entries.sort_by(|a, b| a.ranking.cmp(&b.ranking).then(a.rank.total_cmp(&b.rank)));
        let mut rankings = Rankings::new(self.items.names.len());
        let mut skipped: Vec<Skipped> = Vec::new();
        for entries in self.entries.chunk_by(|a, b| a.ranking == b.ranking) {
            let Some(reason) = self.push(entries, &mut rankings)? else { continue };
            match skipped.iter_mut().find(|skipped| skipped.reason == reason) {
                Some(skipped) => skipped.count += 1,
                None => skipped.push(Skipped { reason, count: 1, first_line: entries[0].line }),
            }
        }
        if rankings.is_empty() {
            return Err(ReadError::NoRankings);
        }
        let warnings = skipped.iter().map(Skipped::warning).chain(self.items.warnings()).collect();
        Ok(Dataset { items: self.items.names, rankings, warnings })
    }

    /// Adds the entries of one ranking, sorted by rank, or gives the reason for skipping them.
    fn push(
        &self,
        entries: &[Entry],
        into: &mut Rankings,
    ) -> Result<Option<&'static str>, ReadError> {
        let weight = self.weights[entries[0].ranking];
        if weight == 0.0 {
            return Ok(Some("a weight of 0"));
        }
        let (ranked, unranked) = entries.split_at(entries.partition_point(|e| e.rank < UNRANKED));
        let items = |entries: &[Entry]| entries.iter().map(|entry| entry.item).collect();
        let ranking = match Ranking::top(items(ranked), items(unranked)) {
            Ok(ranking) => ranking,
            Err(RankingError::Repeated(item)) => {
                let lines =
                    entries.iter().filter(|entry| entry.item == item).map(|entry| entry.line);
                return Err(ReadError::RepeatedItem {
                    line: lines.max().unwrap_or_default(),
                    ranking: self.label(&entries[0]),
                    item: self.items.quote(item),
                });
            }
            Err(RankingError::NothingRanked) => return Ok(Some("nothing ranked")),
            Err(_) => return Ok(Some("only one item shown")),
        };
        if let Some(tied) = ranked.windows(2).find(|pair| pair[0].rank == pair[1].rank) {
            return Err(ReadError::Tie {
                line: tied[1].line,
                ranking: self.label(&tied[0]),
                first: self.items.quote(tied[0].item),
                second: self.items.quote(tied[1].item),
            });
        }
        into.push(&ranking, weight).expect("items and weights were checked row by row");
        Ok(None)
    }

    fn label(&self, entry: &Entry) -> String {
        let found = self.numbers.iter().find(|(_, number)| **number == entry.ranking);
        found.map(|(label, _)| excerpt(label)).unwrap_or_default()
    }
}

fn read_rank(row: &Row, column: usize) -> Result<f64, ReadError> {
    let text = row.text(column)?;
    if text.is_empty() {
        return Ok(UNRANKED);
    }
    // 0 and NA mean "not shown" in some tools and "unranked" in others, so neither is guessed.
    let rank = row.number(column)?.filter(|&rank| rank >= 1.0);
    rank.ok_or_else(|| ReadError::BadRank { line: row.line, value: excerpt(text) })
}

fn read_weight(row: &Row, column: usize) -> Result<f64, ReadError> {
    let text = row.text(column)?;
    let weight = row.number(column)?.filter(|weight| (0.0..=MAX_WEIGHT).contains(weight));
    weight.ok_or_else(|| ReadError::BadWeight { line: row.line, value: excerpt(text) })
}

struct Skipped {
    reason: &'static str,
    count: usize,
    first_line: usize,
}

impl Skipped {
    fn warning(&self) -> String {
        let Self { reason, count, first_line } = self;
        match count {
            1 => format!("Skipped 1 ranking with {reason}, on line {first_line}."),
            _ => format!("Skipped {count} rankings with {reason}, the first on line {first_line}."),
        }
    }
}
