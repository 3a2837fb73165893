//! The engine's side of `scripts/benchmark speed`.
//!
//! `speed fit none|learned RUNS`, `speed step STRATEGY RUNS` or `speed analyse MODEL RUNS`.
//! Standard input has a line of true log-worths, then a line of item indices for each ranking.
//! After an empty line, each further one is a covariate, with a value for each item shown. Each
//! line of output is a name and its numbers; times are in seconds of processor time.

use std::error::Error;
use std::ops::ControlFlow;
use std::str::FromStr;
use std::{env, fs, io};

use rand::{RngExt, SeedableRng, rngs::StdRng};
use rankwise_engine::{
    Covariate, Design, Fit, FitOptions, ItemId, Model, Prior, Ranking, Rankings, Role,
    Specification, Strategy, Study, SummaryOptions, Values, analyse, fit, sample_ranking,
};
use rustix::time::{ClockId, clock_gettime};

/// Enough to take in a new inverse at 2,000 items.
const STEPS: usize = 100;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result<()> {
    let words: Vec<String> = env::args().skip(1).filter(|word| word != "--bench").collect();
    let [task, choice, runs] = &words[..] else {
        println!("This program is run by `scripts/benchmark speed`.");
        return Ok(());
    };
    let (truth, rankings, covariates) = read_input()?;
    match (task.as_str(), choice.as_str()) {
        ("fit", "none") => time_fit(&rankings, Prior::None, runs.parse()?)?,
        ("fit", "learned") => time_fit(&rankings, Prior::Learned, runs.parse()?)?,
        ("step", strategy) => time_steps(&rankings, &truth, strategy.parse()?, runs.parse()?)?,
        ("analyse", model) => time_analysis(&rankings, covariates, model.parse()?, runs.parse()?)?,
        _ => return Err(format!("cannot time {task} {choice}").into()),
    }
    Ok(())
}

fn read_input() -> Result<(Vec<f64>, Rankings, Vec<Covariate>)> {
    fn numbers<T: FromStr<Err: Error + 'static>>(line: &str) -> Result<Vec<T>> {
        line.split_whitespace().map(|word| Ok(word.parse()?)).collect()
    }
    let mut lines = io::stdin().lines();
    let truth = numbers(&lines.next().ok_or("there is no input")??)?;
    let mut rankings = Rankings::new(truth.len());
    for line in lines.by_ref().take_while(|line| !line.as_ref().is_ok_and(String::is_empty)) {
        let items = numbers(&line?)?.into_iter().map(ItemId::new).collect();
        rankings.push(&Ranking::new(items)?, 1.0)?;
    }
    let covariate = |(number, line): (usize, io::Result<String>)| {
        let values = Values::Numbers(numbers(&line?)?.into_iter().map(Some).collect());
        Ok(Covariate { name: number.to_string(), role: Role::Varying, values })
    };
    Ok((truth, rankings, lines.enumerate().map(covariate).collect::<Result<_>>()?))
}

/// Maximum likelihood from scratch, with standard errors.
fn time_analysis(
    rankings: &Rankings,
    covariates: Vec<Covariate>,
    model: Model,
    runs: usize,
) -> Result<()> {
    let names: Vec<_> = (0..rankings.item_count()).map(|item| item.to_string()).collect();
    let specification =
        Specification { model, prior: Prior::None, covariates, ..Specification::default() };
    let (mut times, mut coefficients) = (Vec::new(), Vec::new());
    for _ in 0..runs {
        let started = processor_seconds();
        let found = analyse(rankings, &names, &specification, &|_| ControlFlow::Continue(()))?;
        found.fit.as_ref().map(Fit::standard_errors).transpose()?;
        times.push(processor_seconds() - started);
        coefficients = found.coefficients;
    }
    report("fit", times);
    report("estimates", coefficients.iter().map(|it| it.estimate));
    report("errors", coefficients.iter().filter_map(|it| it.se));
    Ok(())
}

/// Fits from scratch, with standard errors, and then makes the summary that the dashboard shows.
fn time_fit(rankings: &Rankings, prior: Prior, runs: usize) -> Result<()> {
    let (mut fits, mut summaries, mut log_worths) = (Vec::new(), Vec::new(), Vec::new());
    for run in 0..runs {
        let started = processor_seconds();
        let found = fit(rankings, &FitOptions { prior, ..FitOptions::default() })?;
        found.standard_errors()?;
        fits.push(processor_seconds() - started);
        if run == 0 {
            report("peak_bytes", [peak_bytes().unwrap_or(f64::NAN)]);
        }

        let started = processor_seconds();
        let summary = found.summary(&SummaryOptions::default())?;
        summaries.push(processor_seconds() - started);
        log_worths = summary.items.iter().flatten().map(|item| item.log_worth).collect();
    }
    report("fit", fits);
    report("summary", summaries);
    report("log_worths", log_worths);
    Ok(())
}

/// Times the steps from an answer to the next task, in a study that already has the rankings.
/// Every run does the same work, so a step's least time leaves out only interruptions.
fn time_steps(rankings: &Rankings, truth: &[f64], strategy: Strategy, runs: usize) -> Result<()> {
    let subset_size = rankings.iter().next().ok_or("there are no rankings")?.0.items().len();
    let design =
        Design { items: truth.len(), subset_size, ranked: None, strategy, top: 10, seed: 1 };
    let mut times = [f64::INFINITY; STEPS];
    for _ in 0..runs {
        let mut rng = StdRng::seed_from_u64(design.seed);
        let mut study = Study::new(design)?;
        for (ranking, _) in rankings.iter() {
            study.record(&ranking, None)?;
        }
        study.refit()?;
        let mut task = study.choose(&[], rng.random());
        for time in &mut times {
            let answer = Ranking::new(sample_ranking(&task.items, truth, &mut rng))?;
            let started = processor_seconds();
            study.release(&task);
            study.record(&answer, task.slot)?;
            study.refit()?;
            task = study.choose(&[], rng.random());
            *time = time.min(processor_seconds() - started);
        }
    }
    report("step", times);
    Ok(())
}

/// Unlike the wall clock, it stands still while other programs run.
fn processor_seconds() -> f64 {
    let time = clock_gettime(ClockId::ProcessCPUTime);
    time.tv_sec as f64 + time.tv_nsec as f64 * 1e-9
}

/// The most memory that this process has held, where the system is Linux.
fn peak_bytes() -> Option<f64> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    let kibibytes = status.split_once("VmHWM:")?.1.split_whitespace().next()?;
    Some(kibibytes.parse::<f64>().ok()? * 1024.0)
}

fn report(name: &str, numbers: impl IntoIterator<Item = f64>) {
    let words: Vec<String> = numbers.into_iter().map(|number| number.to_string()).collect();
    println!("{name} {}", words.join(" "));
}
