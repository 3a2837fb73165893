use std::{ops::ControlFlow, path::Path};

use anyhow::{Context, Result, bail, ensure};
use clap::{Args, builder::RangedU64ValueParser};
use indicatif::{ProgressBar, ProgressStyle};
use rankwise_engine::{
    Behaviour, Design, Mean, Population, Scenario, Simulator, Strategy, SummaryOptions, Truth,
};
use rankwise_report::{SimulationRow, simulate};

use super::{
    input::Reading,
    output::{Format, print, table},
};
use crate::{rules::strategies, services::surveys::definition::DEFAULT_SUBSET_SIZE};

const DEFAULT_ITEMS: usize = 100;
const DEFAULT_RANKERS: usize = 300;

#[derive(Args)]
pub(super) struct Options {
    /// How many items there are [default: 100, or those of the truth's file]
    #[arg(long, value_name = "K")]
    items: Option<usize>,
    /// How many items a task shows [default: 10, or all if there are fewer]
    #[arg(long, value_name = "P")]
    subset_size: Option<usize>,
    /// How many of the items shown a participant ranks, best first [default: all]
    #[arg(long, value_name = "H")]
    ranked: Option<usize>,
    /// How many participants answer [default: 300, or the last of --report-at]
    #[arg(long, value_name = "N", value_parser = up_to(1_000_000))]
    rankers: Option<usize>,
    /// Repeat the option to compare several
    #[arg(long, value_name = "NAME", value_delimiter = ',', default_values_t = [strategies::DEFAULT])]
    strategy: Vec<Strategy>,
    /// How many items make up the top [default: 10, or a third of a short list]
    #[arg(long, value_name = "K")]
    top: Option<usize>,
    /// How many studies to average over
    #[arg(long, value_name = "R", default_value_t = 50, value_parser = up_to(100_000))]
    repeats: usize,
    /// Also report after these numbers of rankers
    #[arg(long, value_name = "30,100", value_delimiter = ',', value_parser = up_to(1_000_000))]
    report_at: Vec<usize>,
    /// `uniform` worths, `normal:SD` log-worths, `equal`, or a FILE of real people's complete rankings
    #[arg(long, default_value = "normal:1")]
    truth: String,
    /// Tasks for each participant
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = up_to(1000))]
    tasks: usize,
    /// How many participants take a task before any of them answers
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = up_to(10_000))]
    together: usize,
    /// The share who take a task and never answer
    #[arg(long, value_name = "SHARE", default_value_t = 0.0)]
    abandon: f64,
    /// The share who answer at random
    #[arg(long, value_name = "SHARE", default_value_t = 0.0)]
    careless: f64,
    /// Choose subsets and fit with the allowance for careless people
    #[arg(long)]
    allow_for_careless: bool,
    /// Stop each study once it expects this share of its pairs to be in order (for top-k: of its top to be right)
    #[arg(long, value_name = "SHARE")]
    stop_at_precision: Option<f64>,
    #[arg(long, default_value_t = 0)]
    seed: u64,
    #[arg(long, default_value = "table")]
    format: Format,
    #[command(flatten)]
    reading: Reading,
}

fn up_to(most: u64) -> RangedU64ValueParser<usize> {
    (1..=most).into()
}

pub(super) fn run(options: &Options) -> Result<()> {
    let scenarios = options.scenarios()?;
    let bar = ProgressBar::new(scenarios.iter().map(Scenario::steps).sum::<usize>() as u64)
        .with_style(ProgressStyle::with_template("{msg:12} {wide_bar} {percent:>3}%, {eta} left")?);
    let tick = |strategy: Strategy| {
        if bar.message() != strategy.name() {
            bar.set_message(strategy.name());
        }
        bar.inc(1);
        ControlFlow::Continue(())
    };
    let simulator =
        |it: &Scenario| Simulator::from(it.clone()).allow_for_careless(options.allow_for_careless);
    let simulation = simulate(&scenarios.iter().map(simulator).collect::<Vec<_>>(), &tick)?;
    bar.finish_and_clear();

    print(&match options.format {
        Format::Table => as_table(options, &scenarios[0].design, &simulation.rows),
        Format::Json => serde_json::to_string_pretty(&simulation.to_json(&options.truth))?,
    })
}

