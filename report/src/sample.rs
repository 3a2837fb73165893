//! Rankings drawn from a model, in the long layout.

use std::io;

use rand::{SeedableRng, rngs::StdRng, seq::IndexedRandom};
use rankwise_engine::{AnalysisError, ItemId, Law, Ranking};
use rankwise_formats::{Cell, RowWriter};
use rankwise_wire::Report;

use crate::{Refusal, law::law_of};

/// What `rankwise sample` does. By default each person ranks once, from seed 0.
pub struct Sampler {
    names: Vec<String>,
    law: Law,
    tasks: u32,
    subset_size: Option<usize>,
    seed: u64,
}

/// Why no rankings, or not all, were written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum SampleError {
    /// With the number of items that the model has.
    #[error("give a --subset-size from 2 to the {0} items that the model has")]
    SubsetSize(usize),
    /// The model cannot rank such a subset.
    #[error(transparent)]
    Model(#[from] AnalysisError),
    /// The table took no more rows.
    #[error(transparent)]
    Write(#[from] io::Error),
}

impl Sampler {
    /// `names` are those of the law's items.
    pub fn new(names: Vec<String>, law: Law) -> Self {
        Self { names, law, tasks: 1, subset_size: None, seed: 0 }
    }

    /// The model that a report has fitted, over the items that had data.
    pub fn of_report(report: &Report) -> Result<Self, Refusal> {
        let shown = report.items.iter().filter(|it| it.shown > 0.0);
        let names: Vec<_> = shown.map(|it| it.name.clone()).collect();
        law_of(report, &names).map(|law| Self::new(names, law))
    }

    /// Rankings for each person.
    pub fn tasks(self, tasks: u32) -> Self {
        Self { tasks, ..self }
    }

    /// Items in each ranking, drawn at random. Without it: all, or as many as the model is made for.
    pub fn subset_size(self, subset_size: Option<usize>) -> Self {
        Self { subset_size, ..self }
    }

    /// The same seed gives the same rankings.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Writes the rankings of so many people, marked as simulated.
    pub fn write(&self, rankers: u32, table: &mut impl RowWriter) -> Result<(), SampleError> {
        let count = self.names.len();
        let size = self.subset_size.or(self.law.size()).unwrap_or(count);
        if !(2..=count).contains(&size) {
            return Err(SampleError::SubsetSize(count));
        }
        let items: Vec<_> = (0..count).map(ItemId::new).collect();
        let mut rng = StdRng::seed_from_u64(self.seed);
        for person in 0..i64::from(rankers) {
            let subsets: Vec<_> =
                (0..self.tasks).map(|_| items.sample(&mut rng, size).copied().collect()).collect();
            write_person(table, &self.names, person, &self.law.sample(&subsets, &mut rng)?)?;
        }
        Ok(())
    }
}

fn write_person(
    table: &mut impl RowWriter,
    names: &[String],
    person: i64,
    rankings: &[Ranking],
) -> io::Result<()> {
    if person == 0 {
        table.header(&["ranking", "item", "rank", "participant", "simulated"])?;
    }
    for (number, ranking) in (person * rankings.len() as i64 + 1..).zip(rankings) {
        for (rank, item) in (1..).zip(ranking.items()) {
            let [number, rank, person, simulated] =
                [number, rank, person + 1, 1].map(Cell::Integer);
            table.row(&[number, Cell::Text(&names[item.index()]), rank, person, simulated])?;
        }
    }
    Ok(())
}
