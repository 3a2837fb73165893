//! When an answer is implausibly fast.

/// About what it takes to look at an item and recognise it, before any comparing or moving.
const MILLISECONDS_PER_ITEM: usize = 400;
const SHARE_OF_MEDIAN: f64 = 0.25;
/// The median of fewer answers says too little about the task.
const ANSWERS_FOR_MEDIAN: usize = 20;

pub struct Pace {
    pub median: Option<f64>,
    /// `max(0.4 s × items shown, median / 4)`
    pub fast_below: f64,
}

impl Pace {
    /// `seconds` includes excluded answers, so that excluding the fastest does not flag the next.
    pub fn of(mut seconds: Vec<f64>, items_shown: usize) -> Self {
        seconds.sort_unstable_by(f64::total_cmp);
        let count = seconds.len();
        let median = (count > 0).then(|| seconds[(count - 1) / 2].midpoint(seconds[count / 2]));
        let usual = median.filter(|_| count >= ANSWERS_FOR_MEDIAN).unwrap_or(0.0);
        let floor = (MILLISECONDS_PER_ITEM * items_shown) as f64 / 1000.0;
        Self { median, fast_below: floor.max(SHARE_OF_MEDIAN * usual) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_median_raises_the_limit_from_twenty_answers_and_never_lowers_it() {
        let limit = |seconds, answers| Pace::of(vec![seconds; answers], 3).fast_below;
        assert_eq!([limit(40.0, 0), limit(40.0, 19), limit(40.0, 20)], [1.2, 1.2, 10.0]);
        assert_eq!(limit(1.0, 20), 1.2);
    }

    #[test]
    fn the_median_of_any_times_is_finite() {
        let median = |seconds: &[f64]| Pace::of(seconds.to_vec(), 2).median;
        assert_eq!([median(&[]), median(&[9.0, 1.0, 2.0, 4.0])], [None, Some(3.0)]);
        assert_eq!(median(&[f64::MAX; 2]), Some(f64::MAX));
    }
}
