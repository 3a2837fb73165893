//! Whether the options of an analysis go together, with the limit and what to use instead.

use super::model::Property;
use super::{Analyser, MAX_GROUPS, Specification, TieRule};
use crate::{Prior, Rankings};

const CHAINS: (usize, usize) = (2, 16);
const DRAWS: (usize, usize) = (100, 50_000);

const ALPHAS: (f64, f64) = (0.01, 100.0);

pub(super) fn refusal(analyser: &Analyser, rankings: &Rankings) -> Option<String> {
    of_specification(&analyser.specification, rankings).or_else(|| of_options(analyser, rankings))
}

fn of_options(analyser: &Analyser, rankings: &Rankings) -> Option<String> {
    let Specification { model, ties, triplet, ref groups, sampling, bootstrap, .. } =
        analyser.specification;
    let has_groups = groups.is_some() || sampling.is_some();
    let is_plain = model.is_plackett_luce()
        && analyser.specification.covariates.is_empty()
        && !(ties == TieRule::Davidson && rankings.has_ties());
    let refusal = if analyser.careless && (!is_plain || has_groups || bootstrap > 0) {
        "The allowance for careless people is of plackett-luce, without covariates, groups, Davidson's ties or a bootstrap. Leave those out, or --careless."
    } else if analyser.weighs_by_person && (analyser.careless || has_groups || bootstrap > 0) {
        "Groups, the bootstrap and the allowance for careless people need each ranking at its own weight. Leave those out, or --weight-by person."
    } else if analyser.distance.is_some() && !model.takes_distance() {
        "--distance belongs to the mallows model. Use it, or leave that out."
    } else if analyser.alpha.is_some() && !(model.takes_triplet_shape() && triplet.form.has_beta())
    {
        "--alpha belongs to the triplet forms 4a, 4b, 7a and 7b. Use one, or leave it out."
    } else if analyser.alpha.is_some_and(|alpha| !(ALPHAS.0..=ALPHAS.1).contains(&alpha)) {
        return Some(format!("Give an --alpha from {} to {}.", ALPHAS.0, ALPHAS.1));
    } else if analyser.shares_order && !(has_groups && model.is_extended()) {
        "Only groups of the extended models can share a reference order. Give --groups and such a model, or leave out --shared."
    } else if analyser.shares_dampening && !(has_groups && model.is_dampened()) {
        "Only groups of benter or benter-extended can share dampening. Give --groups and such a model, or leave out --shared."
    } else {
        return None;
    };
    Some(refusal.into())
}

fn of_specification(specification: &Specification, rankings: &Rankings) -> Option<String> {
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
