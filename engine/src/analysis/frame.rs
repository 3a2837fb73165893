//! The rankings of an analysis, with their covariates.
//!
//! The utility of item i in a ranking is `λ[i] + Σ γ[i] z + Σ θ x[i]`, over the ranker's
//! properties z and the other covariates x. The parameters stand in that order: a block of one
//! for each item for λ and for each γ, then the θ, then any that the model has of its own.

use std::collections::BTreeMap;
use std::ops::Range;

use rand::Rng;
use rand::seq::SliceRandom;

use super::columns::{Column, columns};
use super::error::quoted;
use super::{AnalysisError, Covariate, Role};
use crate::data::Observation;
use crate::numeric::Vector;
use crate::{ItemId, Rankings};

#[derive(Clone)]
pub(super) struct Frame {
    pub rankings: Rankings,
    pub item_names: Vec<String>,
    /// The covariates' names. One with categories has several columns.
    pub terms: Vec<String>,
    pub of_rankers: Vec<Column>,
    pub of_showings: Vec<Column>,
    pub has_free_worths: bool,
    /// Whether the rankings run from the worst, so that every utility has the wrong sign.
    pub is_reversed: bool,
    /// See [`Dependence`](crate::fit::Dependence).
    pub discounts_ties: bool,
}

/// A ranking, and where its covariates are.
#[derive(Clone, Copy)]
pub(super) struct Row<'a> {
    pub seen: Observation<'a>,
    pub index: usize,
    pub first_showing: usize,
}

impl Row<'_> {
    pub fn showings(self) -> Range<usize> {
        self.first_showing..self.first_showing + self.seen.items.len()
    }
}

/// The items of a ranking in another order.
pub(super) struct Reordering {
    /// The old place of the item in each new place.
    pub places: Vec<usize>,
    pub ranked: usize,
    /// Empty, or whether each ranked item ties with the one before it.
    pub tied: Vec<bool>,
}

impl Reordering {
    /// With the ties and the number of ranked items that the ranking had.
    pub fn like(seen: Observation, places: Vec<usize>) -> Self {
        Self { places, ranked: seen.ranked, tied: seen.tied.to_vec() }
    }

    /// From the worst. For a ranking with at most one unranked item.
    pub fn reversing(seen: Observation) -> Self {
        let count = seen.items.len();
        let ties_with_next = |place: usize| seen.tied.get(place + 1) == Some(&true);
        let tied = (0..count).rev().map(ties_with_next).collect();
        Self { places: (0..count).rev().collect(), ranked: count, tied }
    }

    pub fn observation<'a>(&'a self, items: &'a [ItemId], weight: f64) -> Observation<'a> {
        let tied = if self.tied.contains(&true) { &self.tied[..] } else { &[] };
        Observation { items, ranked: self.ranked, tied, weight }
    }
}

