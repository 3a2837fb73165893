//! Whether the options of an analysis go together, with the limit and what to use instead.

use super::model::Property;
use super::{MAX_GROUPS, Specification, TieRule};
use crate::{Prior, Rankings};

const CHAINS: (usize, usize) = (2, 16);
const DRAWS: (usize, usize) = (100, 50_000);

pub(super) fn refusal(specification: &Specification, rankings: &Rankings) -> Option<String> {
    let &Specification { model, ties, triplet, .. } = specification;
    let (title, has_covariates) = (model.title(), !specification.covariates.is_empty());
    let by_davidson = ties == TieRule::Davidson && rankings.has_ties();
    let own = if by_davidson && !model.has(Property::TakesDavidsonTies) {
        format!(
            "Davidson's ties do not go with the {title} model. Choose another rule for ties, or plackett-luce."
        )
    } else if model.is_of_lists() && rankings.sizes().any(|size| size < rankings.item_count()) {
        format!("The {title} model takes lists. Add the items that each leaves out, as unranked.")
    } else if has_covariates && !model.has_worths() {
        format!(
            "The {title} model has no log-worths for covariates to act on. Leave them out, or use plackett-luce."
        )
    } else if has_covariates
        && let Some(most) = model.definition().most_with_covariates
        && rankings.sizes().any(|size| size > most)
    {
        format!(
            "With covariates, the {title} model takes rankings of at most {most} items. Use plackett-luce."
        )
    } else if specification.bootstrap > 0 && !model.takes_bootstrap() {
        format!(
            "The {title} model has no bootstrap. Leave it out, and judge the model by `rankwise compare`."
        )
    } else if let Some(refusal) = triplet.refusal().filter(|_| model.takes_triplet_shape()) {
        refusal
    } else {
        return model.refusal(rankings).or_else(|| of_groups(specification, rankings));
    };
    Some(own)
}

fn of_groups(specification: &Specification, rankings: &Rankings) -> Option<String> {
    let Specification { model, ties, groups, sampling, .. } = specification;
    let counts = groups.clone().or(sampling.map(|_| 1..=1))?;
    let (least, most) = counts.into_inner();
    Some(if least < 1 || least > most || most > MAX_GROUPS {
        format!("Give a number of groups from 1 to {MAX_GROUPS}, or a range such as 1-5.")
    } else if !model.takes_groups() {
        format!(
            "The {} model has no groups. Use plackett-luce, benter, extended or mallows.",
            model.title()
        )
    } else if !specification.covariates.is_empty() || specification.bootstrap > 0 {
        "Groups take no covariates and no bootstrap. Leave those out: the report says how the groups differ in the rankers' properties.".into()
    } else if *ties == TieRule::Davidson && rankings.has_ties() {
        "Davidson's ties do not go with groups. Choose another rule for ties.".into()
    } else {
        let sampling = (*sampling)?;
        let is_within = |value: usize, (least, most)| (least..=most).contains(&value);
        if !model.is_plackett_luce() {
            "The Bayesian fit is of Plackett-Luce. Use plackett-luce, or leave out --bayes.".into()
        } else if rankings.has_ties() {
            "The Bayesian fit takes no ties. Break them by lot (--ties random), or leave out --bayes.".into()
        } else if rankings.observations().any(|seen| seen.weight.fract() != 0.0) {
            "The Bayesian fit needs weights that are whole numbers. Round them, or leave out --bayes.".into()
        } else if matches!(specification.prior, Prior::Normal { .. }) {
            "The Bayesian fit has gamma priors of its own. Leave out --prior.".into()
        } else if !is_within(sampling.chains, CHAINS) || !is_within(sampling.draws, DRAWS) {
            format!(
                "Give from {} to {} chains, each of {} to {} draws.",
                CHAINS.0, CHAINS.1, DRAWS.0, DRAWS.1
            )
        } else {
            return None;
        }
    })
}
