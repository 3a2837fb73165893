//! The parametric bootstrap: the fitted model answers the very tasks that people were given, is
//! fitted to its own answers, and shows what each statistic does when the model is true.

use std::sync::atomic::{AtomicUsize, Ordering};

use rand::{SeedableRng, rngs::StdRng};
use rayon::prelude::*;

use super::bounded_newton::{Peak, maximise};
use super::estimates::Estimates;
use super::families::discordance;
use super::frame::{Frame, people_behind};
use super::likelihood::Likelihood;
use super::problem::{Problem, Scratch};
use super::{AnalysisError, CancelCheck, Specification, Watcher};
use crate::numeric::Vector;

/// The items shown, over all the people behind the weights.
const MOST_SHOWINGS: usize = 5_000_000;

/// Tests of fit, against data sets simulated from the fitted model.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bootstrap {
    /// The number of simulated data sets that could be fitted.
    pub replicates: usize,
    /// The share of pairs that stand against the fitted order. Its test is two-sided, on how far it
    /// is from what the fitted model expects.
    pub kendall: BootstrapTest,
    /// `tr(I⁻¹ B)`, for the information I and the scores' own spread B (Presnell and Boos, 2004). It
    /// is near the number of parameters, and larger where people differ.
    pub ios: BootstrapTest,
    /// Twice the gain in log-likelihood over the simpler model that this one holds at a bound, as
    /// Benter's holds Plackett-Luce. The data for it come from that model.
    pub against_simpler: Option<BootstrapTest>,
}

/// One statistic, set against its values in the simulated data sets.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BootstrapTest {
    /// In the real rankings.
    pub observed: f64,
    /// Its mean where the model is true.
    pub expected: f64,
    /// The real rankings count as one of the draws, so it is never 0.
    pub p_value: f64,
}

struct Statistics {
    distance: f64,
    /// The distance less what the fitted model expects. That is nearly free of the parameters, so
    /// its distribution at the estimates is close to that at the truth.
    excess: f64,
    ios: f64,
}

/// The two statistics of each data set go into `simulated`.
pub(super) fn run(
    estimates: &Estimates,
    specification: &Specification,
    watcher: Watcher,
    simulated: &mut Vec<[f64; 2]>,
) -> Result<Option<Bootstrap>, AnalysisError> {
    let Estimates { problem, peak, .. } = estimates;
    let (&Specification { bootstrap: count, seed, .. }, frame) = (specification, problem.frame);
    if count == 0 {
        return Ok(None);
    }
    check(*problem)?;
    let simpler = problem.family.simpler();
    let (done, total) = (AtomicUsize::new(0), count * (1 + usize::from(simpler.is_some())));
    let cancel_check: CancelCheck = &|| watcher(done.load(Ordering::Relaxed) as f64 / total as f64);
    let runner = Runner { count, seed, done: &done };

    let observed = statistics(*problem, peak, &mut StdRng::seed_from_u64(seed))?;
    let replicates = runner.run(|rng| {
        let frame = simulate(*problem, &peak.at.point, rng);
        let problem = Problem { frame: &frame, ..*problem };
        statistics(
            problem,
            &maximise(problem, peak.spread, problem.expand(peak.at.point.clone()), cancel_check)?,
            rng,
        )
    })?;
    simulated.extend(
        replicates.iter().map(|it| [observed.distance - observed.excess + it.excess, it.ios]),
    );
    let kendall = |sign: f64| {
        upper_test(sign * observed.excess, replicates.iter().map(|it| sign * it.excess))
    };
    let against_simpler = simpler.as_deref().map(|family| {
        let fit_both = |frame: &Frame, start: Vector| {
            let (null, full) = (Problem { frame, family }, Problem { frame, ..*problem });
            let low = maximise(null, peak.spread, null.expand(start), cancel_check)?;
            let high = maximise(
                full,
                peak.spread,
                full.expand(full.extending(&low.at.point)),
                cancel_check,
            )?;
            Ok::<_, AnalysisError>(((2.0 * (high.height - low.height)).max(0.0), low.at.point))
        };
        let null = Problem { frame, family };
        let (gain, point) = fit_both(frame, null.origin())?;
        let gains =
            runner.run(|rng| Ok(fit_both(&simulate(null, &point, rng), point.clone())?.0))?;
        Ok(upper_test(gain, gains.into_iter()))
    });
    Ok(Some(Bootstrap {
        replicates: replicates.len(),
        kendall: BootstrapTest {
            observed: observed.distance,
            expected: observed.distance - observed.excess + kendall(1.0).expected,
            p_value: (2.0 * kendall(1.0).p_value.min(kendall(-1.0).p_value)).min(1.0),
        },
        ios: upper_test(observed.ios, replicates.iter().map(|it| it.ios)),
        against_simpler: against_simpler.transpose()?,
    }))
}