impl Frame {
    /// Leaves out the rankings with a blank, and returns a warning if there are any.
    pub fn new(
        all: &Rankings,
        names: &[String],
        covariates: &[Covariate],
    ) -> Result<(Self, Vec<String>), AnalysisError> {
        let (mut rankings, mut kept) = (Rankings::new(all.item_count()), Vec::new());
        let mut blanks = vec![false; covariates.len()];
        for row in rows(all) {
            let mut is_whole = true;
            for (covariate, has_blanks) in covariates.iter().zip(&mut blanks) {
                if row.showings().any(|showing| covariate.values.is_blank(showing)) {
                    (is_whole, *has_blanks) = (false, true);
                }
            }
            if is_whole {
                rankings.add(row.seen);
                all.person(row.index).inspect(|&person| rankings.attribute(kept.len(), person));
                kept.push(row.showings());
            }
        }
        let blank: Vec<_> = covariates
            .iter()
            .zip(blanks)
            .filter(|it| it.1)
            .map(|(it, _)| it.name.clone())
            .collect();
        if rankings.is_empty() && !blank.is_empty() {
            return Err(AnalysisError::AllBlank(blank));
        }
        let warning = (!blank.is_empty()).then(|| {
            let (total, lost) = (all.total_weight(), all.total_weight() - rankings.total_weight());
            format!(
                "{lost} of the {total} rankings are left out, because they have a blank in {}.",
                quoted(&blank)
            )
        });

        let mut all_columns = Vec::new();
        for (term, covariate) in covariates.iter().enumerate().filter(|_| !rankings.is_empty()) {
            all_columns.extend(columns(covariate, term, &kept, &rankings, names)?);
        }
        let (of_rankers, of_showings) =
            all_columns.into_iter().partition(|column| column.role == Role::OfRanker);
        let frame = Self {
            rankings,
            item_names: names.to_vec(),
            terms: covariates.iter().map(|covariate| covariate.name.clone()).collect(),
            of_rankers,
            of_showings,
            has_free_worths: covariates.iter().all(|covariate| covariate.role != Role::OfItem),
            is_reversed: false,
            discounts_ties: false,
        };
        Ok((frame, warning.into_iter().collect()))
    }

    /// Over a shorter list of items, which holds all that were shown.
    pub fn over(self, items: &[ItemId]) -> Self {
        let item_names = items.iter().map(|item| self.item_names[item.index()].clone()).collect();
        let rankings = if items.len() < self.item_count() {
            self.rankings.renumbered(items).into_owned()
        } else {
            self.rankings
        };
        Self { rankings, item_names, ..self }
    }

    /// Of other rankings. For a frame without covariates.
    pub fn with(&self, rankings: Rankings) -> Self {
        Self {
            rankings,
            item_names: self.item_names.clone(),
            terms: Vec::new(),
            of_rankers: Vec::new(),
            of_showings: Vec::new(),
            ..*self
        }
    }

    /// Without the columns of the other terms.
    pub fn keeping(&self, is_kept: impl Fn(usize) -> bool) -> Self {
        let mut frame = self.clone();
        frame.of_rankers.retain(|column| is_kept(column.term));
        frame.of_showings.retain(|column| is_kept(column.term));
        frame
    }

