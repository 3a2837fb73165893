use std::{
    fs::File,
    io::{self, IsTerminal},
    path::PathBuf,
};

use anyhow::{Context, Result, bail, ensure};
use clap::{Args, ValueEnum};
use rankwise_formats::{Layout, write};

use super::{
    input::{Reading, tell_what_was_read},
    output::{ignore_broken_pipe, warn},
};

#[derive(Args)]
pub(super) struct Options {
    /// Rankings in any format that rankwise reads; - for standard input
    file: PathBuf,
    /// The layout to write [default: what the output's ending suggests, or else csv]
    #[arg(long)]
    to: Option<Target>,
    /// The file to write, in place of standard output
    #[arg(long, short, value_name = "PATH")]
    output: Option<PathBuf>,
    #[command(flatten)]
    reading: Reading,
}

#[derive(Clone, Copy, ValueEnum)]
enum Target {
    /// A row for each item shown
    Csv,
    /// A row for each ranking, and a column of ranks for each item
    Wide,
    /// The same as csv, as a workbook
    Xlsx,
    /// Each order with its count
    Preflib,
}

pub(super) fn run(options: &Options) -> Result<()> {
    let output = options.output.as_deref().filter(|path| *path != "-");
    let ending = output.and_then(|path| Some(path.extension()?.to_str()?.to_lowercase()));
    let layout = match (options.to, ending.as_deref()) {
        (Some(Target::Wide), _) => Layout::Wide,
        (Some(Target::Xlsx), _) | (None, Some("xlsx")) => Layout::Workbook,
        (Some(Target::Preflib), _) | (None, Some("soc" | "soi" | "toc" | "toi")) => Layout::PrefLib,
        (Some(Target::Csv) | None, _) => Layout::Long,
    };
    ensure!(
        layout != Layout::Workbook || output.is_some() || !io::stdout().is_terminal(),
        "a workbook cannot be shown in a terminal; name a file with --output"
    );
    let data = options.reading.read(&options.file)?;
    tell_what_was_read(&data);
    // Before the output is opened, which would empty it.
    if let Some(refusal) = layout.refusal(&data) {
        bail!(refusal);
    }
    warn(&layout.losses(&data));
    match output {
        Some(path) => File::create(path)
            .and_then(|file| write(&data, layout, file))
            .with_context(|| format!("cannot write {}", path.display())),
        None => ignore_broken_pipe(write(&data, layout, io::stdout())),
    }
}
