//! Whether people's final orders follow the order in which the items were first shown.

use statrs::function::erf::erfc;

use super::Rankings;

/// Additions that the exact distribution may cost. Beyond that it is as good as normal.
const WORK: f64 = 2e8;

/// The result of [`start_order_test`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct StartOrderTest {
    /// The share of pairs that people turned round. It is ½ if they ignore the start order.
    pub distance: f64,
    /// Of `distance`, were the start order ignored.
    pub se: f64,
    /// Two-sided.
    pub p_value: f64,
    /// Whether `p_value` is from the exact distribution, and not its normal approximation.
    pub is_exact: bool,
}

/// Tests whether people's orders follow the order in which the items were first shown.
///
/// `start_positions` has a number for each item of each ranking in turn, lower for earlier.
///
/// For each item ranked, count the m items left that started before it. If the start order is
/// random and ignored, the counts are independent and uniform on `0..=m`. Their sum is Kendall's
/// distance from start to end.
///
/// A ranking is passed over if a position is missing or repeated. `None` if all are.
///
/// # Panics
/// If there are too few positions.
pub fn start_order_test(
    rankings: &Rankings,
    start_positions: &[Option<f64>],
) -> Option<StartOrderTest> {
    // How many counts there are with each m.
    let (mut counts, mut turned, mut rest) = (Vec::<f64>::new(), 0.0, start_positions);
    for seen in rankings.observations() {
        let own = rest.split_off(..seen.items.len()).expect("each item shown has a position");
        let Some(starts) = own.iter().copied().collect::<Option<Vec<f64>>>() else { continue };
        if (1..starts.len()).any(|place| starts[..place].contains(&starts[place])) {
            continue;
        }
        counts.resize(counts.len().max(starts.len()), 0.0);
        let people = seen.weight.round().max(1.0);
        for place in 0..seen.stages() {
            let later = &starts[place + 1..];
            counts[later.len()] += people;
            turned += people * later.iter().filter(|&&start| start < starts[place]).count() as f64;
        }
    }
    let sum = |of: fn(f64) -> f64| {
        (0..).zip(&counts).map(|(m, count)| count * of(f64::from(m))).sum::<f64>()
    };
    let (pairs, sd) = (sum(|m| m), sum(|m| m * (m + 2.0) / 12.0).sqrt());
    let (nearer_end, is_exact) = (turned.min(pairs - turned), sum(|_| 1.0) * pairs <= WORK);
    let tail = if is_exact {
        chance_of_at_most(nearer_end as usize, &counts)
    } else {
        0.5 * erfc((pairs / 2.0 - nearer_end - 0.5) / sd / std::f64::consts::SQRT_2)
    };
    (pairs > 0.0).then(|| StartOrderTest {
        distance: turned / pairs,
        se: sd / pairs,
        p_value: (2.0 * tail).min(1.0),
        is_exact,
    })
}

/// Convolves the uniform distributions, each by a running sum.
fn chance_of_at_most(most: usize, counts: &[f64]) -> f64 {
    let mut at_most = vec![1.0; most + 1];
    for (m, &count) in counts.iter().enumerate() {
        for _ in 0..count as usize {
            let before = at_most.clone();
            let mut window = 0.0;
            for (total, chance) in at_most.iter_mut().enumerate() {
                window += before[total] - total.checked_sub(m + 1).map_or(0.0, |gone| before[gone]);
                *chance = window / (m + 1) as f64;
            }
        }
    }
    at_most[most].max(0.0)
}
