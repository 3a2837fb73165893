use std::{
    io::{self, BufWriter, Write},
    path::PathBuf,
};

use anyhow::Result;
use clap::Args;
use rankwise_report::{column_counts, describe, with_people};
use rankwise_wire::{
    ColumnCounts, Consensus, Description, FamiliarShare, ItemCounts,
    text::{amount, p_value, share},
};

use super::{
    input::{Reading, tell_what_was_read, what_was_read},
    output::{Format, escape_for_terminal, ignore_broken_pipe, number, print, table},
};

/// Columns that fit a terminal. The JSON has them all.
const MOST_COLUMNS: usize = 20;

#[derive(Args)]
pub(super) struct Options {
    /// Rankings in any format that rankwise reads; - for standard input
    file: PathBuf,
    #[arg(long, default_value = "table")]
    format: Format,
    #[command(flatten)]
    reading: Reading,
}

pub(super) fn run(options: &Options) -> Result<()> {
    let data = options.reading.read(&options.file)?;
    let (warnings, format) = (data.notices(), options.format);
    let opening = what_was_read(&data);
    if let Format::Json = format {
        tell_what_was_read(&data);
    }
    let places = if matches!(format, Format::Table) { MOST_COLUMNS } else { usize::MAX };
    let description = Description {
        warnings,
        columns: column_counts(&data),
        ..describe(&data.items, with_people(&data).into(), &data.lone, places)
    };
    if let Format::Table = format {
        return print(&as_text(opening, &description));
    }
    let mut output = BufWriter::new(io::stdout().lock());
    let written = serde_json::to_writer_pretty(&mut output, &description).map_err(io::Error::from);
    ignore_broken_pipe(written.and_then(|()| writeln!(output)).and_then(|()| output.flush()))
}

fn as_text(opening: String, description: &Description) -> String {
    let (items, mut lines) = (&description.items, vec![opening]);
    if let Some((w, test)) = description.kendall_w.zip(description.friedman) {
        let (chi_squared, df, p) = (test.chi_squared, test.df, p_value(test.p_value));
        lines.push(format!(
            "Kendall's W {w:.3}; Friedman's χ² {chi_squared:.2} on {df} degrees of freedom, {p}"
        ));
    }
    lines.push(match &description.separation {
        Some(causes) => format!("Not connected: {}", escape_for_terminal(causes)),
        None => "Connected: a chain of wins leads from each item to every other".into(),
    });

    if let Some(Consensus { borda, kemeny, exact, distances }) = &description.consensus {
        let doubt = if *exact { "" } else { " (the best that a search found)" };
        lines.push(escape_for_terminal(&format!("Borda order: {}", borda.join(" > "))));
        lines.push(escape_for_terminal(&format!("Kemeny order{doubt}: {}", kemeny.join(" > "))));
        let means: Vec<_> = distances.iter().map(|(by, mean)| format!("{by} {mean:.2}")).collect();
        lines.extend(
            (!means.is_empty()).then(|| format!("Mean distance to it: {}", means.join(", "))),
        );
    }

    let means = items.iter().map(|it| {
        [
            it.name.clone(),
            amount(it.shown),
            amount(it.unranked),
            number(it.mean_rank),
            number(Some(it.incidence)),
            number(it.severity),
        ]
    });
    let means =
        table(["item", "shown", "unranked", "mean rank", "incidence", "severity"], means, 0);
    let places = counts(
        "Times in each place",
        items.iter().map(|item| (item, &item.positions[..])),
        description.places,
    );
    let wins = description.wins_among(items.len().min(MOST_COLUMNS));
    let wins = counts(
        "Wins of the row over the column",
        items.iter().zip(wins.iter().map(Vec::as_slice)),
        items.len(),
    );
    [vec![lines.join("\n"), means, places, wins], columns(&description.columns)]
        .concat()
        .join("\n\n")
}

fn columns(counts: &ColumnCounts) -> Vec<String> {
    let familiarity = |(by, rows): (&str, &Vec<FamiliarShare>)| {
        let rows = rows.iter().map(|it| [it.name.clone(), amount(it.asked), share(it.familiar)]);
        (rows.len() > 0)
            .then(|| format!("Familiarity by {by}\n{}", table([by, "asked", "familiar"], rows, 0)))
    };
    let both = [("item", &counts.familiarity_by_item), ("place", &counts.familiarity_by_place)];
    let mut tables: Vec<_> = both.into_iter().filter_map(familiarity).collect();
    if !counts.start_positions.is_empty() {
        let places: Vec<_> = (1..=counts.start_positions.len()).map(|it| it.to_string()).collect();
        let row = |(start, row): (&String, &Vec<f64>)| {
            [vec![start.clone()], row.iter().map(|&it| amount(it)).collect()].concat()
        };
        let header = ["start"].into_iter().chain(places.iter().map(String::as_str));
        let rows = places.iter().zip(&counts.start_positions).map(row);
        tables.push(format!("Start position against final place\n{}", table(header, rows, 0)));
    }
    for replies in &counts.replies {
        let header = [&escape_for_terminal(&replies.column), "people", "share"];
        tables.push(table(header, replies.rows().into_iter(), 0));
    }
    tables
}

/// A table with numbered rows and columns.
fn counts<'a>(
    title: &str,
    rows: impl Iterator<Item = (&'a ItemCounts, &'a [f64])>,
    columns: usize,
) -> String {
    let numbers: Vec<_> =
        (1..=columns.min(MOST_COLUMNS)).map(|number| number.to_string()).collect();
    let row = |(number, (item, counts)): (usize, (&ItemCounts, &[f64]))| {
        let counts = counts.iter().take(MOST_COLUMNS).map(|&count| amount(count));
        [number.to_string(), item.name.clone()].into_iter().chain(counts).collect::<Vec<_>>()
    };
    let cut = if columns > MOST_COLUMNS {
        format!(" (the first {MOST_COLUMNS}; --format json has all)")
    } else {
        String::new()
    };
    let header = ["", "item"].into_iter().chain(numbers.iter().map(String::as_str));
    format!("{title}{cut}\n{}", table(header, (1..).zip(rows).map(row), 1))
}
