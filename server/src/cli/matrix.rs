use std::path::{Path, PathBuf};

use anyhow::Result;
use clap::{Args, ValueEnum};
use rankwise_engine::{ItemId, Law, Stagewise};
use rankwise_formats::{ItemMatrix, read_matrix};
use rankwise_wire::Matrices;

use super::{
    input::parsed,
    output::{Format, number, print, table, warn},
};

/// What a matrix that is typed with three decimals can be asked for.
const CLOSE_ENOUGH: f64 = 1e-3;

#[derive(Args)]
pub(super) struct Options {
    /// A table with a row for each item and a column for each place; - for standard input
    file: PathBuf,
    /// What the table holds
    #[arg(long, default_value = "p")]
    matrix: Kind,
    #[arg(long, default_value = "table")]
    format: Format,
}

#[derive(Clone, Copy, ValueEnum)]
pub(super) enum Kind {
    /// The chance that each item takes each place
    P,
    /// The weights by which each place is filled
    C,
}

impl Kind {
    /// The items' names, and the stagewise model.
    pub fn read(self, path: &Path) -> Result<(Vec<String>, Law)> {
        parsed(path, |bytes| {
            let ItemMatrix { items: names, mut rows } = read_matrix(bytes)?;
            let weights = match self {
                Self::P => {
                    let (weights, gap) = Stagewise::matching(&rows)?;
                    if gap > CLOSE_ENOUGH {
                        warn(&[format!(
                            "No C-matrix gives this P-matrix. The one found misses it by up to {gap:.3}."
                        )]);
                    }
                    weights
                }
                Self::C => {
                    // The last place has no choice, so its column is often left out.
                    rows.iter_mut()
                        .filter(|row| row.len() + 1 == names.len())
                        .for_each(|row| row.push(1.0));
                    Stagewise::new(&rows)?
                }
            };
            let items = (0..names.len()).map(ItemId::new).collect();
            Ok((names, Law::Stagewise { items, weights }))
        })
    }
}

pub(super) fn run(options: &Options) -> Result<()> {
    let (names, law) = options.matrix.read(&options.file)?;
    let matrices = rankwise_report::matrices(&names, &law).expect("the model is stagewise");
    print(&match options.format {
        Format::Table => as_tables(&matrices),
        Format::Json => serde_json::to_string_pretty(&matrices)?,
    })
}

pub(super) fn as_tables(Matrices { items, c_matrix, p_matrix }: &Matrices) -> String {
    let places: Vec<_> = (1..=items.len()).map(|place| place.to_string()).collect();
    let of = |title, matrix: &[Vec<f64>]| {
        let row = |(name, row): (&String, &Vec<f64>)| {
            [name.clone()]
                .into_iter()
                .chain(row.iter().map(|&it| number(Some(it))))
                .collect::<Vec<_>>()
        };
        table(
            [title].into_iter().chain(places.iter().map(String::as_str)),
            items.iter().zip(matrix).map(row),
            0,
        )
    };
    [of("C-matrix", c_matrix), of("P-matrix", p_matrix)].join("\n\n")
}
