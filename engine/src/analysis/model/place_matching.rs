//! The fit of the stagewise model.

use super::definition::DirectFit;
use crate::analysis::{AnalysisError, Law};
use crate::{ItemId, Prior, Rankings, Stagewise};

/// Xu's fit, which gives each item each place as often as people did. Under any prior, one imagined
/// ranking is spread over all places, so that none is impossible.
pub(super) fn match_places(
    rankings: &Rankings,
    items: Vec<ItemId>,
    prior: Prior,
) -> Result<DirectFit, AnalysisError> {
    let (count, imagined) = (items.len(), f64::from(prior != Prior::None));
    let total = rankings.total_weight() + imagined;
    let mut shares = vec![vec![imagined / count as f64 / total; count]; count];
    for seen in rankings.observations() {
        for (place, item) in seen.items.iter().enumerate() {
            shares[item.index()][place] += seen.weight / total;
        }
    }
    let (weights, gap) =
        Stagewise::matching(&shares).map_err(|it| AnalysisError::Data(it.to_string()))?;
    let caution = (gap > 1e-3).then(|| {
        format!(
            "No weights give each item each place as often as people did: these miss by up to {gap:.3}."
        )
    });
    Ok(DirectFit {
        law: Law::Stagewise { items, weights },
        parameters: (count - 1).pow(2),
        caution,
    })
}
