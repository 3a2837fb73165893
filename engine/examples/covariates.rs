//! Finds how much being familiar lifts an item, in simulated rankings.

use std::ops::ControlFlow;

use rankwise_engine::rand::{RngExt, SeedableRng, rngs::StdRng};
use rankwise_engine::{
    Covariate, ItemId, Ranking, Rankings, Role, Specification, Values, analyse, sample_ranking,
};

const LOG_WORTHS: [f64; 4] = [0.6, 0.2, -0.2, -0.6];
const LIFT: f64 = 0.8;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let names = ["Tea", "Coffee", "Juice", "Milk"].map(String::from);
    let items = [0, 1, 2, 3].map(ItemId::new);
    let mut rng = StdRng::seed_from_u64(1);

    let (mut rankings, mut cells) = (Rankings::new(items.len()), Vec::new());
    for _ in 0..500 {
        let familiar = items.map(|_| f64::from(rng.random_bool(0.5)));
        let utilities = items.map(|item| LOG_WORTHS[item.index()] + LIFT * familiar[item.index()]);
        let order = sample_ranking(&items, &utilities, &mut rng);
        // A covariate has a cell for each item of each ranking, in the order of the ranking.
        cells.extend(order.iter().map(|item| Some(familiar[item.index()])));
        rankings.push(&Ranking::new(order)?, 1.0)?;
    }

    let familiar =
        Covariate { name: "familiar".into(), role: Role::Varying, values: Values::Numbers(cells) };
    let specification = Specification { covariates: vec![familiar], ..Specification::default() };
    let analysis = analyse(&rankings, &names, &specification, &|_| ControlFlow::Continue(()))?;

    let lift = &analysis.coefficients[0];
    let (low, high) = lift.interval.ok_or("a covariate's effect has an interval")?;
    println!("Simulated with a lift of {LIFT} in log-worth.");
    println!("Found {:.2} (95% interval {low:.2} to {high:.2}).", lift.estimate);
    Ok(())
}
