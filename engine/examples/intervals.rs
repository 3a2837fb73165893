//! Fits Plackett-Luce, and prints each item's estimate with its intervals.

use rankwise_engine::{FitOptions, ItemId, Ranking, Rankings, SummaryOptions, fit};

const NAMES: [&str; 4] = ["Tea", "Coffee", "Juice", "Milk"];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // Invented answers: some of the items, best first, and how many people gave that order.
    let answers = [
        ([0, 1, 2], 14.0),
        ([1, 0, 3], 9.0),
        ([0, 2, 3], 12.0),
        ([2, 1, 3], 6.0),
        ([3, 1, 0], 2.0),
    ];
    let mut rankings = Rankings::new(NAMES.len());
    for (order, people) in answers {
        rankings.push(&Ranking::new(order.map(ItemId::new).into())?, people)?;
    }

    let summary = fit(&rankings, &FitOptions::default())?.summary(&SummaryOptions::default())?;

    println!("From {} invented answers, with 95% intervals:", rankings.total_weight());
    for (name, item) in NAMES.iter().zip(&summary.items) {
        let Some(item) = item else { continue };
        println!(
            "{name:<7} log-worth {:5.2} ({:5.2} to {:5.2}), rank {} ({} to {})",
            item.log_worth, item.low, item.high, item.rank, item.rank_low, item.rank_high
        );
    }
    println!("{} of {} pairs are told apart.", summary.settled_pairs, summary.pairs);
    Ok(())
}
