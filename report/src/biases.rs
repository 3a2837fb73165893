//! The effects of familiarity and start position, which results can be adjusted for.

use rankwise_engine::Values;
use rankwise_formats::Dataset;

use crate::columns::Rows;

pub const FAMILIAR: &str = "familiar";

pub const TOP_ROW: &str = "start_row=1";

pub const FIRST_SHOWN: &str = "start_position=1";

/// The covariates to adjust for, as far as the data record them. Where all items stand in one row,
/// the first takes the place of the top row.
pub fn biases(data: &Dataset) -> Vec<String> {
    let rows = Rows::all(data);
    let varies = |term: &&str| {
        let Ok(Values::Numbers(values)) = rows.values(term, false) else { return false };
        let of = |(_, span): &(usize, std::ops::Range<usize>)| &values[span.clone()];
        let mut whole = rows.spans.iter().map(of).filter(|values| !values.contains(&None));
        whole.any(|values| values.iter().any(|value| *value != values[0]))
    };
    let position = [TOP_ROW, FIRST_SHOWN].into_iter().find(varies);
    Some(FAMILIAR).filter(varies).into_iter().chain(position).map(String::from).collect()
}
