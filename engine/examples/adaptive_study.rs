//! Chooses each simulated person's items from the answers so far, to find the best 3 of 30.

use rankwise_engine::rand::{RngExt, SeedableRng, rngs::StdRng};
use rankwise_engine::{Design, FitOptions, Ranking, Strategy, Study, fit, sample_ranking};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let strategy = Strategy::TopK;
    let design = Design { items: 30, subset_size: 5, ranked: None, strategy, top: 3, seed: 1 };
    let truth: Vec<f64> = (0..30).map(|item| -0.2 * f64::from(item)).collect();
    let mut rng = StdRng::seed_from_u64(1);

    let mut study = Study::new(design)?;
    for _ in 0..200 {
        let task = study.choose(&[], rng.random());
        // A real survey would show `task.items` to someone here.
        let answer = Ranking::new(sample_ranking(&task.items, &truth, &mut rng))?;
        study.release(&task);
        study.record(&answer, task.slot)?;
        study.refit()?;
    }

    // The study's own estimates only steer it. Results come from a full fit.
    let log_worths = fit(study.rankings(), &FitOptions::default())?.log_worths();
    let mut found: Vec<_> =
        (0..design.items).filter_map(|it| Some((it, log_worths[it]?))).collect();
    found.sort_by(|a, b| b.1.total_cmp(&a.1));

    let shown = study.rankings().times_shown();
    println!("After 200 simulated people, for whom item 0 is best, item 1 next, and so on:");
    for &(item, log_worth) in found.iter().take(4).chain(found.last()) {
        println!("item {item:2}: log-worth {log_worth:5.2}, shown {:3} times", shown[item]);
    }
    Ok(())
}
