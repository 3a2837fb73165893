//! Incidence, severity and the lengths of lists, for everyone or a subgroup.

use rankwise_engine as engine;
use rankwise_engine::{Listing, risk_map};
use rankwise_formats::Covariate;
use rankwise_wire::{CategoryResult, FieldError, ListResults, Share};

use crate::{
    columns::meeting,
    list_length::{length_model, lengths},
};

/// The results of coded lists, or of those whose `covariates` meet a condition. `cap` is the most
/// items that anyone was allowed to name.
pub fn list_results(
    categories: &[&str],
    listings: &[Listing],
    covariates: &[Covariate],
    condition: Option<&str>,
    cap: Option<usize>,
) -> Result<ListResults, FieldError> {
    let longest = listings.iter().map(|it| it.entries().len()).max().unwrap_or(0);
    let meets = condition.map(|it| meeting(covariates, listings.len(), it)).transpose()?;
    let chosen =
        listings.iter().enumerate().filter(|(at, _)| meets.as_ref().is_none_or(|it| it[*at]));
    let (empty, chosen): (Vec<&Listing>, Vec<_>) =
        chosen.map(|it| it.1).partition(|it| it.entries().is_empty());

    let share = |engine::Share { estimate, low, high }| Share { estimate, low, high };
    let risks = categories.iter().zip(risk_map(chosen.iter().copied(), categories.len(), longest));
    let lengths = lengths(chosen.iter().map(|it| (it.entries().len(), it.weight())), longest);
    Ok(ListResults {
        lists: lengths.iter().sum(),
        empty_lists: empty.iter().map(|it| it.weight()).sum(),
        categories: risks
            .map(|(&name, it)| CategoryResult {
                name: name.into(),
                named: it.named,
                incidence: share(it.incidence),
                severity: it.severity.map(share),
            })
            .collect(),
        list_length: length_model(&lengths, categories.len(), cap == Some(longest)),
        lengths,
    })
}