fn check(problem: Problem) -> Result<(), AnalysisError> {
    let showings = problem
        .frame
        .rankings
        .observations()
        .map(|seen| seen.items.len() * people_behind(seen.weight).0);
    let refusal = if problem.family.is_composite() {
        "A model of pairs cannot draw whole rankings, so it has no bootstrap here. Test the fit of plackett-luce instead.".into()
    } else if showings.sum::<usize>() > MOST_SHOWINGS {
        format!(
            "The bootstrap takes rankings that show up to {MOST_SHOWINGS} items in all. Test the fit on a sample of them."
        )
    } else {
        return Ok(());
    };
    Err(AnalysisError::Unsuited(refusal))
}

struct Runner<'a> {
    count: usize,
    seed: u64,
    done: &'a AtomicUsize,
}

impl Runner<'_> {
    /// Each replicate has a seed of its own, so the threads do not matter. One with no estimate is
    /// passed over, since the real data had one.
    fn run<T: Send>(
        &self,
        replicate: impl Fn(&mut StdRng) -> Result<T, AnalysisError> + Sync,
    ) -> Result<Vec<T>, AnalysisError> {
        let one = |index: usize| {
            let outcome =
                replicate(&mut StdRng::seed_from_u64(self.seed ^ (index as u64 + 1) << 32));
            self.done.fetch_add(1, Ordering::Relaxed);
            match outcome {
                Err(AnalysisError::Cancelled) => Err(AnalysisError::Cancelled),
                outcome => Ok(outcome.ok()),
            }
        };
        let outcomes: Vec<_> =
            (0..self.count).into_par_iter().map(one).collect::<Result<_, _>>()?;
        let fitted: Vec<_> = outcomes.into_iter().flatten().collect();
        if 2 * fitted.len() < self.count {
            let refusal = "Most simulated data sets have no maximum-likelihood estimate, so the bootstrap would mislead. Use a prior.";
            return Err(AnalysisError::Unsuited(refusal.into()));
        }
        Ok(fitted)
    }
}

fn simulate(problem: Problem, point: &Vector, rng: &mut StdRng) -> Frame {
    let mut scratch = Scratch::default();
    problem.frame.remade(|row, add| {
        problem.set_utilities(row, point, &mut scratch);
        let (people, weight) = people_behind(row.seen.weight);
        (0..people).for_each(|_| {
            add(
                problem.family.sample(row.seen, &scratch.utilities, problem.extras(point), rng),
                weight,
            )
        });
    })
}

fn statistics(
    problem: Problem,
    peak: &Peak,
    rng: &mut StdRng,
) -> Result<Statistics, AnalysisError> {
    let (point, covariance) = (&peak.at.point, peak.covariance(problem)?);
    let (mut scratch, mut distance, mut expected) = (Scratch::default(), 0.0, 0.0);
    let total = problem.frame.rankings.total_weight();
    for row in problem.frame.rows() {
        problem.set_utilities(row, point, &mut scratch);
        let share = row.seen.weight / total;
        distance += share * discordance(row.seen, |place| scratch.utilities[place]);
        expected += share
            * problem.family.expected_discordance(
                row.seen,
                &scratch.utilities,
                problem.extras(point),
                rng,
            );
    }
    let ios = problem
        .scores(point)
        .iter()
        .map(|score| score.weight * score.squared_length(&covariance))
        .sum();
    Ok(Statistics { distance, excess: distance - expected, ios })
}

/// The observed value counts as one of the draws, so the p-value is never 0.
fn upper_test(observed: f64, draws: impl ExactSizeIterator<Item = f64>) -> BootstrapTest {
    let (count, mut sum, mut as_large) = (draws.len() as f64, 0.0, 0.0);
    for draw in draws {
        sum += draw;
        as_large += f64::from(draw >= observed - 1e-9);
    }
    BootstrapTest { observed, expected: sum / count, p_value: (1.0 + as_large) / (1.0 + count) }
}
