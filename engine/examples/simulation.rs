//! Compares two strategies on simulated people, before any real ones are asked.

use std::ops::ControlFlow;

use rankwise_engine::{Design, Scenario, SimulationError, Strategy, Truth, simulate};

fn main() -> Result<(), SimulationError> {
    println!("Simulated: Kendall's τ to the true order of 20 items, over 30 repeats.");
    for strategy in [Strategy::Random, Strategy::WholeOrder] {
        // With one seed, both strategies meet the same truths.
        let design = Design { items: 20, subset_size: 4, ranked: None, strategy, top: 3, seed: 1 };
        let scenario = Scenario::new(design, Truth::Normal { sd: 1.0 }, vec![50, 200], 30);
        for outcome in simulate(&scenario, &|| ControlFlow::Continue(()))? {
            let tau = outcome.mean(|it| it.kendall_tau);
            let (people, se) = (outcome.rankers, tau.se.unwrap_or(0.0));
            println!("{strategy:<11} after {people:3} people: {:.3} ± {se:.3}", tau.value);
        }
    }
    Ok(())
}