    pub fn rows(&self) -> impl Iterator<Item = Row<'_>> {
        rows(&self.rankings)
    }

    pub fn columns(&self) -> impl Iterator<Item = &Column> {
        self.of_rankers.iter().chain(&self.of_showings)
    }

    /// The parameters of the items' properties, if free log-worths take up what those leave unexplained.
    pub fn explaining(&self) -> Vec<usize> {
        let own = self.slopes().zip(&self.of_showings).filter(|(_, it)| it.role == Role::OfItem);
        own.filter(|_| self.has_free_worths).map(|(at, _)| at).collect()
    }

    pub fn item_count(&self) -> usize {
        self.rankings.item_count()
    }

    /// How many blocks of parameters have one for each item.
    pub fn blocks(&self) -> usize {
        usize::from(self.has_free_worths) + self.of_rankers.len()
    }

    pub fn block(&self, block: usize) -> Range<usize> {
        block * self.item_count()..(block + 1) * self.item_count()
    }

    /// The block of each of the ranker's properties.
    pub fn ranker_blocks(&self) -> impl Iterator<Item = (&Column, Range<usize>)> {
        self.of_rankers
            .iter()
            .zip((usize::from(self.has_free_worths)..).map(|block| self.block(block)))
    }

    /// The parameters of `of_showings`. The model's own come after them.
    pub fn slopes(&self) -> Range<usize> {
        let start = self.blocks() * self.item_count();
        start..start + self.of_showings.len()
    }

    /// The model's own parameters, which end a point.
    pub fn extras<'a>(&self, point: &'a Vector) -> &'a [f64] {
        &point.as_slice()[self.slopes().end..]
    }

    /// What each block is multiplied by in a ranking.
    pub fn factors(&self, row: Row, into: &mut Vec<f64>) {
        into.clear();
        into.extend(self.has_free_worths.then_some(1.0));
        into.extend(self.of_rankers.iter().map(|column| column.values[row.index]));
    }

    pub fn utilities(&self, row: Row, factors: &[f64], point: &[f64], into: &mut Vec<f64>) {
        into.clear();
        into.resize(row.seen.items.len(), 0.0);
        for (factor, block) in factors.iter().zip(point.chunks(self.item_count())) {
            into.iter_mut()
                .zip(row.seen.items)
                .for_each(|(sum, item)| *sum += factor * block[item.index()]);
        }
        for (column, slope) in self.of_showings.iter().zip(&point[self.slopes()]) {
            into.iter_mut()
                .zip(&column.values[row.showings()])
                .for_each(|(sum, value)| *sum += slope * value);
        }
    }

    /// `make` is given each row, and a function that adds a reordering of it with a weight.
    pub fn remade(&self, mut make: impl FnMut(Row, &mut dyn FnMut(Reordering, f64))) -> Self {
        let emptied = |columns: &[Column]| -> Vec<Column> {
            columns
                .iter()
                .map(|column| Column { values: Vec::new(), name: column.name.clone(), ..*column })
                .collect()
        };
        let (mut of_rankers, mut of_showings) =
            (emptied(&self.of_rankers), emptied(&self.of_showings));
        let mut rankings = Rankings::new(self.item_count());
        for row in self.rows() {
            make(row, &mut |new, weight| {
                let items: Vec<_> = new.places.iter().map(|&place| row.seen.items[place]).collect();
                self.rankings
                    .person(row.index)
                    .inspect(|&person| rankings.attribute(rankings.len(), person));
                rankings.add(new.observation(&items, weight));
                for (column, old) in of_rankers.iter_mut().zip(&self.of_rankers) {
                    column.values.push(old.values[row.index]);
                }
                for (column, old) in of_showings.iter_mut().zip(&self.of_showings) {
                    column.values.extend(
                        new.places.iter().map(|place| old.values[row.first_showing + place]),
                    );
                }
            });
        }
        Self {
            rankings,
            of_rankers,
            of_showings,
            item_names: self.item_names.clone(),
            terms: self.terms.clone(),
            ..*self
        }
    }

    /// Each of the people behind a weight draws their own lots.
    pub fn with_ties_broken(&self, rng: &mut impl Rng) -> Self {
        self.remade(|Row { seen, .. }, add| {
            let (people, weight) =
                if seen.has_ties() { people_behind(seen.weight) } else { (1, seen.weight) };
            let mut drawn = BTreeMap::<Vec<usize>, f64>::new();
            for _ in 0..people {
                let mut places: Vec<_> = (0..seen.items.len()).collect();
                seen.groups().for_each(|group| places[group].shuffle(rng));
                *drawn.entry(places).or_default() += 1.0;
            }
            for (places, times) in drawn {
                add(Reordering { places, ranked: seen.ranked, tied: Vec::new() }, times * weight);
            }
        })
    }

    /// For rankings with at most one unranked item.
    pub fn reversed(&self) -> Self {
        let turned =
            self.remade(|Row { seen, .. }, add| add(Reordering::reversing(seen), seen.weight));
        Self { is_reversed: true, ..turned }
    }
}

/// How many people a weight stands for, and the weight of each. A huge one is shared out.
pub(super) fn people_behind(weight: f64) -> (usize, f64) {
    const MOST: f64 = 10_000.0;
    let people = weight.ceil().min(MOST);
    (people as usize, weight / people)
}

fn rows(rankings: &Rankings) -> impl Iterator<Item = Row<'_>> {
    let mut end = 0;
    rankings.observations().enumerate().map(move |(index, seen)| {
        end += seen.items.len();
        Row { seen, index, first_showing: end - seen.items.len() }
    })
}