impl Options {
    /// One for each strategy, all checked before any of them runs.
    fn scenarios(&self) -> Result<Vec<Scenario>> {
        let truth = parse_truth(&self.truth, &self.reading)?;
        ensure!(
            self.reading == Reading::default() || matches!(truth, Truth::Population(_)),
            "--question, --unlisted, --cells and --sheet say how to read a file; give one as --truth"
        );
        let items = self.items.unwrap_or(match &truth {
            Truth::Population(people) => people.item_count(),
            _ => DEFAULT_ITEMS,
        });
        let subset_size = self.subset_size.unwrap_or(DEFAULT_SUBSET_SIZE.min(items));
        let top = self.top.unwrap_or(SummaryOptions::default_top(items));
        let Self { ranked, together, abandon, careless, tasks, .. } = *self;
        let scenario = |&strategy| {
            let scenario = Scenario {
                design: Design { items, subset_size, ranked, strategy, top, seed: self.seed },
                truth: truth.clone(),
                report_at: self.reports()?,
                repeats: self.repeats,
                behaviour: Behaviour { together, abandon, careless, tasks },
                stop_at: self.stop_at_precision.map(|target| (strategies::goal(strategy), target)),
            };
            scenario.check()?;
            Ok(scenario)
        };
        self.strategy.iter().map(scenario).collect()
    }

    fn reports(&self) -> Result<Vec<usize>> {
        let latest = self.report_at.iter().copied().max();
        let rankers = self.rankers.or(latest).unwrap_or(DEFAULT_RANKERS);
        ensure!(
            latest <= Some(rankers),
            "--report-at goes past the {rankers} rankers; raise --rankers"
        );
        let mut reports = [&self.report_at[..], &[rankers]].concat();
        reports.sort_unstable();
        reports.dedup();
        Ok(reports)
    }
}

fn parse_truth(text: &str, reading: &Reading) -> Result<Truth> {
    Ok(match (text, text.strip_prefix("normal:")) {
        ("uniform", _) => Truth::Uniform,
        ("equal", _) => Truth::Equal,
        ("normal", _) => Truth::Normal { sd: 1.0 },
        (_, Some(sd)) => Truth::Normal {
            sd: sd.parse().ok().context("give a number after `normal:`, such as normal:1.5")?,
        },
        (path, _) if path == "-" || Path::new(path).exists() => {
            Truth::Population(Population::new(&reading.read(Path::new(path))?.rankings)?)
        }
        _ => bail!(
            "there is no file “{text}”; --truth takes uniform, normal:SD, equal or a file of rankings"
        ),
    })
}

fn as_table(options: &Options, design: &Design, rows: &[SimulationRow]) -> String {
    let mut shown = vec!["kendall_tau", "mse", "top_recall", "coverage", "estimable", "winner"];
    shown.extend(options.allow_for_careless.then_some("careless_share"));
    shown.extend(options.stop_at_precision.map(|_| "rankers_used"));
    let header = ["strategy", "rankers"].into_iter().chain(shown.iter().copied());
    let cell = |mean: Mean| match mean.se {
        Some(se) => format!("{:.3} ± {se:.3}", mean.value),
        None => format!("{:.3}", mean.value),
    };
    let cells = |row: &SimulationRow| {
        let means = row
            .means
            .iter()
            .filter(|it| shown.contains(&it.0))
            .map(|it| it.1.map(cell).unwrap_or_default());
        [row.strategy.to_string(), row.rankers.to_string()]
            .into_iter()
            .chain(means)
            .collect::<Vec<_>>()
    };
    let ranked = design.ranked.map(|ranked| format!(", best {ranked} ranked")).unwrap_or_default();
    format!(
        "Simulated: {} items, {} at a time{ranked}, top {}, truth {}\nMeans of {} repeats ± standard errors\n\n{}",
        design.items,
        design.subset_size,
        design.top,
        options.truth,
        options.repeats,
        table(header, rows.iter().map(cells), 0),
    )
}
