//! All of an item set's answers in memory, with their agreement and their flags. Both depend on
//! every other answer, so the database cannot sort or filter by them.

use std::collections::HashMap;

use anyhow::Result;
use rankwise_engine::{Carelessness, Ranking, Rankings, Response, agreement};
use rankwise_wire::{Flag, ResponseFilter, ResponseSort, ResponseSummary, places};

use super::speed::Pace;
use crate::{cache::live::Indices, storage::ResponseRecord};

#[derive(Default)]
pub struct AnswerIndex {
    /// Of the last answer taken in.
    pub revision: i64,
    /// Every decision up to this edition is taken in.
    pub edition: i64,
    /// Of the set, when the index was started.
    erasures: i64,
    /// In commit order.
    entries: Vec<Entry>,
    /// A number for each participant's id.
    people: HashMap<String, usize>,
    /// `None` while the entries' agreement and speed are out of date.
    summary: Option<ResponseSummary>,
}

#[derive(Clone)]
pub struct Entry {
    pub task_id: String,
    pub given: Given,
    pub seconds: f64,
    pub moves: Option<u32>,
    pub agreement: Option<f64>,
    pub careless_chance: Option<f64>,
    person: usize,
    excluded: bool,
    untouched: bool,
    fast: bool,
}

#[derive(Clone)]
pub enum Given {
    Ranking(Ranking),
    /// An open list's texts, and their places.
    Typed(Vec<String>, Vec<usize>),
}

impl Entry {
    pub fn flags(&self) -> impl Iterator<Item = Flag> {
        self.untouched.then_some(Flag::Untouched).into_iter().chain(self.fast.then_some(Flag::Fast))
    }

    fn passes(&self, filter: ResponseFilter) -> bool {
        match filter {
            ResponseFilter::All => true,
            ResponseFilter::Flagged => self.flags().next().is_some(),
            ResponseFilter::Excluded => self.excluded,
        }
    }

    /// Less comes first.
    fn key(&self, sort: ResponseSort) -> f64 {
        let known = match sort {
            ResponseSort::Newest | ResponseSort::Oldest => None,
            ResponseSort::Fastest => Some(self.seconds),
            ResponseSort::Slowest => Some(-self.seconds),
            ResponseSort::FewestMoves => self.moves.map(f64::from),
            ResponseSort::LowestAgreement => self.agreement,
            ResponseSort::HighestAgreement => self.agreement.map(|share| -share),
            ResponseSort::MostCareless => self.careless_chance.map(|chance| -chance),
        };
        known.unwrap_or(f64::INFINITY)
    }
}

impl AnswerIndex {
    /// Starts again if answers have been erased.
    pub fn follow_erasures(&mut self, erasures: i64) {
        if erasures > self.erasures {
            *self = Self { erasures, ..Self::default() };
        }
    }

    /// An open list has no `indices`.
    pub fn add(&mut self, record: ResponseRecord, indices: Option<&Indices>) -> Result<()> {
        let ordering: Vec<String> = serde_json::from_str(&record.ordering)?;
        let ties: Vec<String> = serde_json::from_str(&record.ties)?;
        let shown: Vec<String> = serde_json::from_str(&record.start_order)?;
        let newcomer = self.people.len();
        self.entries.push(Entry {
            task_id: record.task_id,
            given: match indices {
                Some(indices) => Given::Ranking(indices.ranking(&ordering, &ties, &shown)?),
                None => Given::Typed(ordering.clone(), places(&ordering, &ties)),
            },
            seconds: record.seconds,
            moves: record.moves.map(u32::try_from).transpose()?,
            agreement: None,
            careless_chance: None,
            person: *self.people.entry(record.participant_id).or_insert(newcomer),
            excluded: record.excluded,
            untouched: record.untouched,
            fast: false,
        });
        (self.revision, self.summary) = (record.revision, None);
        Ok(())
    }

    /// `excluded` is by task id, and holds every decision up to `edition`.
    pub fn follow_decisions(&mut self, excluded: &HashMap<String, bool>, edition: i64) {
        self.edition = self.edition.max(edition);
        for entry in &mut self.entries {
            if excluded.get(&entry.task_id).is_some_and(|&now| now != entry.excluded) {
                (entry.excluded, self.summary) = (!entry.excluded, None);
            }
        }
    }

    /// Brings every entry's agreement and speed up to date.
    pub fn assess(&mut self, item_count: usize, items_shown: usize) -> Result<ResponseSummary> {
        if let Some(summary) = self.summary {
            return Ok(summary);
        }
        let responses =
            self.entries.iter().map(|&Entry { ref given, person, excluded, .. }| match given {
                Given::Ranking(ranking) => Some(Response { ranking, person, excluded }),
                Given::Typed(..) => None,
            });
        let shares = match responses.collect::<Option<Vec<_>>>().filter(|all| !all.is_empty()) {
            Some(responses) => agreement(item_count, &responses)?,
            None => vec![None; self.entries.len()],
        };
        let careless = self.careless_chances(item_count)?;
        let pace = Pace::of(self.entries.iter().map(|entry| entry.seconds).collect(), items_shown);
        for (entry, share) in self.entries.iter_mut().zip(shares) {
            (entry.agreement, entry.fast) = (share, entry.seconds < pace.fast_below);
            entry.careless_chance = careless[entry.person];
        }
        let count = |filter| self.entries.iter().filter(|entry| entry.passes(filter)).count();
        Ok(*self.summary.insert(ResponseSummary {
            total: self.entries.len(),
            flagged: count(ResponseFilter::Flagged),
            excluded: count(ResponseFilter::Excluded),
            median_seconds: pace.median,
            fast_below_seconds: pace.fast_below,
        }))
    }

    /// By person, for those with a ranking that counts.
    fn careless_chances(&self, item_count: usize) -> Result<Vec<Option<f64>>> {
        let (mut rankings, mut givers) = (Rankings::new(item_count), Vec::new());
        for entry in self.entries.iter().filter(|entry| !entry.excluded) {
            let Given::Ranking(ranking) = &entry.given else { continue };
            rankings.attribute(rankings.len(), u32::try_from(entry.person)?);
            rankings.push(ranking, 1.0)?;
            givers.push(entry.person);
        }
        let mut chances = vec![None; self.people.len()];
        if !rankings.is_empty() {
            let found = Carelessness::of(&rankings).chances;
            givers
                .into_iter()
                .zip(found)
                .for_each(|(person, chance)| chances[person] = Some(chance));
        }
        Ok(chances)
    }

    /// Of everyone, or of the `participants` with these ids. Among equals the newest comes first.
    pub fn select(
        &self,
        filter: ResponseFilter,
        participants: Option<&[String]>,
        sort: ResponseSort,
    ) -> Vec<&Entry> {
        let people: Option<Vec<usize>> = participants
            .map(|ids| ids.iter().filter_map(|id| self.people.get(id).copied()).collect());
        let is_wanted = |entry: &&Entry| {
            entry.passes(filter)
                && people.as_ref().is_none_or(|people| people.contains(&entry.person))
        };
        let mut entries: Vec<&Entry> = self.entries.iter().filter(is_wanted).collect();
        if sort != ResponseSort::Oldest {
            entries.reverse();
        }
        entries.sort_by(|a, b| a.key(sort).total_cmp(&b.key(sort)));
        entries
    }
}
